package simulate

import (
	"context"

	"fairspread/engine/community"
	"fairspread/engine/measure"
	"fairspread/engine/score"
	"fairspread/internal/record"
	"fairspread/pipeline/dag/job"
)

// Repeats scores the lists that were selected again, in the same worlds as the first.
type Repeats struct {
	Worlds
	Communities job.Ref[*community.Groups]
	Lists       job.Ref[record.Reselection]
}

// Party implements [job.Joint].
func (j Repeats) Party() string { return "repeats " + j.Worlds.Party() }

// Run implements [job.Job].
func (j Repeats) Run(ctx context.Context, in *job.Inputs) (record.Resimulation, error) {
	return alone(ctx, j, in)
}

// RunAll implements [job.Joint].
func (j Repeats) RunAll(ctx context.Context, jobs []job.Job[record.Resimulation], inputs []*job.Inputs) ([]record.Resimulation, []error) {
	repeats, lists := make([]record.Resimulation, len(jobs)), make([][]score.List, len(jobs))
	for i, in := range inputs {
		for _, seeds := range jobs[i].(Repeats).Lists.Get(in).Lists {
			lists[i] = append(lists[i], score.List{Given: j.Given.Get(in), Seeds: seeds, Groups: jobs[i].(Repeats).Communities.Get(in)})
		}
	}
	all, problems := j.scoreAll(ctx, inputs, lists)
	for i := range all {
		if record.SkipReason(problems[i]) != "" {
			problems[i] = nil // the first list's simulation says why
		}
		for _, scores := range all[i] {
			brief := measure.Scores{
				Influence: means(scores.Influence), Disparity: means(scores.Disparity), DisparityOfMeans: means(scores.DisparityOfMeans),
				Fairness: map[string]measure.Curve{},
			}
			for name, curve := range scores.Fairness {
				brief.Fairness[name] = means(curve)
			}
			repeats[i].Scores = append(repeats[i].Scores, brief)
		}
	}
	return repeats, problems
}

func means(c measure.Curve) measure.Curve {
	return measure.Curve{Trapezoid: measure.Sample{Mean: c.Trapezoid.Mean}, Sum: measure.Sample{Mean: c.Sum.Mean}, Last: measure.Sample{Mean: c.Last.Mean}}
}
