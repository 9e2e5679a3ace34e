package format

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"path"
	"regexp"
	"strconv"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/source"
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

// TimesName returns the name of NAME-times.txt beside one of the pair, or "".
func TimesName(name string) string {
	if !simplicesName.MatchString(name) {
		return ""
	}
	return simplicesName.ReplaceAllString(name, "${1}times${3}")
}

func isSimplices(in *Input) (bool, error) { return PartnerName(in.Name) != "", nil }

// companions returns the file of sizes, that of nodes, and that of times if there is one.
func (in *Input) companions() (sizes, nodes source.Document, times *source.Document, err error) {
	parts := simplicesName.FindStringSubmatch(in.Name)
	if parts == nil {
		return sizes, nodes, nil, errors.New("the format simplices needs two files, named NAME-nverts.txt and NAME-simplices.txt")
	}
	partner, err := in.Sibling(PartnerName(in.Document.Member))
	if partner = cmp.Or(partner, in.Partner); err == nil && partner == nil {
		err = fmt.Errorf("its partner %s is missing; to read it alone, pass %s", path.Base(PartnerName(in.Name)), advice.Setting("format", "edges"))
	}
	if err != nil {
		return sizes, nodes, nil, err
	}
	times, _ = in.Sibling(TimesName(in.Document.Member)) // one that cannot be read is empty, which readTimes warns of
	if times = cmp.Or(times, in.Times); parts[2] == "simplices" {
		return *partner, in.Document, times, nil
	}
	return in.Document, *partner, times, nil
}

// readSimplices cuts the list of nodes into hyperedges of the listed sizes.
func readSimplices(in *Input, into *collect.Collector) error {
	sizes, nodes, timesFile, err := in.companions()
	if err != nil {
		return err
	}
	lengths, total, err := readSizes(sizes)
	if err != nil {
		return err
	}
	times := readTimes(timesFile, len(lengths), into)
	var ids []string
	listed, edge, start := 0, 0, collect.Edge{}
	for row, err := range singleCells(nodes) {
		if err != nil {
			return err
		}
		if listed++; listed > total {
			continue
		}
		if ids = append(ids, row.Cells[0]); len(ids) == 1 {
			if start.Line = row.Line; times != nil {
				start.Time = times[edge]
			}
		}
		if len(ids) == int(lengths[edge]) {
			if err := into.Add(start, ids...); err != nil {
				return err
			}
			ids, edge = ids[:0], edge+1
		}
	}
	if listed != total {
		return fmt.Errorf("the sizes in %s add up to %d, but %s lists %d nodes: is one truncated?", path.Base(sizes.Name), total, path.Base(nodes.Name), listed)
	}
	return nil
}

// readTimes only warns of a file that does not fit, since no model but one needs it.
func readTimes(doc *source.Document, edges int, into *collect.Collector) (times []string) {
	if doc == nil {
		return nil
	}
	for _, line := range contentLines(doc.Text, "#") {
		times = append(times, line)
	}
	if len(times) != edges {
		into.Addf("%s has %d times for %d hyperedges, so all times are left out", path.Base(doc.Name), len(times), edges)
		return nil
	}
	return times
}

func readSizes(sizes source.Document) (lengths []int32, total int, err error) {
	for row, err := range singleCells(sizes) {
		if err != nil {
			return nil, 0, err
		}
		size, err := strconv.Atoi(row.Cells[0])
		if err != nil || size < 1 {
			return nil, 0, fmt.Errorf("line %d of %s: %s is not a hyperedge's size", row.Line, path.Base(sizes.Name), text.Quote(row.Text))
		}
		if total += min(size, collect.MaxIncidences+1); total > collect.MaxIncidences {
			return nil, 0, collect.ErrTooMany
		}
		lengths = append(lengths, int32(size))
	}
	return lengths, total, nil
}

// singleCells returns the rows of a file that has one value a line.
func singleCells(doc source.Document) iter.Seq2[cells.Row, error] {
	return func(yield func(cells.Row, error) bool) {
		for row, err := range cells.Rows(doc.Text, cells.Any) {
			if err != nil {
				err = advice.InFile(path.Base(doc.Name), err)
			} else if len(row.Cells) != 1 {
				err = fmt.Errorf("line %d of %s: %s is not a single value", row.Line, path.Base(doc.Name), text.Quote(row.Text))
			}
			if !yield(row, err) {
				return
			}
		}
	}
}
