package study

import (
	"slices"

	"fairspread/internal/suggest"
	"fairspread/report/result"
	"fairspread/report/scorecard"
)

// findEvidence checks the figure or table that a claim names. Without one it takes
// that which shows most of what the claim rests on, and of those the smallest.
func (c *checker) findEvidence(claim *scorecard.Claim) error {
	var known []string
	given, wanted := claim.Evidence, claim.Needs()
	mostShared, fewest := 0, 0
	consider := func(reference string, entry result.Entry, metric result.Metric, shown result.Needs) {
		if entry.Optional {
			return
		}
		if known = append(known, reference); given != "" || metric != claim.Metric || len(shown.Candidates) > 0 != (len(wanted.Candidates) > 0) {
			return
		}
		settings := result.Distinct(shown.Settings())
		shared := len(slices.DeleteFunc(result.Distinct(wanted.Settings()), func(at result.Setting) bool { return !slices.Contains(settings, at) }))
		if shared > mostShared || shared == mostShared && len(settings) < fewest {
			claim.Evidence, mostShared, fewest = reference, shared, len(settings)
		}
	}
	for _, t := range c.Tables {
		consider("table."+t.Name, t.Entry, t.Metric, t.Needs())
	}
	for _, f := range c.Figures {
		consider("figure."+f.Name, f.Entry, f.Metric, f.Needs())
	}
	if given == "" {
		return nil
	}
	return suggest.Check("evidence", given, known)
}
