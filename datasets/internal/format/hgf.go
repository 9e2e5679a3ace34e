package format

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/source"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var (
	hgfComment = regexp.MustCompile(`(?s)^\s*""".*?"""`)
	hgfStart   = regexp.MustCompile(`^\s*\d+[ \t]+\d+\s+\d+=\S`)
)

// withoutHGFComment keeps the lines' numbers.
func withoutHGFComment(content string) string {
	comment := hgfComment.FindString(content)
	return strings.Repeat("\n", strings.Count(comment, "\n")) + content[len(comment):]
}

func isHGF(in *Input) (bool, error) {
	return source.HasExtension(in.Name, ".hgf") || hgfStart.MatchString(withoutHGFComment(in.Text[:min(len(in.Text), 1<<16)])), nil
}

// readHGF reads "nodes hyperedges", and then a line of node=weight cells for each hyperedge. A blank line is an empty one.
func readHGF(in *Input, into *collect.Collector) error {
	var header cells.Row
	var sizes []int
	content, last := withoutHGFComment(in.Text), 0
	for row, err := range cells.Rows(content, cells.Space) {
		if err != nil {
			return err
		}
		if last = row.Line; sizes == nil {
			header = row
			if sizes, _ = counts(row.Cells); len(sizes) != 2 {
				return advice.RowError(row, "is not a header `nodes hyperedges`")
			}
			err = checkAnnounced(row, sizes...)
		} else {
			err = addHGFEdge(row, sizes[0], into)
		}
		if err != nil {
			return err
		}
	}
	if sizes == nil {
		return errors.New("the header `nodes hyperedges` is missing")
	}
	// The last hyperedges may be empty, so their lines count too.
	if lines := strings.Count(strings.TrimSuffix(content, "\n"), "\n") + 1; last-header.Line > sizes[1] || lines-header.Line < sizes[1] {
		return checkFollowing(sizes[1], last-header.Line)
	}
	return in.addNumbered(sizes[0], into)
}

func addHGFEdge(row cells.Row, nodes int, into *collect.Collector) (err error) {
	edge := collect.At(row)
	for i, cell := range row.Cells {
		node, weight, weighted := strings.Cut(cell, "=")
		if !weighted {
			return fmt.Errorf("line %d: %s is not node=weight", row.Line, text.Quote(cell))
		}
		if row.Cells[i], err = numbered(row.Line, node, "node", nodes); err != nil {
			return err
		}
		if column.AreBinary(weight) && !cells.IsNumber(weight) {
			weight = "" // true only says that it is a member
		}
		edge.Incidences = append(edge.Incidences, collect.Incidence{Weight: weight})
	}
	return into.Add(edge, row.Cells...)
}
