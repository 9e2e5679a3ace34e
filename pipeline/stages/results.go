package stages

import (
	"encoding/gob"
	"path"
	"strconv"
	"strings"

	"fairspread/engine/method/registry"
	"fairspread/engine/spread"
	"fairspread/internal/record"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/detect"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/pipeline/stages/internal/judge"
	"fairspread/pipeline/stages/internal/pick"
	"fairspread/pipeline/stages/internal/place"
	"fairspread/pipeline/stages/internal/simulate"
	"fairspread/pipeline/stages/internal/summarise"
	"fairspread/pipeline/study"
	"fairspread/report/result"
)

// evidence adds the stages that meet some needs.
func (b builder) evidence(needs result.Needs) evidence.Evidence {
	e := evidence.Evidence{
		Summaries:   refs(b, needs.Summaries, b.summary),
		Selections:  refs(b, needs.Selections, b.selection),
		Simulations: refs(b, needs.Simulations, b.simulation),
		Placements:  refs(b, needs.Placements, b.placement),
		Candidates:  refs(b, needs.Candidates, func(at result.Setting) job.Ref[record.Candidates] { return b.candidates(at, needs.Steps) }),
	}
	mentioned := needs.Settings()
	if needs.Findings {
		compared := b.study.Scorecard.Needs()
		if e.Findings.Stage = "findings"; !b.Graph.Has(e.Findings.Stage) {
			dag.Add(b.Graph, e.Findings.Stage, judge.Job{Spec: b.study.Scorecard, Evidence: b.evidence(compared)})
		}
		mentioned = append(mentioned, compared.Settings()...)
	}
	e.Study = b.study.Catalogue(mentioned)
	return e
}

func refs[T any](b builder, settings []result.Setting, stage func(result.Setting) job.Ref[T]) evidence.Refs[T] {
	all := evidence.Refs[T]{}
	for _, at := range settings {
		if _, known := all[at]; !known {
			all[at] = stage(b.spelledOut(at))
		}
	}
	return all
}

func (b builder) summary(at result.Setting) job.Ref[record.Summary] {
	partition, _ := study.Find(b.study.Datasets, at.Dataset).Partition(at.Communities)
	return dag.Add(b.Graph, path.Join("stats", at.Dataset, at.Communities), summarise.Job{
		Graph: b.graph(at.Dataset), Communities: b.communities(at.Dataset, at.Communities), Tau: partition.Exponent(), MaxWork: b.study.MaxWork,
	})
}

// picking gives a method only what it needs, and returns the coordinates that remain.
func (b builder) picking(at result.Setting) (pick.Seeds, result.Setting) {
	s := b.study
	work := pick.Seeds{Method: study.Find(s.Methods, at.Method).Configured, Graph: b.graph(at.Dataset), Budget: s.Budget, Seed: s.Seed, MaxWork: s.MaxWork}
	used := result.Setting{Dataset: at.Dataset, Method: at.Method}
	if work.Method.Needs().Communities {
		work.Communities, used.Communities = b.communities(at.Dataset, at.Communities), at.Communities
	}
	if work.Method.Needs().Process {
		process := study.Find(s.Processes, at.Process)
		work.Beta, work.Steps, used.Process = process.Beta, process.Steps, at.Process
	}
	return work, used
}

func (b builder) selection(at result.Setting) job.Ref[record.Selection] {
	work, used := b.picking(at)
	return dag.AddHeavy(b.Graph, "select/"+used.String(), work)
}

func (b builder) candidates(at result.Setting, steps []int) job.Ref[record.Candidates] {
	var rounds []string
	for _, k := range steps {
		rounds = append(rounds, strconv.Itoa(k))
	}
	work, used := b.picking(at)
	return dag.AddHeavy(b.Graph, path.Join("candidates", used.String(), strings.Join(rounds, "-")), pick.Candidates{Seeds: work, Rounds: steps})
}

func (b builder) simulation(at result.Setting) job.Ref[record.Simulation] {
	process := study.Find(b.study.Processes, at.Process)
	return dag.AddHeavy(b.Graph, "simulate/"+at.String(), simulate.Job{
		Graph: b.graph(at.Dataset), Communities: b.communities(at.Dataset, at.Communities), Selection: b.selection(at),
		Process: spread.Process{Beta: process.Beta, Steps: process.Steps}, Runs: b.study.Runs, Seed: b.study.Seed,
	}.Sharing(b.pool))
}

func (b builder) placement(at result.Setting) job.Ref[record.Placement] {
	_, used := b.picking(at)
	used.Communities = at.Communities
	return dag.Add(b.Graph, "place/"+used.String(), place.Job{
		Graph: b.graph(at.Dataset), Communities: b.communities(at.Dataset, at.Communities), Selection: b.selection(at),
	})
}

// RegisterHeavyJobs lets package gob carry the heavy jobs to another process.
func RegisterHeavyJobs() {
	for _, runner := range []job.Runner{
		job.NewRunner(detect.Job{}), job.NewRunner(pick.Seeds{}), job.NewRunner(pick.Candidates{}), job.NewRunner(simulate.Job{}),
	} {
		gob.Register(runner)
		gob.Register(runner.Job())
	}
	for _, kind := range registry.Kinds() {
		m, _ := registry.Lookup(kind)
		gob.Register(m)
	}
}
