package datasets

import (
	"errors"
	"fmt"
	"iter"
	"path"
	"regexp"
	"strconv"

	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var simplicesName = regexp.MustCompile(`^(.*-)(nverts|simplices)(\.txt(?:\.gz)?)$`)

// PartnerName returns the name of the other file of Benson's pair
// NAME-nverts.txt and NAME-simplices.txt, or "" if name is neither.
func PartnerName(name string) string {
	parts := simplicesName.FindStringSubmatch(name)
	switch {
	case parts == nil:
		return ""
	case parts[2] == "nverts":
		return parts[1] + "simplices" + parts[3]
	}
	return parts[1] + "nverts" + parts[3]
}

func simplicesReader(doc document, partner *File) (reader, error) {
	parts := simplicesName.FindStringSubmatch(doc.name)
	if parts == nil {
		return nil, errors.New("the format simplices needs two files, named NAME-nverts.txt and NAME-simplices.txt")
	}
	for _, sibling := range doc.siblings {
		if sibling.Name == PartnerName(doc.member) {
			data, err := sibling.Read()
			if err != nil {
				return nil, inFile(sibling.Name, err)
			}
			partner = &File{sibling.Name, data}
		}
	}
	if partner == nil {
		return nil, fmt.Errorf("its partner %s is missing; to read it alone, pass %s", path.Base(PartnerName(doc.name)), setting("format", "edges"))
	}
	other, err := unpack(*partner, "", mayBeHypergraph)
	if err != nil {
		return nil, err
	}
	sizes, nodes := doc, other
	if parts[2] == "simplices" {
		sizes, nodes = other, doc
	}
	return countFirst(nodes.text, func(into *collector) error { return readSimplices(sizes, nodes, into) }), nil
}

// readSimplices cuts the list of nodes into hyperedges of the listed sizes.
func readSimplices(sizes, nodes document, into *collector) error {
	lengths, total, err := readSizes(sizes)
	if err != nil {
		return err
	}
	var ids []string
	listed, edge, start := 0, 0, place{}
	for row, err := range singleCells(nodes) {
		if err != nil {
			return err
		}
		if listed++; listed > total {
			continue
		}
		if ids = append(ids, row.Cells[0]); len(ids) == 1 {
			start = place{line: row.Line}
		}
		if len(ids) == int(lengths[edge]) {
			if err := into.addEdge(start, ids); err != nil {
				return err
			}
			ids, edge = ids[:0], edge+1
		}
	}
	if listed != total {
		return fmt.Errorf("the sizes in %s add up to %d, but %s lists %d nodes: is one truncated?", path.Base(sizes.name), total, path.Base(nodes.name), listed)
	}
	return nil
}

func readSizes(sizes document) (lengths []int32, total int, err error) {
	for row, err := range singleCells(sizes) {
		if err != nil {
			return nil, 0, err
		}
		size, err := strconv.Atoi(row.Cells[0])
		if err != nil || size < 1 {
			return nil, 0, fmt.Errorf("line %d of %s: %s is not a hyperedge's size", row.Line, path.Base(sizes.name), text.Quote(row.Text))
		}
		if total += min(size, maxIncidences+1); total > maxIncidences {
			return nil, 0, errTooManyIncidences
		}
		lengths = append(lengths, int32(size))
	}
	return lengths, total, nil
}

// singleCells returns the rows of a file that has one value a line.
func singleCells(doc document) iter.Seq2[cells.Row, error] {
	return func(yield func(cells.Row, error) bool) {
		for row, err := range cells.Rows(doc.text, cells.Any) {
			if err != nil {
				err = inFile(path.Base(doc.name), err)
			} else if len(row.Cells) != 1 {
				err = fmt.Errorf("line %d of %s: %s is not a single value", row.Line, path.Base(doc.name), text.Quote(row.Text))
			}
			if !yield(row, err) {
				return
			}
		}
	}
}
