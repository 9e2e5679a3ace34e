// Package fingerprint identifies the code that a stage runs.
//
// The program embeds its own source, so an installed binary can do this too.
// A package's fingerprint is the hash of its tokens: comments, layout and tests
// are no part of it.
package fingerprint

import (
	"cmp"
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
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

// unseen is the version of code whose source is not in the program. It is keyed by the executable.
const unseen = "unseen"

// Program is one build. It implements dag.Code, and is safe for concurrent use.
type Program struct {
	source   fs.FS
	binary   func() executable
	versions map[string]string   // of each library that is linked in
	uses     map[string][]string // from libraryUses
	// everywhere holds what counts for every stage: the toolchain and its
	// flags, and any library that libraryUses does not know.
	everywhere map[string]string

	mutex  sync.Mutex
	parsed *parsed
	// The memo in cacheDir counts if it has this origin. recalled is how many packages it holds.
	cacheDir string
	origin   []byte
	recalled int
	// answers holds what Versions returned, since hundreds of stages ask the same.
	answers map[string]map[string]string
}

// New returns the running program, given the root of its source and the folder of the cache.
func New(source fs.FS, cacheDir string) *Program {
	info, found := debug.ReadBuildInfo()
	if !found {
		info = &debug.BuildInfo{}
	}
	return newProgram(source, cacheDir, info, libraryUses, running)
}

// codeSettings are the build's settings that can change what the same source does.
var codeSettings = []string{"-tags", "-gcflags", "-asmflags", "-ldflags", "GOEXPERIMENT", "DefaultGODEBUG"}

func newProgram(source fs.FS, cacheDir string, info *debug.BuildInfo, uses string, binary func() executable) *Program {
	p := &Program{source: source, cacheDir: cacheDir, binary: binary, versions: map[string]string{}, uses: map[string][]string{}, answers: map[string]map[string]string{}}
	for _, library := range info.Deps {
		// There is no checksum for a library from vendor/, a workspace or a local folder.
		actual := cmp.Or(library.Replace, library)
		p.versions[library.Path] = cmp.Or(actual.Sum, unseen)
	}
	p.everywhere = maps.Clone(p.versions)
	for line := range strings.Lines(uses) {
		libraries := strings.Fields(line)
		for _, library := range libraries {
			p.uses[libraries[0]] = libraries
			delete(p.everywhere, library)
		}
	}
	p.everywhere["go"] = runtime.Version()
	for _, setting := range info.Settings {
		if slices.Contains(codeSettings, setting.Key) {
			p.everywhere["go "+setting.Key] = strconv.Quote(setting.Value)
		}
	}
	return p
}

// Versions maps the packages, all that they import, and all that could change
// their variables, to their fingerprints.
func (p *Program) Versions(packages []string) (map[string]string, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.parsed == nil {
		p.recall()
	}
	question := strings.Join(slices.Compact(slices.Sorted(slices.Values(packages))), " ")
	if p.answers[question] == nil {
		versions, err := p.findVersions(packages)
		if err != nil {
			return nil, err
		}
		p.answers[question] = versions
	}
	return maps.Clone(p.answers[question]), nil
}

func (p *Program) findVersions(packages []string) (map[string]string, error) {
	versions, seen := maps.Clone(p.everywhere), map[string]bool{}
	for queue := slices.Clone(packages); len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		dir, isOurs := strings.CutPrefix(queue[0], module+"/")
		if !isOurs {
			p.addLibraries(queue[0], versions)
			continue
		}
		if p.parsed.Packages[dir] == nil {
			p.parsed.Packages[dir] = readPackage(p.source, dir, p.binary().files[dir])
		}
		versions[dir] = p.parsed.Packages[dir].Hash
		queue = append(append(queue, p.parsed.Packages[dir].Imports...), p.importersThatCanChange(dir)...)
	}
	for name, version := range versions {
		if version != unseen {
			continue
		}
		hash, err := p.binary().hash()
		if err != nil {
			return nil, fmt.Errorf("the source of %s is not in the program, and the program itself cannot be read: %w", name, err)
		}
		versions[name] = "executable " + hash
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
