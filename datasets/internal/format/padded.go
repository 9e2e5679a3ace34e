package format

import (
	"math"
	"slices"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// padding is what the rows of a list hold besides members.
type padding struct {
	// filler fills or ends the rows.
	filler string
	// numbered rows start with their number, and weighted ones end with a weight.
	numbered, weighted bool
}

func isPadded(in *Input) (bool, error) { return in.findPadding() != padding{}, nil }

func (in *Input) findPadding() padding {
	t, header := in.asTable(), in.plainHeader()
	if i := slices.IndexFunc(t.top(), func(row cells.Row) bool { return isEdgesHeader(t.text, row) }); i >= 0 && in.Header != "no" {
		header = t.sample[i]
	}
	rows := t.sampleBelow(header)
	if len(rows) < 2 {
		return padding{}
	}
	endsWith := func(filler string) func(cells.Row) bool {
		return func(row cells.Row) bool { return len(row.Cells) > 1 && fillerAt(row.Cells, filler) == len(row.Cells)-1 }
	}
	switch {
	case all(rows, endsWith("-1")) && t.every(header, endsWith("-1")):
		return padding{filler: "-1", numbered: t.numbersRows(header)}
	case all(rows, endsInWeight) && 2*count(rows, func(row cells.Row) bool { return isFraction(row.Cells[len(row.Cells)-1]) }) > len(rows):
		return padding{weighted: t.every(header, endsInWeight)}
	case width(rows) > 2:
		return padding{filler: t.findFiller(header, width(rows))}
	}
	if header.Line == 0 && len(rows) > 4 && width(rows) != 2 && t.numbersRows(header) {
		in.doubts.Addf("every line starts with its own number, which is read as a node; if it only names the hyperedge, put a line that starts with id above them")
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
func (t *table) findFiller(header cells.Row, width int) (filler string) {
	for row, err := range t.below(header) {
		if err != nil {
			return "" // the reader reports it
		}
		if last := column.Cell(row, width-1); len(row.Cells) != width || last == "-1" || cells.IsMissing(last) {
			filler = last
			break
		}
	}
	onlyPads := func(row cells.Row) bool {
		from := fillerAt(row.Cells, filler)
		return len(row.Cells) == width && from > 0 && all(row.Cells[from:], func(cell string) bool { return cells.Whole(cell) == filler })
	}
	isPadded := func(row cells.Row) bool { return fillerAt(row.Cells, filler) == width-1 }
	// A node called NA that ends every row is the centre of a star.
	if filler == "" || !t.every(header, onlyPads) || t.every(header, isPadded) {
		return ""
	}
	return filler
}

// numbersRows reports whether the first column counts from 0 or from 1.
func (t *table) numbersRows(header cells.Row) bool {
	next := -1
	return t.every(header, func(row cells.Row) bool {
		if next++; next == 0 && row.Cells[0] == "1" {
			next++
		}
		return row.Cells[0] == strconv.Itoa(next)
	})
}

func isFraction(cell string) bool {
	value, isNumber := cells.Float(cell)
	return isNumber && value != math.Trunc(value)
}

func endsInWeight(row cells.Row) bool {
	last := len(row.Cells) - 1
	_, isNumber := cells.Float(row.Cells[last])
	return last > 0 && isNumber && !slices.ContainsFunc(row.Cells[:last], isFraction)
}

// readPadded reads a list whose rows are filled up, numbered or weighted.
func readPadded(in *Input, into *collect.Collector) error {
	p, unless := in.findPadding(), "; if these are nodes, pass "+advice.Setting("format", "edges")
	switch {
	case p.weighted:
		into.Addf("the last cell of each row is dropped as a weight%s", unless)
	case p.numbered:
		into.Addf("each row's number at its start and the -1 at its end are dropped%s", unless)
	case p.filler != "":
		into.Addf("%s at the ends of rows is dropped as padding%s", text.Quote(p.filler), unless)
	}
	return in.readRows(into, func(row []string) []string {
		if p.weighted && len(row) > 0 {
			return row[:len(row)-1]
		}
		if p.numbered && len(row) > 0 {
			row = row[1:]
		}
		return row[:fillerAt(row, p.filler)]
	})
}
