package table

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"fairspread/datasets/internal/column"
	"fairspread/internal/cells"
)

// mostRelated bounds the columns that are compared with each other.
const mostRelated = 40

// IsAnonymous reports whether the columns have no names that say anything.
func (t *Table) IsAnonymous() bool {
	return t.Names == nil || isNumbering(t.Names) || len(t.Names) > 1 && column.Is(t.Names[1], "v1", "v2", "x1", "x2", "column2")
}

// With returns the columns that have one of the roles.
func (t *Table) With(roles ...column.Role) (columns []int) {
	for i, c := range t.Columns {
		if slices.Contains(roles, c.Role) {
			columns = append(columns, i)
		}
	}
	return columns
}

// relate settles the roles that one column cannot show alone, and finds the pool.
func (t *Table) relate() {
	for i, c := range t.Columns {
		if t.Names != nil && len(t.Columns) > 1 && numbersRows(c, i == 0) {
			c.Role = column.RowNumber
		} else if i == 2 && len(t.Columns) == 3 && c.Numeric && column.Is(c.Name, "w") {
			c.Role = column.Measure // a,b,w is not lettered as a,b,c is
		}
	}
	if t.Names == nil && (len(t.With(column.ID, column.Text, column.List)) == 0 || t.Width > 1 && len(t.With(column.List)) == t.Width) {
		for _, c := range t.Columns {
			c.Role = column.ID // ids that all look like something else
		}
	}
	if ids := t.With(column.ID); len(ids) > 2 && (t.Width > 0 || t.Names == nil) {
		t.findTime(t.Columns[ids[0]], t.Columns[ids[1]], t.Columns[ids[2]])
		t.findTime(t.Columns[ids[len(ids)-1]], t.Columns[ids[0]], t.Columns[ids[1]])
	}
	if t.findPool(); t.IsAnonymous() && len(t.Columns) > 2 && len(t.Pool) > 1 {
		t.findStrangers()
	}
}

// numbersRows needs the name too, since the ends of a path count 1, 2, 3 as well.
func numbersRows(c *column.Column, isFirst bool) bool {
	return column.IsIndex(c.Name) && c.Numeric && c.IsDistinct() && (c.Name == "" && isFirst || c.Counting && !column.IsID(c.Name))
}

// findTime recognises times that have no name, by how unlike the two ids beside them they are.
func (t *Table) findTime(c, one, two *column.Column) {
	if !c.Numeric || len(c.Values) < 3 || column.IsFamiliar(c.Name) || 2*max(c.Shared(one), c.Shared(two)) > len(c.Counts) {
		return
	}
	highest, moments := max(0, one.Highest, two.Highest), len(c.Counts)
	isEpoch := c.Lowest > 1e8 && c.Lowest > 100*highest && c.Highest < 4*c.Lowest
	if isEpoch || c.Rising && (highest == 0 && moments < len(c.Values) && one.Shared(two) > 0 || highest > 0 && c.Lowest > 10*highest && (moments > 2 || len(c.Values) > 50) || moments > 5 && step(c) >= 10 && step(one) < 10) {
		c.Role = column.Time
	}
}

// step returns the greatest common divisor of the differences between a column's numbers.
func step(c *column.Column) (divisor int64) {
	for value := range c.Counts {
		number, _ := cells.Float(value)
		for rest := int64(min(math.Abs(number-c.Lowest), 1<<62)); rest > 0 && c.Numeric; {
			divisor, rest = rest, divisor%rest
		}
	}
	return divisor
}

// kindred returns the first columns whose names belong together: two ends, or else all of some siblings.
func kindred(names []string) (columns []int, kinship column.Kinship) {
	names = names[:min(len(names), mostRelated)]
	for i, one := range names {
		var siblings []int
		for j, two := range names {
			switch kin := column.Kin(one, two); {
			case kin > column.Siblings && kin > kinship && (one != "i" || !slices.Contains(names, "k")):
				columns, kinship = []int{i, j}, kin
			case kin != column.Strangers && j > i:
				siblings = append(siblings, j)
			}
		}
		if kinship == column.Strangers && siblings != nil {
			columns, kinship = append([]int{i}, siblings...), column.Siblings
		}
	}
	return columns, kinship
}

// Overlap is the share of the values of the column with fewer that the other has too, as a
// multiple of what two samples of one kind of thing would share. It is about 1 for a graph's ends.
func Overlap(a, b *column.Column) float64 {
	return float64(a.Shared(b)) / float64(max(1, min(len(a.Counts), len(b.Counts)))) / max(0.01, 1-max(a.Novelty(), b.Novelty()))
}

func areAlike(a, b *column.Column) bool { return a.Numeric == b.Numeric && Overlap(a, b) >= 0.35 }

