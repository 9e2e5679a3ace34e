package datasets

import (
	"errors"

	"fairspread/datasets/internal/jsonwalk"
)

// readXGI reads XGI's older JSON. Its object keys are always strings, so here
// the ids 2 and "2" are the same node.
func readXGI(source string, into *collector) error {
	var edges groups
	hasEdges := false
	err := jsonwalk.Walk(source, func(w *jsonwalk.Walker, key string) error {
		switch key {
		case "node-data":
			return w.Object(`"node-data"`, func(node string) error {
				if err := checkID(node); err != nil {
					return w.Errorf("%v", err)
				}
				into.builder.AddNode(node)
				return w.Skip()
			})
		case "edge-dict":
			hasEdges = true
			return w.Object(`"edge-dict"`, func(edge string) error {
				edges.add(edge)
				return w.Array(`an entry of "edge-dict"`, func() error {
					node, _, err := readJSONID(w, "node")
					edges.add(edge, node)
					return err
				})
			})
		}
		return w.Skip()
	})
	if err != nil {
		return err
	}
	if !hasEdges {
		return errors.New(`XGI's JSON requires the key "edge-dict"`)
	}
	return edges.flush(into)
}
