package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
	"fairspread/internal/words"
)

// traitColumns are the columns of a table that hold the hyperedges' times, weights and directions, or −1.
type traitColumns struct {
	time, weight, direction int
	// dates is the order of day and month, and undated the error of not knowing it.
	dates   string
	undated error
}

// traits finds them beside the columns that are read. The time may be given.
func (in *Input) traits(time int, read []int) (c traitColumns) {
	if time < 0 {
		time = in.table.Other(read, column.IsTime, column.Time)
	}
	c = traitColumns{time: time, weight: in.table.Other(read, column.IsWeight, column.Measure), direction: -1, dates: in.Dates}
	if c.weight < 0 && in.Weighted {
		c.weight = in.onlyNumbers(append([]int{time}, read...))
	}
	if time >= 0 && c.dates == "" {
		if c.dates, c.undated = in.table.DateOrder(time); c.undated == nil {
			in.Dates = c.dates
		}
	}
	return c
}

// onlyNumbers returns the one column left that may hold weights, or −1. Whole ones look like ids or labels, and those with a comma like text.
func (in *Input) onlyNumbers(used []int) int {
	var left []int
	for i, c := range in.table.Columns {
		isMeasure := c.Role == column.Measure || column.NamesMeasure(c.Name)
		isUnnamed := c.Numeric && !column.IsFamiliar(c.Name) && c.Role != column.RowNumber && c.Role != column.Time
		if !slices.Contains(used, i) && (isMeasure || isUnnamed) && !column.NamesIDs(c.Name) {
			left = append(left, i)
		}
	}
	if len(left) != 1 {
		return -1
	}
	return left[0]
}

// directionColumn returns a column that is not read, and whose cells are mostly among some words, or −1.
func directionColumn[T any](t *table.Table, read []int, meanings map[string]T) int {
	isWord := func(cell string) bool {
		_, known := meanings[strings.ToLower(cell)]
		return known
	}
	for i, c := range t.Columns {
		if !slices.Contains(read, i) && !c.Numeric && c.Share(isWord) > 0.5 {
			return i
		}
	}
	return -1
}

// of returns a row's hyperedge.
func (c *traitColumns) of(row cells.Row) collect.Edge {
	edge := collect.At(row)
	if edge.Weight = row.Cell(c.weight); strings.HasPrefix(edge.Weight, "[") && !strings.Contains(edge.Weight, ",") {
		edge.Weight = strings.Trim(edge.Weight, "[]")
	}
	if c.time >= 0 && c.undated == nil {
		edge.Time = column.InISO(row.Cell(c.time), c.dates)
	}
	return edge
}

// eachRow visits the rows of a table of which some columns are read. It records those, and warns of what is left out.
func (in *Input) eachRow(into *collect.Collector, read []int, c traitColumns, visit func(cells.Row, collect.Edge) error) error {
	t := in.table
	if in.Columns == "" {
		in.Columns = t.Spell(in.columns...)
	}
	in.noteColumns(into, read, c)
	if c.undated != nil {
		into.Addf("%v. Until then, all times are left out", c.undated)
	}
	for row, err := range t.Rows(read...) {
		if err == nil {
			err = visit(row, c.of(row))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// noteColumns warns of those that are left out, and of one that is taken for the weights without being called so.
func (in *Input) noteColumns(into *collect.Collector, read []int, c traitColumns) {
	t := in.table
	var ignored []string
	for i, name := range t.Headings() {
		switch {
		case slices.Contains(read, i) || i == c.time || in.Directed && i == c.direction:
		case in.Weighted && i == c.weight:
			if !column.IsWeight(name) && (name != "" || t.Column(i).Role != column.Measure) {
				into.Addf("the column %s is read as the weights", text.Quote(t.Spell(i)))
			}
		case name != "":
			ignored = append(ignored, text.Quote(name))
		case t.Names == nil:
			ignored = append(ignored, strconv.Itoa(i+1))
		}
	}
	if len(ignored) > 6 {
		ignored = append(ignored[:5], fmt.Sprint(len(ignored)-5, " more"))
	}
	if len(ignored) == 1 {
		into.Addf("the column %s is ignored", ignored[0])
	} else if len(ignored) > 1 {
		into.Addf("the columns %s are ignored", words.List(ignored))
	}
}

// needColumns checks the number of the chosen columns. If none are chosen it takes the usual ones.
func (in *Input) needColumns(least, most int, what string, usual ...int) error {
	if in.columns == nil {
		in.columns = usual
	}
	if len(in.columns) < least || len(in.columns) > most {
		return fmt.Errorf("the format %s needs %s; name them with %s", in.Format, what, advice.Setting("columns", "NAMES"))
	}
	return nil
}

// firstTwo returns the first two columns that can hold ids.
func (in *Input) firstTwo() []int {
	if ids := in.table.With(column.ID, column.Label, column.Text, column.List); len(ids) > 1 && in.table.Names != nil {
		return ids[:2]
	}
	return []int{0, 1}
}
