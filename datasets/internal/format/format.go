// Package format has a file for each way to write a hypergraph, which holds how
// it is recognised and how it is read.
//
// A file is a plain list only if nothing says otherwise. Signs look at a
// bounded sample, and at the whole file only once the sample has raised a doubt.
package format

import (
	"cmp"
	"slices"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/suggest"
)

// A format is one way to write a hypergraph.
type format struct {
	name string
	// sign reports whether a file is in this format. Its error refuses a file
	// that is no plain list, but could be several things.
	sign func(*Input) (bool, error)
	// read may run twice, first only to count. It is nil for a format that is only ever refused.
	read func(*Input, *collect.Collector) error
	// describes says that the format can give nodes attributes.
	describes bool
}

// formats is in the order of their signs: those that a name or a first line
// gives away, then tables, and last the plain list.
var formats = []format{
	{sign: isForeign},
	{name: "simplices", sign: isSimplices, read: readSimplices},
	{name: "ahorn", sign: isAHORN, read: readAHORN, describes: true},
	{name: "xgi", sign: isXGI, read: readXGI, describes: true},
	{name: "hif", sign: isHIF, read: readHIF, describes: true},
	{name: "hypergraphx", sign: isHypergraphx, read: readHypergraphx, describes: true},
	{name: "json", sign: isLiteral, read: readLiteral},
	{name: "matrix-market", sign: isMatrixMarket, read: readMatrixMarket},
	{name: "konect", sign: isKONECT, read: readKONECT},
	{name: "pajek", sign: isPajek, read: readPajek},
	{name: "hgf", sign: isHGF, read: readHGF},
	{name: "hmetis", sign: isHMETIS, read: readHMETIS},
	{name: "named", sign: isNamed, read: readNamed},
	{name: "lists", sign: isLists, read: readLists},
	{name: "incidence", sign: isIncidence, read: readIncidence},
	{name: "contacts", sign: isContacts, read: readContacts, describes: true},
	{name: "matrix", sign: isMatrix, read: readMatrix},
	{name: "graph", sign: isGraph, read: readGraph},
	{name: "columns", sign: isColumns, read: readColumns},
	{name: "padded", sign: isPadded, read: readPadded},
	{name: "edges", sign: isPlain, read: readEdges},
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

// Read puts a file into a collector, and leaves in its Options how it was read.
func Read(in *Input, into *collect.Collector) error {
	f, err := in.recognise()
	if err != nil {
		return err
	}
	into.Warnings = in.doubts
	// A text long enough to be past the limit is counted first, so that refusing it takes no more memory.
	if len(in.Text) >= 2*collect.MaxIncidences {
		if err := f.read(in, &collect.Collector{Counting: true}); err != nil {
			return err
		}
	}
	err = f.read(in, into)
	in.Format, in.Header, in.Columns = f.name, cmp.Or(in.Header, in.found.Header), cmp.Or(in.Columns, in.found.Columns)
	in.Options.Separator = cmp.Or(in.Options.Separator, in.found.Separator)
	return err
}

// Describe passes on the nodes' attributes, and reports whether the file is in a format that has any.
func Describe(in *Input, describe func(node string, attributes literal.Value)) (bool, error) {
	f, err := in.recognise()
	if err != nil || !f.describes {
		return false, nil //nolint:nilerr // it is then read as a file of labels
	}
	return true, f.read(in, &collect.Collector{Counting: true, Describe: describe})
}

func (in *Input) recognise() (format, error) {
	for _, f := range formats {
		if in.Format != "" && f.name == in.Format {
			return f, nil
		}
		if in.Format == "" {
			if is, err := f.sign(in); is || err != nil {
				return f, err
			}
		}
	}
	return format{}, suggest.Check("format", in.Format, Names())
}

// orPlain ends a refusal with the reading that is always possible.
const orPlain = "or --format edges if each line is a hyperedge as it stands"
