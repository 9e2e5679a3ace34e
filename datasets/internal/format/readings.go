package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/table"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// A reading is one way to take a table.
type reading struct {
	format    string
	columns   []int
	transpose bool
	score     float64
}

// The marks on the scale of scores. A table is read if just one of its readings is sure.
const (
	possible = 1.0
	likely   = 3.0
	sure     = 10.0
)

// when gives a part of a score.
func when(holds bool, score float64) float64 {
	if holds {
		return score
	}
	return 0
}

// rank returns the readings of a table, the likeliest first.
func rank(t *table.Table, only string) (readings []reading) {
	for _, f := range formats {
		if f.propose != nil && cmp.Or(only, f.name) == f.name && len(t.Sample) > 0 {
			for _, r := range f.propose(t) {
				r.format = f.name
				readings = append(readings, r)
			}
		}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.score, a.score) })
	return readings
}

// undecided is the error of a table that can be read in several ways.
type undecided struct {
	error
	layouts []table.Layout
}

// profile makes the table's profile.
func (in *Input) profile() *table.Table {
	doc, hints := in.Document, table.Hints{Literal: in.Format == "edges" && in.Columns == ""}
	// Studies from the first release have these two keys, and must keep the rows that it read.
	hints.KeepsFooter = in.Format != "" && in.Header == "yes"
	if hints.Layout = (table.Layout{Separator: cells.Separator(in.Separator), Header: in.Header}); in.Columns != "" {
		hints.Wanted = strings.Split(in.Columns, ",")
	}
	if doc.Sheet != nil && in.Separator == "" && (in.Format == "lists" || len(hints.Wanted) == 1) {
		doc.Text = "" // its one column holds lists, and not the lines of a table
	}
	return table.Profile(doc, hints)
}

// chooseReading takes what the user has chosen, and ranks the readings for the rest.
func (in *Input) chooseReading() (rivals []Options, err error) {
	t := in.profile()
	if in.table = t; t.Doubt != nil {
		return nil, undecided{errors.New(t.Doubt.Why), t.Doubt.Choices}
	}
	if in.Columns != "" && len(t.Sample) > 0 {
		if in.columns, err = t.Find(strings.Split(in.Columns, ",")...); err == nil && in.Format == "" {
			if in.Format = "incidence"; len(in.columns) == 1 || t.Column(in.columns[1]).Role == column.List {
				in.Format = "lists"
			}
		}
		return nil, err
	}
	if len(t.Sample) == 0 {
		in.Format, in.Columns = "edges", "" // its reader reports why there is nothing
	}
	if in.Format != "" {
		return nil, nil
	}
	if in.Format, in.columns = in.askedReading(); in.Format != "" {
		return nil, refuseMisfit(t, reading{format: in.Format, columns: in.columns})
	}
	readings := rank(t, "")
	if len(readings) == 0 || readings[0].score < sure || len(readings) > 1 && readings[1].score >= readings[0].score-possible {
		return nil, undecided{advice.RowError(t.First(), "starts a table that does not show how it is to be read"), []table.Layout{{Separator: cells.Separator(in.Separator), Header: in.Header}}}
	}
	for _, r := range readings[1:] {
		if readings[0].format == "edges" && r.score >= likely {
			rivals = append(rivals, in.optionsFor(t, r))
		}
	}
	in.Format, in.columns = readings[0].format, readings[0].columns
	return rivals, refuseMisfit(t, readings[0])
}

func (in *Input) optionsFor(t *table.Table, r reading) Options {
	options := in.Options
	options.Format, options.Columns, options.Transpose = r.format, t.Spell(r.columns...), r.transpose != in.Transpose
	if r.format == "incidence" || r.format == "lists" && len(r.columns) == 1 {
		options.Format = in.Format // the columns say it
	}
	return options
}

const mostOffers = 3

