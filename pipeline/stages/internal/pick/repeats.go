package pick

import (
	"context"
	"math/rand/v2"
	"slices"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Repeats selects again, each time with another seed and another order of ties.
type Repeats struct {
	Seeds
	// Count includes the first selection, which is not made again.
	Count int
	// KeepsIDs leaves the order alone, for a method that knows the nodes by name.
	KeepsIDs bool
}

// Run implements [job.Job].
func (j Repeats) Run(ctx context.Context, in *job.Inputs) (again record.Reselection, err error) {
	problem, err := j.problem(in)
	for repeat := 1; repeat < j.Count && err == nil; repeat++ {
		var seeds []hypergraph.Node
		seeds, err = j.once(ctx, problem, rand.New(rand.NewPCG(j.Seed, uint64(repeat))))
		again.Lists = append(again.Lists, seeds)
	}
	if record.SkipReason(err) != "" {
		return record.Reselection{}, nil
	}
	return again, err
}

func (j Repeats) once(ctx context.Context, p method.Problem, random *rand.Rand) ([]hypergraph.Node, error) {
	if p.Seed = random.Uint64(); j.KeepsIDs {
		selection, err := j.Method.Select(ctx, p)
		return selection.Seeds, err
	}
	order := random.Perm(p.Graph.NumNodes())
	p = renumbered(p, order)
	selection, err := j.Method.Select(ctx, p)
	for k, seed := range selection.Seeds {
		selection.Seeds[k] = hypergraph.Node(order[seed])
	}
	return selection.Seeds, err
}

// renumbered returns the same problem with node order[i] as node i. Ties go to the earlier node, so they fall differently.
func renumbered(p method.Problem, order []int) method.Problem {
	nodes := make([]hypergraph.Node, len(order))
	for i, v := range order {
		nodes[i] = hypergraph.Node(v)
	}
	if p.Groups != nil {
		p = p.Among(renumberedGroups(p.Groups, nodes))
	}
	if p.Campaign != nil {
		places := make([]hypergraph.Node, len(order))
		for i, v := range order {
			places[v] = hypergraph.Node(i)
		}
		renumber := func(old []hypergraph.Node) (now []hypergraph.Node) {
			for _, v := range old {
				now = append(now, places[v])
			}
			return now
		}
		p.Campaign = &method.Campaign{Candidates: renumber(p.Campaign.Candidates), Given: renumber(p.Campaign.Given)}
	}
	p.Graph = p.Graph.Renumbered(nodes)
	return p
}

func renumberedGroups(groups *community.Groups, order []hypergraph.Node) *community.Groups {
	if moments := slices.Clone(groups.Moments()); moments != nil {
		for i := range moments {
			moments[i].Groups = renumberedGroups(moments[i].Groups, order)
		}
		return community.InTime(moments)
	}
	labels := make([][]string, len(order))
	for i, v := range order {
		labels[i] = groups.LabelsOf(v)
	}
	return community.NewGroups(labels)
}
