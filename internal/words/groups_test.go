package words

import "testing"

func TestAGroupLosesItsColumnOnlyIfItStaysUnique(t *testing.T) {
	labels := []string{"2=4B", "2=yes", "3=yes", "smoker=no", "3=F", "F", "2=", "2=3=F"}
	const want = "4B, 2=yes, 3=yes, smoker=no, 3=F, F, 2=, 2=3=F"
	if got := NameGroups(labels).Join(labels); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
