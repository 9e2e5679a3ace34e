package fingerprint

import (
	"go/ast"
	"go/doc"
	"slices"
	"strings"
)

// These use the parser's own resolution of names. It is deprecated as inexact,
// but a type check would take longer than a whole run with no change.

// exportsVariable passes over errors, which nobody assigns to.
func exportsVariable(file *ast.File) bool {
	for name, object := range file.Scope.Objects {
		if object.Kind == ast.Var && ast.IsExported(name) && !strings.HasPrefix(name, "Err") {
			return true
		}
	}
	return false
}

// declaresAllItUses finds a missing file of constants or types, which leaves no trace in the executable.
func declaresAllItUses(files []*ast.File) bool {
	declared := map[string]bool{"_": true}
	for _, file := range files {
		for name := range file.Scope.Objects {
			declared[name] = true
		}
	}
	for _, file := range files {
		for _, name := range file.Unresolved {
			isImport := func(spec *ast.ImportSpec) bool {
				return spec.Name.String() == name.Name || slices.Contains(strings.Split(importPath(spec), "/"), name.Name)
			}
			if !declared[name.Name] && !doc.IsPredeclared(name.Name) && !slices.ContainsFunc(file.Imports, isImport) {
				return false
			}
		}
	}
	return true
}
