// Package source turns a file into text, whether it is plain, compressed, in an archive or a workbook.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/archive"
	"fairspread/internal/cells"
	"fairspread/internal/suggest"
	"fairspread/internal/text"
)

// Document is a file that has been unpacked and decoded.
type Document struct {
	Name, Text string
	// Member is its name in its archive or workbook, if it came from one.
	Member string
	// Sheet holds the cells of a workbook. Text is then empty, unless they are all in
	// one column, as the lines of a file that was pasted there are.
	Sheet    []cells.Row
	siblings []archive.Member
}

// Choice says which member of an archive to take: the named one, or the only one that Guess likes.
type Choice struct {
	Member string
	Guess  func(name string) bool
	Flags  advice.Prefix
}

// Unpack turns a file into text.
func Unpack(name string, data []byte, choice Choice) (Document, error) {
	members, isArchive, err := archive.Members(data)
	if err != nil {
		return Document{}, advice.InFile(name, err)
	}
	if !isArchive || isWorkbook(members) {
		if data, err = archive.Gunzip(data); err != nil {
			return Document{}, advice.InFile(name, err)
		}
		return open(name, data, choice)
	}
	chosen, err := choice.among(members)
	if err != nil {
		return Document{}, advice.InFile(name, err)
	}
	doc, err := openMember(name, chosen)
	doc.siblings, doc.Member = members, chosen.Name
	return doc, err
}

// Sibling returns another member of the document's archive, or nil.
func (d Document) Sibling(name string) (*Document, error) {
	for _, member := range d.siblings {
		if member.Name == name {
			doc, err := openMember(strings.TrimSuffix(d.Name, ":"+d.Member), member)
			return &doc, err
		}
	}
	return nil, nil
}

func openMember(archiveName string, member archive.Member) (Document, error) {
	name := archiveName + ":" + member.Name
	data, err := member.Read()
	if err != nil {
		return Document{}, advice.InFile(name, err)
	}
	return open(name, data, Choice{})
}

func open(name string, data []byte, choice Choice) (Document, error) {
	if members, _, _ := archive.Members(data); isWorkbook(members) {
		doc, err := openWorkbook(name, data, members, choice)
		return doc, advice.InFile(name, err)
	}
	if err := checkNotForeign(name, data); err != nil {
		return Document{}, advice.InFile(name, err)
	}
	decoded, err := text.View(data)
	switch {
	case err != nil:
	case strings.TrimSpace(decoded) == "":
		err = errors.New("the file is empty")
	default:
		err = text.CheckIsData(decoded)
	}
	return Document{Name: name, Text: decoded}, advice.InFile(name, err)
}

var foreignFiles = []struct {
	magic  string
	advice string
}{
	{"\x93NUMPY", "NumPy's own format (.npy or .npz): write it with scipy.io.mmwrite or numpy.savetxt"},
	{"\x80\x02", pickle}, {"\x80\x03", pickle}, {"\x80\x04", pickle}, {"\x80\x05", pickle},
	{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password: save it as .xlsx or CSV"},
	{"MATLAB 5", "MATLAB's own format: write the incidence matrix with writematrix"},
	{"\x89HDF", "HDF5: export it as CSV"},
	{"PAR1\x15", "Parquet: export it as CSV"},
}

const pickle = "a Python pickle, which is a program and not data: load it in Python, and write its lists with json.dump"

func checkNotForeign(name string, data []byte) error {
	for _, foreign := range foreignFiles {
		if bytes.HasPrefix(data, []byte(foreign.magic)) {
			return errors.New("this is " + foreign.advice)
		}
	}
	if (HasExtension(name, ".pkl") || HasExtension(name, ".pickle")) && bytes.HasSuffix(data, []byte(".")) {
		return errors.New("this is " + pickle)
	}
	return nil
}

// HasExtension looks past a final .gz.
func HasExtension(name, extension string) bool {
	return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), extension)
}

func (c Choice) among(members []archive.Member) (archive.Member, error) {
	var names []string
	var fitting []archive.Member
	for _, member := range members {
		names = append(names, member.Name)
		base := path.Base(member.Name)
		switch {
		case member.Name == c.Member:
			return member, nil
		case base == c.Member, c.Member == "" && (len(members) == 1 || c.Guess(strings.ToLower(base))):
			fitting = append(fitting, member)
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0], nil
	case slices.Contains(names, "content.xml"), slices.Contains(names, "xl/workbook.bin"):
		return archive.Member{}, errors.New("this is a spreadsheet's own format: save it as CSV or .xlsx")
	case len(members) == 0:
		return archive.Member{}, errors.New("the archive is empty")
	case strings.HasSuffix(names[0], ".npy"):
		return members[0], nil // to be refused by its name
	}
	return archive.Member{}, c.undecided("archive member", "the archive holds", names)
}

func (c Choice) undecided(what, holds string, names []string) error {
	if c.Member != "" {
		return suggest.Check(what, c.Member, names)
	}
	return fmt.Errorf("%s %s; choose one with %s", holds, strings.Join(names[:min(len(names), 12)], ", "), c.Flags.Setting("member", "NAME"))
}
