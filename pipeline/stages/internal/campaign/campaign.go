// Package campaign carries a dataset's candidates and given seeds to the stages that keep to them.
package campaign

import (
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/pipeline/dag/job"
)

// Limits are a [method.Campaign] with references in place of the nodes. Either may be none.
type Limits struct{ Candidates, Given job.Ref[[]hypergraph.Node] }

// Get returns nil if there are no limits.
func (l Limits) Get(in *job.Inputs) *method.Campaign {
	if l == (Limits{}) {
		return nil
	}
	return &method.Campaign{Candidates: l.Candidates.Get(in), Given: l.Given.Get(in)}
}
