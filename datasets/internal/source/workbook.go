package source

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/archive"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// maxWorkbookBytes is lower than the limit for text, since all of a workbook's XML is held while it is parsed.
const maxWorkbookBytes = 1 << 30

var errWorkbookTooLarge = errors.New("the workbook unpacks to more than the limit of 1 GiB: save the sheet as CSV")

func isWorkbook(members []archive.Member) bool {
	return slices.ContainsFunc(members, func(m archive.Member) bool { return m.Name == "xl/workbook.xml" })
}

// openWorkbook returns the chosen sheet, or the only one that is not empty, as CSV.
func openWorkbook(name string, data []byte, choice Choice) (doc Document, err error) {
	defer func() {
		if recover() != nil { // the library trusts indices that it finds in the file
			err = errors.New("the workbook is damaged")
		}
		err = advice.InFile(name, err)
	}()
	if archive.UnpackedSize(data) > maxWorkbookBytes {
		return doc, errWorkbookTooLarge
	}
	// With the two limits equal, the library writes no temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if err != nil {
		return doc, fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = book.Close() }()
	var filled []string
	for _, sheet := range book.GetSheetList() {
		if choice.Member != "" && sheet != choice.Member {
			continue
		}
		table, err := readSheet(book, sheet)
		if err != nil {
			return doc, fmt.Errorf("sheet %s: %w", text.Quote(sheet), err)
		}
		if strings.Trim(table, ",\n") != "" {
			doc, filled = Document{Name: name + ":" + sheet, Text: table, Member: sheet, Separator: cells.Comma}, append(filled, sheet)
		}
		if len(filled) > 1 {
			break
		}
	}
	switch {
	case len(filled) == 1:
		return doc, nil
	case filled == nil && (choice.Member == "" || slices.Contains(book.GetSheetList(), choice.Member)):
		return doc, errors.New("there is no sheet with anything in it")
	}
	return doc, choice.undecided("sheet", "the workbook has the sheets", book.GetSheetList())
}

// readSheet writes a line for each row, so that a message's line is the sheet's row.
func readSheet(book *excelize.File, sheet string) (string, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return "", err
	}
	defer func() { _ = rows.Close() }()
	var table strings.Builder
	for count := 1; rows.Next(); count++ {
		row, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return "", err
		}
		for i, cell := range row {
			isComment := i == 0 && strings.HasPrefix(cell, "# ")
			if strings.ContainsAny(cell, ",;\"#\t\n") && !isComment && !cells.IsSpreadsheetError(cell) {
				row[i] = cells.Quote(cell)
			}
		}
		// Shared strings and empty cells can make the text far larger than the XML.
		if table.WriteString(strings.Join(row, ",") + "\n"); table.Len() > maxWorkbookBytes/4 || count > excelize.TotalRows {
			return "", errors.New("it holds more than the limit of 256 MiB of text, or of 1,048,576 rows")
		}
	}
	return table.String(), rows.Error()
}
