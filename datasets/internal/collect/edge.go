package collect

import (
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// An Edge is all that a file says of a hyperedge besides its members. Any part may be missing.
type Edge struct {
	Line int
	// Time and Weight are as they are written.
	Name, Time, Weight string
	// Incidences run beside the members, as far as the file says anything of those.
	Incidences []Incidence
	Order      Order
	InSheet    bool
}

// An Incidence is what a file says of one member of a hyperedge.
type Incidence struct {
	Weight string
	Line   int
	Side   Side
}

// At returns the hyperedge of a row.
func At(row cells.Row) Edge { return Edge{Line: row.Line, InSheet: row.InSheet} }

// With takes the time and the weight from a hyperedge's attributes. The most exact of several names for a time wins.
func (e Edge) With(attributes literal.Value) Edge {
	for _, item := range attributes.Items {
		switch {
		case !item.IsScalar():
		case column.IsTime(item.Key) && (e.Time == "" || column.Is(item.Key, "time", "timestamp")):
			e.Time = item.Text
		case column.IsWeight(item.Key):
			e.Weight = item.Text
		}
	}
	return e
}

// incidence returns what is said of the i-th member.
func (e Edge) incidence(i int) Incidence {
	if i < len(e.Incidences) {
		return e.Incidences[i]
	}
	return Incidence{}
}

// placeOf names the i-th member, and where it is.
func (e Edge) placeOf(i int, ids []string) string {
	place := "node " + text.Quote(ids[i]) + " in " + e.String()
	if line := e.incidence(i).Line; line > 0 && line != e.Line {
		return Edge{Line: line, InSheet: e.InSheet}.String() + ", " + place
	}
	return place
}

func (e Edge) String() string {
	if e.Line > 0 {
		return cells.Row{Line: e.Line, InSheet: e.InSheet}.Place()
	}
	if e.Name == "" && e.Time != "" {
		return "time " + e.Time
	}
	return "hyperedge " + text.Quote(e.Name)
}
