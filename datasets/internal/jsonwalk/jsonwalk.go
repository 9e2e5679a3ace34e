// Package jsonwalk steps through a JSON document without holding it as a
// tree, and knows the line of every mistake.
package jsonwalk

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fairspread/internal/text"
)

// Walker reads one document.
type Walker struct {
	source  string
	decoder *json.Decoder
}

// Walk calls visit for each key of the object that source holds. Each call
// must consume that key's value.
func Walk(source string, visit func(w *Walker, key string) error) error {
	w := &Walker{source, json.NewDecoder(strings.NewReader(source))}
	w.decoder.UseNumber()
	if err := w.Object("the file", func(key string) error { return visit(w, key) }); err != nil {
		return err
	}
	if _, err := w.decoder.Token(); !errors.Is(err, io.EOF) {
		return w.Errorf("more follows the end of the JSON object")
	}
	return nil
}

// Errorf returns an error at the current line.
func (w *Walker) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", text.Line(w.source, int(w.decoder.InputOffset())), fmt.Sprintf(format, args...))
}

// Token reads the next token.
func (w *Walker) Token() (json.Token, error) {
	token, err := w.decoder.Token()
	return token, w.syntax(err)
}

// Raw reads the next value whole.
func (w *Walker) Raw() (json.RawMessage, error) {
	var raw json.RawMessage
	err := w.decoder.Decode(&raw)
	return raw, w.syntax(err)
}

// Skip passes the next value.
func (w *Walker) Skip() error {
	_, err := w.Raw()
	return err
}

func (w *Walker) syntax(err error) error {
	switch {
	case err == nil:
		return nil
	// Implementations of package json word this differently, and so it is also told by the place.
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), strings.Trim(w.source[w.decoder.InputOffset():], ",: \t\n") == "":
		return w.Errorf("the JSON ends too early: is the file truncated?")
	}
	return w.Errorf("the JSON is not valid: %v", err)
}

// Object visits each key of the next value, which must be an object.
func (w *Walker) Object(what string, visit func(key string) error) error {
	seen := map[string]bool{}
	return w.sequence(what, '{', "an object", func() error {
		token, err := w.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string) // the decoder allows nothing else here
		if seen[key] {
			return w.Errorf("%s has the key %s twice", what, text.Quote(key))
		}
		seen[key] = true
		return visit(key)
	})
}

// Array calls visit for each element of the next value, which must be an array.
func (w *Walker) Array(what string, visit func() error) error {
	return w.sequence(what, '[', "an array", visit)
}

func (w *Walker) sequence(what string, opening json.Delim, kind string, visit func() error) error {
	token, err := w.Token()
	if err != nil {
		return err
	}
	if token != opening {
		return w.Errorf("%s must be %s, not %s", what, kind, Describe(token))
	}
	for w.decoder.More() {
		if err := visit(); err != nil {
			return err
		}
	}
	_, err = w.Token()
	return err
}

// OneOf reads a string that must be among those allowed.
func (w *Walker) OneOf(what string, allowed ...string) (string, error) {
	token, err := w.Token()
	if err != nil {
		return "", err
	}
	if value, _ := token.(string); slices.Contains(allowed, value) {
		return value, nil
	}
	return "", w.Errorf("%s must be one of %s, not %s", what, strings.Join(allowed, ", "), Describe(token))
}

// Describe words a token for a message.
func Describe(token json.Token) string {
	switch token := token.(type) {
	case nil:
		return "null"
	case string:
		return text.Quote(token)
	case json.Delim:
		if token == '[' {
			return "an array"
		}
		return "an object"
	}
	return fmt.Sprint(token)
}
