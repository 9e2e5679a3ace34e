// Package external has the methods that come from outside the program: any
// command, and seed lists that were made elsewhere.
package external

import (
	"crypto/sha256"
	"fmt"

	"fairspread/engine/method"
	"fairspread/internal/paths"
	"fairspread/pipeline/internal/external/internal/ownfiles"
)

// Method is one whose seeds depend on files. It is a [method.Method] only once it is bound.
type Method interface {
	method.Method
	// Bind reads its files, for one dataset of the study. A file
	// that cannot be read fails that method's stages, and no others.
	Bind(w *Workspace, dataset string) Bound
}

// Workspace is a study's folder. It reads a command's files once, however many stages run it.
type Workspace struct {
	place ownfiles.Place
	read  map[string]*reading
}

// NewWorkspace takes the study's folder, and the folders and files that a run writes.
func NewWorkspace(dir string, written []string) *Workspace {
	w := &Workspace{ownfiles.Place{Dir: paths.Real(dir)}, map[string]*reading{}}
	for _, path := range written {
		// The study's own folder counts, even if the report goes there too.
		if path = paths.Real(path); path != w.place.Dir {
			w.place.Written = append(w.place.Written, path)
		}
	}
	return w
}

// Bound is a method whose fields cover its files, and what those are.
type Bound struct {
	Method method.Method
	// Files are those that the study names, which the manifest lists.
	Files []File
	// Patterns are its inputs, and Command is what it runs, if anything.
	Patterns, Command []string
}

// File is a file's name, relative to the study, and its checksum.
type File struct{ Name, SHA256 string }

// Kinds returns the methods by name, with their default options.
func Kinds() map[string]method.Method {
	return map[string]method.Method{"command": Command{}, "file": Listed{}}
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
