package cli

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/model"
	"fairspread/engine/score"
	"fairspread/internal/order"
	"fairspread/internal/sheet"
	"fairspread/internal/tuning/advice"
)

// An evaluation is what evaluate prints.
type evaluation struct {
	*evaluateFlags
	score.List
	measure.Scores
	graph  *hypergraph.Hypergraph
	runs   int
	advice advice.Advice
	// ceilings is nil unless they were asked for.
	ceilings *ceilings
}

// A namedCurve has its name as a column's.
type namedCurve struct {
	name, title string
	measure.Curve
}

// curves returns influence, disparity, and then the measures of the groups' shares.
func (v evaluation) curves() []namedCurve {
	curves := []namedCurve{{"influence", "Influence", v.Influence}, {"disparity", "Disparity", v.Disparity}}
	for _, m := range fairness.Measures() {
		curves = append(curves, namedCurve{strings.ReplaceAll(m.Name, "-", "_"), m.Title, v.Fairness[m.Name]})
	}
	return curves
}

// The first curves are taken of each run. CSV has as many as were released with columns.
const curvesOfRuns, curvesInCSV = 2, 4

// curvesCSV keeps the node where it was released, after the first two measures.
func (v evaluation) curvesCSV() []byte {
	const nodeColumn = 5
	curves, header := v.curves()[:curvesInCSV], []string{"k"}
	for _, curve := range curves {
		header = append(header, curve.name, curve.name+"_ci95")
	}
	rows := sheet.New(slices.Insert(header, nodeColumn, "node")...)
	for k, seed := range v.Seeds {
		row := []string{strconv.Itoa(k + 1)}
		for _, curve := range curves {
			row = append(row, sheet.Number(curve.Points[k].Mean), sheet.Number(curve.Points[k].CI95))
		}
		rows.Add(slices.Insert(row, nodeColumn, v.graph.ID(seed))...)
	}
	return rows.Bytes()
}

// worstFirst orders the groups by their shares.
func (v evaluation) worstFirst() []int {
	return order.Of(v.Shares, func(a, b measure.Estimate) int { return cmp.Compare(a.Mean, b.Mean) })
}

func (v evaluation) groupsCSV() []byte {
	rows := sheet.New("group", "size", "share", "ci95")
	for _, c := range v.worstFirst() {
		rows.Add(v.Groups.Labels()[c], strconv.Itoa(v.Groups.Sizes()[c]), sheet.Number(v.Shares[c].Mean), sheet.Number(v.Shares[c].CI95))
	}
	return rows.Bytes()
}

// show gives at least so many decimals, and enough for a small value to have two digits.
func show(e measure.Estimate, decimals int) string {
	decimals = sheet.Decimals(e.Mean, 2, decimals)
	return sheet.Fixed(e.Mean, decimals) + " ± " + sheet.Fixed(e.CI95, decimals)
}

func (v evaluation) writeTables(command *cobra.Command) error {
	var rows [][]string
	for k, seed := range v.Seeds {
		rows = append(rows, []string{v.graph.ID(seed), strconv.Itoa(k + 1), show(v.Influence.Points[k], 2), show(v.Disparity.Points[k], 4)})
	}
	rule := measure.Rule(v.auc)
	rows = append(rows, []string{"Area (" + v.auc + ")", "", show(v.Influence.Area(rule).Estimate(), 2), show(v.Disparity.Area(rule).Estimate(), 4)})
	if err := writeTable(command, []string{"Seed", "K", "Influence", "Disparity"}, rows); err != nil || !v.groups {
		return err
	}
	rows = nil
	for _, c := range v.worstFirst() {
		rows = append(rows, []string{v.Groups.Labels()[c], strconv.Itoa(v.Groups.Sizes()[c]), show(v.Shares[c], 4)})
	}
	if err := writeTable(command, []string{"Group", "Size", "Share reached"}, rows); err != nil {
		return err
	}
	var parts []string
	for _, curve := range v.curves()[curvesOfRuns:] {
		parts = append(parts, curve.title+" "+show(curve.Points[len(v.Seeds)-1], 4))
	}
	return write(command, strings.Join(parts, ". ")+".\n")
}

type jsonEstimate struct {
	Mean float64 `json:"mean"`
	CI95 float64 `json:"ci95"`
}

type jsonCurve struct {
	jsonEstimate                // at the full budget
	AUC          jsonEstimate   `json:"auc"`
	ByBudget     []jsonEstimate `json:"by_budget"`
}

type jsonGroup struct {
	Group string  `json:"group"`
	Size  int     `json:"size"`
	Share float64 `json:"share"`
	CI95  float64 `json:"ci95"`
}

type jsonEvaluation struct {
	Model      string               `json:"model"`
	Parameters map[string]float64   `json:"parameters"`
	Runs       int                  `json:"runs"`
	Nodes      int                  `json:"nodes"`
	Seeds      []string             `json:"seeds"`
	Measures   map[string]jsonCurve `json:"measures"`
	Groups     []jsonGroup          `json:"groups"`
	Warning    string               `json:"warning,omitempty"`
	Given      []string             `json:"given,omitempty"`
	Ceiling    *ceilings            `json:"ceiling,omitempty"`
}

func (v evaluation) document() jsonEvaluation {
	d := jsonEvaluation{
		Model: v.process.Name(), Parameters: map[string]float64{}, Runs: v.runs, Nodes: v.graph.NumNodes(),
		Seeds: v.graph.IDs(v.Seeds), Measures: map[string]jsonCurve{}, Warning: v.advice.Sentence("--%s %s"),
		Given: v.graph.IDs(v.Given), Ceiling: v.ceilings,
	}
	for _, p := range model.Settings(v.process) {
		d.Parameters[p.Key] = p.Value
	}
	for _, curve := range v.curves() {
		c := jsonCurve{AUC: jsonEstimate(curve.Area(measure.Rule(v.auc)).Estimate())}
		for _, point := range curve.Points {
			c.jsonEstimate, c.ByBudget = jsonEstimate(point), append(c.ByBudget, jsonEstimate(point))
		}
		d.Measures[curve.name] = c
	}
	for _, c := range v.worstFirst() {
		d.Groups = append(d.Groups, jsonGroup{v.Groups.Labels()[c], v.Groups.Sizes()[c], v.Shares[c].Mean, v.Shares[c].CI95})
	}
	return d
}
