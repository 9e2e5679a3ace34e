package jsonwalk

import (
	"fmt"
	"regexp"
	"strings"

	"fairspread/internal/text"
)

// MaxDepth is how deep a document may nest.
const MaxDepth = 100

// Size is how much a top-level key holds, at least.
type Size struct{ Children, Grandchildren int }

// Outline finds the top-level keys and their sizes by counting commas. It is
// much faster than parsing, so limits are checked with it first.
func Outline(source string) (map[string]Size, error) {
	sizes := map[string]Size{}
	var key, lastString string
	var size Size
	depth := 0
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '"':
			start := i + 1
			for i = start; i < len(source) && source[i] != '"'; i++ {
				if source[i] == '\\' {
					i++
				}
			}
			lastString = source[start:min(i, len(source))]
		case ':':
			if depth == 1 {
				sizes[key] = size
				key, size = lastString, Size{}
			}
		case '{', '[':
			if depth++; depth > MaxDepth {
				return nil, fmt.Errorf("line %d: the JSON is nested deeper than the limit of %d", text.Line(source, i), MaxDepth)
			}
		case '}', ']':
			depth--
		case ',':
			switch depth {
			case 2:
				size.Children++
			case 3:
				size.Grandchildren++
			}
		}
	}
	sizes[key] = size
	return sizes, nil
}

var stringOrNotANumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?Infinity|NaN`)

// WithNulls replaces the bare NaN and Infinity that Python writes, and JSON does not allow.
func WithNulls(source string) string {
	if !strings.Contains(source, "NaN") && !strings.Contains(source, "Infinity") {
		return source
	}
	return stringOrNotANumber.ReplaceAllStringFunc(source, func(found string) string {
		if found[0] == '"' {
			return found
		}
		return "null"
	})
}
