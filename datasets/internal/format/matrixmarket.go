package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
)

func isMatrixMarket(in *Input) (bool, error) {
	return strings.HasPrefix(strings.ToLower(strings.TrimLeft(in.firstLine(), "%")), "matrixmarket matrix"), nil
}

// matrixMarket is a sparse matrix as far as it has been read. A symmetric file stores one triangle.
type matrixMarket struct {
	sizes            []int
	symmetric, graph bool
	columns          collect.Pairs
}

// readMatrixMarket reads "rows columns entries", and then "i j [value]". In the
// format graph each entry is an edge. Otherwise each column is a hyperedge.
func readMatrixMarket(in *Input, into *collect.Collector) error {
	banner := strings.Fields(strings.ToLower(in.firstLine()))
	if len(banner) != 5 || banner[2] != "coordinate" {
		return errors.New("line 1: it must be `%%MatrixMarket matrix coordinate FIELD SYMMETRY`; write a dense matrix as a sparse one, or as CSV")
	}
	if in.Weighted && (banner[3] == "complex" || banner[4] == "skew-symmetric") {
		return errors.New("line 1: the entries of a complex or skew-symmetric matrix are not all above 0, as weights must be")
	}
	m, entries := matrixMarket{symmetric: banner[4] != "general", graph: in.Format == "graph"}, 0
	m.sizes = in.sizesInComment(banner[0])
	for row, err := range in.numberRows() {
		switch {
		case err != nil:
		case m.sizes != nil:
			entries, err = entries+1, m.add(row, into)
		default:
			if m.sizes, _ = counts(row.Cells); len(m.sizes) != 3 || (m.symmetric || m.graph) && m.sizes[0] != m.sizes[1] {
				return advice.RowError(row, "is not a header `rows columns entries` that fits the first line, and the format")
			}
			err = checkAnnounced(row, m.sizes...)
		}
		if err != nil {
			return err
		}
	}
	if m.sizes == nil {
		return errors.New("the header `rows columns entries` is missing")
	}
	if !m.graph {
		noteOrientation(into)
	}
	if !m.graph && !m.symmetric && m.sizes[0] == m.sizes[1] {
		into.Addf("the matrix is square; if it is a graph's adjacency matrix, pass %s", advice.Setting("format", "graph"))
	}
	return cmp.Or(checkFollowing(m.sizes[2], entries), in.addNumbered(m.sizes[0], into), m.columns.Flush(into))
}

// sizesInComment finds the sizes of Network Repository's files, which may have a % before them, and only one in the banner.
func (in *Input) sizesInComment(banner string) []int {
	lines := in.lines(3)
	if len(lines) < 3 || lines[1][0] != '%' || strings.HasPrefix(banner, "%%") && (lines[2][0] == '%' || len(strings.Fields(lines[2])) != 2) {
		return nil
	}
	sizes, _ := counts(strings.Fields(lines[1][1:]))
	if len(sizes) != 3 {
		return nil
	}
	if sizes[0] != sizes[1] && sizes[1] == sizes[2] {
		slices.Reverse(sizes) // the edges come first, as in KONECT
	}
	return sizes
}

func (m *matrixMarket) add(row cells.Row, into *collect.Collector) error {
	node, errNode := numbered(row.Line, row.Cell(0), "row", m.sizes[0])
	other, errOther := numbered(row.Line, row.Cell(1), "column", m.sizes[1])
	value, valid := column.Entry(cmp.Or(row.Cell(2), "1"))
	switch err := cmp.Or(errNode, errOther); {
	case err != nil || !valid:
		return cmp.Or(err, advice.RowError(row, "does not end in a number"))
	case value == 0 && len(row.Cells) < 4:
		return nil
	case m.graph:
		return into.Add(collect.Edge{Line: row.Line, Weight: row.Cell(2), Order: arcIf(!m.symmetric)}, node, other)
	}
	entry := collect.Incidence{Weight: row.Cell(2), Line: row.Line}
	if m.columns.Join(collect.Edge{Name: other}, node, entry); m.symmetric && node != other {
		m.columns.Join(collect.Edge{Name: node}, other, entry)
	}
	return nil
}
