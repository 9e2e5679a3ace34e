package registry_test

import (
	"fmt"

	"fairspread/engine/method/registry"
)

func ExampleLookup() {
	m, found := registry.Lookup("greedy")
	fmt.Printf("%+v %v\n", m, found)
	// Output: {Worlds:500} true
}
