package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/clique"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/sheet"
)

// proposeContacts looks for two people and a time.
func proposeContacts(t *table.Table) []reading {
	if len(t.Pool) < 2 || len(t.Columns) < 3 {
		return nil
	}
	ends := slices.Sorted(slices.Values(t.Pool[:2]))
	if time := t.Other(t.Pool, column.IsTime, column.Time); time >= 0 {
		return []reading{{columns: append(ends, time), score: scoreContacts(t, ends[0], time)}}
	}
	if steps := t.Columns[0]; ends[0] == 1 && !slices.Contains(t.Pool, 0) && steps.Rising && steps.Repeats() && (steps.Role == column.Label || !t.IsAnonymous()) {
		return []reading{{columns: append(ends, 0), score: likely + 1.5*possible}}
	}
	return nil
}

// scoreContacts tells contacts from messages, which have two ends and a time too, but do not merge into meetings.
func scoreContacts(t *table.Table, firstEnd, time int) float64 {
	moments, score := t.Columns[time], scoreEnds(t)
	switch {
	case len(t.Pool) > 2 || t.Kinship == column.Directed || score <= possible:
		return possible / 2
	case column.Is(t.Columns[firstEnd].Name, "i"):
		return score
	case t.IsAnonymous() && moments.Rising && time < firstEnd:
		return sure
	case !t.IsAnonymous() && !moments.Repeats():
		return possible / 2
	case time > firstEnd || t.Kinship == column.Strangers || !moments.Numeric || column.Is(moments.Name, "year"):
		return min(score, likely+when(moments.Rising && moments.Repeats(), 1.5*possible))
	}
	return score
}

// readContacts reads "t i j [class class]". The hyperedges of a moment are the maximal cliques of its contacts.
func readContacts(in *Input, into *collect.Collector) error {
	t, usual := in.table, []int{1, 2, 0}
	if proposed := proposeContacts(t); proposed != nil {
		usual = proposed[0].columns
	}
	if err := in.needColumns(2, 3, "the columns of two people, and of the time", usual...); err != nil {
		return err
	}
	if len(in.columns) == 2 {
		firstOther := slices.IndexFunc([]int{0, 1, 2}, func(i int) bool { return !slices.Contains(in.columns, i) })
		if in.columns = append(in.columns, t.Other(in.columns, column.IsTime, column.Time)); in.columns[2] < 0 {
			in.columns[2] = firstOther
		}
	}
	traits, moments := in.traits(in.columns[2], in.columns), map[float64][][2]string{}
	err := cmp.Or(traits.undated, in.eachRow(into, in.columns, traits, func(row cells.Row, edge collect.Edge) error {
		pair := [2]string{row.Cell(in.columns[0]), row.Cell(in.columns[1])}
		moment, valid := column.ParseTime(edge.Time)
		switch {
		case !valid || pair[0] == "" || pair[1] == "":
			return advice.RowError(row, "is not a time, as a number or a date, and two ids")
		case into.Describe == nil:
			moments[moment] = append(moments[moment], pair)
		case len(row.Cells) == 5 && in.columns[1] == 2:
			for i, id := range pair {
				into.Describe(id, literal.Value{Kind: literal.Map, Items: []literal.Value{{Kind: literal.String, Key: "class", Text: row.Cells[3+i]}}})
			}
		}
		return nil
	}))
	if err != nil {
		return err
	}
	var finder clique.Finder
	for _, moment := range slices.Sorted(maps.Keys(moments)) {
		edge := collect.Edge{Time: sheet.Exact(moment)}
		if err := finder.Each(moments[moment], func(ids []string) error { return into.Add(edge, ids...) }); err != nil {
			return fmt.Errorf("at time %s: %w; to take each pair alone, pass --format graph --columns %s", edge.Time, err, t.Spell(in.columns[:2]...))
		}
	}
	return nil
}
