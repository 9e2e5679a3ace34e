//go:build !system

package test

import "flag"

// Each case of a property test starts the program twice, so only the system tests run all 100.
func init() {
	if err := flag.Set("rapid.checks", "15"); err != nil {
		panic(err)
	}
}
