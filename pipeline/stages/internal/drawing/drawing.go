// Package drawing is the stage that gathers what a picture of the hypergraph shows.
package drawing

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/order"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Past these, a picture has one mark for each of the largest groups, and no hyperedges.
const (
	mostNodes      = 1500
	mostClusters   = 40
	mostIncidences = 1500
)

// mostRuns is plenty for a chance that is shown as a colour.
const mostRuns = 1000

// Job draws one seed list.
type Job struct {
	Graph       job.Ref[*hypergraph.Hypergraph]
	Communities job.Ref[*community.Groups]
	Given       job.Ref[[]hypergraph.Node]
	model.Model
	Runs       int
	Seed       uint64
	Selection  job.Ref[record.Selection]
	Simulation job.Ref[record.Simulation]
}

// Run implements [job.Job].
func (j Job) Run(ctx context.Context, in *job.Inputs) (record.Drawing, error) {
	h, groups, seeds := j.Graph.Get(in), j.Communities.Get(in), slices.Concat(j.Given.Get(in), j.Selection.Get(in).Seeds)
	if j.Simulation.Get(in).Skipped != "" {
		return record.Drawing{}, nil
	}
	shares := j.Simulation.Get(in).Shares
	if moments := groups.Moments(); moments != nil { // one picture has room for one time
		groups = community.InTime(moments[len(moments)-1:])
		shares = shares[len(shares)-len(groups.Sizes()):]
	}
	if h.NumNodes() > mostNodes || len(groups.Profiles()) > mostClusters {
		return byGroup(h, groups, seeds, shares), nil
	}
	worlds, err := model.NewWorlds(j.Model, h, j.Seed, model.Scoring)
	if err != nil {
		return record.Drawing{}, err
	}
	if moments := groups.Moments(); moments != nil {
		worlds = model.Until(worlds, moments[0].Time)
	}
	chances, err := score.Chances(ctx, worlds, seeds, min(j.Runs, mostRuns))
	if err != nil {
		return record.Drawing{}, err
	}
	return byNode(h, groups, seeds, chances), nil
}

func byNode(h *hypergraph.Hypergraph, groups *community.Groups, seeds []hypergraph.Node, chances []float64) record.Drawing {
	d := record.Drawing{Clusters: make([]record.Cluster, len(groups.Profiles()))}
	for v := range hypergraph.Node(h.NumNodes()) {
		c, node := &d.Clusters[groups.Profile(v)], record.DrawnNode{Node: v, ID: h.ID(v), Chance: chances[v], IsSeed: slices.Contains(seeds, v)}
		c.Groups, c.Nodes = groups.LabelsOf(v), append(c.Nodes, node)
		if c.Size, c.Share = c.Size+1, c.Share+node.Chance; node.IsSeed {
			c.Seeds++
		}
	}
	for i := range d.Clusters {
		c := &d.Clusters[i]
		c.Label, c.Share = cmp.Or(strings.Join(c.Groups, ", "), "no group"), c.Share/float64(c.Size)
		slices.SortStableFunc(c.Nodes, func(a, b record.DrawnNode) int { return len(h.Memberships(b.Node)) - len(h.Memberships(a.Node)) })
	}
	if h.NumIncidences() > mostIncidences {
		d.Links = links(h, len(d.Clusters), func(v hypergraph.Node) []int32 { return []int32{int32(groups.Profile(v))} })
		return d
	}
	for e := range hypergraph.Edge(h.NumEdges()) {
		d.Hyperedges = append(d.Hyperedges, h.Members(e))
	}
	return d
}

func byGroup(h *hypergraph.Hypergraph, groups *community.Groups, seeds []hypergraph.Node, shares []measure.Estimate) (d record.Drawing) {
	sizes := groups.Sizes()
	largest := order.LargestFirst(sizes)[:min(len(sizes), mostClusters)]
	d.Omitted = len(sizes) - len(largest)
	places := make([][]int32, len(groups.Profiles()))
	for place, c := range largest {
		d.Clusters = append(d.Clusters, record.Cluster{Label: groups.Labels()[c], Groups: []string{groups.Labels()[c]}, Size: sizes[c], Share: shares[c].Mean})
		for profile, own := range groups.Profiles() {
			if slices.Contains(own, int32(c)) {
				places[profile] = append(places[profile], int32(place))
			}
		}
	}
	for _, seed := range seeds {
		for _, place := range places[groups.Profile(seed)] {
			d.Clusters[place].Seeds++
		}
	}
	d.Links = links(h, len(largest), func(v hypergraph.Node) []int32 { return places[groups.Profile(v)] })
	return d
}

func links(h *hypergraph.Hypergraph, clusters int, of func(hypergraph.Node) []int32) (all []record.Link) {
	counts := make([]int, clusters*clusters)
	var met []int32
	for e := range hypergraph.Edge(h.NumEdges()) {
		met = met[:0]
		for _, v := range h.Members(e) {
			met = append(met, of(v)...)
		}
		slices.Sort(met)
		met = slices.Compact(met)
		for i, from := range met {
			for _, to := range met[i+1:] {
				counts[int(from)*clusters+int(to)]++
			}
		}
	}
	for pair, count := range counts {
		if count > 0 {
			all = append(all, record.Link{From: pair / clusters, To: pair % clusters, Hyperedges: count})
		}
	}
	return all
}
