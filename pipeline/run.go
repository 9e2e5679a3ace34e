package pipeline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"fairspread/internal/atomicfile"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/lock"
	"fairspread/pipeline/internal/output"
	"fairspread/pipeline/slurm"
	"fairspread/pipeline/stages"
	"fairspread/pipeline/store"
)

// Run is what a run did.
type Run struct {
	// Ran and Failed are in the order of the graph.
	Ran, Failed []dag.Outcome
	Cached      int
	// Blocked counts the stages that needed one that failed.
	Blocked int
	// Written and Removed count files of the output folder.
	Written, Removed int
	// Partial says that the report itself was not rebuilt.
	Partial bool
}

// ErrStagesFailed is the error of a run whose Failed is not empty.
var ErrStagesFailed = errors.New("stages failed")

// Run brings the study up to date. The output folder changes only if every stage succeeds.
func (p *Project) Run(ctx context.Context, observer Observer) (Run, error) {
	run, outcomes, err := p.compute(ctx, p.cache, observer)
	if err != nil {
		return run, err
	}
	result, err := p.result(outcomes)
	if err != nil {
		return run, err
	}
	if len(result.Files) > 0 {
		change, err := output.Publish(ctx, p.Out, result)
		if err != nil {
			return run, err
		}
		run.Written, run.Removed = len(change.Written), len(change.Removed)
		for _, name := range change.Kept {
			observer.Say(fmt.Sprintf("warning: the study no longer produces %s, but it has been edited, so it is left", filepath.Join(p.Out, name)))
		}
	}
	p.warnOfEdits(observer)
	if p.SelfContained == "" {
		return run, nil
	}
	page, err := p.stages.SelfContained(outcomes)
	if err != nil {
		return run, err
	}
	return run, atomicfile.Write(p.SelfContained, page, 0o666, filepath.Dir(p.SelfContained))
}

func (p *Project) compute(ctx context.Context, cache dag.Cache, observer Observer) (Run, dag.Outcomes, error) {
	run, start := Run{Partial: p.isPartial()}, time.Now()
	if err := p.checkCommands(); err != nil {
		return run, nil, err
	}
	release, err := openCache(ctx, cache.Store.Dir)
	if err != nil {
		return run, nil, err
	}
	defer release()
	for _, warning := range p.stages.Warnings {
		observer.Say("warning: " + warning)
	}
	observer = &serialised{Observer: observer}
	p.downloader.Say = observer.Say
	options := dag.Options{Workers: p.Workers, Observe: observer.StageEnded, Say: observer.Say}
	if p.Slurm != nil {
		stages.RegisterHeavyJobs()
		options.Remote = slurm.Executor{Config: p.Slurm.Or(p.study.Slurm), Store: cache.Store, Home: p.Cache, Say: observer.Say}
		warnOfDynamicLinking(observer)
	}
	observer.Begin(p.graph.IDs())
	outcomes, err := cache.Run(ctx, p.graph, options)
	observer.End()
	if cache.Store == p.cache.Store { // verify has a cache of its own, and changes nothing in this one
		p.code.Remember(cache.Store.Scratch())
	}
	for _, id := range p.graph.IDs() {
		switch outcome := outcomes[id]; {
		case outcome == nil:
		case outcome.Status == dag.Ran:
			run.Ran = append(run.Ran, *outcome)
		case outcome.Status == dag.Failed:
			run.Failed = append(run.Failed, *outcome)
		case outcome.Status == dag.Cached:
			run.Cached++
		default:
			run.Blocked++
		}
	}
	if len(run.Ran)+len(run.Failed) > 0 {
		// The log is a convenience, so a failure to write it fails nothing.
		_ = atomicfile.Write(filepath.Join(cache.Store.Dir, "last-run.log"), p.log(run, start), 0o666, cache.Store.Scratch())
	}
	if err == nil && run.Failed != nil {
		err = ErrStagesFailed
	}
	return run, outcomes, err
}

// openCache creates the cache, and keeps it from being cleaned until released.
func openCache(ctx context.Context, dir string) (release func(), err error) {
	if _, missing := os.Stat(dir); missing != nil {
		if err = os.MkdirAll(dir, 0o777); err == nil {
			err = os.WriteFile(filepath.Join(dir, ".gitignore"), []byte("*\n"), 0o666)
		}
	}
	if err == nil {
		release, err = lock.Folder(ctx, dir, lock.Shared)
	}
	if err != nil && ctx.Err() == nil {
		return nil, &store.WriteError{Cause: err}
	}
	return release, err
}

// inputs returns every file that the stages which were asked for come from.
func (p *Project) inputs() []stages.Input {
	var inputs []stages.Input
	for _, document := range p.study.Documents {
		inputs = append(inputs, stages.Input{Name: document.Name, Path: document.Path, Hash: store.Sum(document.Data)})
	}
	listed := map[stages.Input]bool{}
	for _, id := range p.graph.IDs() {
		if input, isFetch := p.stages.Inputs[id]; isFetch {
			inputs, listed[input] = append(inputs, input), true
		}
		for _, file := range p.stages.Sources[id].Files {
			if !listed[file] {
				inputs, listed[file] = append(inputs, file), true
			}
		}
	}
	return inputs
}

func (p *Project) result(outcomes dag.Outcomes) (output.Result, error) {
	files, err := p.stages.Files(outcomes)
	result := output.Result{Files: files, Inputs: map[string]store.Hash{}, Partial: p.isPartial()}
	for _, input := range p.inputs() {
		result.Inputs[input.Name] = input.Hash
	}
	return result, err
}

// warnOfEdits tells of inputs that have changed since they were read. What was
// recorded is right for the bytes that were read, so the next run catches up.
func (p *Project) warnOfEdits(observer Observer) {
	for _, input := range p.inputs() {
		if data, readable := reread(input); readable && !slices.Contains(respellings(data), input.Hash) {
			observer.Say("warning: " + input.Path + " changed during the run, and the results are for its earlier content: run again")
		}
	}
}

// reread returns an input as it is now, unless it is a stream or is gone.
func reread(input stages.Input) ([]byte, bool) {
	if info, err := os.Stat(input.Path); err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	data, err := os.ReadFile(input.Path)
	return data, err == nil
}

// log holds what out/ must not: times, and the identity of the build.
func (p *Project) log(run Run, start time.Time) []byte {
	var log strings.Builder
	fmt.Fprintf(&log, "started %s, took %.2fs with %d workers on %s/%s\n\n",
		start.Format(time.RFC3339), time.Since(start).Seconds(), p.Workers, runtime.GOOS, runtime.GOARCH)
	for _, outcome := range slices.Concat(run.Ran, run.Failed) {
		fmt.Fprintf(&log, "%8.3fs %s\n", outcome.Took.Seconds(), outcome.ID)
		if outcome.Err != nil {
			fmt.Fprintf(&log, "          failed: %v\n", outcome.Err)
		}
	}
	if build, found := debug.ReadBuildInfo(); found {
		fmt.Fprintf(&log, "\n%v", build)
	}
	return []byte(log.String())
}

func warnOfDynamicLinking(observer Observer) {
	if build, found := debug.ReadBuildInfo(); found && slices.Contains(build.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"}) {
		observer.Say("warning: this program needs the C library of the machine that built it; for nodes with an older one, build it with CGO_ENABLED=0")
	}
}
