package result

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairspread/engine/measure"
)

// A Sweep lays a scope out along the values of a family: that of its processes, or else that of its methods.
type Sweep struct {
	// Key is what varies, by its symbol if it has one, and Values what it takes.
	Key    string
	Values []string
	Lines  []Line
}

// A Line is one method along a sweep. One that the sweep does not touch has the same point throughout.
type Line struct {
	Label string
	Style int
	// Points holds, for each value, a setting without its dataset.
	Points []Setting
}

// Sweep returns an error if nothing in the scope varies.
func (s Study) Sweep(scope Scope) (Sweep, error) {
	if s.Processes[scope.Each()[0].Process].Member.Family != "" && len(scope.Family) > 0 {
		return s.sweepProcesses(scope)
	}
	var sweep Sweep
	for _, name := range scope.Methods {
		if member := s.Methods[name].Member; member.Family != "" && cmp.Or(sweep.Key, member.Key) == member.Key && !slices.Contains(sweep.Values, member.Value) {
			sweep.Key, sweep.Values = member.Key, append(sweep.Values, member.Value)
		}
	}
	if sweep.Values == nil || len(scope.Family) > 1 {
		return sweep, errors.New("kind sweep needs a process or a method with a sweep in its scope")
	}
	lineOf := map[string]int{}
	for _, name := range scope.Methods {
		m, at := s.Methods[name], scope.Each()[0].At("", name)
		if m.Member.Key != sweep.Key {
			sweep.Lines = append(sweep.Lines, Line{m.Label, m.Style, slices.Repeat([]Setting{at}, len(sweep.Values))})
			continue
		}
		if _, started := lineOf[m.Member.Family]; !started {
			label := strings.TrimSuffix(m.Label, fmt.Sprintf(", %s = %s", m.Member.Key, m.Member.Value))
			lineOf[m.Member.Family], sweep.Lines = len(sweep.Lines), append(sweep.Lines, Line{label, m.Style, make([]Setting, len(sweep.Values))})
		}
		sweep.Lines[lineOf[m.Member.Family]].Points[slices.Index(sweep.Values, m.Member.Value)] = at
	}
	return sweep, nil
}

func (s Study) sweepProcesses(scope Scope) (sweep Sweep, err error) {
	first := s.Processes[scope.Family[0]]
	sweep.Key, _ = first.Parameter(first.Member.Key)
	for _, name := range scope.Family {
		if s.Processes[name].Member.Family != first.Member.Family {
			return sweep, errors.New("kind sweep takes the processes of one family")
		}
		sweep.Values = append(sweep.Values, s.Processes[name].Member.Value)
	}
	for _, name := range scope.Methods {
		line := Line{Label: s.Methods[name].Label, Style: s.Methods[name].Style}
		for _, one := range scope.Each() {
			line.Points = append(line.Points, one.At("", name))
		}
		sweep.Lines = append(sweep.Lines, line)
	}
	return sweep, nil
}

// Area returns a line's AUC on a dataset at one of the values, and false if it has none there.
func (l Line) Area(set Set, dataset string, value int, metric Metric) (measure.Sample, bool) {
	at := l.Points[value]
	at.Dataset = dataset
	area, ran := set.Area(at, metric)
	return area, ran && at.Method != ""
}
