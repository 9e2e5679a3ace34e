// Package datasets reads hypergraphs, communities and seed lists from the
// files that people have. docs/inputs.md describes the formats and their rules.
//
// Every error names the file and, where there is one, the line and the value.
package datasets

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"fairspread/datasets/internal/archive"
	"fairspread/internal/suggest"
	"fairspread/internal/text"
)

// File is a file's name and content. The name may decide the format.
type File struct {
	Name string
	Data []byte
}

// Open reads a file from disk, unless it is past the size limit.
func Open(name string) (File, error) {
	file, err := os.Open(name)
	if err != nil {
		return File{}, err
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return File{}, err
	case info.IsDir():
		return File{}, fmt.Errorf("%s: this is a folder, not a file", name)
	case info.Size() > archive.MaxBytes:
		return File{}, fmt.Errorf("%s: %w", name, archive.ErrTooLarge)
	case !info.Mode().IsRegular():
		return ReadAll(name, file)
	}
	data, err := os.ReadFile(name)
	return File{name, data}, err
}

// ReadAll reads a stream, unless it is past the size limit.
func ReadAll(name string, stream io.Reader) (File, error) {
	data, err := io.ReadAll(io.LimitReader(stream, archive.MaxBytes+1))
	if int64(len(data)) > archive.MaxBytes {
		err = archive.ErrTooLarge
	}
	return File{name, data}, inFile(name, err)
}

// document is a file that has been unpacked and decoded.
type document struct {
	name, text string
	// siblings holds the other members of its archive, if it came from one.
	siblings []archive.Member
	member   string
}

// unpack turns a file into text. Of an archive it takes the named member, or
// the only one that guess likes.
func unpack(file File, member string, guess func(name string) bool) (document, error) {
	members, isArchive, err := archive.Members(file.Data)
	if err != nil {
		return document{}, inFile(file.Name, err)
	}
	if !isArchive {
		data, err := archive.Gunzip(file.Data)
		if err != nil {
			return document{}, inFile(file.Name, err)
		}
		return decode(file.Name, data)
	}
	chosen, err := chooseMember(members, member, guess)
	if err != nil {
		return document{}, inFile(file.Name, err)
	}
	name := file.Name + ":" + chosen.Name
	data, err := chosen.Read()
	if err != nil {
		return document{}, inFile(name, err)
	}
	doc, err := decode(name, data)
	doc.siblings, doc.member = members, chosen.Name
	return doc, err
}

func decode(name string, data []byte) (document, error) {
	decoded, err := text.Decode(data)
	switch {
	case err != nil:
	case strings.TrimSpace(decoded) == "":
		err = errors.New("the file is empty")
	default:
		err = text.CheckIsData(decoded)
	}
	return document{name: name, text: decoded}, inFile(name, err)
}

func chooseMember(members []archive.Member, wanted string, guess func(string) bool) (archive.Member, error) {
	var names []string
	var fitting []archive.Member
	for _, member := range members {
		names = append(names, member.Name)
		base := path.Base(member.Name)
		switch {
		case member.Name == wanted:
			return member, nil
		case base == wanted, wanted == "" && (len(members) == 1 || guess(strings.ToLower(base))):
			fitting = append(fitting, member)
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0], nil
	case slices.Contains(names, "xl/workbook.xml"), slices.Contains(names, "content.xml"):
		return archive.Member{}, errors.New("this is a spreadsheet's own format: save it as CSV")
	case len(members) == 0:
		return archive.Member{}, errors.New("the archive is empty")
	case wanted != "":
		return archive.Member{}, suggest.Check("archive member", wanted, names)
	}
	return archive.Member{}, fmt.Errorf("the archive holds %s; choose one with %s",
		strings.Join(names[:min(len(names), 12)], ", "), setting("member", "NAME"))
}

func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

// setting words how an option is set, for both kinds of user.
func setting(key, value string) string {
	return fmt.Sprintf("--%s %s (in a study, %s = %q)", key, value, key, value)
}
