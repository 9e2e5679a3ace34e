// Package load has the stages that parse files.
package load

import (
	"context"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/pipeline/dag/job"
)

// File is a fetched file.
type File struct {
	Name    string
	Content job.Ref[[]byte]
}

func (f File) get(in *job.Inputs) *datasets.File {
	if f.Name == "" {
		return nil
	}
	return &datasets.File{Name: f.Name, Data: f.Content.Get(in)}
}

// Hypergraph reads a hypergraph.
type Hypergraph struct {
	File, Partner, Times File
	datasets.Options
}

// Run implements [job.Job].
func (j Hypergraph) Run(_ context.Context, in *job.Inputs) (*hypergraph.Hypergraph, error) {
	reading, err := datasets.Read(*j.File.get(in), datasets.Companions{Partner: j.Partner.get(in), Times: j.Times.get(in)}, j.Options)
	in.Warn(reading.Warnings...)
	in.Note = reading.Summary
	return reading.Graph, err
}

// Communities reads groups.
type Communities struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	File  File
	datasets.CommunityOptions
}

// Run implements [job.Job].
func (j Communities) Run(_ context.Context, in *job.Inputs) (*community.Groups, error) {
	p, warnings, err := datasets.ReadGroups(*j.File.get(in), j.Graph.Get(in), j.CommunityOptions)
	in.Warn(warnings...)
	return p, err
}

// Nodes reads a list of ids.
type Nodes struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	File  File
}

// Run implements [job.Job].
func (j Nodes) Run(_ context.Context, in *job.Inputs) ([]hypergraph.Node, error) {
	return datasets.ReadSeeds(*j.File.get(in), j.Graph.Get(in))
}
