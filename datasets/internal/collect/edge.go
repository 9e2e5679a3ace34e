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
	// Tail is how many of the members, from the first, it leads from. It leads to the others.
	// Each edge of a graph has a tail of one, though only some files say that it is Directed.
	Tail     int
	Directed bool
	InSheet  bool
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

func (e Edge) String() string {
	if e.Line > 0 {
		return cells.Row{Line: e.Line, InSheet: e.InSheet}.Place()
	}
	if e.Name == "" && e.Time != "" {
		return "time " + e.Time
	}
	return "hyperedge " + text.Quote(e.Name)
}
