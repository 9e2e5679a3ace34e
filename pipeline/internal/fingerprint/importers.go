package fingerprint

import (
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
)

// An importer is a file's package, and whether the file runs code before main does.
type importer struct {
	path      string
	runsEarly bool
}

// importersThatCanChange returns the packages that could change a package's variables from
// outside: its importers that run early, or all if it exports a variable.
func (p *Program) importersThatCanChange(dir string) (paths []string) {
	if p.importers == nil {
		p.importers = findImporters(p.source)
	}
	for _, by := range p.importers[module+"/"+dir] {
		if by.runsEarly || p.packages[dir].exportsVariable {
			paths = append(paths, by.path)
		}
	}
	return paths
}

func findImporters(source fs.FS) map[string][]importer {
	importers := map[string][]importer{}
	_ = fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, _ error) error { // what cannot be read is keyed by the executable
		if !isCode(name) {
			return nil
		}
		code, _ := fs.ReadFile(source, name)
		early := bytes.Contains(code, []byte("\nfunc init(")) || bytes.Contains(code, []byte("\nvar _ = "))
		header, _ := parser.ParseFile(token.NewFileSet(), name, code, parser.ImportsOnly)
		for _, spec := range header.Imports {
			importers[importPath(spec)] = append(importers[importPath(spec)], importer{module + "/" + path.Dir(name), early})
		}
		return nil
	})
	return importers
}
