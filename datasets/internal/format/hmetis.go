package format

import (
	"errors"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/source"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
)

type hmetisHeader struct {
	edges, nodes             int
	edgeWeights, nodeWeights bool
}

// isHMETIS goes by the extension, or by a first line that counts the hyperedges
// and nodes below it too exactly to be a hyperedge by chance.
func isHMETIS(in *Input) (bool, error) {
	if source.HasExtension(in.Name, ".hgr") || source.HasExtension(in.Name, ".hmetis") {
		return true, nil
	}
	header, err := parseHMETISHeader(cells.Row{Cells: strings.Fields(in.firstLine("%"))})
	if err != nil || in.Header+in.Columns+in.Separator != "" || header.edges < 5 {
		return false, nil //nolint:nilerr // it is then some other format
	}
	if lines := strings.Count(in.Text, "\n"); lines < header.rows() || lines > header.rows()+sampleSize || header.nodes > len(in.Text) {
		return false, nil
	}
	var trial collect.Collector
	if readHMETIS(in, &trial) != nil {
		return false, nil //nolint:nilerr // likewise
	}
	h, err := trial.Finish()
	alone := 0
	for v := range hypergraph.Node(header.nodes) {
		if len(h.Memberships(v)) == 0 {
			alone++
		}
	}
	// A list of pairs under a line of counts is a graph, whose counts may come in either order.
	is := (alone == 0 || header.edges > header.nodes) && h.NumIncidences() != 2*h.NumEdges()
	in.guessed = is
	return is, err
}

// readHMETIS reads a header "hyperedges nodes [fmt]", then the hyperedges,
// then the node weights if there are any.
func readHMETIS(in *Input, into *collect.Collector) error {
	var header *hmetisHeader
	rows := 0
	for row, err := range in.numberRows() {
		switch {
		case err != nil:
			return err
		case header == nil:
			if header, err = parseHMETISHeader(row); err != nil {
				return err
			}
			continue
		case rows >= header.rows():
			return advice.RowError(row, "is past the %d lines that the header announces", header.rows())
		case rows < header.edges:
			if err := header.addEdge(row, into); err != nil {
				return err
			}
		case len(row.Cells) != 1 || !cells.IsNumber(row.Cells[0]):
			return advice.RowError(row, "is not a node's weight")
		}
		rows++
	}
	if header == nil {
		return errors.New("the header `hyperedges nodes [fmt]` is missing")
	}
	if err := checkFollowing(header.rows(), rows); err != nil {
		return err
	}
	if header.nodeWeights {
		into.Addf("the nodes' weights are ignored")
	}
	if in.guessed {
		into.Addf("the first line counts what follows, so it is read as an hMETIS header; if it is a hyperedge, pass %s", advice.Setting("format", "edges"))
	}
	return in.addNumbered(header.nodes, into)
}

func parseHMETISHeader(row cells.Row) (*hmetisHeader, error) {
	numbers, valid := counts(row.Cells)
	if numbers = append(numbers, 0); !valid || len(numbers) < 3 || len(numbers) > 4 || !slices.Contains([]int{0, 1, 10, 11}, numbers[2]) {
		return nil, advice.RowError(row, "is not a header `hyperedges nodes [fmt]`, with fmt 0, 1, 10 or 11")
	}
	return &hmetisHeader{numbers[0], numbers[1], numbers[2]%10 == 1, numbers[2] >= 10}, checkAnnounced(row, numbers...)
}

func (h *hmetisHeader) rows() int {
	if h.nodeWeights {
		return h.edges + h.nodes
	}
	return h.edges
}

func (h *hmetisHeader) addEdge(row cells.Row, into *collect.Collector) error {
	edge, ids := collect.At(row), row.Cells
	if h.edgeWeights {
		if len(ids) < 2 || !cells.IsNumber(ids[0]) {
			return advice.RowError(row, "is not a weight followed by nodes")
		}
		edge.Weight, ids = ids[0], ids[1:]
	}
	for i, id := range ids {
		var err error
		if ids[i], err = numbered(row.Line, id, "node", h.nodes); err != nil {
			return err
		}
	}
	return into.Add(edge, ids...)
}
