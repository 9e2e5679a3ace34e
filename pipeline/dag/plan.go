package dag

import (
	"cmp"

	"fairspread/pipeline/store"
)

// Cache is where a graph's results are kept, and the code that they are valid for.
type Cache struct {
	Store store.Store
	Code  Code
	// Name tells this graph's history from that of others in the same store.
	Name string
}

// Step is a stage that is not known to be cached.
type Step struct {
	ID string `json:"id"`
	// Reasons lists what has changed. Without any, the stage runs only if the
	// output of one of the stages in After turns out to change.
	Reasons []string `json:"reasons"`
	After   []string `json:"after"`
}

// Plan is what a run would do.
type Plan struct {
	Steps  []Step
	Cached int
	// Keys are the entries that a run could still use.
	Keys []store.Key
}

// Plan works out what would run and why. It writes nothing.
func (c Cache) Plan(g *Graph) (Plan, error) {
	var plan Plan
	history, outputs := c.Store.History(c.Name), map[string]store.Hash{}
	for _, s := range g.stages {
		now, err := s.recipe(c.Code, func(id string) store.Hash { return cmp.Or(outputs[id], pending) })
		if err != nil {
			return plan, err
		}
		if entry, _, found := s.address(now).find(c.Store); found {
			outputs[s.id], plan.Keys = entry.Output, append(plan.Keys, entry.Key)
			plan.Cached++
			continue
		}
		step := Step{ID: s.id, Reasons: c.reasons(now, history[s.id], workLimit(s.runner)), After: []string{}}
		for _, input := range s.inputs {
			if outputs[input.Source()] == "" {
				step.After = append(step.After, input.Source())
			}
		}
		plan.Steps, plan.Keys = append(plan.Steps, step), append(plan.Keys, history[s.id])
	}
	return plan, nil
}

func (c Cache) reasons(now recipe, last store.Key, limit float64) []string {
	if last == "" {
		return []string{"it has not run before"}
	}
	if text, found := c.Store.Object(store.Hash(last)); found {
		earlier := parseRecipe(text)
		if earlier[attemptLabel] != "" {
			entry, _, _ := c.Store.Get(last) // its warnings say why
			return append([]string{"its last result was not kept"}, entry.Warnings...)
		}
		if earlier[limitLabel] != "" {
			now = now.declinedAt(limit)
		}
		if changes := now.changesSince(earlier); changes != nil {
			return changes
		}
		if entry, _, found := c.Store.Get(last); found && entry.Work > limit && earlier[limitLabel] == "" {
			return []string{limitLabel + " is now below its work"}
		} else if found {
			return []string{}
		}
	}
	return []string{"its cache entry is missing or damaged"}
}
