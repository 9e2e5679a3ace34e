package output

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"fairspread/pipeline/store"
)

// Difference is one file that is not as it should be.
type Difference struct {
	File, Detail string
	// Image says that the file is a picture, which holds no number of its own.
	Image bool
	// Rounding says that the picture is the one in the manifest, and that its
	// redrawing differs only as another processor's rounding makes it.
	Rounding bool
}

// Verdict is the result of a comparison.
type Verdict struct {
	Inputs, Texts, Images int
	Differences           []Difference
}

// CheckManifest reports why dir cannot be verified, before work is spent on it.
func CheckManifest(dir string) error {
	_, err := readManifest(filepath.Join(dir, manifestName))
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s has no %s to compare with: run the study first", dir, manifestName)
	}
	return err
}

// Verify compares a fresh result with the manifest and the files in dir.
func Verify(dir string, fresh Result) (Verdict, error) {
	manifest, err := readManifest(filepath.Join(dir, manifestName))
	if err != nil {
		return Verdict{}, err
	}
	v := Verdict{Inputs: len(fresh.Inputs)}
	for _, name := range union(manifest.Inputs, fresh.Inputs) {
		if was, now := manifest.Inputs[name], fresh.Inputs[name]; was != now && (now != "" || !fresh.Partial) && !slices.Contains(fresh.Respelt[name], was) {
			v.Differences = append(v.Differences, Difference{File: name, Detail: fmt.Sprintf("this input is %s, but the manifest has %s", short(now), short(was))})
		}
	}
	for _, name := range union(manifest.Outputs, fresh.Files) {
		recomputed, produced := fresh.Files[name]
		if !produced && fresh.Partial {
			continue
		}
		difference := Difference{File: filepath.Join(dir, name), Image: path.Ext(name) == ".png" || path.Ext(name) == ".svg"}
		if difference.Image {
			v.Images++
		} else {
			v.Texts++
		}
		if produced {
			difference.Detail, difference.Rounding = compareFile(difference.File, recomputed, manifest.Outputs[name])
		} else {
			difference.Detail = "the manifest lists it, but the study does not produce it"
		}
		if difference.Detail != "" {
			v.Differences = append(v.Differences, difference)
		}
	}
	return v, nil
}

func compareFile(file string, recomputed []byte, listed store.Hash) (detail string, rounding bool) {
	stored, err := os.ReadFile(file)
	if err != nil {
		return fmt.Sprintf("cannot be read: %v", errors.Unwrap(err)), false
	}
	if !bytes.Equal(stored, recomputed) {
		detail, rounding = firstDifference(file, stored, recomputed)
	}
	if store.Sum(stored) != listed {
		return cmp.Or(detail, fmt.Sprintf("it is %s, with the recomputed content, but the manifest has %s", short(store.Sum(stored)), short(listed))), false
	}
	return detail, rounding
}

func union[A, B any](a map[string]A, b map[string]B) []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(names)
	return slices.Compact(names)
}

func short(hash store.Hash) string {
	if hash == "" {
		return "nothing"
	}
	return fmt.Sprintf("%.12s…", hash)
}
