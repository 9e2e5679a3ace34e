package detect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/hypergraph"
	"fairspread/pipeline/dag/job"
)

// inWindows gives each window the time of its last event, and calls them w1, w2 and so on.
func (j Job) inWindows(ctx context.Context, in *job.Inputs) (*community.Groups, error) {
	h := j.Graph.Get(in)
	if h.Times() == nil {
		return nil, errors.New("windows needs a time for every hyperedge, and this hypergraph has none")
	}
	var moments []community.Moment
	for i, events := range windows(h, j.Windows) {
		groups, err := j.among(ctx, h, events)
		if err != nil {
			return nil, err
		}
		moments = append(moments, community.Moment{Time: h.Times()[events[len(events)-1]], Name: fmt.Sprint("w", i+1), Groups: groups})
	}
	if len(moments) < j.Windows {
		in.Warn(fmt.Sprintf("events at one time stay together, so there is room for only %d of the %d windows", len(moments), j.Windows))
	}
	return community.InTime(moments), nil
}

// windows cuts the events, in order of time, into at most so many parts of equal weight. None is empty, and none ends within a time.
func windows(h *hypergraph.Hypergraph, count int) (parts [][]hypergraph.Edge) {
	times, events, total := h.Times(), make([]hypergraph.Edge, h.NumEdges()), 0.0
	for e := range events {
		events[e] = hypergraph.Edge(e)
		total += h.Weight(events[e])
	}
	slices.SortStableFunc(events, func(a, b hypergraph.Edge) int { return cmp.Compare(times[a], times[b]) })
	start, filled, sum := 0, 0, 0.0
	for i, e := range events[:len(events)-1] {
		sum += h.Weight(e)
		if full := min(count-1, int(sum*float64(count)/total)); full > filled && times[e] != times[events[i+1]] {
			parts, start, filled = append(parts, events[start:i+1]), i+1, full
		}
	}
	return append(parts, events[start:])
}

// among detects the communities of some events. A node that is in none of those is in no group.
func (j Job) among(ctx context.Context, h *hypergraph.Hypergraph, events []hypergraph.Edge) (*community.Groups, error) {
	var builder hypergraph.Builder
	for _, e := range events {
		if builder.AddEdge(h.IDs(h.Members(e))...); h.Weights() != nil {
			builder.SetWeight(h.Weight(e))
		}
	}
	window, err := builder.Build()
	if err != nil {
		return nil, err
	}
	partition, err := hlouvain.Detect(ctx, window, j.Tau, j.Seed)
	if err != nil {
		return nil, err
	}
	labels := make([][]string, h.NumNodes())
	for u := range hypergraph.Node(window.NumNodes()) {
		v, _ := h.Lookup(window.ID(u))
		labels[v] = partition.Groups().LabelsOf(u)
	}
	return community.NewGroups(labels), nil
}
