// Package fingerprint identifies the code that a stage runs.
//
// The program embeds its own source, so an installed binary can do this too.
// A package's fingerprint is the hash of its tokens: comments, layout and tests
// are no part of it.
package fingerprint

import (
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
)

const module = "fairspread"

// libraryUses has a line for each library that the program imports: its
// module, and then the modules that it pulls in. A binary records its
// libraries' versions but not who uses which. A test keeps this current.
//
//go:embed libraries.txt
var libraryUses string

// Program is one build. It implements dag.Code, and is safe for concurrent use.
type Program struct {
	source   fs.FS
	versions map[string]string   // of each library that is linked in
	uses     map[string][]string // from libraryUses
	// everywhere holds what counts for every stage: the toolchain, and any
	// library that libraryUses does not know.
	everywhere map[string]string

	mutex    sync.Mutex
	packages map[string]*sourcePackage
}

// New returns the running program, given the root of its source.
func New(source fs.FS) *Program {
	versions := map[string]string{}
	if info, found := debug.ReadBuildInfo(); found {
		for _, library := range info.Deps {
			actual := library
			if library.Replace != nil {
				actual = library.Replace
			}
			versions[library.Path] = actual.Path + "@" + actual.Version
		}
	}
	return newProgram(source, versions, libraryUses)
}

func newProgram(source fs.FS, versions map[string]string, uses string) *Program {
	p := &Program{
		source: source, versions: versions, uses: map[string][]string{},
		everywhere: maps.Clone(versions), packages: map[string]*sourcePackage{},
	}
	for line := range strings.Lines(uses) {
		libraries := strings.Fields(line)
		for _, library := range libraries {
			p.uses[libraries[0]] = libraries
			delete(p.everywhere, library)
		}
	}
	p.everywhere["go"] = runtime.Version()
	return p
}

// Versions maps the packages, and all that they import, to their fingerprints.
func (p *Program) Versions(packages []string) (map[string]string, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	versions := maps.Clone(p.everywhere)
	for queue := slices.Clone(packages); len(queue) > 0; queue = queue[1:] {
		dir, isOurs := strings.CutPrefix(queue[0], module+"/")
		if !isOurs {
			p.addLibraries(queue[0], versions)
			continue
		}
		if versions[dir] != "" {
			continue
		}
		if p.packages[dir] == nil {
			parsed, err := readPackage(p.source, dir)
			if err != nil {
				return nil, fmt.Errorf("cannot identify the code of %s (is it in main.go's go:embed list?): %w", dir, err)
			}
			p.packages[dir] = parsed
		}
		versions[dir] = p.packages[dir].hash
		queue = append(queue, p.packages[dir].imports...)
	}
	return versions, nil
}

func (p *Program) addLibraries(importPath string, into map[string]string) {
	for library, version := range p.versions {
		if strings.HasPrefix(importPath, library) && (importPath == library || importPath[len(library)] == '/') {
			into[library] = version
			for _, used := range p.uses[library] {
				if p.versions[used] != "" {
					into[used] = p.versions[used]
				}
			}
		}
	}
}
