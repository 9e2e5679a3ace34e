package datasets

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"fairspread/datasets/internal/format"
	"fairspread/datasets/internal/jsonwalk"
	"fairspread/datasets/internal/labels"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/sheet"
)

type hifNode struct {
	Node   json.RawMessage            `json:"node"`
	Weight json.RawMessage            `json:"weight,omitempty"`
	Attrs  map[string]json.RawMessage `json:"attrs"`
}

type hifIncidence struct {
	Edge      int             `json:"edge"`
	Node      json.RawMessage `json:"node"`
	Direction string          `json:"direction,omitempty"`
}

type hifDocument struct {
	NetworkType string          `json:"network-type,omitempty"`
	Metadata    json.RawMessage `json:"metadata,omitempty"`
	Nodes       []hifNode       `json:"nodes"`
	Edges       json.RawMessage `json:"edges"`
	Incidences  json.RawMessage `json:"incidences"`
}

// WriteHIF returns h as HIF with each node's community as an attribute. If the
// file that h was read from is HIF too, its ids, weights and attributes are kept.
func WriteHIF(h *hypergraph.Hypergraph, p *community.Partition, original File, options Options) ([]byte, error) {
	return WriteGroupsHIF(h, p.Groups(), original, options)
}

// WriteGroupsHIF is [WriteHIF] for any groups. A node that is not in exactly one gets a list.
func WriteGroupsHIF(h *hypergraph.Hypergraph, groups *community.Groups, original File, options Options) ([]byte, error) {
	doc, ids, err := startHIF(h, original, options)
	if err != nil {
		return nil, err
	}
	if doc.Edges == nil {
		if doc.Edges, err = listEdges(doc.Incidences); err != nil {
			return nil, err
		}
	}
	listed := make([]bool, h.NumNodes())
	label := func(node hifNode, v hypergraph.Node) hifNode {
		if node.Attrs == nil {
			node.Attrs = map[string]json.RawMessage{}
		}
		names := groups.LabelsOf(v)
		if node.Attrs[labels.Attribute], _ = json.Marshal(names); len(names) == 1 { // strings always encode
			node.Attrs[labels.Attribute] = jsonID(names[0], true)
		}
		listed[v] = true
		return node
	}
	for i, node := range doc.Nodes {
		if v, found := labels.FindNode(h, jsonText(node.Node)); found {
			doc.Nodes[i] = label(node, v)
		}
	}
	for v := range hypergraph.Node(h.NumNodes()) {
		if !listed[v] {
			doc.Nodes = append(doc.Nodes, label(hifNode{Node: ids[v]}, v))
		}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err = encoder.Encode(doc)
	return out.Bytes(), err
}

// startHIF returns the document without communities, and each node's id in it.
func startHIF(h *hypergraph.Hypergraph, original File, options Options) (hifDocument, []json.RawMessage, error) {
	ids := make([]json.RawMessage, h.NumNodes())
	if in, err := options.input(original, Companions{}); err == nil && !options.Transpose {
		if isNumber, err := format.NumberedHIFNodes(in.Text); err == nil {
			for v := range ids {
				id := h.ID(hypergraph.Node(v))
				if ids[v] = jsonID(id, false); isNumber[id] {
					ids[v] = json.RawMessage(id)
				}
			}
			var doc hifDocument
			err := json.Unmarshal([]byte(jsonwalk.WithNulls(in.Text)), &doc)
			return doc, ids, err
		}
	}
	numeric := true
	for v := range hypergraph.Node(h.NumNodes()) {
		numeric = numeric && isInteger(h.ID(v))
	}
	for v := range ids {
		ids[v] = jsonID(h.ID(hypergraph.Node(v)), numeric)
	}
	doc, incidences := hifDocument{NetworkType: "undirected", Edges: describedEdges(h)}, []hifIncidence{}
	add := func(e hypergraph.Edge, members []hypergraph.Node, direction string) {
		for _, v := range members {
			incidences = append(incidences, hifIncidence{int(e), ids[v], direction})
		}
	}
	for e := range hypergraph.Edge(h.NumEdges()) {
		if h.IsDirected() || options.Directed {
			doc.NetworkType = "directed"
			add(e, h.Tail(e), "tail")
			add(e, h.Head(e), "head")
		} else {
			add(e, h.Members(e), "")
		}
	}
	var err error
	doc.Incidences, err = json.Marshal(incidences)
	return doc, ids, err
}

// describedEdges returns the hyperedges with their weights and times, or nil if they have neither.
func describedEdges(h *hypergraph.Hypergraph) json.RawMessage {
	if h.Weights() == nil && h.Times() == nil {
		return nil
	}
	entries := make([]string, h.NumEdges())
	for e := range entries {
		if entries[e] = fmt.Sprintf(`{"edge": %d`, e); h.Weights() != nil {
			entries[e] += `, "weight": ` + sheet.Exact(h.Weights()[e])
		}
		if h.Times() != nil {
			entries[e] += `, "attrs": {"time": ` + sheet.Exact(h.Times()[e]) + "}"
		}
		entries[e] += "}"
	}
	return json.RawMessage("[" + strings.Join(entries, ",") + "]")
}

// listEdges returns an entry for each hyperedge. The standard lets a file leave them out, but Hypergraphx does not.
func listEdges(incidences json.RawMessage) (json.RawMessage, error) {
	var entries []struct {
		Edge json.RawMessage `json:"edge"`
	}
	if err := json.Unmarshal(incidences, &entries); err != nil {
		return nil, err
	}
	distinct, seen := entries[:0], map[string]bool{}
	for _, entry := range entries {
		if !seen[string(entry.Edge)] {
			distinct, seen[string(entry.Edge)] = append(distinct, entry), true
		}
	}
	return json.Marshal(distinct)
}

func isInteger(id string) bool {
	value, err := strconv.Atoi(id)
	return err == nil && strconv.Itoa(value) == id
}

func jsonID(id string, asNumber bool) json.RawMessage {
	if asNumber && isInteger(id) {
		return json.RawMessage(id)
	}
	encoded, _ := json.Marshal(id) // a string always encodes
	return encoded
}

// jsonText returns a JSON string's content, and any other value as it is written.
func jsonText(value json.RawMessage) string {
	var content string
	if json.Unmarshal(value, &content) == nil {
		return content
	}
	return string(value)
}
