package literal

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"fairspread/datasets/internal/jsonwalk"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

type parser struct {
	source string
	at     int
	line   int32
}

func (p *parser) errorf(format string, args ...any) error {
	if p.at >= len(p.source) {
		return fmt.Errorf("line %d: it ends too early: is the file truncated?", p.line)
	}
	return fmt.Errorf("line %d: %s", p.line, fmt.Sprintf(format, args...))
}

// skipSpace passes comments too.
func (p *parser) skipSpace() {
	for inComment := false; p.at < len(p.source); p.at++ {
		switch b := p.source[p.at]; {
		case b == '\n':
			p.line, inComment = p.line+1, false
		case strings.HasPrefix(p.source[p.at:], "# "):
			inComment = true
		case b != ' ' && b != '\t' && !inComment:
			return
		}
	}
}

func (p *parser) take(b byte) bool {
	p.skipSpace()
	found := p.at < len(p.source) && p.source[p.at] == b
	if found {
		p.at++
	}
	return found
}

func (p *parser) value(depth int) (Value, error) {
	if depth >= jsonwalk.MaxDepth {
		return Value{}, p.errorf("it is nested deeper than the limit of %d", jsonwalk.MaxDepth)
	}
	for _, brackets := range []string{"[]", "()", "{}"} {
		if p.take(brackets[0]) {
			return p.container(brackets[1], depth)
		}
	}
	rest := p.source[p.at:]
	if strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "'") {
		return p.quoted()
	}
	length := strings.IndexAny(rest, " \t\n,:[](){}\"'")
	if length < 0 {
		length = len(rest)
	}
	if length == 0 {
		return Value{}, p.errorf("a value should stand before %.20q", rest)
	}
	word := rest[:length]
	if p.at += length; strings.HasPrefix(rest[length:], "(") {
		return p.call(word, depth)
	}
	switch word {
	case "null", "None", "NaN", "nan", "Infinity", "-Infinity":
		return Value{Line: p.line}, nil
	case "...":
		return Value{}, p.errorf("... stands for values that were left out when this was printed")
	}
	return Value{Kind: Word, Line: p.line, Text: cells.Whole(word)}, nil
}

// call reads frozenset({1, 2}) or np.int64(1) as its argument, and set() as empty.
func (p *parser) call(name string, depth int) (Value, error) {
	if !Opens(name+"(") && !strings.HasPrefix(name, "np.") {
		return Value{}, p.errorf("%s(…) is no list, set or number", name)
	}
	arguments, err := p.value(depth + 1)
	if len(arguments.Items) == 1 {
		return arguments.Items[0], err
	}
	return arguments, err
}

// container takes commas between items, or else spaces throughout, as NumPy prints them.
func (p *parser) container(closing byte, depth int) (Value, error) {
	v, commas := Value{Kind: List, Line: p.line}, 0
	for !p.take(closing) {
		item, err := p.value(depth + 1)
		if isKey := err == nil && closing == '}' && item.IsScalar() && p.take(':'); isKey && (v.Kind == Map || v.Items == nil) {
			key := item.Text
			item, err = p.value(depth + 1)
			item.Key, v.Kind = key, Map
		} else if err == nil && (isKey || v.Kind == Map) {
			err = p.errorf("an object needs a key before each value")
		}
		if err != nil {
			return v, err
		}
		if v.Items = append(v.Items, item); p.take(',') {
			commas++
		}
	}
	if commas > 0 && commas < len(v.Items)-1 {
		return v, fmt.Errorf("line %d: a comma is missing in the list that starts here, or an id with spaces lacks its quotes", v.Line)
	}
	return v, nil
}

func (p *parser) quoted() (Value, error) {
	quote, start := p.source[p.at], p.at+1
	for p.at = start; p.at < len(p.source) && p.source[p.at] != quote && p.source[p.at] != '\n'; p.at++ {
		if p.source[p.at] == '\\' {
			p.at++
		}
	}
	if p.at >= len(p.source) || p.source[p.at] != quote {
		return Value{}, p.errorf("the quote before %.20q is never closed", p.source[start:])
	}
	p.at++
	content, err := unescape(p.source[start:p.at-1], quote)
	if err != nil {
		return Value{}, fmt.Errorf("line %d: a backslash is out of place in %s", p.line, text.Quote(p.source[start:p.at-1]))
	}
	return Value{Kind: String, Line: p.line, Text: content}, nil
}

// unescape tries JSON's escapes, and then Python's.
func unescape(content string, quote byte) (plain string, err error) {
	if !strings.Contains(content, `\`) {
		return content, nil
	}
	if json.Unmarshal([]byte(`"`+content+`"`), &plain) == nil {
		return plain, nil
	}
	var runes []rune
	for content != "" && err == nil {
		var r rune
		r, _, content, err = strconv.UnquoteChar(content, quote)
		runes = append(runes, r)
	}
	return string(runes), err
}
