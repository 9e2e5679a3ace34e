// Package archive opens gzip, zip and tar files in memory. Nothing is ever
// written to disk, so a member's name cannot do harm.
package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// MaxBytes is the most that a file may hold after decompression.
const MaxBytes int64 = 2 << 30

// ErrTooLarge is the error of a file past MaxBytes.
var ErrTooLarge = errors.New("it holds more than the limit of 2 GiB")

// Member is a file in an archive.
type Member struct {
	Name string
	open func() (io.Reader, error)
}

// Read returns the member's content, decompressed again if it is gzipped.
func (m Member) Read() ([]byte, error) {
	data, err := readMeasured(m.open)
	if err != nil {
		return nil, err
	}
	return Gunzip(data)
}

// Gunzip decompresses gzipped data, and returns other data as it is.
func Gunzip(data []byte) ([]byte, error) {
	if !isGzip(data) {
		return data, nil
	}
	return readMeasured(func() (io.Reader, error) { return stream(data) })
}

// Members lists a zip or tar archive, leaving out what archivers add of their
// own. It reports false if data is no archive.
func Members(data []byte) (members []Member, isArchive bool, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		members, err = zipMembers(data)
	case isTar(data):
		members, err = tarMembers(data)
	default:
		return nil, false, nil
	}
	return members, true, damaged(err)
}

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte{0x1f, 0x8b}) }

func stream(data []byte) (io.Reader, error) {
	if isGzip(data) {
		return gzip.NewReader(bytes.NewReader(data))
	}
	return bytes.NewReader(data), nil
}

func isTar(data []byte) bool {
	reader, err := stream(data)
	if err != nil {
		return false
	}
	var header [265]byte
	_, err = io.ReadFull(reader, header[:])
	magic := string(header[257:])
	return err == nil && (magic == "ustar\x0000" || magic == "ustar  \x00")
}

func zipMembers(data []byte) ([]Member, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	var members []Member
	for _, file := range reader.File {
		if file.Mode().IsRegular() && !isClutter(file.Name) {
			members = append(members, Member{file.Name, func() (io.Reader, error) {
				if file.UncompressedSize64 > uint64(MaxBytes) {
					return nil, ErrTooLarge
				}
				return file.Open()
			}})
		}
	}
	return members, nil
}

func tarMembers(data []byte) ([]Member, error) {
	source, err := stream(data)
	if err != nil {
		return nil, err
	}
	var members []Member
	reader, total := tar.NewReader(source), int64(0)
	for index := 0; ; index++ {
		header, err := reader.Next()
		if errors.Is(err, io.EOF) {
			// Gzip verifies its checksum only at the very end.
			_, err = io.Copy(io.Discard, io.LimitReader(source, MaxBytes))
			return members, err
		}
		if err != nil {
			return nil, err
		}
		if total += min(header.Size, MaxBytes) + 512; total > MaxBytes {
			return nil, ErrTooLarge
		}
		if header.Typeflag == tar.TypeReg && !isClutter(header.Name) {
			members = append(members, Member{path.Clean(header.Name), func() (io.Reader, error) { return seekTar(data, index) }})
		}
	}
}

func seekTar(data []byte, index int) (io.Reader, error) {
	source, err := stream(data)
	reader := tar.NewReader(source)
	for ; index >= 0 && err == nil; index-- {
		_, err = reader.Next()
	}
	return reader, err
}

func isClutter(name string) bool {
	return strings.HasPrefix(path.Base(name), ".") || strings.HasPrefix(name, "__MACOSX/")
}

// readMeasured decompresses twice, first only to learn the size, so that a
// bomb is refused before any memory is spent on it.
func readMeasured(open func() (io.Reader, error)) ([]byte, error) {
	reader, err := open()
	if err != nil {
		return nil, damaged(err)
	}
	size, err := io.Copy(io.Discard, io.LimitReader(reader, MaxBytes+1))
	if err != nil {
		return nil, damaged(err)
	}
	if size > MaxBytes {
		return nil, ErrTooLarge
	}
	if reader, err = open(); err != nil {
		return nil, damaged(err)
	}
	data := make([]byte, size)
	_, err = io.ReadFull(reader, data)
	return data, damaged(err)
}

func damaged(err error) error {
	if err == nil || errors.Is(err, ErrTooLarge) {
		return err
	}
	return fmt.Errorf("the compressed data is truncated or damaged: %w", err)
}

// UnpackedSize returns what a zip archive says that it holds, up to just past MaxBytes. Reading a member holds it to that.
func UnpackedSize(data []byte) (total int64) {
	if reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil {
		for _, file := range reader.File {
			total += int64(min(file.UncompressedSize64, uint64(MaxBytes)+1))
		}
	}
	return total
}
