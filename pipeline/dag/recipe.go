package dag

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fairspread/pipeline/store"
)

// Code identifies the program's code.
type Code interface {
	// Versions maps the given packages, and every package, library and
	// toolchain that they use, to a text that changes when it does.
	Versions(packages []string) (map[string]string, error)
}

// A recipe lists all that a stage's output can depend on, as labelled values.
type recipe map[string]string

// pending stands for the content of an input that has yet to be computed.
const pending = "pending"

func (s *stage) recipe(code Code, outputOf func(id string) store.Hash) (recipe, error) {
	versions, err := code.Versions(s.packages)
	if err != nil {
		return nil, err
	}
	r := recipe{"stage": s.id}
	for name, version := range versions {
		r["code "+name] = version
	}
	for path, value := range s.parameters {
		r["field "+path] = value
	}
	for name, sum := range s.files {
		r["file "+name] = sum
	}
	for _, input := range s.inputs {
		r["input "+input.Source()] = string(outputOf(input.Source()))
	}
	return r, nil
}

// text is the canonical form, whose hash is the key. Tabs and line ends occur
// in labels and values only as escapes.
func (r recipe) text() []byte {
	var text bytes.Buffer
	for _, label := range slices.Sorted(maps.Keys(r)) {
		text.WriteString(label + "\t" + r[label] + "\n")
	}
	return text.Bytes()
}

func (r recipe) key() store.Key { return store.Key(store.Sum(r.text())) }

func parseRecipe(text []byte) recipe {
	r := recipe{}
	for line := range strings.Lines(string(text)) {
		label, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		r[label] = value
	}
	return r
}

// changesSince words how a recipe differs from an earlier one.
func (r recipe) changesSince(earlier recipe) []string {
	both := maps.Clone(earlier)
	maps.Copy(both, r)
	var changes []string
	for _, label := range slices.Sorted(maps.Keys(both)) {
		was, now := earlier[label], r[label]
		switch {
		case was == now || was != "" && now == pending:
		case was == "":
			changes = append(changes, label+" is new")
		case now == "":
			changes = append(changes, label+" is gone")
		case strings.HasPrefix(label, "field ") && len(was)+len(now) < 64:
			changes = append(changes, fmt.Sprintf("%s: %s → %s", label, was, now))
		default:
			changes = append(changes, label+" changed")
		}
	}
	return changes
}
