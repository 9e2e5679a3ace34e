package format

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

// contactColumns are those of the time and of the two people.
type contactColumns struct {
	header    cells.Row
	time      int
	ends      []int
	hasHeader bool
}

func (in *Input) contactColumns() contactColumns {
	header, found := in.graphHeader()
	if time := slices.IndexFunc(header.Cells, column.IsTime); found && time >= 0 {
		return contactColumns{header, time, ends(header.Cells), true}
	}
	header = in.plainHeader()
	if t := in.asTable(); header.Line == 0 && len(t.sample) > 0 && in.Header == "" && column.IsTime(t.sample[0].Cells[0]) {
		header = t.sample[0]
	}
	if rows := in.asTable().sampleBelow(header); width(rows) == 3 && timeEvidence(rows, 2, 0, 1) > timeEvidence(rows, 0, 1, 2) {
		return contactColumns{header, 2, []int{0, 1}, false}
	}
	return contactColumns{header, 0, []int{1, 2}, false}
}

// How much a column looks like times.
const (
	noTimes = iota
	perhapsTimes
	surelyTimes
)

func isSorted(row cells.Row) bool {
	numbers, valid := counts(row.Cells)
	return valid && (slices.IsSorted(numbers) || numbers[0] > numbers[1] && numbers[1] > numbers[2])
}

// timeEvidence looks for a column that never falls, and whose values are unlike the ids beside it.
func timeEvidence(rows []cells.Row, time int, people ...int) int {
	var moments []float64
	for _, row := range rows {
		moment, valid := collect.ParseTime(column.Cell(row, time))
		if !valid || len(moments) > 0 && moment < moments[len(moments)-1] {
			return noTimes
		}
		moments = append(moments, moment)
	}
	ids, highest, step := values(rows, people...), 0.0, new(big.Int)
	for id := range ids {
		value, _ := cells.Float(id)
		highest = max(highest, value)
	}
	moments = slices.Compact(moments)
	for _, moment := range moments {
		step.GCD(nil, nil, step, big.NewInt(int64(min(moment-moments[0], 1<<62))))
	}
	shared := count(slices.Collect(maps.Keys(values(rows, time))), func(moment string) bool { return ids[moment] })
	switch {
	case len(rows) < 3 || 2*shared > len(moments):
		return noTimes
	case highest == 0 && len(moments) < len(rows), highest > 0 && moments[0] > 10*highest && (len(moments) > 2 || len(rows) > 50), len(moments) > 5 && step.Int64() >= 10:
		return surelyTimes
	case len(rows) >= 10 && len(moments) > 2 && !all(rows, isSorted):
		return perhapsTimes
	}
	return noTimes
}

func isContacts(in *Input) (bool, error) {
	c := in.contactColumns()
	if c.hasHeader {
		// Under "source, target" the rows are messages, which do not merge into meetings.
		return c.time == 0 || column.Is(c.header.Cells[c.ends[0]], "i"), nil
	}
	rows := in.asTable().sampleBelow(c.header)
	hasClasses := width(rows) == 5 && len(values(rows, 3, 4)) < len(values(rows, 1, 2))
	if width(rows) != 3 && !hasClasses {
		return false, nil
	}
	evidence := timeEvidence(rows, c.time, c.ends...)
	if evidence == surelyTimes && c.time > 0 {
		return false, advice.RowError(rows[0], "ends in what looks like a time; choose with %s if people meet then, --format graph to ignore it, %s", advice.Setting("format", "contacts"), orPlain)
	}
	if evidence == perhapsTimes {
		in.doubts.Addf("column %d never falls, and is read as nodes; if it holds times, pass %s", c.time+1, advice.Setting("format", "contacts"))
	}
	return evidence == surelyTimes, nil
}

// readContacts reads "t i j [class class]". The hyperedges of a moment are the maximal cliques of its contacts.
func readContacts(in *Input, into *collect.Collector) error {
	t, err := in.settled()
	if err != nil {
		return err
	}
	c, moments := in.contactColumns(), map[float64][][2]string{}
	in.noteHeader(c.header, into, c.time, c.ends[0], c.ends[1])
	for row, err := range t.below(c.header) {
		pair := [2]string{column.Cell(row, c.ends[0]), column.Cell(row, c.ends[1])}
		moment, valid := collect.ParseTime(column.Cell(row, c.time))
		switch {
		case err != nil:
			return err
		case !valid || pair[0] == "" || pair[1] == "":
			return advice.RowError(row, "is not a time, as a number or in ISO 8601, and two ids")
		case into.Counting:
			describeClasses(row, pair, into)
			if err := into.Count(2); err != nil {
				return err
			}
		default:
			moments[moment] = append(moments[moment], pair)
		}
	}
	for _, moment := range slices.Sorted(maps.Keys(moments)) {
		time := strconv.FormatFloat(moment, 'f', -1, 64)
		err := eachClique(moments[moment], func(ids []string) error { return into.Add(collect.Edge{Time: time}, ids...) })
		if err != nil {
			return fmt.Errorf("at time %s: %w", time, err)
		}
	}
	return nil
}

func describeClasses(row cells.Row, pair [2]string, into *collect.Collector) {
	for i, id := range pair {
		if len(row.Cells) == 5 && into.Describe != nil {
			class := literal.Value{Kind: literal.String, Key: "class", Text: row.Cells[3+i]}
			into.Describe(id, literal.Value{Kind: literal.Map, Items: []literal.Value{class}})
		}
	}
}
