package format

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"fairspread/datasets/internal/advice"
)

// A graph whose densest core has degree d has at most 3^(d/3) maximal cliques a node. Past this
// degree, a component is searched only if it is small.
const mostCoreDegree = 24

// eachClique visits the maximal cliques of a graph, in the order of their sorted ids.
func eachClique(pairs [][2]string, visit func(ids []string) error) error {
	g, numbers := simple.NewUndirectedGraph(), map[string]int64{}
	var ids []string
	for _, pair := range pairs {
		for _, id := range pair {
			if _, known := numbers[id]; !known {
				numbers[id], ids = int64(len(ids)), append(ids, id)
				g.AddNode(simple.Node(numbers[id]))
			}
		}
		if pair[0] != pair[1] {
			g.SetEdge(simple.Edge{F: simple.Node(numbers[pair[0]]), T: simple.Node(numbers[pair[1]])})
		}
	}
	var cliques [][]string
	// Each component is searched alone, since the search costs the square of its nodes.
	for _, nodes := range topo.ConnectedComponents(g) {
		found := [][]graph.Node{nodes}
		if len(nodes) > 2 {
			part, complete := component(g, nodes)
			if _, cores := topo.DegeneracyOrdering(part); !complete && (len(cores)-1 > mostCoreDegree && len(nodes) > 48 || len(nodes) > 5000) {
				return fmt.Errorf("%d people are in contact, too densely to find their cliques; to take each pair alone, pass %s with --columns", len(nodes), advice.Setting("format", "graph"))
			}
			if !complete {
				found = topo.BronKerbosch(part)
			}
		}
		for _, clique := range found {
			members := make([]string, len(clique))
			for i, v := range clique {
				members[i] = ids[v.ID()]
			}
			slices.Sort(members)
			cliques = append(cliques, members)
		}
	}
	slices.SortFunc(cliques, slices.Compare)
	for _, members := range cliques {
		if err := visit(members); err != nil {
			return err
		}
	}
	return nil
}

// component copies a connected part of a graph, and reports whether it is one clique.
func component(g graph.Undirected, nodes []graph.Node) (part *simple.UndirectedGraph, complete bool) {
	part, complete = simple.NewUndirectedGraph(), true
	for _, u := range nodes {
		neighbours := graph.NodesOf(g.From(u.ID()))
		complete = complete && len(neighbours) == len(nodes)-1
		for _, v := range neighbours {
			part.SetEdge(simple.Edge{F: u, T: v})
		}
	}
	return part, complete
}
