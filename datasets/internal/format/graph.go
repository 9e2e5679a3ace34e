package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// areTwoModes reports whether the values suggest that two columns hold different things.
func areTwoModes(t *table.Table, a, b *column.Column) bool {
	if a.IsDistinct() || b.IsDistinct() {
		return false // stars and trees, which as incidences would be hyperedges that never meet
	}
	if !a.Numeric || !b.Numeric || t.Kinship != column.Strangers {
		return len(t.Sample) >= 8 && (a.Repeats() || b.Repeats()) && table.Overlap(a, b) < 0.02
	}
	// Things that are each numbered from 1 share numbers, but their counts differ, and a row may have one number twice.
	low, high := min(a.Highest, b.Highest), max(a.Highest, b.Highest)
	areStars := func(c *column.Column) bool {
		return c.Role != column.ID && c.Lowest >= 0.5 && c.Highest >= 4 && c.Highest <= 10
	}
	return len(t.Sample) >= 20 && (high > 1.5*low || a.Shared(b) == 0 && a.Repeats() ||
		slices.ContainsFunc(t.Columns, areStars) && slices.ContainsFunc(t.Sample, func(row cells.Row) bool { return row.Cell(t.Pool[0]) == row.Cell(t.Pool[1]) }))
}

// hasRival reports whether two like columns may be details of another, as a paper's first and last author are.
func hasRival(t *table.Table, a, b *column.Column) bool {
	return slices.ContainsFunc(t.Columns, func(c *column.Column) bool {
		return c != a && c != b && (c.Role == column.List || c.Role == column.ID && !c.Numeric && c.Repeats() && 2*len(c.Counts) > max(len(a.Counts), len(b.Counts)))
	})
}

// scoreEnds is how well the pool's two columns do as the ends of edges.
func scoreEnds(t *table.Table) float64 {
	a, b := t.Columns[t.Pool[0]], t.Columns[t.Pool[1]]
	switch {
	case areTwoModes(t, a, b) && !t.Announced:
		return possible
	case t.Kinship > column.Siblings:
		return sure
	case hasRival(t, a, b) || !t.IsAnonymous() && len(a.Counts)+len(b.Counts) < 8 && len(t.Sample) > 20:
		return 2 * possible
	case t.IsAnonymous() && len(t.With(column.Label)) > 0 && !t.Announced:
		return likely // the labels may be nodes after all
	case t.Kinship == column.Siblings, !a.Numeric && table.Overlap(a, b) > 0:
		return sure
	case !t.IsAnonymous():
		return 2*possible + when(!column.IsFamiliar(a.Name) || !column.IsFamiliar(b.Name), 0.6)
	}
	return sure
}

func proposeGraph(t *table.Table) []reading {
	if len(t.Pool) < 2 || t.IsAnonymous() && len(t.Columns) == 2+len(t.With(column.RowNumber)) {
		return nil
	}
	ends := slices.Sorted(slices.Values(t.Pool[:2]))
	if t.Kinship == column.Directed {
		ends = t.Pool
	}
	if len(t.Pool) > 2 {
		// The third may be a weight, though too few rows show it.
		third := t.Column(t.Pool[2])
		isSmall := t.Width == 3 && t.Pool[2] == 2 && third.Numeric && third.Share(func(v string) bool { return len(v) == 1 }) > 0.5 && 3*len(third.Counts) <= len(t.Sample)
		return []reading{{columns: ends, score: possible + when(t.Announced && t.Width > 0 || isSmall && 2*len(third.Counts) <= len(column.Union(t.Columns[:2]...).Counts), likely)}}
	}
	score := scoreEnds(t)
	if contacts := proposeContacts(t); contacts != nil && contacts[0].score >= likely || t.Names == nil && !t.Every(func(row cells.Row) bool { return len(row.Cells) == t.Width }) {
		score = min(score, likely+possible)
	}
	return []reading{{columns: ends, score: score}}
}

// withDictionary is NetworkX's line: two ends, and their attributes.
var withDictionary = regexp.MustCompile(`^(\S+)[ \t]+(\S+)[ \t]+(\{.*\})$`)

