// Package output keeps the output folder: it replaces a report as a whole,
// touches only files that it wrote, and compares a folder with a fresh result.
package output

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"fairspread/pipeline/store"
)

const (
	manifestName    = "manifest.json"
	manifestVersion = 1
)

// Files maps slash-separated paths inside the output folder to their content.
type Files map[string][]byte

// Manifest lists the SHA-256 of every input and output.
type Manifest struct {
	Version int `json:"version"`
	// Partial says that some outputs were rebuilt on their own, and so may be
	// newer than the report.
	Partial bool                  `json:"partial,omitempty"`
	Inputs  map[string]store.Hash `json:"inputs"`
	Outputs map[string]store.Hash `json:"outputs"`
}

func (m Manifest) encode() []byte {
	data, _ := json.MarshalIndent(m, "", "  ") // strings always encode
	return append(data, '\n')
}

var (
	errDamaged  = errors.New("damaged: run the study again")
	errConflict = errors.New("left with a merge conflict: settle the study's own files, and run it again to rewrite this folder")

	conflictMark = regexp.MustCompile(`(?m)^<{7} `)
	manifestLine = regexp.MustCompile(`"(inputs|outputs)": \{|"([^"\n]+)": "([0-9a-f]{64})"`)
)

// bothSides returns the outputs that either side of a conflict lists.
func bothSides(data []byte) Manifest {
	m, section := Manifest{Outputs: map[string]store.Hash{}}, ""
	for _, found := range manifestLine.FindAllStringSubmatch(string(data), -1) {
		if section = cmp.Or(found[1], section); section == "outputs" && filepath.IsLocal(found[2]) {
			m.Outputs[found[2]] = store.Hash(found[3])
		}
	}
	return m
}

func readManifest(path string) (Manifest, error) {
	var m Manifest
	data, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	if conflictMark.Match(data) {
		return bothSides(data), fmt.Errorf("%s is %w", path, errConflict)
	}
	if !json.Valid(data) {
		return m, fmt.Errorf("%s is %w", path, errDamaged)
	}
	if err := json.Unmarshal(data, &m); err != nil || m.Version == 0 || m.Outputs == nil {
		return Manifest{}, fmt.Errorf("%s is not fairspread's: move it, or choose another folder with --out", path)
	}
	if m.Version > manifestVersion {
		return Manifest{}, fmt.Errorf("%s has version %d, and needs a newer fairspread", path, m.Version)
	}
	for name := range m.Outputs {
		if !filepath.IsLocal(name) {
			return Manifest{}, fmt.Errorf("%s lists %q, which is outside its folder", path, name)
		}
	}
	return m, nil
}
