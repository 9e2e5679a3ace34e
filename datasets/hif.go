package datasets

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/jsonwalk"
	"fairspread/internal/text"
)

// hifRecord is an entry of "incidences", "nodes" or "edges".
type hifRecord struct {
	edge, node string
	attrs      json.RawMessage
}

// hifWalk checks a file against the schema of the Hypergraph Interchange Format.
type hifWalk struct {
	// nodeIsNumber and edgeIsNumber remember how each id was written.
	nodeIsNumber, edgeIsNumber map[string]bool
	weighted, directed         bool
}

// hifKeys lists each section's required keys, and then the optional ones.
var hifKeys = map[string][2][]string{
	"incidences": {{"edge", "node"}, {"weight", "direction", "attrs"}},
	"nodes":      {{"node"}, {"weight", "attrs"}},
	"edges":      {{"edge"}, {"weight", "attrs"}},
}

func readHIF(source string, into *collector) error {
	var edges groups
	walk, err := walkHIF(source, func(section string, record hifRecord) {
		switch section {
		case "incidences":
			edges.add(record.edge, record.node)
		case "edges":
			edges.add(record.edge)
		case "nodes":
			into.builder.AddNode(record.node)
		}
	})
	if err != nil {
		return err
	}
	if walk.weighted {
		into.warnings.addf("weights are ignored")
	}
	if walk.directed {
		into.warnings.addf("directions are ignored")
	}
	return edges.flush(into)
}

func walkHIF(source string, visit func(section string, record hifRecord)) (*hifWalk, error) {
	h := &hifWalk{nodeIsNumber: map[string]bool{}, edgeIsNumber: map[string]bool{}}
	hasIncidences := false
	err := jsonwalk.Walk(source, func(w *jsonwalk.Walker, key string) error {
		switch key {
		case "network-type":
			kind, err := w.OneOf(`"network-type"`, "undirected", "directed", "asc")
			h.directed = h.directed || kind == "directed"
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
		h.directed = true
		_, err = w.OneOf(`"direction"`, "head", "tail")
	case "attrs":
		if record.attrs, err = w.Raw(); err == nil && record.attrs[0] != '{' {
			err = w.Errorf(`"attrs" must be an object, not %.20s`, record.attrs)
		}
	case "weight":
		h.weighted = true
		var token json.Token
		token, err = w.Token()
		if _, isNumber := token.(json.Number); err == nil && !isNumber {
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
		if err := checkID(token); err != nil && kind == "node" {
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
