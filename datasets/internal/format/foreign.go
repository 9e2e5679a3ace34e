package format

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
)

const asEdgeList = "export it as a list of edges, for example with networkx.write_edgelist"

var foreignStarts = []struct {
	start  *regexp.Regexp
	advice string
}{
	{regexp.MustCompile(`(?is)^\s*(<\?xml.*)?<gexf`), "GEXF: " + asEdgeList},
	{regexp.MustCompile(`(?i)^\s*<\?xml`), "XML: export it as CSV or JSON"},
	{regexp.MustCompile(`^\s*(strict\s+)?(di)?graph(\s+\S+)?\s*\{`), "Graphviz's DOT: " + asEdgeList},
	{regexp.MustCompile(`^\s*FN .*\s+VR \d`), "Web of Science's tagged text: export the records as a tab-delimited file, and pass --columns AU"},
	{regexp.MustCompile(`^\s*TY  - `), "RIS: export the records as CSV"},
	{regexp.MustCompile(`(?im)^@(article|inproceedings|book|misc)\s*\{`), "BibTeX: export the records as CSV"},
	{regexp.MustCompile(`^\s*(Weighted)?Adjacency(Hypergraph|Graph)\s`), "Hygra's or Ligra's format: use the KONECT or SNAP file that it was made from"},
}

// isForeign refuses the formats that are not read, by their names.
func isForeign(in *Input) (bool, error) {
	for _, foreign := range foreignStarts {
		if foreign.start.MatchString(in.Text[:min(len(in.Text), 1024)]) {
			return false, errors.New("this is " + foreign.advice)
		}
	}
	if isMETISGraph(in) {
		return false, errors.New("this is a METIS graph, in which line i lists the neighbours of node i: " + asEdgeList + "; " + orPlain)
	}
	return false, nil
}

// isMETISGraph looks for "nodes edges", and then lists of neighbours that name each edge from both its ends.
func isMETISGraph(in *Input) bool {
	header, valid := counts(strings.Fields(in.firstLine("%")))
	lines := 0
	if valid && len(header) >= 2 && len(header) <= 4 {
		lines = strings.Count(in.Text, "\n") - table.Count(in.lines(sampleSize), func(line string) bool { return line[0] == '%' })
	}
	if lines == 0 || lines < header[0] || lines > header[0]+2 {
		return false
	}
	if source.HasExtension(in.Name, ".graph") || source.HasExtension(in.Name, ".metis") {
		return true
	}
	first, ends, balance := 0, 0, 0
	for row, err := range in.numberRows() {
		neighbours, valid := counts(row.Cells)
		if first = cmp.Or(first, row.Line); err != nil || !valid {
			return false
		}
		for _, v := range neighbours {
			if u := row.Line - first; u > 0 {
				ends, balance = ends+1, balance+u*v*(u-v)+u-v
			}
		}
	}
	return ends == 2*header[1] && balance == 0 && header[0] > 3
}
