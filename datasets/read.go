package datasets

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/format"
	"fairspread/datasets/internal/source"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/suggest"
)

// Formats returns the names of the hypergraph formats.
func Formats() []string { return format.Names() }

// Separators returns the names of what can separate a table's cells.
func Separators() []string { return cells.Separators() }

// DateOrders returns the names of the orders of day and month.
func DateOrders() []string { return []string{column.DayFirst, column.MonthFirst} }

// Options say how to read a hypergraph. The zero value works it out from the file.
type Options struct {
	Format string `toml:"format"`
	// Member names the file to take from an archive, or the sheet from a workbook.
	Member string `toml:"member"`
	// Separator is "comma", "semicolon", "tab", "space", "pipe" or "colons".
	Separator string `toml:"separator"`
	// Header is "yes" or "no": whether a table's first row names its columns.
	// A number says how many rows stand above the data.
	Header string `toml:"header"`
	// Columns picks a table's two columns as "HYPEREDGE,NODE", or its one
	// column of lists, or those that its Format reads. Each is a name, or a number from 1.
	Columns        string `toml:"columns"`
	DropRepeated   bool   `toml:"drop_repeated"`
	DropSingletons bool   `toml:"drop_singletons"`
	// Transpose swaps nodes and hyperedges.
	Transpose bool `toml:"transpose"`
	// Dates is one of [DateOrders]: how a table's 01/02/2020 is read.
	Dates string `toml:"dates"`
	// Weighted and Directed read the hyperedges' weights and directions, which the file must then have.
	Weighted bool `toml:"weighted"`
	Directed bool `toml:"directed"`
}

// Check reports a wrong option.
func (o Options) Check() error {
	var columns, header, sides error
	if o.Directed && o.Transpose {
		sides = errors.New("directed and transpose do not go together, since a node has no tail or head; to swap the two columns of a table, use columns")
	}
	if !cells.IsDigits(o.Header) || len(o.Header) > 4 {
		header = optional("header", o.Header, []string{"yes", "no"})
	}
	if strings.Count(o.Columns, ",") > 1 && o.Format != "edges" && o.Format != "contacts" {
		columns = fmt.Errorf("columns is %q, but must name two, as in \"paper,author\", or one that holds lists", o.Columns)
	}
	return errors.Join(optional("format", o.Format, Formats()), optional("separator", o.Separator, cells.Separators()),
		optional("order of dates", o.Dates, DateOrders()), header, columns, sides)
}

func optional(what, value string, known []string) error {
	if value == "" {
		return nil
	}
	return suggest.Check(what, value, known)
}

// PartnerName returns the name of the other file of Benson's pair
// NAME-nverts.txt and NAME-simplices.txt, or "" if name is neither.
func PartnerName(name string) string { return format.PartnerName(name) }

// TimesName returns the name of the pair's NAME-times.txt, or "" likewise.
func TimesName(name string) string { return format.TimesName(name) }

// Companions are the other files of the format "simplices", unless one archive holds them all.
type Companions struct {
	// Partner is the one that [PartnerName] names, and Times the optional one that [TimesName] names.
	Partner, Times *File
}

// Reading is a hypergraph, and how it was read.
type Reading struct {
	Graph *hypergraph.Hypergraph
	// Options give the same reading again, and leave nothing to recognition.
	Options Options
	// Summary says in one line what was read, and Warnings what had to be overlooked.
	Summary  string
	Warnings []string

	name     string
	heaviest collect.Weight
}

// CheckWeights reports a weight above the most that a model allows, and its place in the file.
func (r Reading) CheckWeights(model string, most float64) error {
	if !slices.ContainsFunc(r.Graph.Weights(), func(weight float64) bool { return weight > most }) {
		return nil
	}
	return fmt.Errorf("%s: %v: the weight is %v, but under %s it is a chance, and must be at most %v", r.name, r.heaviest.Edge, r.heaviest.Value, model, most)
}

// ReadHypergraph is [Read] for when only the hypergraph and the warnings are wanted.
func ReadHypergraph(file File, partner *File, options Options) (*hypergraph.Hypergraph, []string, error) {
	reading, err := Read(file, Companions{Partner: partner}, options)
	return reading.Graph, reading.Warnings, err
}

// Read reads a hypergraph.
func Read(file File, companions Companions, options Options) (Reading, error) {
	in, err := options.input(file, companions)
	if err != nil {
		return Reading{}, err
	}
	into := &collect.Collector{}
	h, err := format.Read(in, into)
	if err != nil {
		return Reading{}, advice.InFile(in.Name, err)
	}
	options.Format, options.Member, options.Separator = in.Format, in.Document.Member, in.Separator
	options.Header, options.Columns, options.Dates = in.Header, in.Columns, in.Dates
	return Reading{h, options, fmt.Sprintf("%s: read as %s: %s", in.Name, in.Format, format.Summary(h)), into.About(in.Name), in.Name, into.Heaviest()}, nil
}

func (o Options) input(file File, companions Companions) (*format.Input, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	doc, err := file.unpack(source.Choice{Member: o.Member, Guess: mayBeHypergraph})
	in := &format.Input{Document: doc, Options: format.Options{
		Format: o.Format, Member: o.Member, Separator: o.Separator, Header: o.Header, Columns: o.Columns, Dates: o.Dates,
		Rules: collect.Rules{Transpose: o.Transpose, Weighted: o.Weighted, Directed: o.Directed, DropRepeated: o.DropRepeated, DropSingletons: o.DropSingletons},
	}}
	if companions.Partner != nil && err == nil {
		in.Partner = new(source.Document)
		*in.Partner, err = companions.Partner.unpack(source.Choice{Guess: mayBeHypergraph})
		err = advice.InFile(doc.Name, err)
	}
	if companions.Times != nil {
		times, _ := companions.Times.unpack(source.Choice{Guess: mayBeHypergraph}) // it is then empty, and warned of
		in.Times = &source.Document{Name: companions.Times.Name, Text: times.Text}
	}
	return in, err
}

var besideTheHypergraph = regexp.MustCompile(`readme|licen[sc]e|description|label|names|times|identit|-nverts\.|^(meta|ent|rel)\.|\.(md|pdf|py|jl|m)$`)

// mayBeHypergraph picks from an archive laid out as Benson's are.
func mayBeHypergraph(name string) bool {
	return strings.HasPrefix(name, "hyperedges") || strings.Contains(name, "-simplices.") || !besideTheHypergraph.MatchString(name)
}
