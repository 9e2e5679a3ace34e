package datasets

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var hmetisComment = regexp.MustCompile(`%.*`)

type hmetisHeader struct {
	edges, nodes             int
	edgeWeights, nodeWeights bool
}

// readHMETIS reads a header "hyperedges nodes [fmt]", then the hyperedges,
// then the node weights if there are any.
func readHMETIS(source string, into *collector) error {
	var header *hmetisHeader
	rows := 0
	for row, err := range cells.Rows(hmetisComment.ReplaceAllString(source, ""), cells.Any) {
		switch {
		case err != nil:
			return err
		case header == nil:
			if header, err = parseHMETISHeader(row); err != nil {
				return fmt.Errorf("line %d: %w", row.Line, err)
			}
			continue
		case rows >= header.rows():
			return fmt.Errorf("line %d: %s is past the %d lines that the header announces", row.Line, text.Quote(row.Text), header.rows())
		case rows < header.edges:
			if err := header.addEdge(row, into); err != nil {
				return err
			}
		case len(row.Cells) != 1 || !cells.IsNumber(row.Cells[0]):
			return fmt.Errorf("line %d: %s is not a node's weight", row.Line, text.Quote(row.Text))
		}
		rows++
	}
	if header == nil {
		return errors.New("the header `hyperedges nodes [fmt]` is missing")
	}
	if rows < header.rows() {
		return fmt.Errorf("the header announces %d lines, but %d follow: is the file truncated?", header.rows(), rows)
	}
	if header.edgeWeights || header.nodeWeights {
		into.warnings.addf("weights are ignored")
	}
	for v := 1; v <= header.nodes && !into.counting; v++ {
		into.builder.AddNode(strconv.Itoa(v))
	}
	return nil
}

func parseHMETISHeader(row cells.Row) (*hmetisHeader, error) {
	malformed := fmt.Errorf("%s is not a header `hyperedges nodes [fmt]`, with fmt 0, 1, 10 or 11", text.Quote(row.Text))
	if len(row.Cells) < 2 || len(row.Cells) > 3 {
		return nil, malformed
	}
	var numbers [3]int
	for i, cell := range row.Cells {
		var err error
		if numbers[i], err = strconv.Atoi(cell); err != nil || numbers[i] < 0 {
			return nil, malformed
		}
	}
	switch {
	case !slices.Contains([]int{0, 1, 10, 11}, numbers[2]):
		return nil, malformed
	case max(numbers[0], numbers[1]) > maxIncidences:
		return nil, fmt.Errorf("%s announces more than the limit of 50 million hyperedges or nodes", text.Quote(row.Text))
	}
	return &hmetisHeader{numbers[0], numbers[1], numbers[2]%10 == 1, numbers[2] >= 10}, nil
}

func (h *hmetisHeader) rows() int {
	if h.nodeWeights {
		return h.edges + h.nodes
	}
	return h.edges
}

func (h *hmetisHeader) addEdge(row cells.Row, into *collector) error {
	ids := row.Cells
	if h.edgeWeights {
		if len(ids) < 2 || !cells.IsNumber(ids[0]) {
			return fmt.Errorf("line %d: %s is not a weight followed by nodes", row.Line, text.Quote(row.Text))
		}
		ids = ids[1:]
	}
	for i, id := range ids {
		v, err := strconv.Atoi(id)
		if err != nil || v < 1 || v > h.nodes {
			return fmt.Errorf("line %d: %s is not a node from 1 to %d", row.Line, text.Quote(id), h.nodes)
		}
		ids[i] = strconv.Itoa(v)
	}
	return into.addEdge(place{line: row.Line}, ids)
}
