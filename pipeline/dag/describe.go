package dag

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/store"
)

// A description is what can be read off a job's struct.
type description struct {
	parameters map[string]string // by the path of the field
	files      map[string]string // checksums by name, from a map that is tagged `key:"files"`
	inputs     []job.Input
	packages   []string // of the job, and of each value behind an interface
}

func describe(j any) description {
	d := description{parameters: map[string]string{}, files: map[string]string{}}
	d.walk("", reflect.ValueOf(&j).Elem())
	slices.SortFunc(d.inputs, func(a, b job.Input) int { return strings.Compare(a.Source(), b.Source()) })
	d.inputs = slices.CompactFunc(d.inputs, func(a, b job.Input) bool { return a.Source() == b.Source() })
	return d
}

// set records a parameter. Fields that go by one name, as an embedded struct's may, get a line each.
func (d *description) set(path, value string) {
	for d.parameters[path] != "" {
		path += "'"
	}
	d.parameters[path] = value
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
			d.set(join(path, "type"), concrete.Type().String())
			d.packages = append(d.packages, concrete.Type().PkgPath())
			d.walk(path, concrete)
		}
	case reflect.Struct:
		d.walkStruct(path, value)
	case reflect.Map:
		for key, element := range value.Seq2() {
			d.walk(path+"["+literal(key)+"]", element)
		}
	case reflect.Slice, reflect.Array:
		if value.Type().Elem().Kind() == reflect.String {
			d.set(path, literal(value))
			return
		}
		for i := range value.Len() {
			d.walk(path+"["+strconv.Itoa(i)+"]", value.Index(i))
		}
	default:
		d.set(path, literal(value))
	}
}

// literal prints a value so that no two print alike, which a String method does not promise.
func literal(value reflect.Value) string {
	var parts []string
	switch kind := value.Kind(); {
	case kind == reflect.String && value.Len() > 200:
		return "text:" + string(store.Sum([]byte(value.String())))
	case kind == reflect.String:
		return strconv.Quote(value.String())
	case kind == reflect.Bool:
		return strconv.FormatBool(value.Bool())
	case value.CanInt():
		return strconv.FormatInt(value.Int(), 10)
	case value.CanUint():
		return strconv.FormatUint(value.Uint(), 10)
	case value.CanFloat():
		return strconv.FormatFloat(value.Float(), 'g', -1, 64)
	case kind == reflect.Struct:
		for _, field := range value.Fields() {
			parts = append(parts, literal(field))
		}
	case kind == reflect.Slice, kind == reflect.Array:
		for i := range value.Len() {
			parts = append(parts, literal(value.Index(i)))
		}
	default:
		return fmt.Sprintf("%#v", value)
	}
	return "[" + strings.Join(parts, " ") + "]"
}

func (d *description) walkStruct(path string, value reflect.Value) {
	if value.CanInterface() {
		if input, isInput := reflect.TypeAssert[job.Input](value); isInput {
			if input.Source() != "" {
				d.inputs = append(d.inputs, input)
				d.set(path, input.Source())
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
		case field.Tag.Get("key") == "files":
			for name, sum := range content.Seq2() {
				d.files[strings.TrimSuffix(strconv.Quote(name.String())[1:], `"`)] = sum.String()
			}
		case field.Anonymous:
			d.walk(path, content)
		default:
			d.walk(join(path, name), content)
		}
	}
}

func join(path, name string) string { return strings.TrimPrefix(path+"."+name, ".") }
