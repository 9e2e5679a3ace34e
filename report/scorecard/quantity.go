package scorecard

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fairspread/engine/measure"
	"fairspread/internal/sheet"
	"fairspread/internal/suggest"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// Quantity is a statistic taken on each dataset and process, and then reduced to one number.
type Quantity struct {
	Name      string        `toml:"name"`
	Statistic string        `toml:"statistic"`
	Metric    result.Metric `toml:"metric"`
	result.Scope
	// Processes replaces the scope's one process.
	Processes []string `toml:"processes"`
	// Against are the methods that the scope's are compared with.
	Against []string      `toml:"against"`
	Versus  result.Versus `toml:"versus"`
	Steps   []int         `toml:"steps"`
	// Over is "mean", "min" or "max". Statistics that are true or false are counted.
	Over string `toml:"over"`
	// Point is "area" for the AUC, or "budget" for the value at the full budget.
	Point string `toml:"at"`
}

// Check reports what the statistic needs and lacks.
func (q Quantity) Check() error {
	if err := suggest.Check("statistic", q.Statistic, slices.Sorted(maps.Keys(statistics))); err != nil {
		return err
	}
	s := statistics[q.Statistic]
	switch {
	case s.compares != (len(q.Against) > 0):
		return fmt.Errorf("against goes with the statistics that compare methods, and with all of them; this is %q", q.Statistic)
	case (q.Statistic == correlation) != (len(q.Steps) > 0):
		return errors.New(`steps goes with the statistic "correlation", which needs it`)
	case (q.Statistic == agreement) != (q.Versus != result.Versus{}):
		return errors.New(`versus goes with the statistic "rank-agreement", which needs it`)
	case q.Statistic == agreement && q.Point == atBudget:
		return errors.New(`the statistic "rank-agreement" orders the methods by their areas`)
	case s.counts && q.Over != "":
		return fmt.Errorf("over does not go with the statistic %q, which counts settings", q.Statistic)
	case q.Statistic == price && cmp.Or(q.Metric, result.Influence) != result.Influence:
		return errors.New(`the statistic "price-of-fairness" is one of influence`)
	case q.Statistic != correlation && q.Statistic != price:
		if err := suggest.Check("metric", string(q.Metric), result.Metrics()); err != nil {
			return err
		}
	}
	return errors.Join(suggest.Check("value of over", cmp.Or(q.Over, "mean"), []string{"mean", "min", "max"}),
		suggest.Check("value of at", cmp.Or(q.Point, "area"), []string{"area", atBudget}))
}

const atBudget = "budget"

func (q Quantity) metric() result.Metric { return cmp.Or(q.Metric, result.Influence) }

// of returns the metric of one setting, as an area or at the full budget.
func (q Quantity) of(set result.Set, at result.Setting) measure.Sample {
	sample, _ := set.Area(at, q.metric())
	if q.Point == atBudget {
		sample, _ = set.Last(at, q.metric())
	}
	return sample
}

func (q Quantity) scopes() []result.Scope {
	if len(q.Family) == 0 {
		q.Family = q.Processes
	}
	return q.Each()
}

// Needs returns the results that the quantity is taken from.
func (q Quantity) Needs() result.Needs {
	var needs result.Needs
	for _, scope := range q.scopes() {
		if q.Statistic == correlation {
			needs.Add(result.Needs{Candidates: scope.Settings(), Steps: q.Steps})
			continue
		}
		needs.Add(q.metric().Needs(scope.With(slices.Concat(q.Methods, q.Against)...)))
		needs.Add(q.metric().Needs(q.Versus.Apply(scope)))
	}
	return needs
}

// An observation is the statistic in one setting.
type observation struct {
	where string
	measure.Sample
}

// A value is a quantity's outcome. Without observations it could not be taken.
type value struct {
	measure.Estimate
	shown        string
	observations []observation
}

func (q Quantity) evaluate(set result.Set) value {
	s, v := statistics[q.Statistic], value{shown: words.None}
	if len(set.Skips(q.Needs().Settings())) > 0 {
		return v
	}
	var samples []measure.Sample
	for _, scope := range q.scopes() {
		for _, dataset := range scope.Datasets {
			where := set.Datasets[dataset].Label
			if len(q.scopes()) > 1 {
				where += describeProcess(set.Processes[scope.Process])
			}
			for _, sample := range s.take(comparison{q, set, scope, dataset}) {
				samples, v.observations = append(samples, sample), append(v.observations, observation{where, sample})
			}
		}
	}
	byMean := func(a, b measure.Sample) int { return cmp.Compare(a.Mean, b.Mean) }
	switch {
	case samples == nil:
		return v
	case s.counts:
		for _, sample := range samples {
			v.Mean += sample.Mean
		}
		v.shown = fmt.Sprintf("%.0f of %d", v.Mean, len(samples))
		return v
	case q.Over == "min":
		v.Estimate = slices.MinFunc(samples, byMean).Estimate()
	case q.Over == "max":
		v.Estimate = slices.MaxFunc(samples, byMean).Estimate()
	default:
		v.Estimate = result.Mean(samples).Estimate()
	}
	if v.shown = q.print(v.Mean, v.Mean); strings.Trim(sheet.Fixed(v.CI95, q.decimals(v.Mean)), "0.") != "" {
		v.shown += " ± " + sheet.Fixed(v.CI95, q.decimals(v.Mean))
	}
	return v
}

// decimals gives a small value of the metric itself enough of them.
func (q Quantity) decimals(size float64) int {
	switch s := statistics[q.Statistic]; {
	case s.isRaw:
		return sheet.Decimals(size, 2, 2)
	case s.counts:
		return 0
	}
	return 2
}

// print writes a value as those of its size are written.
func (q Quantity) print(value, size float64) string {
	return sheet.Fixed(value, q.decimals(size)) + statistics[q.Statistic].unit
}

// describe says in words what the quantity is.
func (q Quantity) describe(set result.Set) string {
	s, rivals := statistics[q.Statistic], words.List(set.MethodLabels(q.Against))
	if len(q.Against) > 2 {
		rivals = fmt.Sprintf("%d others", len(q.Against))
	}
	measured := strings.ToLower(q.metric().Title()) + " AUC"
	if q.Point == atBudget {
		measured = fmt.Sprintf("%s at K = %d", strings.ToLower(q.metric().Title()), set.Budget)
	}
	steps := strings.ReplaceAll(strings.Trim(fmt.Sprint(q.Steps), "[]"), " ", ", ")
	text := strings.NewReplacer("WHO", words.List(set.MethodLabels(q.Methods)), "RIVALS", rivals, "WHAT", measured, "STEPS", steps).Replace(s.wording)
	where := words.Count(len(q.Datasets), "dataset")
	if processes := len(q.scopes()); processes > 1 {
		where += fmt.Sprintf(" under %d processes", processes)
	}
	if s.counts {
		return "Of " + where + ", those where " + text
	}
	return map[string]string{"mean": "Mean", "min": "Lowest", "max": "Highest"}[cmp.Or(q.Over, "mean")] + " " + text + ", over " + where
}

func describeProcess(p result.Process) string {
	if p.IsSICP() && p.Member.Key != "steps" {
		return " at β = " + sheet.Exact(p.Beta)
	}
	return " under " + p.Name
}
