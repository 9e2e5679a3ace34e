package fingerprint

import (
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// An importer is a file's package, and whether the file runs code before main does.
type importer struct {
	Path      string
	RunsEarly bool
}

// importersThatCanChange returns the packages that could change a package's variables from
// outside: its importers that run early, or all if it exports a variable.
func (p *Program) importersThatCanChange(dir string) (paths []string) {
	if p.parsed.Importers == nil {
		p.parsed.Importers = findImporters(p.source)
	}
	for _, by := range p.parsed.Importers[module+"/"+dir] {
		if by.RunsEarly || p.parsed.Packages[dir].ExportsVariable {
			paths = append(paths, by.Path)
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
			by, imported := importer{module + "/" + path.Dir(name), early}, importPath(spec)
			if strings.HasPrefix(imported, module+"/") && !slices.Contains(importers[imported], by) {
				importers[imported] = append(importers[imported], by)
			}
		}
		return nil
	})
	return importers
}
