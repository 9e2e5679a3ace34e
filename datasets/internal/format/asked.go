package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
)

// askedReading returns the reading of a table that asking for directions or weights settles, if it does.
func (in *Input) askedReading() (format string, columns []int) {
	t := in.table
	if ends := namedEnds(t); in.Directed && ends != nil && namedIncidences(t) == nil {
		return "graph", ends
	}
	// A row without its weight makes a ragged list, in which that is then reported.
	if in.Weighted && t.Names == nil && endsInFractions(t) && (t.Width == 0 || !t.Every(endsInWeight)) {
		return "padded", nil
	}
	return "", nil
}

// namedEnds returns the columns that a header calls the source and the target, or the like, or nil.
func namedEnds(t *table.Table) []int {
	if t.Kinship == column.Directed {
		return t.Pool
	}
	sides := t.With(column.ID, column.Text, column.List)
	for _, i := range sides[:min(len(sides), 40)] {
		for _, j := range sides {
			// Knowledge graphs lead from head to tail, so those two count only in this order.
			if from, to := t.Columns[i].Name, t.Columns[j].Name; column.Kin(from, to) == column.Directed || i < j && column.Is(from, "tail") && column.Is(to, "head") {
				return []int{i, j}
			}
		}
	}
	return nil
}

// withOtherReadings adds, to the error of a reading that lacks weights or directions, those that have them.
func (in Input) withOtherReadings(err error, failed *Input) error {
	absent, isAbsent := errors.AsType[collect.Absent](err)
	if !isAbsent {
		return err
	}
	graph, padded := in.Options, in.Options
	graph.Format, padded.Format = "graph", "padded"
	var choices []Options
	switch t := failed.table; {
	case failed.Format == "matrix-market":
		choices = append(choices, graph)
	case slices.Contains([]string{"contacts", "incidence"}, failed.Format) && len(t.Pool) == 2:
		graph.Columns = t.Spell(failed.columns[:2]...)
		choices = append(choices, graph)
	case failed.Format == "edges" && t.Width == 3:
		choices = append(choices, graph)
	case failed.Format == "edges" && t.Names == nil && absent.Weights:
		choices = append(choices, padded)
	}
	err = fmt.Errorf("%w. It is read as %s%s", err, failed.Format, failed.whyAbsent(absent))
	if offers, _ := in.try(choices); offers != nil {
		meaning := map[string]string{"graph": "each row is one edge", "padded": "each row ends in its weight"}[choices[0].Format]
		return fmt.Errorf("%w. If %s, pass\n  %s", err, meaning, strings.Join(offers, "\n  "))
	}
	return err
}

func (in *Input) whyAbsent(absent collect.Absent) string {
	switch {
	case in.Format == "contacts":
		return ", whose pairs merge into cliques"
	case absent.Weights && in.columns != nil:
		return "; a table's weights are its column called weight, or its only measure"
	case in.Format == "incidence":
		return ", which needs a column that says tail or head"
	}
	return ""
}
