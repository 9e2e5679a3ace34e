// Package load has the stages that parse files.
package load

import (
	"cmp"
	"context"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model" //key:omit A stage holds its models, and its key covers those.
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
	// Model, if set, is one that the study will run on it, and that takes no weight above MostWeight.
	Model      string
	MostWeight float64
}

// Run implements [job.Job].
func (j Hypergraph) Run(_ context.Context, in *job.Inputs) (*hypergraph.Hypergraph, error) {
	reading, err := datasets.Read(*j.File.get(in), datasets.Companions{Partner: j.Partner.get(in), Times: j.Times.get(in)}, j.Options)
	in.Warn(reading.Warnings...)
	if in.Note = reading.Summary; err == nil && j.Model != "" {
		err = reading.CheckWeights(j.Model, j.MostWeight)
	}
	return reading.Graph, err
}

// Communities reads groups.
type Communities struct {
	Graph job.Ref[*hypergraph.Hypergraph]
	File  File
	datasets.CommunityOptions
	// Models are those that the groups' times must fit.
	Models []model.Model
}

// Run implements [job.Job].
func (j Communities) Run(_ context.Context, in *job.Inputs) (*community.Groups, error) {
	h := j.Graph.Get(in)
	grouping, err := datasets.ReadGrouping(*j.File.get(in), h, j.CommunityOptions)
	in.Warn(grouping.Warnings...)
	for _, m := range j.Models {
		err = cmp.Or(err, grouping.CheckTimes(func(time float64) error { return model.CheckTime(m, h, time) }))
	}
	return grouping.Groups, err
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
