package study

import (
	"cmp"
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
	"fairspread/pipeline/internal/external"
	"fairspread/report/result"
)

// splitKeys separates an entry's own keys from the options of its kind or model.
func splitKeys(keys node, entryType reflect.Type) (own, options node) {
	own, options = node{}, node{}
	fields := fieldsOf(entryType)
	for key, value := range keys {
		if fields[key] != nil {
			own[key] = value
		} else {
			options[key] = value
		}
	}
	return own, options
}

func (c *checker) configureMethod(m Method, keys node, member result.Member) (Method, error) {
	m.Kind, m.Label, m.Member = cmp.Or(m.Kind, m.Name), cmp.Or(m.Label, m.Name), member
	if member.Family != "" {
		m.Name, m.Label = member.Name, fmt.Sprintf("%s, %s = %s", m.Label, member.Key, member.Value)
	}
	kinds := external.Kinds()
	maps.Copy(kinds, builtIn())
	_, options := splitKeys(keys, reflect.TypeFor[Method]())
	var err error
	m.Configured, err = configure(kinds, m.Kind, options, append(slices.Sorted(maps.Keys(fieldsOf(reflect.TypeFor[Method]()))), sweepKey))
	for _, sign := range []struct{ key, kind string }{{"command", "command"}, {"path", "file"}} {
		if err != nil && options[sign.key] != nil && keys["kind"] == nil && m.Kind != sign.kind {
			return m, fmt.Errorf("%s needs the line kind = %q beside it", sign.key, sign.kind)
		}
	}
	if _, isText := options["command"].(string); isText && m.Kind == "command" {
		err = errors.New(`command must be a list of words, as in command = ["python3", "mine.py"]`)
	}
	if m.ChosenUnderAll != nil && err == nil {
		err = c.settleChosenUnder(&m)
	}
	return m, err
}

func (c *checker) settleChosenUnder(m *Method) error {
	under := oneOrMore(withMembers(*m.ChosenUnderAll, c.Processes))
	switch needs := m.Configured.Needs(); {
	case slices.Equal(under, oneOrMore{""}):
		m.ChosenUnderAll = nil
		return nil
	case len(under) == 0 || hasRepeats(under):
		return errors.New("chosen_under must name a process, or list several once each")
	case len(under) > 1 && needs.Process && !needs.SeveralModels:
		return fmt.Errorf("chosen_under lists %d processes, but only the kinds greedy and maximin can serve several", len(under))
	}
	var problems []error
	for _, name := range under {
		problems = append(problems, suggest.Check("process", name, names(c.Processes)))
	}
	m.ChosenUnder, m.ChosenUnderAll = under[0], &under
	return errors.Join(problems...)
}

func builtIn() map[string]method.Method {
	kinds := map[string]method.Method{}
	for _, kind := range registry.Kinds() {
		kinds[kind], _ = registry.Lookup(kind)
	}
	return kinds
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
	return configure(builtIn(), kind, options, nil)
}

// configure applies options to a kind's defaults. A misspelt option may also have meant one of otherKeys.
func configure(kinds map[string]method.Method, kind string, options node, otherKeys []string) (method.Method, error) {
	defaults, found := kinds[kind]
	if !found {
		return nil, suggest.Check("kind of method", kind, slices.Sorted(maps.Keys(kinds)))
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

// describe returns the method's kind, and all the options that are set.
func (m Method) describe() string {
	encoded, _ := toml.Marshal(m.Configured) // it was decoded from TOML
	var options []string
	for line := range strings.Lines(string(encoded)) {
		key, value, _ := strings.Cut(strings.TrimSpace(line), " = ")
		isUnset := slices.ContainsFunc(reflect.VisibleFields(reflect.TypeOf(m.Configured)), func(field reflect.StructField) bool {
			return field.Tag.Get("toml") == key && field.Tag.Get("unset") == strings.TrimSuffix(value, ".0")
		})
		if !isUnset {
			options = append(options, key+"="+strings.ReplaceAll(value, `"`, ""))
		}
	}
	if m.ChosenUnder != "" {
		options = append(options, "chosen_under="+strings.Join(m.ProcessesOr(""), "+"))
	}
	if m.ChosenAmong != "" {
		options = append(options, "chosen_among="+m.ChosenAmong)
	}
	if options == nil {
		return m.Kind
	}
	return m.Kind + " (" + strings.Join(options, ", ") + ")"
}
