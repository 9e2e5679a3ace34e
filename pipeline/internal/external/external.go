// Package external has the methods that come from outside the program: any
// command, and seed lists that were made elsewhere.
package external

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"fairspread/engine/method"
)

// Method is one whose seeds depend on files. It is a [method.Method] only once it is bound.
type Method interface {
	method.Method
	// Bind reads its files, for one dataset of the study in a folder. A file
	// that cannot be read fails that method's stages, and no others.
	Bind(dir, dataset string) Bound
}

// Bound is a method whose fields cover its files, and what those are.
type Bound struct {
	Method method.Method
	Files  []File
	// Patterns match the files that it would read, and Command is what it runs, if anything.
	Patterns, Command []string
}

// File is a file's name, relative to the study, and its checksum.
type File struct{ Name, SHA256 string }

// Kinds returns the methods by name, with their default options.
func Kinds() map[string]method.Method {
	return map[string]method.Method{"command": Command{}, "file": Listed{}}
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func resolve(dir, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}