// findPool goes by the names, and otherwise takes the two columns that share most values and all that are like them.
func (t *Table) findPool() {
	ids := t.With(column.ID)
	if !t.IsAnonymous() {
		names := make([]string, len(t.Columns))
		for _, i := range t.With(column.ID, column.Text) {
			names[i] = t.Names[i]
		}
		if t.Pool, t.Kinship = kindred(names); t.Pool != nil {
			return
		}
	}
	ids = ids[:min(len(ids), mostRelated)]
	if t.Pool = t.mostAlike(ids); t.Pool == nil {
		return
	}
	pool := column.Union(t.Columns[t.Pool[0]], t.Columns[t.Pool[1]])
	for _, i := range ids {
		if c := t.Columns[i]; !slices.Contains(t.Pool, i) && (t.IsAnonymous() || areAlike(c, pool) && (!c.Numeric || t.Width == 0)) {
			t.Pool = append(t.Pool, i)
		}
	}
}

// mostAlike returns the two columns that share most values. Without names they must be neighbours, and are the first two if none share any.
func (t *Table) mostAlike(ids []int) (pair []int) {
	most := 0
	for k, i := range ids {
		for _, j := range ids[k+1:] {
			a, b := t.Columns[i], t.Columns[j]
			// Later columns must do clearly better, since small weights are shared with ids by chance.
			if shared := a.Shared(b); (most == 0 || 2*shared > 3*most+4 && !t.Announced) && areAlike(a, b) && (j == i+1 || !t.IsAnonymous()) {
				pair, most = []int{i, j}, shared
			}
		}
	}
	if pair == nil && len(ids) > 1 && t.IsAnonymous() && t.Columns[ids[0]].Numeric == t.Columns[ids[1]].Numeric {
		return slices.Clone(ids[:2])
	}
	return pair
}

// findStrangers takes from the pool of a table without names the columns that are unlike its first two.
func (t *Table) findStrangers() {
	// Of a graph's two ends one may have few values, which are then its hubs.
	pool, canSpare := column.Union(t.Columns[t.Pool[0]], t.Columns[t.Pool[1]]), len(t.Pool) > 2
	t.Pool = slices.DeleteFunc(t.Pool, func(i int) bool {
		switch c := t.Columns[i]; {
		case c.Numeric && len(t.Sample) > 1 && (pool.Share(cells.IsNumber) == 0 || c.Pointed && !pool.Pointed && t.Width > 0):
			c.Role = column.Measure
		case pool.Numeric && c.Share(cells.IsNumber) == 0 && len(t.Sample) > 2, canSpare && t.Width > 0 && t.hasOtherValues(i, pool):
			c.Role = column.Label
		}
		return t.Columns[i].Role != column.ID
	})
}

// hasOtherValues reports whether a column is written as the pool is, but has too few values, or too many of its own.
func (t *Table) hasOtherValues(i int, pool *column.Column) bool {
	c, rows := t.Columns[i], len(t.Sample)
	repeatsAnEnd := func(row cells.Row) bool { return slices.Contains(row.Cells[:2], row.Cell(i)) }
	if t.Announced && i > 1 && (2*len(c.Counts) <= len(pool.Counts) || slices.ContainsFunc(t.Sample, repeatsAnEnd)) {
		return true
	}
	few := 3*len(c.Counts) <= min(rows, len(pool.Counts)) && rows >= 12 && len(pool.Counts) >= 9
	// Sorting each row makes columns differ that hold one kind of thing.
	if !slices.ContainsFunc(t.Sample, isUnsorted) {
		return few && len(c.Counts) == 1 && i > 0
	}
	return few || rows >= 15 && pool.Novelty() < 0.1 && 5*c.Shared(pool) < 2*len(c.Counts)
}

func isUnsorted(row cells.Row) bool {
	return !slices.IsSorted(row.Cells) && !slices.IsSortedFunc(row.Cells, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
}

// NodeColumn returns the column that names most of the hypergraph's nodes, and how many. The
// one that is called so, or else the first, wins unless another does better.
func (t *Table) NodeColumn(except ...int) (best, named int) {
	bestScore := 0.0
	for i, c := range t.Columns {
		known := Count(slices.Collect(maps.Keys(c.Counts)), t.isNode)
		score := float64(known)
		switch {
		case column.IsNode(c.Name) || column.Is(c.Name, "seed"):
			score *= 2
		case column.IsID(c.Name):
			score *= 1.5
		case c.Role == column.RowNumber, slices.Contains(t.hints.Wanted, c.Name):
			score /= 4
		case c.Counting && t.Names != nil:
			score -= 0.5
		}
		if score > bestScore && !slices.Contains(except, i) {
			best, named, bestScore = i, known, score
		}
	}
	return best, named
}