// withOffers adds to a refusal the readings that work, of each layout that the table may have.
func (in Input) withOffers(err error) error {
	doubt, is := errors.AsType[undecided](err)
	if !is {
		return err
	}
	var offers []string
	var failure error
	for _, layout := range doubt.layouts {
		in.Separator, in.Header = string(layout.Separator), layout.Header
		var found []string
		if len(doubt.layouts) > 1 {
			found, _ = in.try([]Options{in.Options})
		}
		if found == nil && in.Columns == "" {
			found, failure = in.try(in.choices())
		}
		offers = append(offers, found[:min(len(found), (mostOffers+len(doubt.layouts)-1)/len(doubt.layouts))]...)
	}
	if failure != nil && len(doubt.layouts) == 1 {
		err = fmt.Errorf("%w. %w", err, failure)
	}
	if offers == nil {
		return fmt.Errorf("%w. No reading that was tried works: see --format, --columns, --separator and --header", err)
	}
	return fmt.Errorf("%w. Choose a reading; the likeliest is first, and in a study each flag is a key:\n  %s", err, strings.Join(offers, "\n  "))
}

// choices returns the readings that are worth trying.
func (in Input) choices() (choices []Options) {
	t, taken := in.profile(), map[string]int{}
	for _, r := range rank(t, in.Format) {
		// A third way to pair columns is less use than another kind of reading.
		if taken[r.format]++; (taken[r.format] <= 2 || r.format == "lists" || r.score >= likely) && len(choices) < 2*mostOffers {
			choices = append(choices, in.optionsFor(t, r))
		}
	}
	return choices
}

// try reads the file in each way, and words the first few under which something can spread. The error is that of
// the first way, or of one that is only too large: it may be the right one, and must not vanish from the choice.
func (in Input) try(choices []Options) (offers []string, failure error) {
	for i := 0; i < len(choices) && len(offers) < mostOffers; i++ {
		trial, into := in, &collect.Collector{}
		trial.Options = choices[i]
		trial.DropRepeated, trial.DropSingletons = false, false
		var h *hypergraph.Hypergraph
		_, err := trial.recognise()
		if err == nil {
			err = trial.read(into)
		}
		if err == nil {
			h, err = into.Finish()
		}
		if err != nil && i == 0 || errors.Is(err, collect.ErrTooMany) {
			failure = fmt.Errorf("With %s it fails: %w", choices[i].flags(), err) //nolint:staticcheck // it follows a full stop
		}
		if err == nil && h.NumPairs() > 0 {
			offers = append(offers, choices[i].flags()+": "+Summary(h))
		}
	}
	return offers, failure
}

var plainWord = regexp.MustCompile(`^[\pL\d,./_-]+$`)

// flags writes the options as a shell takes them.
func (o Options) flags() string {
	var words []string
	for _, flag := range [][2]string{{"member", o.Member}, {"separator", o.Separator}, {"format", o.Format}, {"header", o.Header}, {"columns", o.Columns}, {"dates", o.Dates}} {
		if value := flag[1]; plainWord.MatchString(value) {
			words = append(words, "--"+flag[0], value)
		} else if value != "" {
			words = append(words, "--"+flag[0], "'"+strings.ReplaceAll(value, "'", `'\''`)+"'")
		}
	}
	if o.Transpose {
		words = append(words, "--transpose")
	}
	return strings.Join(words, " ")
}

// Summary shows the first ids and the last, since a stray column sorts to one end.
func Summary(h *hypergraph.Hypergraph) string {
	var ids []string
	for v := range h.NumNodes() {
		if v < 3 || v == h.NumNodes()-1 {
			ids = append(ids, text.Quote(h.ID(hypergraph.Node(v))))
		} else if v == 3 {
			ids = append(ids, "…")
		}
	}
	kind := ""
	if h.Weights() != nil {
		kind = "weighted "
	}
	if h.IsDirected() {
		kind += "directed "
	}
	summary := fmt.Sprintf("%d nodes (%s) and %d %shyperedges", h.NumNodes(), strings.Join(ids, ", "), h.NumEdges(), kind)
	if h.Times() != nil {
		summary += fmt.Sprintf(" at %d moments", len(slices.Compact(slices.Sorted(slices.Values(h.Times())))))
	}
	return summary
}
