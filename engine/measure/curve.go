package measure

// Rule says how a curve over the budgets is reduced to its area.
type Rule string

// The paper's text describes Sum; its tables agree with Trapezoid.
const (
	Trapezoid Rule = "trapezoid"
	Sum       Rule = "sum"
)

// Area returns the area under values that lie one apart.
func (r Rule) Area(values []float64) float64 {
	area := 0.0
	for _, value := range values {
		area += value
	}
	if r == Sum || len(values) == 0 {
		return area
	}
	return area - float64((values[0]+values[len(values)-1])/2)
}

// Curve is a measure at budgets 1 to K.
type Curve struct {
	Points []Estimate
	// The areas are sampled too: budgets share worlds, so an area's interval
	// cannot be had from those of the points.
	Trapezoid, Sum Sample
	// Last is the point of the full budget, with a draw for each batch of runs.
	Last Sample
}

// Area returns the area under the curve.
func (c Curve) Area(rule Rule) Sample {
	if rule == Sum {
		return c.Sum
	}
	return c.Trapezoid
}
