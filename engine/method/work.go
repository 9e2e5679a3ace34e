package method

import (
	"cmp"
	"fmt"

	"fairspread/engine/hypergraph"
)

// DefaultMaxWork keeps a method to a few minutes and a few gigabytes.
const DefaultMaxWork = 1e9

// Work is a rough cost. It comes from the input and not from a clock, so the
// same methods are skipped on every machine.
type Work struct {
	Steps float64
	// Cause says what there is so much of.
	Cause string
}

// ContactWork is the cost of visiting or storing the contact matrix P.
func ContactWork(h *hypergraph.Hypergraph) Work {
	const stepsPerPair = 10 // it is memory that runs out first
	largest := 0
	for e := range hypergraph.Edge(h.NumEdges()) {
		largest = max(largest, len(h.Members(e)))
	}
	pairs := float64(h.NumPairs())
	return Work{stepsPerPair * pairs, fmt.Sprintf("%s pairs of members (the largest hyperedge has %d)", inWords(pairs), largest)}
}

// TwoHopWork is the cost of following every path u → w → v.
func TwoHopWork(h *hypergraph.Hypergraph, limit float64) Work {
	contacts := ContactWork(h)
	if contacts.Within(limit) != nil {
		return contacts // counting the paths would already take too long
	}
	paths, onward := 0.0, h.Degrees()
	into := onward
	if h.IsDirected() {
		into = h.Reversed().Degrees()
	}
	for w, degree := range onward {
		paths += float64(into[w] * degree)
	}
	return contacts.OrMore(Work{paths, inWords(paths) + " two-hop paths"})
}

// OrMore returns the larger of two costs.
func (w Work) OrMore(other Work) Work {
	if other.Steps > w.Steps {
		return other
	}
	return w
}

// Within returns a *[TooCostly] if w is past the limit; 0 means DefaultMaxWork.
func (w Work) Within(limit float64) error {
	if limit = cmp.Or(limit, DefaultMaxWork); w.Steps > limit {
		return &TooCostly{Work: w, Limit: limit}
	}
	return nil
}

// TooCostly is the error of work that was refused before it began.
type TooCostly struct {
	Work
	Limit float64
}

func (e *TooCostly) Error() string {
	return fmt.Sprintf("%s would take about %.2g steps, past the work limit of %g", e.Cause, e.Steps, e.Limit)
}

func inWords(count float64) string {
	switch {
	case count >= 1e9:
		return fmt.Sprintf("%.1f billion", count/1e9)
	case count >= 1e6:
		return fmt.Sprintf("%.1f million", count/1e6)
	default:
		return fmt.Sprintf("%.0f", count)
	}
}
