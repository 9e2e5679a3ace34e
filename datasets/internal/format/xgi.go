package format

import (
	"errors"
	"fmt"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/jsonwalk"
)

func isXGI(in *Input) (bool, error) {
	keys, err := in.jsonKeys()
	_, isXGI := keys["edge-dict"]
	if _, isHIF := keys["incidences"]; isHIF && isXGI {
		err = fmt.Errorf(`it has both HIF's "incidences" and XGI's "edge-dict"; choose with %s or --format xgi`, advice.Setting("format", "hif"))
	}
	return isXGI, err
}

// readXGI reads XGI's older JSON. Its object keys are always strings, so here
// the ids 2 and "2" are the same node.
func readXGI(in *Input, into *collect.Collector) error {
	if _, err := in.jsonKeys(); err != nil {
		return err
	}
	var edges collect.Pairs
	hasEdges := false
	err := jsonwalk.Walk(jsonwalk.WithNulls(in.Text), func(w *jsonwalk.Walker, key string) error {
		switch key {
		case "node-data":
			return w.Object(`"node-data"`, func(node string) error {
				if err := into.AddNode(node); err != nil {
					return w.Errorf("%v", err)
				}
				raw, err := w.Raw()
				if into.Describe != nil {
					into.Describe(node, attributes(raw))
				}
				return err
			})
		case "edge-data":
			return w.Object(`"edge-data"`, func(edge string) error {
				raw, err := w.Raw()
				edges.Add(collect.Edge{Name: edge}.With(attributes(raw)))
				return err
			})
		case "edge-dict":
			hasEdges = true
			return w.Object(`"edge-dict"`, func(edge string) error {
				edges.Add(collect.Edge{Name: edge})
				return w.Array(`an entry of "edge-dict"`, func() error {
					node, _, err := readJSONID(w, "node")
					edges.Join(collect.Edge{Name: edge}, node, collect.Incidence{})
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
	return edges.Flush(into)
}
