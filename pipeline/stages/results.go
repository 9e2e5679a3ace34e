package stages

import (
	"cmp"
	"encoding/gob"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"fairspread/engine/method"
	"fairspread/engine/method/registry"
	models "fairspread/engine/model/registry"
	"fairspread/internal/record"
	"fairspread/internal/tuning/advice"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/internal/external"
	"fairspread/pipeline/stages/internal/bound"
	"fairspread/pipeline/stages/internal/detect"
	"fairspread/pipeline/stages/internal/diagnosis"
	"fairspread/pipeline/stages/internal/drawing"
	"fairspread/pipeline/stages/internal/evidence"
	"fairspread/pipeline/stages/internal/judge"
	"fairspread/pipeline/stages/internal/pick"
	"fairspread/pipeline/stages/internal/place"
	"fairspread/pipeline/stages/internal/simulate"
	"fairspread/pipeline/stages/internal/summarise"
	"fairspread/pipeline/store"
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
		Drawings:    refs(b, needs.Drawings, b.drawing),
		Advice:      refs(b, needs.Advice, b.advice),
		Ceilings:    refs(b, needs.Ceilings, b.ceiling),
	}
	if b.study.Repeats > 1 {
		e.Repeats = refs(b, needs.Repeats, b.resimulation)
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
	s, declared := b.study, study.Find(b.study.Methods, at.Method)
	work := pick.Seeds{Method: declared.Configured, Graph: b.graph(at.Dataset), Limits: b.limits(at.Dataset), Budget: s.Budget, Seed: s.Seed, MaxWork: s.MaxWork}
	used := result.Setting{Dataset: at.Dataset, Method: at.Method}
	if work.Method.Needs().Communities {
		used.Communities = cmp.Or(declared.ChosenAmong, at.Communities)
		work.Communities = b.communities(at.Dataset, used.Communities)
	}
	if work.Method.Needs().Process {
		under := declared.ProcessesOr(at.Process)
		used.Process, work.Model = strings.Join(under, "+"), study.Find(s.Processes, under[0]).Configured
		for _, other := range under[1:] {
			work.Others = append(work.Others, study.Find(s.Processes, other).Configured)
		}
	}
	if outside, is := work.Method.(external.Method); is {
		work.Method = b.bind(outside, used)
	}
	return work, used
}

// bind reads the files of a method from outside the program.
func (b builder) bind(outside external.Method, at result.Setting) method.Method {
	if b.bound[at] == nil {
		bound := outside.Bind(b.workspace, at.Dataset)
		sources := Sources{Command: bound.Command, Patterns: bound.Patterns}
		for _, file := range bound.Files {
			sources.Files = append(sources.Files, Input{study.Source{Path: file.Name}.PortableName(), store.Hash(file.SHA256), b.study.Resolve(file.Name)})
		}
		b.bound[at], b.Sources["select/"+at.String()] = bound.Method, sources
	}
	return b.bound[at]
}

func (b builder) selection(at result.Setting) job.Ref[record.Selection] {
	work, used := b.picking(at)
	if successor, is := work.Method.(pick.Successor); is {
		work.Basis = b.basis(at, successor.Basis())
	}
	return dag.AddHeavy(b.Graph, "select/"+used.String(), work)
}

// basis returns the selection of a method under the processes that another chooses under, if the study has it.
func (b builder) basis(at result.Setting, wanted method.Method) job.Ref[record.Selection] {
	under := study.Find(b.study.Methods, at.Method).ProcessesOr(at.Process)
	for _, m := range b.study.Methods {
		if at.Method = m.Name; reflect.DeepEqual(m.Configured, wanted) && slices.Equal(m.ProcessesOr(at.Process), under) {
			return b.selection(at)
		}
	}
	return job.Ref[record.Selection]{}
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
	id := "simulate/" + at.String()
	if b.Graph.Has(id) { // most are asked for many times
		return job.Ref[record.Simulation]{Stage: id}
	}
	return dag.AddHeavy(b.Graph, id, simulate.Job{Worlds: b.worlds(at), Communities: b.communities(at.Dataset, at.Communities), Selection: b.selection(at)})
}

func (b builder) reselection(at result.Setting) job.Ref[record.Reselection] {
	work, used := b.picking(at)
	_, isOutside := study.Find(b.study.Methods, at.Method).Configured.(external.Method)
	id := "reselect/" + used.String()
	if isOutside {
		b.Sources[id] = b.Sources["select/"+used.String()]
	}
	return dag.AddHeavy(b.Graph, id, pick.Repeats{Seeds: work, Count: b.study.Repeats, KeepsIDs: isOutside})
}

func (b builder) resimulation(at result.Setting) job.Ref[record.Resimulation] {
	return dag.AddHeavy(b.Graph, "resimulate/"+at.String(), simulate.Repeats{
		Worlds: b.worlds(at), Communities: b.communities(at.Dataset, at.Communities), Lists: b.reselection(at),
	})
}

func (b builder) drawing(at result.Setting) job.Ref[record.Drawing] {
	w := b.worlds(at)
	return dag.Add(b.Graph, "depict/"+at.String(), drawing.Job{
		Graph: w.Graph, Given: w.Given, Communities: b.communities(at.Dataset, at.Communities), Model: w.Model, Runs: w.Runs, Seed: w.Seed,
		Selection: b.selection(at), Simulation: b.simulation(at),
	})
}

func (b builder) advice(at result.Setting) job.Ref[advice.Advice] {
	w := b.worlds(at)
	return dag.Add(b.Graph, "advise/"+at.String(), diagnosis.Job{Graph: w.Graph, Given: w.Given, Model: w.Model, Seed: w.Seed, Selection: b.selection(at), Simulation: b.simulation(at)})
}

func (b builder) ceiling(at result.Setting) job.Ref[record.Ceiling] {
	w := b.worlds(at)
	influence := bound.Influence{Graph: w.Graph, Limits: b.limits(at.Dataset), Model: w.Model, Budget: b.study.Budget, Seed: w.Seed, MaxWork: w.MaxWork}
	return dag.AddHeavy(b.Graph, "ceiling/"+at.String(), bound.WorstShare{
		Influence: influence, Shared: dag.AddHeavy(b.Graph, path.Join("ceiling", at.Dataset, at.Process), influence),
		Communities: b.communities(at.Dataset, at.Communities), Selection: b.selection(at),
	})
}

func (b builder) worlds(at result.Setting) simulate.Worlds {
	s := b.study
	return simulate.Worlds{
		Graph: b.graph(at.Dataset), Given: b.limits(at.Dataset).Given, Model: study.Find(s.Processes, at.Process).Configured,
		Runs: s.Runs, Seed: s.Seed, WelfareAlpha: s.WelfareAlpha, MaxWork: s.MaxWork,
	}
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
		job.NewRunner(pick.Repeats{}), job.NewRunner(simulate.Repeats{}), job.NewRunner(bound.Influence{}), job.NewRunner(bound.WorstShare{}),
	} {
		gob.Register(runner)
		gob.Register(runner.Job())
	}
	for _, kind := range registry.Kinds() {
		m, _ := registry.Lookup(kind)
		gob.Register(m)
	}
	for _, m := range external.Kinds() {
		gob.Register(m)
	}
	for _, m := range models.All() {
		gob.Register(m)
	}
}
