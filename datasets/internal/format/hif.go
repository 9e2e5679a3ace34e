package format

import (
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/jsonwalk"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/text"
)

// hifRecord is an entry of "incidences", "nodes" or "edges".
type hifRecord struct {
	edge, node, weight, direction string
	attrs                         json.RawMessage
}

// hifWalk checks a file against the schema of the Hypergraph Interchange Format.
type hifWalk struct {
	// nodeIsNumber and edgeIsNumber remember how each id was written.
	nodeIsNumber, edgeIsNumber map[string]bool
}

// hifKeys lists each section's required keys, and then the optional ones.
var hifKeys = map[string][2][]string{
	"incidences": {{"edge", "node"}, {"weight", "direction", "attrs"}},
	"nodes":      {{"node"}, {"weight", "attrs"}},
	"edges":      {{"edge"}, {"weight", "attrs"}},
}

var jsonObject = regexp.MustCompile(`^\s*\{\s*(["}]|$)`)

// jsonKeys returns the sizes of a JSON object's keys, and refuses one that is past a limit.
func (in *Input) jsonKeys() (map[string]jsonwalk.Size, error) {
	if in.outline != nil || !jsonObject.MatchString(in.Text[:min(len(in.Text), 4096)]) {
		return in.outline, nil
	}
	sizes, err := jsonwalk.Outline(in.Text)
	if edges := sizes["edge-dict"]; max(sizes["incidences"].Children, edges.Children+edges.Grandchildren) >= collect.MaxIncidences {
		return nil, collect.ErrTooMany
	}
	in.outline = sizes
	return sizes, err
}

// isHIF also takes an object with only HIF's other keys, to say what it lacks.
func isHIF(in *Input) (bool, error) {
	keys, err := in.jsonKeys()
	_, hasIncidences := keys["incidences"]
	_, hasType := keys["network-type"]
	return hasIncidences || hasType || len(keys) == 1, err
}

func readHIF(in *Input, into *collect.Collector) error {
	if _, err := in.jsonKeys(); err != nil {
		return err
	}
	var edges collect.Pairs
	_, err := walkHIF(in.Text, func(section string, record hifRecord) {
		switch section {
		case "incidences":
			about := collect.Incidence{Weight: record.weight, Side: sideWords[record.direction]}
			if about.Weight == "" && into.Weighted {
				about.Weight = collect.Edge{}.With(attributes(record.attrs)).Weight
			}
			edges.Join(collect.Edge{Name: record.edge}, record.node, about)
		case "edges":
			edges.Add(collect.Edge{Name: record.edge, Weight: record.weight})
			edges.Add(collect.Edge{Name: record.edge}.With(attributes(record.attrs)))
		case "nodes":
			if _ = into.AddNode(record.node); into.Describe != nil { // the walk has checked the id
				into.Describe(record.node, attributes(record.attrs))
			}
			if record.weight != "" {
				into.Addf("the nodes' weights are ignored")
			}
		}
	})
	if err != nil {
		return err
	}
	return edges.Flush(into)
}

// attributes parses JSON that is known to be valid, or absent.
func attributes(raw json.RawMessage) literal.Value {
	if raw == nil {
		return literal.Value{}
	}
	value, _ := literal.Parse(string(raw), 0)
	return value
}

// NumberedHIFNodes says of each node of a HIF text whether its id is written as a number.
func NumberedHIFNodes(content string) (map[string]bool, error) {
	walk, err := walkHIF(content, func(string, hifRecord) {})
	return walk.nodeIsNumber, err
}

func walkHIF(content string, visit func(section string, record hifRecord)) (*hifWalk, error) {
	h := &hifWalk{nodeIsNumber: map[string]bool{}, edgeIsNumber: map[string]bool{}}
	hasIncidences := false
	err := jsonwalk.Walk(jsonwalk.WithNulls(content), func(w *jsonwalk.Walker, key string) error {
		switch key {
		case "network-type":
			_, err := w.OneOf(`"network-type"`, "undirected", "directed", "asc")
			return err
		case "metadata":
			return w.Object(`"metadata"`, func(string) error { return w.Skip() })
		case "incidences", "nodes", "edges":
			hasIncidences = hasIncidences || key == "incidences"
			return w.Array(strconv.Quote(key), func() error {
				record, err := h.record(w, key)
				if err == nil {
					visit(key, record)
				}
				return err
			})
		}
		return w.Errorf(`HIF has no top-level key %s (XGI's older JSON would have "edge-dict")`, text.Quote(key))
	})
	if err == nil && !hasIncidences {
		err = errors.New(`HIF requires the key "incidences" (XGI's older JSON would have "edge-dict")`)
	}
	return h, err
}

func (h *hifWalk) record(w *jsonwalk.Walker, section string) (hifRecord, error) {
	var record hifRecord
	var present []string
	required, optional := hifKeys[section][0], hifKeys[section][1]
	what := `an entry of "` + section + `"`
	err := w.Object(what, func(key string) (err error) {
		if !slices.Contains(required, key) && !slices.Contains(optional, key) {
			return w.Errorf("%s may not have the key %s", what, text.Quote(key))
		}
		present = append(present, key)
		return h.field(w, key, &record)
	})
	for _, key := range required {
		if err == nil && !slices.Contains(present, key) {
			err = w.Errorf("%s lacks the key %q", what, key)
		}
	}
	return record, err
}

func (h *hifWalk) field(w *jsonwalk.Walker, key string, record *hifRecord) (err error) {
	switch key {
	case "edge":
		record.edge, err = readHIFID(w, key, h.edgeIsNumber)
	case "node":
		record.node, err = readHIFID(w, key, h.nodeIsNumber)
	case "direction":
		record.direction, err = w.OneOf(`"direction"`, "head", "tail")
	case "attrs":
		if record.attrs, err = w.Raw(); err == nil && record.attrs[0] != '{' {
			err = w.Errorf(`"attrs" must be an object, not %.20s`, record.attrs)
		}
	case "weight":
		var token json.Token
		token, err = w.Token()
		number, isNumber := token.(json.Number)
		if record.weight = string(number); err == nil && !isNumber && token != nil {
			err = w.Errorf(`"weight" must be a number, not %s`, jsonwalk.Describe(token))
		}
	}
	return err
}

func readHIFID(w *jsonwalk.Walker, kind string, writtenAsNumber map[string]bool) (string, error) {
	id, isNumber, err := readJSONID(w, kind)
	if err != nil {
		return "", err
	}
	if was, seen := writtenAsNumber[id]; seen && was != isNumber {
		return "", w.Errorf("the %s ids %s and %q both occur, and would print alike; write them one way", kind, id, id)
	}
	writtenAsNumber[id] = isNumber
	return id, nil
}

// readJSONID reads a string or an integer. As in JSON Schema, 2.0 is an integer.
func readJSONID(w *jsonwalk.Walker, kind string) (id string, isNumber bool, err error) {
	token, err := w.Token()
	if err != nil {
		return "", false, err
	}
	switch token := token.(type) {
	case string:
		if err := collect.CheckID(token); err != nil && kind == "node" {
			return "", false, w.Errorf("%v", err)
		}
		return token, false, nil
	case json.Number:
		if !strings.ContainsAny(string(token), ".eE") {
			return string(token), true, nil
		}
		if value, err := token.Float64(); err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<53 {
			return strconv.FormatInt(int64(value), 10), true, nil
		}
	}
	return "", false, w.Errorf("the %s's id must be a string or an integer, not %s", kind, jsonwalk.Describe(token))
}
