// Package literal parses JSON and what Python prints: lists, tuples, sets and
// dictionaries, with either kind of quote. Every value knows its line.
package literal

import (
	"fmt"
	"regexp"
	"slices"

	"fairspread/internal/text"
)

// Kind is what a value is. Lists, tuples and sets are all a List.
type Kind uint8

// The kinds. A Word is a number, or anything else without quotes.
const (
	Null Kind = iota
	Word
	String
	List
	Map
)

// Value is a parsed value. Each item of a Map has its Key.
type Value struct {
	Kind      Kind
	Line      int32
	Text, Key string
	Items     []Value
}

// IsScalar reports whether the value could be an id or a label.
func (v Value) IsScalar() bool { return v.Kind == Word || v.Kind == String }

// Get returns a map's item, or a Null.
func (v Value) Get(key string) Value {
	if i := slices.IndexFunc(v.Items, func(item Value) bool { return item.Key == key }); i >= 0 && v.Kind == Map {
		return v.Items[i]
	}
	return Value{Line: v.Line}
}

// Scalars returns the texts of a list's items, or an error if it is anything else.
func (v Value) Scalars() ([]string, error) {
	if v.Kind != List {
		return nil, fmt.Errorf("line %d: there should be a list of ids, not %v", v.Line, v)
	}
	texts := make([]string, len(v.Items))
	for i, item := range v.Items {
		if !item.IsScalar() {
			return nil, fmt.Errorf("line %d: an id must be text or a number, not %v", item.Line, item)
		}
		texts[i] = item.Text
	}
	return texts, nil
}

func (v Value) String() string {
	return [...]string{Null: "null", Word: v.Text, String: text.Quote(v.Text), List: "a list", Map: "an object"}[v.Kind]
}

var opening = regexp.MustCompile(`^\s*((frozenset|set|array|list|tuple)\(|[\[({])`)

// Opens reports whether a text starts as a list or a map does.
func Opens(source string) bool { return opening.MatchString(source[:min(len(source), 4096)]) }

// Parse reads a text that is one value, and starts on the given line.
func Parse(source string, line int) (Value, error) {
	values, err := ParseAll(source, line)
	if err == nil && len(values) != 1 {
		err = fmt.Errorf("line %d: there should be one value, not %d", line, len(values))
	}
	if err != nil {
		return Value{}, err
	}
	return values[0], nil
}

// ParseAll reads values that line ends or commas separate.
func ParseAll(source string, line int) ([]Value, error) {
	p := &parser{source: source, line: int32(line)}
	var values []Value
	for p.skipSpace(); p.at < len(source); {
		value, err := p.value(0)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
		if ended := p.line; !p.take(',') && p.line == ended && p.at < len(source) {
			return nil, p.errorf("%.20q follows a value on its line", source[p.at:])
		}
		p.skipSpace()
	}
	return values, nil
}
