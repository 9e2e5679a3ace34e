// Package fetch finds a pinned data file: the local copy first, then the
// mirror, then the network. Nothing is used or kept unless its checksum is right.
package fetch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"fairspread/datasets"
	"fairspread/internal/atomicfile"
	"fairspread/internal/text"
)

// Source is a file on the web, pinned by its checksum.
type Source struct {
	URL string
	// File is its name in the local folder and the mirror.
	File   string
	SHA256 string
}

// Fetcher knows where to look.
type Fetcher struct {
	// Dir holds local copies and receives downloads.
	Dir     string
	Mirror  string
	Offline bool
	// Downloader is needed unless Offline is set.
	Downloader *Downloader
}

// Unavailable is the error of a file that could not be had from anywhere.
type Unavailable struct {
	Source Source
	// Path is where a copy should be put.
	Path  string
	Cause error
}

func (e *Unavailable) Error() string { return fmt.Sprintf("%s is missing: %v", e.Source.File, e.Cause) }
func (e *Unavailable) Unwrap() error { return e.Cause }

// Find returns the content of the first good copy on this machine, or nil.
// Each copy that was there but no good is among the problems.
func (f Fetcher) Find(source Source) (data []byte, problems []error) {
	for _, dir := range []string{f.Dir, f.Mirror} {
		if dir == "" {
			continue
		}
		file, err := datasets.Open(filepath.Join(dir, source.File))
		if err == nil {
			if data, err = Verify(file, source.SHA256); err == nil {
				return data, problems
			}
		}
		if !errors.Is(err, fs.ErrNotExist) {
			problems = append(problems, err)
		}
	}
	return nil, problems
}

// Fetch returns the file's content, downloading it if it must. A local copy
// with the wrong checksum may be someone's work, so it is never replaced.
func (f Fetcher) Fetch(ctx context.Context, source Source) ([]byte, error) {
	data, problems := f.Find(source)
	if data != nil {
		return data, nil
	}
	path := filepath.Join(f.Dir, source.File)
	unavailable := func(cause error) error {
		return &Unavailable{source, path, errors.Join(append(problems, cause)...)}
	}
	if f.Offline {
		return nil, unavailable(errors.New("--offline forbids downloading it"))
	}
	got, err := f.Downloader.get(ctx, source.URL)
	if err == nil {
		data, err = got.verify(source.SHA256)
	}
	if err != nil {
		return nil, unavailable(err)
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return data, atomicfile.Write(path, data, 0o666, f.Dir)
	}
	return data, nil
}

// Verify returns the pinned bytes of a file. Git and FTP may change line ends,
// so a file that matches with the other kind is accepted, and converted back.
func Verify(file datasets.File, pinned string) ([]byte, error) {
	actual := Checksum(file.Data)
	if strings.EqualFold(actual, pinned) {
		return file.Data, nil
	}
	for _, data := range text.WithEitherLineEnd(file.Data) {
		if strings.EqualFold(Checksum(data), pinned) {
			return data, nil
		}
	}
	if err := text.CheckIsData(string(file.Data[:min(len(file.Data), 1024)])); err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return nil, fmt.Errorf("%s: wrong checksum: its SHA-256 is %s, but the study pins %s", file.Name, actual, pinned)
}

// Checksum returns the SHA-256 of data in hexadecimal.
func Checksum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
