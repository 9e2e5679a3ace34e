package datasets

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// ReadSeeds reads an ordered list of h's nodes, separated by line ends, commas
// or spaces. A line that is a node's id as it stands is never split.
func ReadSeeds(file File, h *hypergraph.Hypergraph) ([]hypergraph.Node, error) {
	doc, err := unpack(file, "", func(string) bool { return true })
	if err != nil {
		return nil, err
	}
	var seeds []hypergraph.Node
	firstLine := map[hypergraph.Node]int{}
	for i, line := range strings.Split(doc.text, "\n") {
		ids, err := splitSeeds(line, h)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: a quote is out of place in %s", doc.name, i+1, text.Quote(line))
		}
		for _, id := range ids {
			v, found := findNode(h, id)
			switch {
			case !found && len(seeds) == 0 && len(ids) == 1 && (isIDColumn(id) || columnWord(id) == "seed"):
				continue // a header
			case !found:
				return nil, fmt.Errorf("%s: line %d: seed %s is not a node of the hypergraph", doc.name, i+1, text.Quote(id))
			case firstLine[v] > 0:
				return nil, fmt.Errorf("%s: line %d: seed %s is repeated from line %d", doc.name, i+1, text.Quote(id), firstLine[v])
			}
			seeds, firstLine[v] = append(seeds, v), i+1
		}
	}
	if len(seeds) == 0 {
		return nil, inFile(doc.name, errors.New("the file lists no seeds"))
	}
	return seeds, nil
}

// splitSeeds splits a line no finer than it takes to give known nodes.
func splitSeeds(line string, h *hypergraph.Hypergraph) (ids []string, err error) {
	unknown := func(id string) bool {
		_, found := findNode(h, id)
		return !found
	}
	for _, whole := range []string{line, cells.Trim(line)} {
		if !unknown(whole) {
			return []string{whole}, nil
		}
	}
	for _, separator := range []cells.Separator{cells.Comma, cells.Semicolon, cells.Tab, cells.Any} {
		ids, err = nil, nil
		for row, rowErr := range cells.Rows(line, separator) {
			ids, err = slices.DeleteFunc(row.Cells, func(id string) bool { return id == "" }), rowErr
		}
		if err == nil && !slices.ContainsFunc(ids, unknown) {
			break
		}
	}
	return ids, err
}
