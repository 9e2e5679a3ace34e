package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/pipeline/store"
	"fairspread/report/result"
)

const sweepKey = "sweep"

// expand configures each entry of a section, and one with a sweep once for each of its values.
func expand[T named](c *checker, section string, entries []T, configure func(T, node, result.Member) (T, error)) (all []T) {
	for i, declared := range entries {
		e := entry{section, i}
		keys := maps.Clone(c.keysOf(e))
		members, values, err := readSweep(declared.name(), keys)
		delete(keys, sweepKey)
		for j, member := range members {
			if member.Family != "" {
				keys[member.Key] = values[j]
				isTaken := func(other T) bool { return strings.EqualFold(other.name(), member.Name) }
				if slices.ContainsFunc(entries, isTaken) || slices.ContainsFunc(all, isTaken) {
					err = cmp.Or(err, fmt.Errorf("sweep gives the name %q twice, or that of another [[%s]]", member.Name, section))
				}
			}
			configured, wrong := configure(declared, keys, member)
			all, err = append(all, configured), cmp.Or(err, wrong)
		}
		c.fail(e, err)
	}
	return all
}

// readSweep returns the members of an entry's family and their values, or without a sweep one empty member.
func readSweep(family string, keys node) (members []result.Member, values []any, err error) {
	if keys[sweepKey] == nil {
		return []result.Member{{}}, nil, nil
	}
	sweep, _ := keys[sweepKey].(node)
	key := append(slices.Collect(maps.Keys(sweep)), "")[0]
	values, _ = sweep[key].([]any)
	switch {
	case len(sweep) != 1 || len(values) == 0:
		return nil, nil, errors.New("sweep must give one key a list of values, as in sweep = { beta = [0.01, 0.02] }")
	case keys[key] != nil || slices.Contains([]string{"kind", "model", "label", "style", "optional", "chosen_under"}, key):
		return nil, nil, fmt.Errorf("sweep varies %s, which must be a parameter or an option that the entry does not also set", key)
	}
	for _, value := range values {
		member := result.Member{Family: family, Key: key, Value: fmt.Sprint(value)}
		if number, isFloat := value.(float64); isFloat {
			member.Value = sheet.Exact(number)
		}
		// A name does not depend on the other values, so adding one reruns no other.
		if member.Name = family + "-" + member.Value; checkName(member.Name) != nil {
			member.Name = fmt.Sprintf("%s-%.8s", family, store.Sum([]byte(member.Value)))
		}
		members = append(members, member)
	}
	return members, values, nil
}

func (p Process) family() string { return p.Member.Family }
func (m Method) family() string  { return m.Member.Family }

// withMembers replaces each family in a list by its members.
func withMembers[T interface {
	named
	family() string
}](list []string, entries []T) (all []string) {
	for _, name := range list {
		members := names(slices.DeleteFunc(slices.Clone(entries), func(entry T) bool { return entry.family() != name || name == "" }))
		if members == nil {
			members = []string{name}
		}
		all = append(all, members...)
	}
	if all == nil {
		return list
	}
	return all
}