func (in *Input) hasDictionaries() bool {
	lines := in.lines(sampleSize, "#")
	return len(lines) > 0 && all(lines, withDictionary.MatchString)
}

// isGraphWithoutTable knows NetworkX's edge lists, and Matrix Market's adjacency matrices.
func isGraphWithoutTable(in *Input) (bool, error) {
	isMatrix, _ := isMatrixMarket(in)
	return in.hasDictionaries() || isMatrix && (in.Format != "" || !strings.Contains(strings.ToLower(in.firstLine()), "general")), nil
}

// readGraph reads two ends a line.
func readGraph(in *Input, into *collect.Collector) error {
	t := in.table
	if t == nil && in.hasDictionaries() {
		return readDictionaries(in, into)
	} else if t == nil {
		return readMatrixMarket(in, into)
	}
	usual := in.firstTwo()
	if len(t.Pool) == 2 && (t.Kinship != column.Strangers || len(t.With(column.Time)) > 0) {
		usual = t.Pool
	}
	if ends := namedEnds(t); in.Directed && ends != nil {
		usual = ends
	}
	if err := in.needColumns(2, 2, "the columns of an edge's two ends", usual...); err != nil {
		return err
	}
	rows, _ := t.Size()
	into.Expect(rows, 2*rows)
	traits := in.traits(-1, in.columns)
	traits.direction = directionColumn(t, in.columns, orderWords)
	var marks [2]column.Mark
	if in.Directed {
		in.noteDirection(into)
		marks = in.listMarks(into)
	}
	return in.eachRow(into, in.columns, traits, func(row cells.Row, edge collect.Edge) error {
		ends := [2]string{row.Cell(in.columns[0]), row.Cell(in.columns[1])}
		if edge.Order = collect.Listed; ends[0] == "" || ends[1] == "" {
			return advice.RowError(row, "lacks one of an edge's two ends")
		}
		if word := strings.ToLower(row.Cell(traits.direction)); word != "" {
			var known bool
			if edge.Order, known = orderWords[word]; !known && in.Directed {
				return advice.RowError(row, "is of the type %s, but must be Directed or Undirected", text.Quote(row.Cell(traits.direction)))
			}
		}
		if marks != [2]column.Mark{} {
			return addListedSides(edge, ends, marks, into)
		}
		return into.Add(edge, ends[0], ends[1])
	})
}

// orderWords are those of Gephi's column Type.
var orderWords = map[string]collect.Order{"directed": collect.Arc, "undirected": collect.Unordered, "mutual": collect.Unordered}

// noteDirection says which way edges are taken to lead, where the file leaves room for doubt.
func (in *Input) noteDirection(into *collect.Collector) {
	t := in.table
	if in.Columns == "" && !t.IsAnonymous() && !slices.Equal(namedEnds(t), in.columns) {
		into.Addf("edges are read as leading from %s to %s; for the reverse, pass --format graph --columns %s",
			text.Quote(t.Spell(in.columns[0])), text.Quote(t.Spell(in.columns[1])), t.Spell(in.columns[1], in.columns[0]))
	}
}

// numPyScalar is how NumPy prints a number inside a dictionary.
var numPyScalar = regexp.MustCompile(`('weight': )np\.\w+\(([^()]*)\)`)

func readDictionaries(in *Input, into *collect.Collector) error {
	for number, line := range contentLines(cells.Tidy(in.Text), "#") {
		parts := withDictionary.FindStringSubmatch(line)
		if parts == nil {
			return fmt.Errorf("line %d: %s is not two ends and their attributes in braces", number, text.Quote(line))
		}
		attributes, _ := literal.Parse(numPyScalar.ReplaceAllString(parts[3], "$1$2"), number) // they may hold any of Python's objects, which are not wanted
		if err := into.Add(collect.Edge{Line: number, Order: collect.Listed}.With(attributes), parts[1], parts[2]); err != nil {
			return err
		}
	}
	return nil
}
