package format

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/internal/cells"
)

var konectKind = regexp.MustCompile(`^%\s*(bip|sym|asym)\b`)

func isKONECT(in *Input) (bool, error) { return konectKind.MatchString(in.firstLine()), nil }

// konectSizes returns what the second line announces: edges, left nodes and right nodes. Without one, only the limit is known.
func konectSizes(in *Input) (sizes []int, announced bool, err error) {
	if lines := in.lines(2); len(lines) == 2 && strings.HasPrefix(lines[1], "%") {
		if sizes, _ = counts(strings.Fields(lines[1][1:])); len(sizes) == 3 {
			return sizes, true, checkAnnounced(cells.Row{Line: 2, Text: lines[1]}, sizes...)
		}
	}
	return []int{0, math.MaxInt, math.MaxInt}, false, nil
}

// readKONECT reads "left right [weight [time]]". In a bipartite file the left side is the nodes, and the right the hyperedges.
func readKONECT(in *Input, into *collect.Collector) error {
	kind := append(konectKind.FindStringSubmatch(in.firstLine()), "", "bip")[1]
	sizes, announced, err := konectSizes(in)
	if err != nil {
		return err
	}
	var edges collect.Pairs
	rows, isUnweighted := 0, strings.Contains(in.firstLine(), "unweighted")
	for row, err := range in.numberRows() {
		if rows++; err != nil {
			return err
		}
		left, errLeft := numbered(row.Line, row.Cell(0), "node", sizes[1])
		right, errRight := numbered(row.Line, row.Cell(1), "number", sizes[2])
		edge := collect.Edge{Line: row.Line, Weight: row.Cell(2), Time: row.Cell(3), Order: arcIf(kind == "asym")}
		if isUnweighted && edge.Weight == "1" {
			edge.Weight = "" // it only fills the place before the time
		}
		if err = cmp.Or(errLeft, errRight); kind == "bip" {
			edges.Join(collect.Edge{Name: right, Time: edge.Time}, left, collect.Incidence{Weight: edge.Weight, Line: row.Line})
		} else if err == nil {
			err = into.Add(edge, left, right)
		}
		if err != nil {
			return err
		}
	}
	if announced {
		if err := cmp.Or(checkFollowing(sizes[0], rows), in.addNumbered(sizes[1], into)); err != nil {
			return err
		}
	}
	return edges.Flush(into)
}
