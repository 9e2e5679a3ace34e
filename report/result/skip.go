package result

import (
	"cmp"
	"fmt"
	"slices"

	"fairspread/internal/words"
)

// A Skip is why a method, or without one a ceiling, has no result on a dataset. Both are given by their labels.
type Skip struct{ Method, Dataset, Reason string }

// Skipped returns what did not run in these settings.
func (s Set) Skipped(settings []Setting) (skips []Skip) {
	for _, at := range settings {
		skip := Skip{s.Methods[at.Method].Label, s.Datasets[at.Dataset].Label,
			cmp.Or(s.Simulations[at].Skipped, s.Placements[at].Skipped, s.Selections[at].Skipped, s.Candidates[at].Skipped)}
		if skip.Reason == "" {
			skip.Method, skip.Reason = "", s.Ceilings[at].Skipped
		}
		if skip.Reason != "" && !slices.Contains(skips, skip) {
			skips = append(skips, skip)
		}
	}
	return skips
}

// Skips says, once each, why methods did not run in these settings.
func (s Set) Skips(settings []Setting) []string { return Notices(s.Skipped(settings)) }

// Notices has one sentence for each method and reason.
func Notices(skips []Skip) (notices []string) {
	var kinds []Skip
	where := map[Skip][]string{}
	for _, skip := range skips {
		kind := Skip{Method: skip.Method, Reason: skip.Reason}
		if where[kind] == nil {
			kinds = append(kinds, kind)
		}
		if !slices.Contains(where[kind], skip.Dataset) {
			where[kind] = append(where[kind], skip.Dataset)
		}
	}
	for _, kind := range kinds {
		notices = append(notices, fmt.Sprintf("%s was skipped on %s: %s.", cmp.Or(kind.Method, "The ceiling"), words.List(where[kind]), kind.Reason))
	}
	return notices
}
