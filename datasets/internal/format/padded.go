package format

import (
	"math"
	"slices"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// padding is what the rows of a list hold besides members.
type padding struct {
	// filler fills or ends the rows.
	filler string
	// numbered rows start with their number or name, and weighted ones end with a weight.
	numbered, weighted bool
}

func proposePadded(t *table.Table) []reading {
	switch p := findPadding(t); {
	case p.weighted && t.Width > 0 && len(t.Pool) < 3, p == padding{}, !t.IsAnonymous() && !isAllMembers(t):
		return nil
	case p.weighted && len(t.With(column.Time)) > 0:
		return []reading{{score: possible}}
	}
	return []reading{{score: sure + 2*possible}}
}

func findPadding(t *table.Table) padding {
	endsInMinusOne := func(row cells.Row) bool { return len(row.Cells) > 1 && fillerAt(row.Cells, "-1") == len(row.Cells)-1 }
	rows := t.Sample
	switch {
	case len(rows) < 2:
		return padding{}
	case t.Every(endsInMinusOne):
		return padding{filler: "-1", numbered: numbersRows(t)}
	case endsInFractions(t):
		return padding{weighted: t.Every(endsInWeight)}
	case t.Width > 2:
		if filler := findFiller(t); filler != "" {
			return padding{filler: filler}
		}
	}
	switch {
	case t.Width == 0 && t.Names == nil && len(rows) > 3 && t.Every(namesNumbers) && !t.Column(0).Repeats():
		return padding{numbered: true}
	case t.Width != 2 && t.Names == nil && len(rows) > 4 && isAllMembers(t) && numbersRows(t):
		t.Notes.Addf("every line starts with its own number, which is read as a node; if it only names the hyperedge, put a line that starts with id above them")
	}
	return padding{}
}

// fillerAt returns where a row's first filler is, or its length.
func fillerAt(row []string, filler string) int {
	if i := slices.IndexFunc(row, func(cell string) bool { return cells.Whole(cell) == filler }); i >= 0 {
		return i
	}
	return len(row)
}

// findFiller returns the marker that pads some rows to the width of the others, and occurs nowhere else.
func findFiller(t *table.Table) (filler string) {
	width := t.Width
	for _, row := range t.Sample {
		if last := row.Cell(width - 1); last == "-1" || cells.IsMissing(last) {
			filler = last
		}
	}
	onlyPads := func(row cells.Row) bool {
		from := fillerAt(row.Cells, filler)
		return len(row.Cells) == width && from > 0 && all(row.Cells[from:], func(cell string) bool { return cells.Whole(cell) == filler })
	}
	isPadded := func(row cells.Row) bool { return fillerAt(row.Cells, filler) == width-1 }
	// A node called NA that ends every row is the centre of a star.
	if filler == "" || !t.Every(onlyPads) || t.Every(isPadded) {
		return ""
	}
	return filler
}

// numbersRows reports whether the first column counts from 0 or from 1.
func numbersRows(t *table.Table) bool {
	next := -1
	for row, err := range t.Rows() {
		if next++; next == 0 && row.Cell(0) == "1" {
			next++
		}
		if err != nil || row.Cell(0) != strconv.Itoa(next) {
			return false
		}
	}
	return true
}

func namesNumbers(row cells.Row) bool {
	return len(row.Cells) > 1 && !cells.IsNumber(row.Cells[0]) && cells.AllNumbers(row.Cells[1:])
}

func isFraction(cell string) bool {
	value, isNumber := cells.Float(cell)
	return isNumber && value != math.Trunc(value)
}

// endsInFractions reports whether most rows do.
func endsInFractions(t *table.Table) bool {
	return 2*table.Count(t.Sample, func(row cells.Row) bool { return !row.Digits && isFraction(row.Cells[len(row.Cells)-1]) }) > len(t.Sample)
}

func endsInWeight(row cells.Row) bool {
	last := len(row.Cells) - 1
	_, isNumber := cells.Float(row.Cells[last])
	return last > 0 && isNumber && !slices.ContainsFunc(row.Cells[:last], isFraction)
}

// readPadded reads a list whose rows are filled up, numbered or weighted.
func readPadded(in *Input, into *collect.Collector) error {
	p, unless := findPadding(in.table), "; if these are nodes, pass "+advice.Setting("format", "edges")
	switch {
	case in.Weighted && (p.weighted || p == padding{}):
		return in.readWeightedRows(into)
	case p.weighted:
		into.Addf("the last cell of each row is dropped as a weight%s", unless)
	case p.numbered:
		into.Addf("each row's number or name at its start is dropped, and so is any -1 at its end%s", unless)
	case p.filler != "":
		into.Addf("%s at the ends of rows is dropped as padding%s", text.Quote(p.filler), unless)
	}
	return in.readRows(into, func(row []string, edge *collect.Edge) []string {
		if p.weighted && len(row) > 0 {
			edge.Weight = row[len(row)-1]
			return row[:len(row)-1]
		}
		if p.numbered && len(row) > 0 {
			row = row[1:]
		}
		return row[:fillerAt(row, p.filler)]
	})
}

// readWeightedRows takes each row's last cell for its weight. Among fractions, a whole number may be the last member of a row that lacks one.
func (in *Input) readWeightedRows(into *collect.Collector) error {
	amongFractions, warned := endsInFractions(in.table), false
	return in.readRows(into, func(row []string, edge *collect.Edge) []string {
		last := len(row) - 1
		isDoubtful := last > 0 && amongFractions && cells.IsDigits(row[last])
		if last < 1 || isDoubtful && last == 1 {
			return row
		}
		if edge.Weight = row[last]; isDoubtful && edge.Weight != "1" && !warned {
			into.Addf("%v: the whole number %s is read as the weight, though it could be a node in a row that lacks one", edge, edge.Weight)
			warned = true
		}
		return row[:last]
	})
}
