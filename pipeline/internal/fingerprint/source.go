package fingerprint

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
)

type sourcePackage struct {
	hash    string
	imports []string
}

func readPackage(source fs.FS, dir string) (*sourcePackage, error) {
	names, err := fs.Glob(source, dir+"/*.go")
	if err != nil || len(names) == 0 {
		return nil, fs.ErrNotExist
	}
	pkg, text := &sourcePackage{}, &bytes.Buffer{}
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		if err := pkg.addFile(source, name, text); err != nil {
			return nil, err
		}
	}
	pkg.hash = fmt.Sprintf("%x", sha256.Sum256(text.Bytes()))
	return pkg, nil
}

func (pkg *sourcePackage) addFile(source fs.FS, name string, text *bytes.Buffer) error {
	code, err := fs.ReadFile(source, name)
	if err != nil {
		return err
	}
	files := token.NewFileSet()
	header, err := parser.ParseFile(files, name, code, parser.ImportsOnly)
	if err != nil {
		return err
	}
	var imports []string
	for _, spec := range header.Imports {
		pkg.imports = append(pkg.imports, strings.Trim(spec.Path.Value, "\"`"))
		imports = append(imports, fmt.Sprint(spec.Name, spec.Path.Value))
	}
	slices.Sort(imports)
	bodyStart := header.Name.End()
	if len(header.Decls) > 0 {
		bodyStart = header.Decls[len(header.Decls)-1].End()
	}
	tokens, directives := scan(code, files.Position(bodyStart).Offset)
	if len(tokens) == 0 && len(imports) == 0 {
		return nil // it holds only documentation
	}
	fmt.Fprintf(text, "%q %q %q\n%s\n", name, imports, directives, strings.Join(tokens, "\x00"))
	for _, directive := range directives {
		if patterns, embeds := strings.CutPrefix(directive, "//go:embed "); embeds {
			if err := addEmbedded(source, path.Dir(name), strings.Fields(patterns), text); err != nil {
				return err
			}
		}
	}
	return nil
}

// scan returns the tokens from an offset on, and the comments that instruct
// the compiler. A comma or semicolon before a closing bracket depends on
// where lines break, so it is dropped.
func scan(code []byte, from int) (tokens, directives []string) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(code))
	s.Init(file, code, nil, scanner.ScanComments)
	previous := token.SEMICOLON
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
				tokens = tokens[:len(tokens)-1]
			}
		}
		if !kind.IsLiteral() {
			literal = kind.String()
		}
		tokens, previous = append(tokens, literal), kind
	}
}

func addEmbedded(source fs.FS, dir string, patterns []string, text *bytes.Buffer) error {
	for _, pattern := range patterns {
		names, err := fs.Glob(source, path.Join(dir, pattern))
		if err != nil || len(names) == 0 {
			return fmt.Errorf("%s: %w", pattern, fs.ErrNotExist)
		}
		for _, name := range names {
			content, err := fs.ReadFile(source, name)
			if err != nil {
				return err
			}
			fmt.Fprintf(text, "%q %x\n", name, sha256.Sum256(content))
		}
	}
	return nil
}
