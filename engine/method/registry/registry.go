// Package registry names the methods that a study or a command can ask for.
package registry

import (
	"maps"
	"slices"

	"fairspread/engine/method"
	"fairspread/engine/method/adeff"
	"fairspread/engine/method/degree"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/frontier"
	"fairspread/engine/method/greedy"
	"fairspread/engine/method/hadp"
	"fairspread/engine/method/hyperdegree"
	"fairspread/engine/method/maximin"
	"fairspread/engine/method/mhpd"
	"fairspread/engine/method/mie"
	"fairspread/engine/method/random"
	"fairspread/engine/method/welfare"
)

func defaults() map[string]method.Method {
	return map[string]method.Method{
		"adeff":       adeff.New(),
		"degree":      degree.Method{},
		"fimh":        fimh.New(),
		"fimh-2hop":   fimh.NewTwoHop(),
		"fimh-f":      fimh.NewF(),
		"fimh-l":      fimh.NewL(),
		"frontier":    frontier.New(),
		"greedy":      greedy.New(),
		"hadp":        hadp.Method{},
		"hyperdegree": hyperdegree.Method{},
		"maximin":     maximin.New(),
		"mhpd":        mhpd.New(),
		"mie":         mie.New(),
		"random":      random.Method{},
		"welfare":     welfare.New(),
	}
}

// Kinds returns the names of all methods, sorted.
func Kinds() []string { return slices.Sorted(maps.Keys(defaults())) }

// Lookup returns a method with its default options.
func Lookup(kind string) (method.Method, bool) {
	m, found := defaults()[kind]
	return m, found
}
