package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"fairspread/engine/model"
	"fairspread/engine/model/registry"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// configureProcess wants every parameter of the model that is not optional, and no other.
func configureProcess(p Process, keys node, member result.Member) (Process, error) {
	p.Kind, p.Name, p.Member = cmp.Or(p.Kind, registry.Names()[0]), cmp.Or(member.Name, p.Name), member
	m, found := registry.Lookup(p.Kind)
	if !found {
		return p, suggest.Check("model", p.Kind, registry.Names())
	}
	fields := fieldsOf(reflect.TypeOf(m))
	parameters := slices.Sorted(maps.Keys(fields))
	var problems []error
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		switch {
		case key == "name" || key == "model":
		case fields[key] != nil:
			problems = append(problems, checkValue(key, keys[key], fields[key], nil))
			value, _ := strconv.ParseFloat(fmt.Sprint(keys[key]), 64)
			m = model.With(m, key, value)
		case isParameter(key):
			problems = append(problems, fmt.Errorf("%s is no parameter of the model %s, which has %s", key, p.Kind, strings.Join(parameters, ", ")))
		default:
			problems = append(problems, suggest.Check("key", key, append([]string{"name", "model", sweepKey}, parameters...)))
		}
	}
	for _, key := range parameters {
		if keys[key] == nil && !slices.ContainsFunc(m.Parameters(), func(p model.Parameter) bool { return p.Key == key && p.Optional }) {
			problems = append(problems, fmt.Errorf("%s is missing", key))
		}
	}
	beta, _ := model.Value(m, "beta")
	steps, _ := model.Value(m, "steps")
	p.Configured, p.Model, p.Beta, p.Steps = m, &result.Model{Name: m.Name(), Parameters: model.Settings(m)}, beta, int(steps)
	return p, cmp.Or(errors.Join(problems...), m.Check())
}

func isParameter(key string) bool {
	return slices.ContainsFunc(registry.All(), func(m model.Model) bool {
		_, has := model.Value(m, key)
		return has
	})
}
