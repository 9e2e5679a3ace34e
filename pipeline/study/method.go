package study

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"fairspread/engine/method"
	"fairspread/engine/method/registry"
	"fairspread/internal/suggest"
)

// splitMethodKeys separates a [[method]] entry's own keys from the options of its kind.
func splitMethodKeys(keys node) (own, options node) {
	own, options = node{}, node{}
	fields := fieldsOf(reflect.TypeFor[Method]())
	for key, value := range keys {
		if fields[key] != nil {
			own[key] = value
		} else {
			options[key] = value
		}
	}
	return own, options
}

// ParseMethod returns a kind of method with options written as "key=value".
func ParseMethod(kind string, settings []string) (method.Method, error) {
	options := node{}
	for _, setting := range settings {
		key, value, found := strings.Cut(setting, "=")
		if !found {
			return nil, fmt.Errorf("%q is not of the form key=value", setting)
		}
		var parsed node
		if _, err := toml.Decode("value = "+value, &parsed); err != nil {
			parsed = node{"value": strings.TrimSpace(value)} // a word needs no quotes here
		}
		options[strings.TrimSpace(key)] = parsed["value"]
	}
	return configure(kind, options, nil)
}

// configure applies options to a kind's defaults. A misspelt option may also have meant one of otherKeys.
func configure(kind string, options node, otherKeys []string) (method.Method, error) {
	defaults, found := registry.Lookup(kind)
	if !found {
		return nil, suggest.Check("kind of method", kind, registry.Kinds())
	}
	fields := fieldsOf(reflect.TypeOf(defaults))
	known := append(slices.Sorted(maps.Keys(fields)), otherKeys...)
	var problems []error
	for _, key := range slices.Sorted(maps.Keys(options)) {
		if fields[key] == nil {
			problems = append(problems, suggest.Check("option", key, known))
		} else {
			problems = append(problems, checkValue(key, options[key], fields[key], nil))
		}
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	encoded, err := toml.Marshal(options)
	if err != nil {
		return nil, err
	}
	target := reflect.New(reflect.TypeOf(defaults))
	target.Elem().Set(reflect.ValueOf(defaults))
	if err := toml.Unmarshal(encoded, target.Interface()); err != nil {
		return nil, err
	}
	configured := target.Elem().Interface().(method.Method)
	return configured, configured.Check()
}

// describe returns the method's kind and all its options.
func (m Method) describe() string {
	encoded, _ := toml.Marshal(m.Configured) // it was decoded from TOML
	options := strings.TrimSpace(strings.NewReplacer(" = ", "=", `"`, "").Replace(string(encoded)))
	if options == "" {
		return m.Kind
	}
	return m.Kind + " (" + strings.ReplaceAll(options, "\n", ", ") + ")"
}
