// Package generate has the stages that make up a dataset.
package generate

import (
	"context"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/pipeline/dag/job"
)

// Hypergraph generates a hypergraph.
type Hypergraph struct{ planted.Model }

// Run implements [job.Job].
func (j Hypergraph) Run(context.Context, *job.Inputs) (*hypergraph.Hypergraph, error) {
	h, _, err := j.Generate()
	return h, err
}

// Communities gives the communities that were planted in it.
type Communities struct{ planted.Model }

// Run implements [job.Job].
func (j Communities) Run(context.Context, *job.Inputs) (*community.Groups, error) {
	_, p, err := j.Generate()
	return p.Groups(), err
}
