//go:build linux

package test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"time"

	"fairspread/datasets/planted"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

type cost struct{ seconds, mebibytes, cpu float64 }

// measure runs the program, and leaves its standard output in the file "stdout".
func measure(b *testing.B, dir string, arguments ...string) cost {
	b.Helper()
	return measureOf(b, program, dir, arguments...)
}

func measureOf(b *testing.B, program, dir string, arguments ...string) cost {
	b.Helper()
	// A child starts with its parent's peak of memory, so that is reset first.
	debug.FreeOSMemory()
	fixture.Must(0, os.WriteFile("/proc/self/clear_refs", []byte("5"), 0))(b)
	command, start := exec.CommandContext(b.Context(), program, arguments...), time.Now()
	command.Dir = dir
	out, err := command.Output()
	if err != nil {
		b.Fatalf("%q: %v", arguments, err)
	}
	state := command.ProcessState
	took := cost{time.Since(start).Seconds(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024, (state.UserTime() + state.SystemTime()).Seconds()}
	fixture.Must(0, os.WriteFile(filepath.Join(dir, "stdout"), out, 0o666))(b)
	return took
}

func (c cost) report(b *testing.B, name string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(c.seconds, name+"s")
	b.ReportMetric(c.mebibytes, name+"MiB")
}

func BenchmarkPaper(b *testing.B) {
	mirror := fixture.Shared(b, "datasets")
	for b.Loop() {
		dir := b.TempDir()
		paper := func(more ...string) cost {
			return measure(b, dir, append([]string{"run", "--offline", "--mirror", mirror, "-j", "2"}, more...)...)
		}
		measure(b, dir, "init", ".", "--paper")
		cold, again := paper(), paper()
		study := string(fixture.Must(os.ReadFile(filepath.Join(dir, "paper.toml")))(b))
		alone := paper("-j", "1", "--cache", "empty")
		fixture.Must(0, os.WriteFile(filepath.Join(dir, "paper.toml"), []byte(strings.Replace(study, `"stop-when-quiet"`, `"none"`, 1)), 0o666))(b)
		cold.report(b, "cold-")
		b.ReportMetric(100*paper().seconds/cold.seconds, "one-option-%")
		b.ReportMetric(100*again.seconds/cold.seconds, "no-change-%")
		b.ReportMetric(alone.seconds/cold.seconds, "×one-thread")
	}
}

// release builds the commit that `make bench` names.
func release(b *testing.B) string {
	commit, dir := os.Getenv("FAIRSPREAD_RELEASE"), b.TempDir()
	if commit == "" {
		b.Skip("FAIRSPREAD_RELEASE names no commit")
	}
	run(b, root, "sh", "-c", `git archive "$0" | tar -x -C "$1"`, commit, dir)
	fixture.Must(0, build(dir, filepath.Join(dir, "release")))(b)
	return filepath.Join(dir, "release")
}

// BenchmarkPaperAgainstRelease runs the programs in turns, so that a change in the machine's speed falls on both.
func BenchmarkPaperAgainstRelease(b *testing.B) {
	old, mirror := release(b), fixture.Shared(b, "datasets")
	var before, after, again, today float64
	for b.Loop() {
		cold := func(author, runner string) (first, second cost) {
			dir, arguments := b.TempDir(), []string{"run", "--offline", "--mirror", mirror, "-j", "2"}
			measureOf(b, author, dir, "init", ".", "--paper")
			return measureOf(b, runner, dir, arguments...), measureOf(b, runner, dir, arguments...)
		}
		first, _ := cold(old, old)
		own, unchanged := cold(old, program)
		whole, _ := cold(program, program)
		last, _ := cold(old, old)
		before, after, again, today = before+(first.seconds+last.seconds)/2, after+own.seconds, again+unchanged.seconds, today+whole.seconds
		own.report(b, "")
		whole.report(b, "today's-")
	}
	b.ReportMetric(before/after, "×as-fast")
	b.ReportMetric(100*again/after, "no-change-%")
	b.ReportMetric(today/before, "today's-×release")
}

// benchmarkCommands measures each command on one hypergraph.
func benchmarkCommands(b *testing.B, file, labels string) {
	dir, given := b.TempDir(), []string{file, "--communities", labels}
	each := func(name string, arguments ...string) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				measure(b, dir, arguments...).report(b, "")
			}
		})
	}
	each("h-louvain", "communities", file)
	for _, method := range []string{"hadp", "mie", "adeff", "greedy", "fimh", "frontier", "welfare", "maximin"} {
		each(method, append([]string{"select", "--method", method}, given...)...)
	}
	measure(b, dir, append([]string{"select"}, given...)...)
	fixture.Must(0, os.Rename(filepath.Join(dir, "stdout"), filepath.Join(dir, "seeds")))(b)
	each("2000-runs", append([]string{"evaluate", "--seeds", "seeds"}, given...)...)
}

func BenchmarkWalmart(b *testing.B) {
	benchmarkCommands(b, fixture.Shared(b, "datasets/walmart-trips.txt"), fixture.Shared(b, "datasets/walmart-trips.departments.txt"))
}

// BenchmarkScale starts from a hypergraph of the size of Bars-Rev.
func BenchmarkScale(b *testing.B) {
	for _, scale := range []int{1, 10, 100} {
		h, p := fixture.Planted(b, planted.Model{Nodes: 1200 * scale, Hyperedges: 1200 * scale, Communities: 20, MaxSize: 36, Mixing: 0.1, Seed: 1})
		var edges, labels strings.Builder
		for e := range hypergraph.Edge(h.NumEdges()) {
			fmt.Fprintln(&edges, strings.Join(h.IDs(h.Members(e)), " "))
		}
		for v := range hypergraph.Node(h.NumNodes()) {
			if len(h.Memberships(v)) > 0 {
				fmt.Fprintln(&labels, h.ID(v), p.Label(p.Of(v)))
			}
		}
		dir := b.TempDir()
		fixture.Must(0, os.WriteFile(filepath.Join(dir, "edges"), []byte(edges.String()), 0o666))(b)
		fixture.Must(0, os.WriteFile(filepath.Join(dir, "labels"), []byte(labels.String()), 0o666))(b)
		b.Run(fmt.Sprintf("%dx-%d-incidences", scale, h.NumIncidences()), func(b *testing.B) {
			benchmarkCommands(b, filepath.Join(dir, "edges"), filepath.Join(dir, "labels"))
		})
	}
}
