package format

import (
	"cmp"
	"errors"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
)

func isMatrixMarket(in *Input) (bool, error) {
	return strings.HasPrefix(strings.ToLower(strings.TrimLeft(in.firstLine(), "%")), "matrixmarket matrix"), nil
}

// readMatrixMarket reads "rows columns entries", and then "i j [value]". A symmetric file stores one triangle.
func readMatrixMarket(in *Input, into *collect.Collector) error {
	banner := strings.Fields(strings.ToLower(in.firstLine()))
	if len(banner) != 5 || banner[2] != "coordinate" {
		return errors.New("line 1: it must be `%%MatrixMarket matrix coordinate FIELD SYMMETRY`; write a dense matrix as a sparse one, or as CSV")
	}
	var edges collect.Pairs
	var sizes []int
	entries := 0
	for row, err := range in.numberRows() {
		switch {
		case err != nil:
		case sizes != nil:
			entries++
			err = addCoordinate(row, sizes, banner[4] != "general", &edges, into)
		default:
			if sizes, _ = counts(row.Cells); len(sizes) != 3 || banner[4] != "general" && sizes[0] != sizes[1] {
				return advice.RowError(row, "is not a header `rows columns entries` that fits the first line")
			}
			err = checkAnnounced(row, sizes...)
		}
		if err != nil {
			return err
		}
	}
	if sizes == nil {
		return errors.New("the header `rows columns entries` is missing")
	}
	if err := checkFollowing(sizes[2], entries); err != nil {
		return err
	}
	noteOrientation(into)
	into.AddNumbered(sizes[0])
	return edges.Flush(into)
}

func addCoordinate(row cells.Row, sizes []int, symmetric bool, edges *collect.Pairs, into *collect.Collector) error {
	node, errNode := numbered(row.Line, column.Cell(row, 0), "row", sizes[0])
	edge, errEdge := numbered(row.Line, column.Cell(row, 1), "column", sizes[1])
	value, valid := entry(cmp.Or(column.Cell(row, 2), "1"))
	if err := cmp.Or(errNode, errEdge); err != nil || !valid {
		return cmp.Or(err, advice.RowError(row, "does not end in a number"))
	}
	if value == 0 && len(row.Cells) < 4 {
		return nil
	}
	if edges.Add(collect.Edge{Name: edge}, node); symmetric && node != edge {
		edges.Add(collect.Edge{Name: node}, edge)
	}
	if value != 1 {
		into.Addf(weightsIgnored)
	}
	return nil
}
