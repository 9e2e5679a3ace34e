package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

var (
	ahornFirstLine = regexp.MustCompile(`^\{.*"_?format[-_]version"`)
	// ahornLine is "a,b,c {json}".
	ahornLine = regexp.MustCompile(`^[^\s{\[("']\S*\s+\{(\s*".*)?\}$`)
)

func isAHORN(in *Input) (bool, error) {
	lines := in.lines(sampleSize, "#")
	if len(lines) > 1 && ahornFirstLine.MatchString(lines[0]) && strings.HasSuffix(lines[0], "}") {
		return true, nil
	}
	return slices.ContainsFunc(lines, func(line string) bool { return strings.HasSuffix(line, "}") && ahornLine.MatchString(line) }) && !literal.Opens(in.Text), nil
}

// readAHORN reads a line for each node, "id {json}", and then one for each hyperedge, "a,b,c {json}".
// A lone id is a node until the first hyperedge, and after it a hyperedge of one node.
func readAHORN(in *Input, into *collect.Collector) error {
	started, inEdges := false, false
	for number, line := range contentLines(cells.Tidy(in.Text), "# ") {
		list, rest, described := strings.Cut(line, "{")
		var attributes literal.Value
		var err error
		if described {
			attributes, err = literal.Parse("{"+rest, number)
		}
		ids := strings.Split(cells.Trim(list), ",")
		for i := range ids {
			ids[i] = cells.Trim(ids[i])
		}
		switch inEdges = inEdges || len(ids) > 1; {
		case err != nil:
		case list == "" && started:
			err = fmt.Errorf("line %d: a second hypergraph starts here, and a file may hold only one", number)
		case list == "":
			continue
		case inEdges:
			err = into.Add(collect.Edge{Line: number}.With(attributes), ids...)
		default:
			err = addDescribed(literal.Value{Text: ids[0], Line: int32(number)}, attributes, into)
		}
		if started = true; err != nil {
			return err
		}
	}
	return nil
}
