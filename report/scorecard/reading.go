package scorecard

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"fairspread/internal/words"
	"fairspread/report/result"
)

// Reading is another way to read an ambiguous passage: another definition of a
// measure, or another method in the place of the scope's one.
type Reading struct {
	Name string `toml:"name"`
	Text string `toml:"text"`
	result.Scope
	result.Definitions
	Instead string `toml:"instead"`
	// Claim names a claim to test again under this reading.
	Claim string `toml:"claim"`
	// Settles has that test give the claim's verdict, where the shipped reading is the less fair to it.
	Settles bool `toml:"settles"`
}

// Check reports a reading that is incomplete.
func (r Reading) Check() error {
	switch {
	case r.Text == "":
		return errors.New("text is missing: say what is read differently")
	case r.Instead == "" && r.Definitions == result.Definitions{}:
		return errors.New("it changes nothing: give auc, disparity or instead")
	case r.Settles && r.Claim == "":
		return errors.New("settles needs a claim to settle")
	case r.Instead != "" && len(r.Methods) != 1:
		return errors.New("with instead, methods must name the one method that it replaces")
	}
	return nil
}

func (r Reading) metrics() []result.Metric {
	if r.Instead == "" && r.AUC == "" {
		return []result.Metric{result.Disparity}
	}
	return []result.Metric{result.Influence, result.Disparity}
}

func (r Reading) claim(s Spec) (Claim, bool) {
	i := slices.IndexFunc(s.Claims, func(c Claim) bool { return c.Name == r.Claim })
	if i < 0 {
		return Claim{}, false
	}
	return s.Claims[i], true
}

// substitute returns the setting whose result stands in for at.
func (r Reading) substitute(at result.Setting) result.Setting {
	if r.Instead != "" && at.Method == r.Methods[0] {
		at.Method = r.Instead
	}
	return at
}

// Needs returns the results that the reading compares, apart from those of its claim.
func (r Reading) Needs() result.Needs { return r.needsWithClaim(Spec{}) }

func (r Reading) needsWithClaim(s Spec) result.Needs {
	needs := result.Needs{Simulations: r.Settings()}
	if claim, found := r.claim(s); found {
		needs.Add(claim.Needs())
	}
	for _, settings := range []*[]result.Setting{&needs.Simulations, &needs.Placements, &needs.Candidates} {
		for _, at := range *settings {
			*settings = append(*settings, r.substitute(at))
		}
	}
	return needs
}

// apply returns the results as they would be under this reading.
func (r Reading) apply(set result.Set) result.Set {
	set.AUC, set.Disparity = cmp.Or(r.AUC, set.AUC), cmp.Or(r.Disparity, set.Disparity)
	set.Repeats = nil // they are of the shipped methods
	set.Simulations, set.Placements, set.Candidates = substituted(r, set.Simulations), substituted(r, set.Placements), substituted(r, set.Candidates)
	return set
}

func substituted[T any](r Reading, results map[result.Setting]T) map[result.Setting]T {
	changed := maps.Clone(results)
	for at := range results {
		changed[at] = results[r.substitute(at)]
	}
	return changed
}

// outline returns the shape of the outcome, without numbers.
func (r Reading) outline() result.Reading {
	outline := result.Reading{Name: r.Name, Text: r.Text}
	for _, metric := range r.metrics() {
		outline.Shifts = append(outline.Shifts, result.Shift{Metric: metric})
	}
	if r.Claim != "" {
		outline.Claim, outline.Reread = &result.Claim{}, &result.Claim{}
	}
	return outline
}

func (r Reading) evaluate(s Spec, set result.Set) result.Reading {
	outcome, reread := r.outline(), r.apply(set)
	for i, shift := range outcome.Shifts {
		outcome.Shifts[i] = r.shift(s, shift.Metric, set, reread)
	}
	if claim, found := r.claim(s); found {
		*outcome.Claim, *outcome.Reread = claim.evaluate(set, result.Set{}), claim.evaluate(reread, result.Set{})
	}
	return outcome
}

// settle gives a claim the outcome that it has under a reading, and keeps the shipped one in words.
func settle(claims []result.Claim, reading result.Reading) {
	i := slices.IndexFunc(claims, func(c result.Claim) bool { return c.Name == reading.Claim.Name })
	printed := claims[i].FromTables
	claims[i] = *reading.Reread
	claims[i].FromTables = printed
	claims[i].Settled = fmt.Sprintf("Judged under this reading: %s Without it we find %s, and the claim %s.", reading.Text, reading.Claim.Shown, reading.Claim.Verdict.Phrase())
}

func (r Reading) shift(s Spec, metric result.Metric, set, reread result.Set) result.Shift {
	shift := result.Shift{Metric: metric}
	var changes []float64
	for _, at := range r.Settings() {
		before, ranBefore := set.Area(at, metric)
		after, ranAfter := reread.Area(at, metric)
		if !ranBefore || !ranAfter || before.Mean == 0 {
			continue
		}
		changes = append(changes, 100*(after.Mean-before.Mean)/before.Mean)
		for _, cell := range s.Cells {
			if cell.Metric != metric || cell.Dataset != at.Dataset || cell.Method != at.Method ||
				cell.Process != at.Process || set.Partition(cell.Setting) != set.Partition(at) {
				continue
			}
			cell.Setting = at
			shift.Of++
			if s.judge(cell, set).Verdict == result.Match {
				shift.Before++
			}
			if s.judge(cell, reread).Verdict == result.Match {
				shift.After++
			}
		}
	}
	for _, change := range changes {
		shift.Mean += change / float64(len(changes))
	}
	if shift.Compared = len(changes); changes != nil {
		shift.Least, shift.Most = slices.Min(changes), slices.Max(changes)
	}
	return shift
}

func addReadingValues(reading result.Reading, values map[string]string) {
	name := "reading." + reading.Name
	of, before, after := 0, 0, 0
	for _, shift := range reading.Shifts {
		if values[name+"."+string(shift.Metric)] = words.None; shift.Compared > 0 {
			values[name+"."+string(shift.Metric)] = words.Signed(shift.Mean, 1) + "%"
		}
		of, before, after = of+shift.Of, before+shift.Before, after+shift.After
	}
	values[name+".matches"], values[name+".shipped-matches"] = fmt.Sprintf("%d of %d", after, of), fmt.Sprintf("%d of %d", before, of)
	if reading.Reread != nil {
		values[name+".claim"] = reading.Reread.Shown
		values[name+".shipped-claim"] = reading.Claim.Shown
	}
}
