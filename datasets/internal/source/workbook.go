package source

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/archive"
	"fairspread/datasets/internal/xmlwalk"
	"fairspread/internal/text"
)

// maxWorkbookBytes is lower than the limit for text, since a part's XML is held beside its cells.
const maxWorkbookBytes = 1 << 30

func isWorkbook(members []archive.Member) bool {
	return slices.ContainsFunc(members, func(m archive.Member) bool { return m.Name == "xl/workbook.xml" })
}

// A workbook is what the sheets of an .xlsx share.
type workbook struct {
	members []archive.Member
	// The sheets have names, and ids that lead to their parts.
	names, ids []string
	parts      map[string]string
	strings    []string
	// showsDate says of each style whether its numbers are days, which count from 1900 or 1904.
	showsDate []bool
	from1904  bool
}

// openWorkbook returns the chosen sheet, or the only one that is not empty.
func openWorkbook(name string, data []byte, members []archive.Member, choice Choice) (doc Document, err error) {
	if archive.UnpackedSize(data) > maxWorkbookBytes {
		return doc, errors.New("the workbook unpacks to more than the limit of 1 GiB: save the sheet as CSV")
	}
	book := &workbook{members: members, parts: map[string]string{}}
	if err := book.readShared(); err != nil {
		return doc, fmt.Errorf("the workbook is damaged: %w", err)
	}
	for i, sheet := range book.names {
		if choice.Member != "" && sheet != choice.Member {
			continue
		}
		rows, err := book.readSheet(book.parts[book.ids[i]])
		switch {
		case err != nil:
			return doc, fmt.Errorf("sheet %s: %w", text.Quote(sheet), err)
		case rows != nil && doc.Sheet != nil:
			return doc, choice.undecided("sheet", "the workbook has the sheets", book.names)
		case rows != nil:
			doc = Document{Name: name + ":" + sheet, Member: sheet, Sheet: rows, Text: pasted(rows)}
		}
	}
	if choice.Member != "" && !slices.Contains(book.names, choice.Member) {
		return doc, choice.undecided("sheet", "", book.names)
	}
	if doc.Sheet == nil {
		return doc, errors.New("there is no sheet with anything in it")
	}
	return doc, nil
}

// walk visits the elements of a part, and reports whether the workbook has it.
func (b *workbook) walk(part string, names []string, visit func(*xmlwalk.Element) error) (bool, error) {
	i := slices.IndexFunc(b.members, func(m archive.Member) bool { return strings.EqualFold(m.Name, part) })
	if i < 0 {
		return false, nil
	}
	data, err := b.members[i].Read()
	if err != nil {
		return true, err
	}
	content, err := text.View(data)
	if err != nil {
		return true, err
	}
	return content != "", xmlwalk.Walk(content, names, visit)
}

var (
	literalInFormat = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	// builtInDate matches the ids of the standard's own formats for dates.
	builtInDate = regexp.MustCompile(`^(1[4-7]|2[27-9]|3[016]|5[0-478])$`)
)

func (b *workbook) readShared() error {
	isDate := map[string]bool{}
	for _, part := range []string{"workbook.xml", "_rels/workbook.xml.rels", "styles.xml", "sharedStrings.xml"} {
		_, err := b.walk("xl/"+part, []string{"sheet", "workbookPr", "Relationship", "numFmt", "xf", "si"}, func(e *xmlwalk.Element) error {
			switch target, format := e.Get("Target"), e.Get("numFmtId"); e.Parent.Name + "/" + e.Name {
			case "sheets/sheet":
				b.names, b.ids = append(b.names, e.Get("name")), append(b.ids, e.Get("id"))
			case "workbook/workbookPr":
				b.from1904, _ = strconv.ParseBool(e.Get("date1904"))
			case "Relationships/Relationship":
				if b.parts[e.Get("Id")] = path.Join("xl", target); path.IsAbs(target) {
					b.parts[e.Get("Id")] = target[1:]
				}
			case "numFmts/numFmt":
				isDate[format] = strings.ContainsAny(literalInFormat.ReplaceAllString(e.Get("formatCode"), ""), "ydYD")
			case "cellXfs/xf":
				b.showsDate = append(b.showsDate, isDate[format] || builtInDate.MatchString(format))
			case "sst/si":
				b.strings = append(b.strings, richText(e))
			}
			return nil
		})
		if err != nil {
			return fmt.Errorf("%s: %w", part, err)
		}
	}
	return nil
}

// richText joins the runs of a string, and leaves out its phonetic hints.
func richText(e *xmlwalk.Element) string {
	var joined strings.Builder
	for _, child := range e.Children {
		switch child.Name {
		case "t":
			joined.WriteString(strings.ReplaceAll(child.Text, "_x000D_", ""))
		case "r":
			joined.WriteString(richText(child))
		}
	}
	return joined.String()
}
