package datasets

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"fairspread/datasets/internal/jsonwalk"
	"fairspread/engine/hypergraph"
	"fairspread/internal/cells"
	"fairspread/internal/suggest"
)

// Formats returns the names of the hypergraph formats.
func Formats() []string { return []string{"edges", "incidence", "hif", "xgi", "simplices", "hmetis"} }

// Options say how to read a hypergraph. The zero value works it out from the file.
type Options struct {
	Format string `toml:"format"`
	// Member names the file to take from an archive.
	Member string `toml:"member"`
	// Separator is "comma", "semicolon", "tab" or "space".
	Separator string `toml:"separator"`
	// Header is "yes" or "no": whether a table's first row names its columns.
	Header string `toml:"header"`
	// Columns names an incidence table's two columns, as "HYPEREDGE,NODE".
	Columns        string `toml:"columns"`
	DropRepeated   bool   `toml:"drop_repeated"`
	DropSingletons bool   `toml:"drop_singletons"`
}

// Check reports a wrong option.
func (o Options) Check() error {
	var columns error
	if o.Columns != "" && strings.Count(o.Columns, ",") != 1 {
		columns = fmt.Errorf("columns is %q, but must name two, as in \"paper,author\"", o.Columns)
	}
	return errors.Join(optional("format", o.Format, Formats()), checkSeparator(o.Separator),
		optional("header", o.Header, []string{"yes", "no"}), columns)
}

func checkSeparator(separator string) error {
	return optional("separator", separator, cells.Separators())
}

func optional(what, value string, known []string) error {
	if value == "" {
		return nil
	}
	return suggest.Check(what, value, known)
}

// ReadHypergraph reads a hypergraph, and returns warnings about what it had to
// overlook. The format "simplices" takes two files: unless both are in one
// archive, partner must be the one that [PartnerName] names.
func ReadHypergraph(file File, partner *File, options Options) (*hypergraph.Hypergraph, []string, error) {
	if err := options.Check(); err != nil {
		return nil, nil, err
	}
	doc, err := unpack(file, options.Member, mayBeHypergraph)
	if err != nil {
		return nil, nil, err
	}
	read, err := chooseReader(doc, partner, options)
	if err != nil {
		return nil, nil, inFile(doc.name, err)
	}
	into := &collector{options: options}
	if err := read(into); err != nil {
		return nil, nil, inFile(doc.name, err)
	}
	h, err := into.finish()
	if err != nil {
		return nil, nil, inFile(doc.name, err)
	}
	return options.drop(h), into.warnings.about(doc.name), nil
}

// A reader puts a file's nodes and hyperedges into a collector.
type reader func(into *collector) error

func chooseReader(doc document, partner *File, options Options) (reader, error) {
	format := options.Format
	if format == "hif" || format == "xgi" || format == "" && (isJSON(doc.text) || hasExtension(doc.name, ".json")) {
		return chooseJSONReader(doc.text, format)
	}
	switch {
	case format == "simplices", format == "" && PartnerName(doc.name) != "":
		return simplicesReader(doc, partner)
	case format == "hmetis", format == "" && hasExtension(doc.name, ".hgr"):
		return countFirst(doc.text, func(into *collector) error { return readHMETIS(doc.text, into) }), nil
	}
	doc.text = tidy(doc.text)
	layout, err := survey(doc.text, options.Separator)
	if err != nil {
		return nil, err
	}
	if format != "edges" {
		table, err := findIncidenceTable(doc.text, layout, options)
		if err != nil {
			return nil, err
		}
		if table != nil {
			return countFirst(doc.text, table.read), nil
		}
	}
	return countFirst(doc.text, func(into *collector) error { return readEdges(doc.text, layout, into) }), nil
}

func hasExtension(name, extension string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), extension)
}

// tidy gives one spelling to text that looks the same: accents are composed,
// and no-break spaces are spaces.
func tidy(typed string) string { return norm.NFC.String(strings.ReplaceAll(typed, "\u00a0", " ")) }

var jsonStart = regexp.MustCompile(`^\s*(\{\s*(["}]|$)|\[\s*[\[{"\d])`)

func isJSON(source string) bool { return jsonStart.MatchString(source[:min(len(source), 4096)]) }

func chooseJSONReader(source, format string) (reader, error) {
	sizes, err := jsonwalk.Outline(source)
	if err != nil {
		return nil, err
	}
	incidences, isHIF := sizes["incidences"]
	edges, isXGI := sizes["edge-dict"]
	switch {
	case max(incidences.Children, edges.Children+edges.Grandchildren) >= maxIncidences:
		return nil, errTooManyIncidences
	case format == "" && isHIF && isXGI:
		return nil, fmt.Errorf(`it has both HIF's "incidences" and XGI's "edge-dict"; choose with %s or --format xgi`, setting("format", "hif"))
	case format == "xgi", format == "" && isXGI:
		return func(into *collector) error { return readXGI(source, into) }, nil
	}
	return func(into *collector) error { return readHIF(source, into) }, nil
}

// survey lays out a table, and says how to settle it if that is ambiguous.
func survey(source, separator string) (cells.Layout, error) {
	layout, err := cells.Survey(source, cells.Separator(separator))
	if ambiguity, ok := errors.AsType[*cells.Ambiguity](err); ok {
		err = fmt.Errorf("%w; choose with %s or --separator %s", err, setting("separator", string(ambiguity.One)), ambiguity.Two)
	}
	return layout, err
}

var besideTheHypergraph = regexp.MustCompile(`readme|licen[sc]e|description|label|names|times|identit|-nverts\.|\.(md|pdf|py|jl|m)$`)

// mayBeHypergraph picks from an archive laid out as Benson's are.
func mayBeHypergraph(name string) bool {
	return strings.HasPrefix(name, "hyperedges") || strings.Contains(name, "-simplices.") || !besideTheHypergraph.MatchString(name)
}

func (o Options) drop(h *hypergraph.Hypergraph) *hypergraph.Hypergraph {
	if !o.DropRepeated && !o.DropSingletons {
		return h
	}
	return h.Filter(func(e hypergraph.Edge) bool {
		if o.DropSingletons && len(h.Members(e)) == 1 {
			return false
		}
		// Hyperedges are sorted, so repeats stand together.
		return !o.DropRepeated || e == 0 || !slices.Equal(h.Members(e-1), h.Members(e))
	})
}
