//go:build system

package ceiling

import "testing"

func TestSystemCeilingsArePassedNoMoreOftenThanTheirConfidenceAllows(t *testing.T) {
	const problems = 200
	if passed, _, _ := checkAgainstEverySet(t, problems); passed > problems/20 {
		t.Error("that is over 5%")
	}
}
