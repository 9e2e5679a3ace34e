package external

import (
	"encoding/json"
	"fmt"
	"strings"

	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/internal/sheet"
	"fairspread/internal/text"
)

type request struct {
	Version    int                 `json:"version"`
	Budget     int                 `json:"budget"`
	Nodes      []string            `json:"nodes"`
	Hyperedges [][]string          `json:"hyperedges"`
	Times      []float64           `json:"times,omitempty"`
	Groups     map[string][]string `json:"groups,omitempty"`
	Process    json.RawMessage     `json:"process,omitempty"`
	Seed       uint64              `json:"seed"`
	Candidates []string            `json:"candidates,omitempty"`
	Given      []string            `json:"given,omitempty"`
	Weights    []float64           `json:"weights,omitempty"`
	Tails      [][]string          `json:"tails,omitempty"`
	Heads      [][]string          `json:"heads,omitempty"`
	// GroupTimes has the time of each of the Groups, if they change.
	GroupTimes map[string]float64 `json:"group_times,omitempty"`
}

// seedLimit keeps a seed within what NumPy, R and Java's int all take.
const seedLimit = 1 << 31

func (c Command) encode(p method.Problem) ([]byte, error) {
	h := p.Graph
	r := request{Version: 1, Budget: p.Budget, Seed: p.Seed % seedLimit, Hyperedges: make([][]string, h.NumEdges()), Groups: map[string][]string{}}
	r.Weights, r.GroupTimes = h.Weights(), map[string]float64{}
	for e := range hypergraph.Edge(h.NumEdges()) {
		if r.Hyperedges[e] = h.IDs(h.Members(e)); h.IsDirected() {
			r.Tails, r.Heads = append(r.Tails, h.IDs(h.Tail(e))), append(r.Heads, h.IDs(h.Head(e)))
		}
	}
	if c.Needs().Communities {
		for _, moment := range p.AllGroups().Moments() {
			for group := range moment.Groups.Labels() {
				r.GroupTimes[moment.Label(group)] = moment.Time
			}
		}
	}
	for v := range hypergraph.Node(h.NumNodes()) {
		if r.Nodes = append(r.Nodes, h.ID(v)); c.Needs().Communities {
			for _, label := range p.AllGroups().LabelsOf(v) {
				r.Groups[label] = append(r.Groups[label], h.ID(v))
			}
		}
	}
	if p.Campaign != nil {
		r.Candidates, r.Given = h.IDs(p.Candidates()), h.IDs(p.Given())
	}
	if c.Needs().Process {
		r.Process = fmt.Appendf(nil, `{"model": %q`, p.Model().Name())
		for _, parameter := range model.Settings(p.Model()) {
			r.Process = fmt.Appendf(r.Process, ", %q: %s", parameter.Key, sheet.Exact(parameter.Value))
		}
		r.Process = append(r.Process, '}')
		// A model that does not count steps goes by the hyperedges' own times.
		if _, hasSteps := model.Value(p.Model(), "steps"); !hasSteps {
			r.Times = h.Times()
		}
	}
	return json.Marshal(r)
}

// decode takes exactly the budget of ids, one a line.
func decode(printed []byte, p method.Problem) (seeds []hypergraph.Node, err error) {
	firstLine := map[hypergraph.Node]int{}
	for i, line := range strings.Split(string(printed), "\n") {
		v, found := p.Graph.Lookup(strings.TrimSuffix(line, "\r"))
		if !found {
			v, found = p.Graph.Lookup(strings.TrimSpace(line))
		}
		switch {
		case strings.TrimSpace(line) == "":
		case !found:
			return nil, fmt.Errorf("line %d of its output, %s, is not a node of the hypergraph", i+1, text.Quote(line))
		case firstLine[v] > 0:
			return nil, fmt.Errorf("line %d of its output, %s, repeats line %d", i+1, text.Quote(line), firstLine[v])
		default:
			seeds, firstLine[v] = append(seeds, v), i+1
		}
	}
	if len(seeds) != p.Budget {
		return nil, fmt.Errorf("it printed %d ids, but the budget is %d", len(seeds), p.Budget)
	}
	return seeds, p.CheckSeeds(seeds)
}
