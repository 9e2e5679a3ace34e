package study

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"fairspread/internal/suggest"
)

// checkShape compares the file's keys and types with those of [Study]. The
// TOML library would ignore a key's case, and could not name the entry.
func (c *checker) checkShape() {
	top, sections := node{}, fieldsOf(reflect.TypeFor[Study]())
	for _, key := range slices.Sorted(maps.Keys(c.tree)) {
		value, kind := c.tree[key], sections[key]
		_, single := value.(node)
		switch {
		case kind != nil && kind.Kind() == reflect.Struct && single:
			c.fail(entry{section: key}, checkValue("", value, kind, nil))
		case kind != nil && kind.Kind() == reflect.Slice && (single || tables(value) == nil):
			c.fail(entry{}, fmt.Errorf("%s must be a list of entries, each under [[%s]]", key, key))
		case kind != nil && kind.Kind() == reflect.Slice:
			for i, keys := range tables(value) {
				if key == "method" || key == "process" {
					keys, _ = splitKeys(keys, kind.Elem()) // the others are checked against its kind or model
				}
				c.fail(entry{key, i}, checkValue("", keys, kind.Elem(), nil))
			}
		default:
			top[key] = value
		}
	}
	c.fail(entry{}, checkValue("", top, reflect.TypeFor[Study](), nil))
}

// fieldsOf returns the type of each of a struct's keys.
func fieldsOf(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if key := field.Tag.Get("toml"); key != "" && key != "-" {
			fields[key] = field.Type
		}
	}
	return fields
}

func checkValue(path string, value any, t reflect.Type, outerKeys []string) error {
	var wanted string
	var fits bool
	if custom, is := reflect.TypeAssert[encoding.TextUnmarshaler](reflect.New(t)); is {
		if err := custom.UnmarshalText(fmt.Append(nil, value)); err != nil {
			return fmt.Errorf("%s is %#v, but %w", path, value, err)
		}
		return nil
	}
	switch t.Kind() {
	case reflect.Pointer:
		return checkValue(path, value, t.Elem(), outerKeys)
	case reflect.Struct, reflect.Map:
		if table, isTable := value.(node); isTable {
			return checkTable(path, table, t, outerKeys)
		}
		wanted = "a table such as { key = value }"
	case reflect.Slice:
		if list := reflect.ValueOf(value); list.Kind() == reflect.Slice {
			return checkList(path, list, t.Elem())
		}
		if t == reflect.TypeFor[oneOrMore]() {
			return checkValue(path, value, t.Elem(), nil)
		}
		wanted = "a list in [brackets]"
	case reflect.String:
		_, fits = value.(string)
		wanted = "text in quotes"
	case reflect.Bool:
		_, fits = value.(bool)
		wanted = "true or false"
	case reflect.Float64:
		number, isFloat := value.(float64)
		_, isWhole := value.(int64)
		mayBeInfinite := strings.HasSuffix(path, ".tau") || path == "max_work"
		wanted, fits = "a number", isWhole || isFloat && !math.IsNaN(number) && (mayBeInfinite || !math.IsInf(number, 0))
	default:
		number, isWhole := value.(int64)
		wanted, fits = "a whole number, 0 or more", isWhole && number >= 0
	}
	if fits {
		return nil
	}
	if text, isText := value.(string); isText {
		value = fmt.Sprintf("%q", text)
	}
	return fmt.Errorf("%s is %v, but must be %s", path, value, wanted)
}

func checkList(path string, list reflect.Value, t reflect.Type) error {
	var problems []error
	for _, element := range list.Seq2() {
		problems = append(problems, checkValue(path, element.Interface(), t, nil))
	}
	return errors.Join(problems...)
}

func checkTable(path string, table node, t reflect.Type, outerKeys []string) error {
	var problems []error
	prefix, within := "", ""
	if path != "" {
		prefix, within = path+".", path+": "
	}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		if t.Kind() == reflect.Map {
			problems = append(problems, checkValue(prefix+key, table[key], t.Elem(), outerKeys))
			continue
		}
		fields := fieldsOf(t)
		known := slices.Sorted(maps.Keys(fields))
		switch {
		case fields[key] != nil:
			problems = append(problems, checkValue(prefix+key, table[key], fields[key], known))
		case slices.Contains(outerKeys, key):
			problems = append(problems, fmt.Errorf("%sunknown key %q: it goes beside %s, not inside it", within, key, path))
		default:
			problems = append(problems, fmt.Errorf("%s%w", within, suggest.Check("key", key, known)))
		}
	}
	return errors.Join(problems...)
}

// oneOrMore is a list of names, or one name without brackets.
type oneOrMore []string

// UnmarshalTOML implements [toml.Unmarshaler], for a value whose shape has been checked.
func (names *oneOrMore) UnmarshalTOML(value any) error {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	for _, name := range list {
		*names = append(*names, fmt.Sprint(name))
	}
	return nil
}
