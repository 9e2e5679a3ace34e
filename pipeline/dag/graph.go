// Package dag runs a graph of stages over a cache, and explains what would run.
// It knows nothing of what the stages compute.
package dag

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"fairspread/pipeline/dag/job"
)

// Graph is a list of stages in which every stage follows its inputs. Earlier
// stages are started first.
type Graph struct {
	stages []*stage
	byID   map[string]*stage
}

type stage struct {
	id     string
	runner job.Runner
	heavy  bool
	party  string
	description
}

// Add adds a stage, unless one with this id is there already.
func Add[T any](g *Graph, id string, j job.Job[T]) job.Ref[T] {
	g.add(id, job.NewRunner(j), false)
	return job.Ref[T]{Stage: id}
}

// AddHeavy is Add for a stage that is worth sending to a cluster.
func AddHeavy[T any](g *Graph, id string, j job.Job[T]) job.Ref[T] {
	g.add(id, job.NewRunner(j), true)
	return job.Ref[T]{Stage: id}
}

func (g *Graph) add(id string, runner job.Runner, heavy bool) {
	if !g.Has(id) {
		g.append(newStage(id, runner, heavy))
	}
}

func newStage(id string, runner job.Runner, heavy bool) *stage {
	return &stage{id, runner, heavy, job.PartyOf(runner), describe(runner.Job())}
}

func (g *Graph) append(s *stage) {
	if g.byID == nil {
		g.byID = map[string]*stage{}
	}
	g.stages, g.byID[s.id] = append(g.stages, s), s
}

// Has reports whether there is a stage with this id.
func (g *Graph) Has(id string) bool { return g.byID[id] != nil }

// IDs returns the ids of all stages, in order.
func (g *Graph) IDs() []string {
	var ids []string
	for _, s := range g.stages {
		ids = append(ids, s.id)
	}
	return ids
}

// Match returns the ids of the stages that a pattern selects. Its parts are
// globs that must match consecutive parts of the id, so "hadp",
// "select/*/hadp" and "figure/infl*" all select something.
func (g *Graph) Match(pattern string) ([]string, error) {
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, fmt.Errorf("%q: %w", pattern, err)
	}
	pattern = strings.Trim(pattern, "/")
	width := strings.Count(pattern, "/") + 1
	return slices.DeleteFunc(g.IDs(), func(id string) bool {
		parts := strings.Split(id, "/")
		for i := 0; i+width <= len(parts); i++ {
			if matched, _ := path.Match(pattern, path.Join(parts[i:i+width]...)); matched {
				return false
			}
		}
		return true
	}), nil
}

// Needed returns the graph of the targets and all that they need.
func (g *Graph) Needed(targets []string) *Graph {
	needed := map[string]bool{}
	for _, id := range targets {
		needed[id] = true
	}
	for _, s := range slices.Backward(g.stages) {
		for _, input := range s.inputs {
			needed[input.Source()] = needed[input.Source()] || needed[s.id]
		}
	}
	part := &Graph{}
	for _, s := range g.stages {
		if needed[s.id] {
			part.append(s)
		}
	}
	return part
}

// Mermaid draws the graph, and marks the stages that are due to run.
func (g *Graph) Mermaid(due []Step) string {
	var out strings.Builder
	out.WriteString("flowchart LR\n  classDef due fill:#fde3b0,stroke:#b26a00\n")
	number := map[string]int{}
	for i, s := range g.stages {
		number[s.id] = i
		fmt.Fprintf(&out, "  s%d[%q]\n", i, s.id)
		for _, input := range s.inputs {
			fmt.Fprintf(&out, "  s%d --> s%d\n", number[input.Source()], i)
		}
	}
	for _, step := range due {
		fmt.Fprintf(&out, "  class s%d due\n", number[step.ID])
	}
	return out.String()
}
