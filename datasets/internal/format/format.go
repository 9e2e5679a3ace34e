// Package format has a file for each way to write a hypergraph, which holds how
// it is recognised and how it is read.
//
// A format is known either by a sign, such as its first line, or as one
// reading of a table. Readings are ranked from the table's profile.
package format

import (
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
	"fairspread/datasets/internal/table"
	"fairspread/engine/hypergraph"
)

// A format is one way to write a hypergraph.
type format struct {
	name string
	// sign reports whether a file is in this format. Its error refuses the file.
	sign func(*Input) (bool, error)
	// propose returns the readings of a table in this format that are worth a thought.
	propose func(*table.Table) []reading
	// read is nil for a format that is only ever refused.
	read func(*Input, *collect.Collector) error
	// describes says that the format can give nodes attributes.
	describes bool
}

// formats is in the order of their signs.
var formats = []format{
	{name: "graphml", sign: isGraphML, read: readGraphML, describes: true},
	{name: "gml", sign: isGML, read: readGML, describes: true},
	{sign: isForeign},
	{name: "simplices", sign: isSimplices, read: readSimplices},
	{name: "ahorn", sign: isAHORN, read: readAHORN, describes: true},
	{name: "xgi", sign: isXGI, read: readXGI, describes: true},
	{name: "hif", sign: isHIF, read: readHIF, describes: true},
	{name: "hypergraphx", sign: isHypergraphx, read: readHypergraphx, describes: true},
	{name: "json", sign: isLiteral, read: readLiteral},
	{name: "graph", sign: isGraphWithoutTable, propose: proposeGraph, read: readGraph},
	{name: "matrix-market", sign: isMatrixMarket, read: readMatrixMarket},
	{name: "konect", sign: isKONECT, read: readKONECT},
	{name: "pajek", sign: isPajek, read: readPajek},
	{name: "hgf", sign: isHGF, read: readHGF},
	{name: "hmetis", sign: isHMETIS, read: readHMETIS},
	{name: "named", sign: isNamed, read: readNamed},
	{name: "lists", propose: proposeLists, read: readLists},
	{name: "incidence", propose: proposeIncidence, read: readIncidence},
	{name: "contacts", propose: proposeContacts, read: readContacts, describes: true},
	{name: "matrix", propose: proposeMatrix, read: readMatrix},
	{name: "columns", propose: proposeColumns, read: readColumns},
	{name: "padded", propose: proposePadded, read: readPadded},
	{name: "edges", propose: proposeEdges, read: readEdges},
}

// Names returns the names of the formats that are read.
func Names() (names []string) {
	for _, f := range slices.Backward(formats) {
		if f.read != nil {
			names = append(names, f.name)
		}
	}
	return names
}

func named(name string) format {
	return formats[slices.IndexFunc(formats, func(f format) bool { return f.name == name })]
}

// Read returns a file's hypergraph, and leaves in its Options how it was read.
func Read(in *Input, into *collect.Collector) (*hypergraph.Hypergraph, error) {
	given := *in
	rivals, err := in.recognise()
	if err != nil {
		return nil, given.withOffers(err)
	}
	if err := in.read(into); err != nil {
		return nil, given.withOtherReadings(err, in)
	}
	offers, _ := given.try(rivals) // one that fails is no rival
	for _, offer := range offers {
		into.Addf("it is read as a plain list, but may be meant as %s", offer)
	}
	h, err := into.Finish()
	return h, given.withOtherReadings(err, in)
}

// read reads a file whose format is settled.
func (in *Input) read(into *collect.Collector) error {
	into.Rules = in.Rules
	if err := named(in.Format).read(in, into); err != nil || in.table == nil {
		return err
	}
	for _, note := range in.table.Notes {
		into.Addf("%s", note)
	}
	if in.Directed && in.table.SaysUndirected() {
		into.Addf("a comment calls it undirected, but each edge is read as leading one way only")
	}
	if in.Header = in.table.Found.Header; !in.table.MayMix() || in.Format != "edges" && in.Format != "padded" {
		in.Separator = string(in.table.Found.Separator)
	}
	return nil
}

// Describe passes on the nodes' attributes, and reports whether the file is in a format that has any.
func Describe(in *Input, describe func(node string, attributes literal.Value)) (bool, error) {
	if _, err := in.recognise(); err != nil || !named(in.Format).describes {
		return false, nil //nolint:nilerr // it is then read as a file of labels
	}
	return true, in.read(&collect.Collector{Describe: describe})
}

// recognise settles the format and a table's columns. It returns the other readings that a plain list may have.
func (in *Input) recognise() (rivals []Options, err error) {
	for _, f := range formats {
		if in.Format != "" && in.Format != f.name || in.Text == "" && f.propose != nil {
			continue
		}
		if in.Format != "" && f.propose == nil {
			return nil, nil
		}
		if f.sign != nil && in.Text != "" {
			if is, err := f.sign(in); is || err != nil {
				in.Format = f.name
				return nil, err
			}
		}
	}
	return in.chooseReading()
}

// orPlain ends a refusal with the reading that is always possible.
const orPlain = "or --format edges if each line is a hyperedge as it stands"
