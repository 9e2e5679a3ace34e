package dag

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/store"
)

// Code identifies the program's code.
type Code interface {
	// Versions maps the given packages, and every package, library and
	// toolchain that they use, to a text that changes when it does.
	Versions(packages []string) (map[string]string, error)
}

// A description is what can be read off a job's struct.
type description struct {
	parameters map[string]string // by the path of the field
	inputs     []job.Input
	packages   []string // of the job, and of each value behind an interface
}

func describe(j any) description {
	d := description{parameters: map[string]string{}}
	d.walk("", reflect.ValueOf(&j).Elem())
	slices.SortFunc(d.inputs, func(a, b job.Input) int { return strings.Compare(a.Source(), b.Source()) })
	d.inputs = slices.CompactFunc(d.inputs, func(a, b job.Input) bool { return a.Source() == b.Source() })
	return d
}

func (d *description) walk(path string, value reflect.Value) {
	switch value.Kind() {
	case reflect.Pointer:
		if !value.IsNil() {
			d.walk(path, value.Elem())
		}
	case reflect.Interface:
		if !value.IsNil() {
			concrete := reflect.Indirect(value.Elem())
			d.parameters[join(path, "type")] = concrete.Type().String()
			d.packages = append(d.packages, concrete.Type().PkgPath())
			d.walk(path, concrete)
		}
	case reflect.Struct:
		d.walkStruct(path, value)
	case reflect.Map:
		for key, element := range value.Seq2() {
			d.walk(fmt.Sprintf("%s[%q]", path, fmt.Sprint(key)), element)
		}
	case reflect.Slice, reflect.Array:
		if value.Type().Elem().Kind() == reflect.String {
			d.parameters[path] = fmt.Sprintf("%q", value)
			return
		}
		for i := range value.Len() {
			d.walk(fmt.Sprintf("%s[%d]", path, i), value.Index(i))
		}
	case reflect.String:
		if d.parameters[path] = fmt.Sprintf("%q", value); value.Len() > 200 {
			d.parameters[path] = "text:" + string(store.Sum([]byte(value.String())))
		}
	default:
		d.parameters[path] = fmt.Sprint(value)
	}
}

func (d *description) walkStruct(path string, value reflect.Value) {
	if value.CanInterface() {
		if input, isInput := reflect.TypeAssert[job.Input](value); isInput {
			if input.Source() != "" {
				d.inputs, d.parameters[path] = append(d.inputs, input), input.Source()
			}
			return
		}
	}
	for field, content := range value.Fields() {
		// A parameter goes by its name in the study file, if it has one.
		name := field.Tag.Get("toml")
		if name == "" || name == "-" {
			name = strings.ToLower(field.Name)
		}
		switch {
		case field.Tag.Get("key") == "-":
		case field.Anonymous:
			d.walk(path, content)
		default:
			d.walk(join(path, name), content)
		}
	}
}

func join(path, name string) string { return strings.TrimPrefix(path+"."+name, ".") }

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
