package labels

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/sheet"
	"fairspread/internal/text"
)

// mostMoments bounds the times, each of which takes memory for every node.
const mostMoments = 1000

var errNoTable = errors.New("groups with a time must come from a table, with a node, a label and a time in each row")

// A moment is the rows of one time.
type moment struct {
	name, place string
	members     []member
}

type member struct {
	node  hypergraph.Node
	label string
}

// A timeColumn is the column of times, or −1, and the order of its dates.
type timeColumn struct {
	column int
	dates  string
}

func (l *labelling) findTimes(t *table.Table) (timeColumn, error) {
	if l.Time == "" {
		return timeColumn{column: -1}, nil
	}
	found, err := t.Find(l.Time)
	if err != nil {
		return timeColumn{}, err
	}
	if l.moments = map[float64]*moment{}; l.Dates == "" {
		l.Dates, err = t.DateOrder(found[0])
	}
	return timeColumn{found[0], l.Dates}, err
}

// noteUnreadTimes warns of a table whose groups seem to change.
func (l *labelling) noteUnreadTimes(t *table.Table, names []string, chosen []int) {
	for i, name := range names {
		if l.Time == "" && (column.IsTime(name) || column.Is(name, "step", "day")) && !slices.Contains(chosen, i) && t.Column(column.Find(t.Headings(), l.NodeColumn)).Repeats() {
			l.Addf("the column %s is ignored; if the groups change with it, pass --group-time %s (in a study, time = %[2]q)", text.Quote(name), t.Spell(i))
		}
	}
}

// turnTo makes a row's time the one that labels are assigned at.
func (l *labelling) turnTo(row cells.Row, times timeColumn) error {
	if times.column < 0 {
		return nil
	}
	written := row.Cell(times.column)
	at, valid := column.ParseTime(column.InISO(written, times.dates))
	switch l.now = l.moments[at]; {
	case written == "":
		return advice.RowError(row, "lacks its time")
	case !valid:
		return fmt.Errorf("%s: the time %s is neither a number nor a date", row.Place(), text.Quote(written))
	case l.now != nil:
		return nil
	case len(l.moments) == mostMoments || (len(l.moments)+1)*l.graph.NumNodes() > collect.MaxIncidences:
		return fmt.Errorf("%s: there are more times than the limit of %d, or of 50 million nodes over all times", row.Place(), mostMoments)
	}
	l.now = &moment{name: sheet.Exact(at), place: row.Place()}
	if _, isNumber := cells.Float(written); !isNumber {
		l.now.name, l.now.place = nameDate(at), fmt.Sprintf("%s (%s)", row.Place(), text.Quote(written))
	}
	if len(l.moments) == 0 && strings.Count(l.now.name, "-") == 2 && !strings.Contains(l.now.name, "T") {
		l.Addf("%s: a date alone is the start of its day, so its groups are measured before that day's events; for after them, write %sT23:59", l.now.place, l.now.name)
	}
	l.moments[at] = l.now
	return nil
}

// nameDate writes a time in ISO 8601, without the parts at its end that are zero.
func nameDate(seconds float64) string {
	whole := math.Floor(seconds)
	name := time.Unix(int64(whole), int64(math.Round((seconds-whole)*1e6))*1000).UTC().Format("2006-01-02T15:04:05.999999")
	return strings.TrimSuffix(strings.TrimSuffix(name, ":00"), "T00:00")
}

// inTime returns the groups of all the moments, and where each is first named.
func (l *labelling) inTime() (groups *community.Groups, places []string, err error) {
	var moments []community.Moment
	var sparse, overlap string
	n := l.graph.NumNodes()
	for _, at := range slices.Sorted(maps.Keys(l.moments)) {
		m, labels, labelled := l.moments[at], make([][]string, n), 0
		for _, member := range m.members {
			if labels[member.node] = append(labels[member.node], member.label); len(labels[member.node]) == 1 {
				labelled++
			}
		}
		if labelled == 0 {
			return nil, nil, fmt.Errorf("%s: no node of the hypergraph has a label at the time %s", m.place, m.name)
		}
		if groups = community.NewGroups(labels); 2*labelled < n {
			sparse = cmp.Or(sparse, fmt.Sprintf("at the time %s, only %d of the %d nodes have a label", m.name, labelled, n))
		}
		if several := l.overlapping(groups); several != nil {
			overlap = cmp.Or(overlap, fmt.Sprintf("at the time %s, there are several labels for %d of the %d nodes (the first: %s)", m.name, len(several), n, text.Quote(several[0])))
		}
		moments, places = append(moments, community.Moment{Time: at, Name: m.name, Groups: groups}), append(places, m.place)
	}
	if sparse != "" {
		l.Addf("%s; a label holds at the time of its row, and is not carried on to the next", sparse)
	}
	if overlap != "" {
		l.Addf("%s, so the groups overlap", overlap)
	}
	return community.InTime(moments), places, nil
}
