package scorecard

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"fairspread/internal/cells"
	"fairspread/internal/suggest"
	"fairspread/internal/text"
	"fairspread/report/result"
)

// Cell is a published AUC.
type Cell struct {
	result.Setting
	Metric result.Metric
	AUC    float64
}

// Property is a published property of a dataset.
type Property struct {
	Dataset, Column string
	Value           float64
}

// Names are a study's datasets, methods and processes.
type Names struct {
	Datasets, Methods []string
	Processes         []result.Process
}

// ReadCells adds the cells of a table with the columns
// dataset, beta, steps, method, metric and auc.
func (s *Spec) ReadCells(source string, names Names) error {
	seen := map[string]int{}
	for r, err := range readTable(source, "dataset", "beta", "steps", "method", "metric", "auc") {
		if err != nil {
			return err
		}
		beta, steps, auc := r.number("beta"), r.number("steps"), r.number("auc")
		metric := r.cells["metric"]
		r.fail(suggest.Check("metric", metric, []string{string(result.Influence), string(result.Disparity)}))
		r.once(seen, fmt.Sprint(r.cells["dataset"], " ", beta, steps, " ", r.cells["method"], " ", metric))
		if r.err != nil {
			return r.err
		}
		process := slices.IndexFunc(names.Processes, func(p result.Process) bool { return p.IsSICP() && p.Beta == beta && float64(p.Steps) == steps })
		switch at := (result.Setting{Dataset: r.cells["dataset"], Method: r.cells["method"], Communities: s.Published.Communities}); {
		case !slices.Contains(names.Datasets, at.Dataset):
			s.Outside = append(s.Outside, "dataset "+text.Quote(at.Dataset))
		case !slices.Contains(names.Methods, at.Method):
			s.Outside = append(s.Outside, "method "+text.Quote(at.Method))
		case process < 0:
			s.Outside = append(s.Outside, "process "+result.Process{Beta: beta, Steps: int(steps)}.String())
		default:
			at.Process = names.Processes[process].Name
			s.Cells = append(s.Cells, Cell{at, result.Metric(metric), auc})
		}
	}
	return nil
}

// ReadProperties adds those of a table with the column dataset and any of [result.Columns].
func (s *Spec) ReadProperties(source string, names Names) error {
	known, seen := []string{"dataset"}, map[string]int{}
	for _, column := range result.Columns() {
		known = append(known, column.Name)
	}
	for r, err := range readTable(source, "dataset") {
		if err != nil {
			return err
		}
		r.once(seen, r.cells["dataset"])
		for _, column := range r.header {
			if column == "dataset" || column == "" || r.cells[column] == "" {
				continue
			}
			r.fail(suggest.Check("column", column, known))
			if value := r.number(column); slices.Contains(names.Datasets, r.cells["dataset"]) {
				s.Properties = append(s.Properties, Property{r.cells["dataset"], column, value})
			} else {
				s.Outside = append(s.Outside, "dataset "+text.Quote(r.cells["dataset"]))
			}
		}
		if r.err != nil {
			return r.err
		}
	}
	return nil
}

// A row keeps its first mistake.
type row struct {
	line   int
	header []string
	cells  map[string]string
	err    error
}

func (r *row) fail(err error) {
	if r.err == nil && err != nil {
		r.err = fmt.Errorf("line %d: %w", r.line, err)
	}
}

func (r *row) number(column string) float64 {
	value, err := strconv.ParseFloat(r.cells[column], 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		r.fail(fmt.Errorf("%s is %s, which is not a number such as 1234.5", column, text.Quote(r.cells[column])))
	}
	return value
}

func (r *row) once(seen map[string]int, identity string) {
	if first := seen[identity]; first > 0 {
		r.fail(fmt.Errorf("it repeats line %d", first))
	}
	seen[identity] = r.line
}

// readTable returns the rows below the first one that names all the required columns.
func readTable(source string, required ...string) iter.Seq2[*row, error] {
	return func(yield func(*row, error) bool) {
		for _, separator := range []cells.Separator{cells.Comma, cells.Semicolon, cells.Tab} {
			var header []string
			for line, err := range cells.Rows(source, separator) {
				if header == nil {
					names := strings.Split(strings.ToLower(strings.Join(line.Cells, "\x00")), "\x00")
					if !slices.ContainsFunc(required, func(name string) bool { return !slices.Contains(names, name) }) {
						header = names
					}
					continue
				}
				r := &row{line: line.Line, header: header, cells: map[string]string{}}
				if len(line.Cells) > len(header) {
					r.fail(fmt.Errorf("it has %d cells, but the header %d", len(line.Cells), len(header)))
				}
				for i, cell := range line.Cells[:min(len(line.Cells), len(header))] {
					r.cells[header[i]] = cell
				}
				if !yield(r, err) {
					return
				}
			}
			if header != nil {
				return
			}
		}
		yield(nil, errors.New("no header names the columns "+strings.Join(required, ", ")))
	}
}
