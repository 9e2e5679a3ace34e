// Package datasets reads hypergraphs, communities and seed lists from the
// files that people have. docs/inputs.md describes the formats and their rules.
//
// Every error names the file and, where there is one, the line and the value.
package datasets

import (
	"fmt"
	"io"
	"os"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/archive"
	"fairspread/datasets/internal/source"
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
	return File{name, data}, advice.InFile(name, err)
}

func (f File) unpack(choice source.Choice) (source.Document, error) {
	return source.Unpack(f.Name, f.Data, choice)
}
