// Package xmlwalk steps through XML without holding it as a tree. It never
// expands an entity that a document declares, and so opens nothing outside it.
package xmlwalk

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fairspread/datasets/internal/jsonwalk"
)

// maxHeld bounds the elements inside one that is visited.
const maxHeld = 2_000_000

// Element is an element with all that it holds. Names have no prefix.
type Element struct {
	Name, Text string
	Line       int
	Parent     *Element
	Children   []*Element
	attributes []xml.Attr
}

// Get returns an attribute, or "".
func (e *Element) Get(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// Walk visits the elements with the given names as they end. One that is visited is no child of its parent.
func Walk(source string, names []string, visit func(*Element) error) error {
	decoder := xml.NewDecoder(strings.NewReader(source))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var texts [jsonwalk.MaxDepth + 1][]byte
	open, depth, wanted, held := &Element{}, 0, 0, 0
	for {
		token, err := decoder.RawToken()
		line, _ := decoder.InputPos()
		if err != nil {
			return explain(err, line, depth)
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = &Element{Name: token.Name.Local, Line: line, Parent: open, attributes: token.Attr}
			if depth++; depth > jsonwalk.MaxDepth || held > maxHeld {
				return fmt.Errorf("line %d: the XML is nested deeper than the limit of %d, or has over %d elements in one", line, jsonwalk.MaxDepth, maxHeld)
			}
			if texts[depth] = texts[depth][:0]; slices.Contains(names, open.Name) {
				wanted++
			}
		case xml.CharData:
			texts[depth] = append(texts[depth], token...)
		case xml.EndElement:
			if depth == 0 || token.Name.Local != open.Name {
				return fmt.Errorf("line %d: the XML is not valid: </%.40s> is out of place", line, token.Name.Local)
			}
			ended := open
			ended.Text, open, depth = string(texts[depth]), open.Parent, depth-1
			if slices.Contains(names, ended.Name) {
				wanted, held, err = wanted-1, 0, visit(ended)
			} else if wanted > 0 {
				open.Children, held = append(open.Children, ended), held+1
			}
		}
		if err != nil {
			return err
		}
	}
}

func explain(err error, line, depth int) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF) && depth == 0:
		return nil
	case errors.Is(err, io.EOF), isSyntax && strings.Contains(syntax.Msg, "EOF"):
		return fmt.Errorf("line %d: the XML ends too early: is the file truncated?", line)
	}
	return fmt.Errorf("line %d: the XML is not valid: %w", line, err)
}
