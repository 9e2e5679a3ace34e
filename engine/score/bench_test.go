package score_test

import (
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/arcs"
	"fairspread/engine/measure"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/greedy"
	"fairspread/engine/model"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

var paperProcess = sicp.Model{Beta: 0.01, Steps: 25}

func paperProblem(b *testing.B, dataset string) (method.Problem, []hypergraph.Node) {
	h, p := fixture.Real(b, dataset)
	problem := method.Problem{Graph: h, Groups: p.Groups(), Budget: 25, Process: paperProcess, Seed: 1}
	return problem, fixture.Must(method.Select(b.Context(), fimh.New(), problem))(b).Seeds
}

// baselineRun times one stepwise simulation for each budget, measures included.
func baselineRun(h *hypergraph.Hypergraph, p *community.Partition, seeds []hypergraph.Node) time.Duration {
	const runs = 20
	random, start := rand.New(rand.NewPCG(1, 1)), time.Now()
	for range runs {
		for k := range seeds {
			infected := make([]int, len(p.Sizes()))
			for _, v := range stepwise(h, paperProcess, seeds[:k+1], random) {
				infected[p.Of(v)]++
			}
			measure.Disparity(infected, p.Sizes())
		}
	}
	return time.Since(start) / runs
}

// against times work on one thread, in turns with the baseline so that both
// meet the same machine, and returns its cost in baseline runs.
func against(b *testing.B, problem method.Problem, seeds []hypergraph.Node, work func()) float64 {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var baseline time.Duration
	for b.Loop() {
		work()
		b.StopTimer()
		baseline += baselineRun(problem.Graph, problem.Groups.Partition(), seeds)
		b.StartTimer()
	}
	return float64(b.Elapsed()) / float64(baseline)
}

func BenchmarkScoreAllBudgets(b *testing.B) {
	const runs = 2000
	for _, dataset := range []string{"music-rev", "bars-rev"} {
		b.Run(dataset, func(b *testing.B) {
			problem, seeds := paperProblem(b, dataset)
			cost := against(b, problem, seeds, func() {
				worlds := fixture.Must(model.NewWorlds(paperProcess, problem.Graph, 1, model.Scoring))(b).(*arcs.Worlds)
				fixture.Must(score.One(b.Context(), worlds, score.List{Seeds: seeds, Groups: problem.Groups}, score.Options{Runs: runs}))(b)
			})
			b.ReportMetric(runs/cost, "×baseline")
		})
	}
}

// BenchmarkScoreInKeptWorlds is what each further method costs in a study.
func BenchmarkScoreInKeptWorlds(b *testing.B) {
	const runs = 2000
	for _, dataset := range []string{"music-rev", "bars-rev"} {
		b.Run(dataset, func(b *testing.B) {
			problem, seeds := paperProblem(b, dataset)
			worlds := fixture.Must(model.NewWorlds(paperProcess, problem.Graph, 1, model.Scoring))(b).(*arcs.Worlds)
			worlds = fixture.Must(worlds.Kept(b.Context(), runs, seeds))(b)
			cost := against(b, problem, seeds, func() {
				fixture.Must(score.One(b.Context(), worlds, score.List{Seeds: seeds, Groups: problem.Groups}, score.Options{Runs: runs}))(b)
			})
			b.ReportMetric(runs/cost, "×baseline")
		})
	}
}

func BenchmarkGreedyOnBars(b *testing.B) {
	problem, seeds := paperProblem(b, "bars-rev")
	cost := against(b, problem, seeds, func() { fixture.Must(method.Select(b.Context(), greedy.New(), problem))(b) })
	b.ReportMetric(cost, "baseline-runs")
}
