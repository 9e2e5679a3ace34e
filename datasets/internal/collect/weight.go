package collect

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// Within these, no sum or ratio of weights overflows.
const leastWeight, mostWeight = 1e-100, 1e100

// A Weight is a hyperedge's, and where the file gives it.
type Weight struct {
	Value float64
	Edge  Edge
}

// weights is what has been seen of them.
type weights struct {
	// telling says that the file has a weight other than 1, and overruled that a member has one unlike its hyperedge's own.
	telling, overruled bool
	missing            occurrences
	heaviest           Weight
	// withComma and withPoint are weights that cannot both be meant: beside 0,5 a point marks thousands.
	withComma, withPoint string
}

func isTelling(written string) bool {
	if written == "" || written == "1" {
		return false
	}
	value, _ := cells.Float(written)
	return value != 1
}

func (w *weights) notice(e Edge) {
	w.telling = w.telling || isTelling(e.Weight) || slices.ContainsFunc(e.Incidences, func(i Incidence) bool { return isTelling(i.Weight) })
}

// take returns a hyperedge's own weight, or else the one that its members agree on, or 0.
func (w *weights) take(e Edge, ids []string) (value float64, err error) {
	isWeighed := func(i Incidence) bool { return i.Weight != "" }
	switch first := slices.IndexFunc(e.Incidences, isWeighed); {
	case e.Weight != "":
		if value, err = parseWeight(e.Weight); err != nil {
			return 0, fmt.Errorf("%v: %w", e, err)
		}
		w.overruled = w.overruled || slices.ContainsFunc(e.Incidences, func(i Incidence) bool { return isTelling(i.Weight) && !areEqual(i.Weight, e.Weight) })
	case first >= 0:
		if value, err = sharedWeight(e, ids, first); err != nil {
			return 0, err
		}
		e.Line, e.Weight = cmp.Or(e.Incidences[first].Line, e.Line), e.Incidences[first].Weight
	default:
		w.missing.add(e)
	}
	if value > w.heaviest.Value {
		w.heaviest = Weight{value, e}
	}
	if strings.Contains(e.Weight, ",") {
		w.withComma = e.Weight
	} else if strings.Contains(e.Weight, ".") {
		w.withPoint = e.Weight
	}
	if w.withComma != "" && w.withPoint != "" {
		return 0, fmt.Errorf("%v: the weights %s and %s mark decimals in two ways, or one marks thousands: write them alike", e, w.withComma, w.withPoint)
	}
	return value, nil
}

// sharedWeight checks every member against the first that has a weight.
func sharedWeight(e Edge, ids []string, first int) (value float64, err error) {
	for i := range ids {
		written := e.incidence(i).Weight
		if value, err = parseWeight(written); err == nil && i > first && !areEqual(written, e.Incidences[first].Weight) {
			err = fmt.Errorf("the weight is %s, but %s for node %s: the members of a hyperedge must agree on its weight", written, e.Incidences[first].Weight, text.Quote(ids[first]))
		}
		if err != nil {
			return 0, fmt.Errorf("%s: %w", e.placeOf(i, ids), err)
		}
	}
	return value, nil
}

func areEqual(one, two string) bool {
	if one == two {
		return true
	}
	a, errA := parseWeight(one)
	b, errB := parseWeight(two)
	return a == b && errA == nil && errB == nil
}

var (
	decimalComma = regexp.MustCompile(`^-?\d+,\d+([eE][-+]?\d+)?$`)
	thousands    = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	infinite     = regexp.MustCompile(`(?i)^[-+]?(inf(inity)?|[\d.]+e\+?\d{3,})$`)
)

func parseWeight(written string) (float64, error) {
	value, isNumber := cells.Float(written)
	if !isNumber && decimalComma.MatchString(written) {
		if thousands.MatchString(written) {
			return 0, fmt.Errorf("the comma of the weight %s could mark decimals or thousands: write it with a point, or without either", text.Quote(written))
		}
		value, isNumber = cells.Float(strings.Replace(written, ",", ".", 1))
	}
	switch {
	case written == "":
		return 0, errors.New("the weight is missing")
	case !isNumber && infinite.MatchString(written):
		return 0, fmt.Errorf("the weight is %s, but must be finite", text.Quote(written))
	case !isNumber:
		return 0, fmt.Errorf("the weight %s is not a number", text.Quote(written))
	case value <= 0:
		return 0, fmt.Errorf("the weight is %s, but must be above 0", written)
	case value < leastWeight || value > mostWeight:
		return 0, fmt.Errorf("the weight is %s, but must be between the limits of %g and %g", written, leastWeight, mostWeight)
	}
	return value, nil
}

// checkWeights reports those that were asked for, and are not there.
func (c *Collector) checkWeights() error {
	switch missing := c.weights.missing; {
	case !c.Weighted || missing.count == 0 && c.weights.heaviest.Value > 0:
		return nil
	case c.weights.heaviest.Value > 0:
		return fmt.Errorf("%v: the weight is missing, in %d of the hyperedges; with %s each needs one", missing.first, missing.count, advice.Switch("weighted"))
	case c.Transpose && c.weights.telling:
		return Absent{true, "with --transpose, its weights belong to what are now nodes"}
	}
	return Absent{true, advice.Switch("weighted") + " asks for weights, but no hyperedge has one"}
}

// Heaviest returns the largest weight that was read.
func (c *Collector) Heaviest() Weight { return c.weights.heaviest }

func (c *Collector) warnOfWeights(h *hypergraph.Hypergraph) {
	if !c.Weighted {
		if c.weights.telling {
			c.Addf("weights are ignored, unless you pass %s", advice.Switch("weighted"))
		}
		return
	}
	if c.weights.overruled {
		c.Addf("the hyperedges' own weights are read, and those of their members are ignored")
	}
	if c.Directed || c.DropRepeated || !c.directions.inOrder || h.Times() != nil {
		return
	}
	for e := hypergraph.Edge(1); int(e) < h.NumEdges(); e++ {
		if len(h.Members(e)) == 2 && slices.Equal(h.Members(e-1), h.Members(e)) {
			c.Addf("pairs such as %s are listed more than once, and each listing counts; if they lead different ways pass %s, and if one is enough --drop-repeated",
				nameMembers(h, e), advice.Switch("directed"))
			return
		}
	}
}
