package fingerprint

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
)

type sourcePackage struct {
	Hash            string
	Imports         []string
	ExportsVariable bool
}

// omitMark follows an import whose code no stage can run by that path.
const omitMark = "//key:omit "

func isCode(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

func importPath(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }

// readPackage hashes a package's source. go:embed passes over links, so the
// hash is unseen if a compiled file, a declaration or an embedded file is missing.
func readPackage(source fs.FS, dir string, compiled []string) *sourcePackage {
	pkg, text, whole := &sourcePackage{Hash: unseen}, sha256.New(), true
	names, _ := fs.Glob(source, dir+"/*") // the pattern is well formed
	var files []*ast.File
	for _, name := range names {
		if isCode(name) {
			file, err := pkg.addFile(source, name, text)
			files, whole = append(files, file), whole && err == nil
		} else if path.Ext(name) == ".s" {
			whole = whole && addContent(source, name, text) == nil
		}
	}
	isMissing := func(name string) bool { return isCode(name) && !slices.Contains(names, name) }
	if whole && files != nil && !slices.ContainsFunc(compiled, isMissing) && declaresAllItUses(files) {
		pkg.Hash = fmt.Sprintf("%x", text.Sum(nil))
	}
	return pkg
}

func (pkg *sourcePackage) addFile(source fs.FS, name string, text io.Writer) (*ast.File, error) {
	code, err := fs.ReadFile(source, name)
	if err != nil {
		return nil, err
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, name, code, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	var imports []string
	for _, spec := range file.Imports {
		if spec.Comment == nil || !strings.HasPrefix(spec.Comment.List[0].Text, omitMark) {
			pkg.Imports = append(pkg.Imports, importPath(spec))
		}
		imports = append(imports, fmt.Sprint(spec.Name, spec.Path.Value))
	}
	slices.Sort(imports)
	bodyStart := file.Name.End()
	for _, declaration := range file.Decls {
		if group, is := declaration.(*ast.GenDecl); is && group.Tok == token.IMPORT {
			bodyStart = group.End()
		}
	}
	pkg.ExportsVariable = pkg.ExportsVariable || exportsVariable(file)
	tokens, directives := scan(code, files.Position(bodyStart).Offset)
	if len(tokens) == 0 && len(imports) == 0 {
		return file, nil // it holds only documentation
	}
	_, _ = fmt.Fprintf(text, "%q %q %q\n%s\n", name, imports, directives, tokens)
	for _, directive := range directives {
		if patterns, embeds := strings.CutPrefix(directive, "//go:embed "); embeds {
			err = errors.Join(err, addEmbedded(source, path.Dir(name), strings.Fields(patterns), text))
		}
	}
	return file, err
}

// scan returns the tokens from an offset on, each ended by a zero byte, and the comments
// that instruct the compiler. A comma or semicolon before a closing bracket depends on
// where lines break, so it is dropped.
func scan(code []byte, from int) (tokens []byte, directives []string) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(code))
	s.Init(file, code, nil, scanner.ScanComments)
	tokens, previous := make([]byte, 0, len(code)), token.SEMICOLON
	for {
		position, kind, literal := s.Scan()
		switch {
		case kind == token.EOF:
			return tokens, directives
		case kind == token.COMMENT:
			if strings.HasPrefix(literal, "//go:") {
				directives = append(directives, strings.TrimSpace(literal))
			}
			continue
		case file.Offset(position) < from, kind == token.SEMICOLON && len(tokens) == 0:
			continue
		case kind == token.RPAREN || kind == token.RBRACE || kind == token.RBRACK:
			if len(tokens) > 0 && (previous == token.COMMA || previous == token.SEMICOLON) {
				tokens = tokens[:len(tokens)-len(",\x00")]
			}
		}
		if !kind.IsLiteral() {
			literal = kind.String()
		}
		tokens, previous = append(append(tokens, literal...), 0), kind
	}
}

// addEmbedded fails on a pattern whose files the program may not hold, such as "all:" or one in quotes.
func addEmbedded(source fs.FS, dir string, patterns []string, text io.Writer) error {
	for _, pattern := range patterns {
		matches, err := fs.Glob(source, path.Join(dir, pattern))
		if err != nil || len(matches) == 0 {
			return fs.ErrNotExist
		}
		for _, match := range matches {
			err := fs.WalkDir(source, match, func(name string, entry fs.DirEntry, err error) error {
				if err != nil || entry.IsDir() {
					return err
				}
				return addContent(source, name, text)
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func addContent(source fs.FS, name string, text io.Writer) error {
	content, err := fs.ReadFile(source, name)
	_, _ = fmt.Fprintf(text, "%q %x\n", name, sha256.Sum256(content))
	return err
}
