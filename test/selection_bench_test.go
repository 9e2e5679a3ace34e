//go:build linux

package test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fairspread/internal/fixture"
)

// writeGraph writes edges, and ten groups that the nodes take in turn. It returns the two files.
func writeGraph(b *testing.B, edges [][2]int) (graph, groups string) {
	var pairs, labels strings.Builder
	isLabelled := map[int]bool{}
	for _, edge := range edges {
		fmt.Fprintln(&pairs, edge[0], edge[1])
		for _, v := range edge {
			if !isLabelled[v] {
				isLabelled[v] = true
				fmt.Fprintf(&labels, "%d g%d\n", v, v%10)
			}
		}
	}
	graph, groups = filepath.Join(b.TempDir(), "graph.txt"), filepath.Join(b.TempDir(), "groups.txt")
	fixture.Must(0, cmp.Or(os.WriteFile(graph, []byte(pairs.String()), 0o666), os.WriteFile(groups, []byte(labels.String()), 0o666)))(b)
	return graph, groups
}

// attached grows a graph by preferential attachment, with five edges for each node and shuffled ids.
func attached(nodes int) func(*testing.B) (string, string) {
	return func(b *testing.B) (string, string) {
		const each = 5
		random := rand.New(rand.NewPCG(1, 1))
		ids, chosen := random.Perm(nodes), []int{0, 1, 2, 3, 4}
		var ends []int
		var edges [][2]int
		for v := each; v < nodes; v, chosen = v+1, chosen[:0] {
			for len(chosen) < each {
				if u := ends[random.IntN(len(ends))]; !slices.Contains(chosen, u) {
					chosen = append(chosen, u)
				}
			}
			for _, u := range chosen {
				ends, edges = append(ends, u, v), append(edges, [2]int{ids[v], ids[u]})
			}
		}
		return writeGraph(b, edges)
	}
}

// undirectedNetHEPT has no loops, repeats or chances.
func undirectedNetHEPT(b *testing.B) (string, string) {
	var edges [][2]int
	for _, line := range strings.Split(string(fixture.Must(os.ReadFile(fixture.Shared(b, "peers/nethept.txt")))(b)), "\n")[1:] {
		var u, v int
		if _, err := fmt.Sscan(line, &u, &v); err == nil && u != v {
			edges = append(edges, [2]int{min(u, v), max(u, v)})
		}
	}
	slices.SortFunc(edges, func(x, y [2]int) int { return slices.Compare(x[:], y[:]) })
	return writeGraph(b, slices.Compact(edges))
}

func walmart(b *testing.B) (string, string) {
	return fixture.Shared(b, "datasets/walmart-trips.txt"), fixture.Shared(b, "datasets/walmart-trips.departments.txt")
}

// influenceOf scores the seeds that the last command printed.
func influenceOf(b *testing.B, dir string, arguments ...string) float64 {
	var scores struct {
		Measures struct{ Influence struct{ Mean float64 } }
	}
	fixture.Must(0, os.Rename(filepath.Join(dir, "stdout"), filepath.Join(dir, "seeds")))(b)
	measure(b, dir, append([]string{"evaluate", "--seeds", "seeds", "--one-group", "--json"}, arguments...)...)
	fixture.Must(0, json.Unmarshal(fixture.Must(os.ReadFile(filepath.Join(dir, "stdout")))(b), &scores))(b)
	return scores.Measures.Influence.Mean
}

// BenchmarkGreedyAgainstRelease compares whole commands in CPU time, and scores both lists in the same worlds.
func BenchmarkGreedyAgainstRelease(b *testing.B) {
	old, cascade := release(b), []string{"--model", "weighted-cascade", "--steps", "100"}
	for _, c := range []struct {
		name, seeds, runs string
		files             func(*testing.B) (graph, groups string)
		process           []string
	}{
		{"nethept", "50", "10000", undirectedNetHEPT, cascade},
		{"100k", "50", "1000", attached(100_000), cascade},
		{"100k-1000-seeds", "1000", "300", attached(100_000), cascade},
		{"1m", "50", "150", attached(1_000_000), cascade},
		{"walmart", "25", "10000", walmart, nil},
	} {
		b.Run(c.name, func(b *testing.B) {
			graph, groups := c.files(b)
			dir, input := b.TempDir(), append([]string{graph}, c.process...)
			selecting, scoring := []string{"select", "-k", c.seeds, "--method", "greedy"}, append([]string{"--runs", c.runs}, input...)
			for b.Loop() {
				before := measureOf(b, old, dir, slices.Concat(selecting, input)...)
				reached := influenceOf(b, dir, scoring...)
				now := measure(b, dir, slices.Concat(selecting, input)...)
				b.ReportMetric(100*influenceOf(b, dir, scoring...)/reached, "influence-%")
				welfare := measure(b, dir, slices.Concat(selecting[:4], []string{"welfare", "--communities", groups}, input)...)
				now.report(b, "")
				b.ReportMetric(now.cpu, "cpu-s")
				b.ReportMetric(before.cpu/now.cpu, "×as-fast")
				b.ReportMetric(now.mebibytes/before.mebibytes, "×memory")
				b.ReportMetric(welfare.cpu/now.cpu, "welfare-×greedy")
			}
		})
	}
}

// BenchmarkGroupPressure gives the CPU time of the sampled methods under nonlinear, in that of the release's Frontier under SICP.
func BenchmarkGroupPressure(b *testing.B) {
	old, dir := release(b), b.TempDir()
	algebra := []string{"select", fixture.Shared(b, "datasets/algebra.txt"), "--communities", fixture.Shared(b, "datasets/algebra.communities.txt")}
	for _, c := range []struct{ method, beta string }{{"greedy", "0.0002"}, {"greedy", "0.00002"}, {"welfare", "0.0002"}, {"maximin", "0.0002"}} {
		b.Run(c.method+"-"+c.beta, func(b *testing.B) {
			var before, now float64
			for b.Loop() {
				before += measureOf(b, old, dir, slices.Concat(algebra, []string{"--method", "frontier"})...).cpu
				now += measure(b, dir, slices.Concat(algebra, []string{"--method", c.method, "--model", "nonlinear", "--beta", c.beta, "--steps", "10"})...).cpu
			}
			b.ReportMetric(now/float64(b.N), "cpu-s")
			b.ReportMetric(now/before, "×frontier")
		})
	}
}

// BenchmarkFairAgainstRelease gives the CPU time of the fair methods, in that of the release's Welfare.
func BenchmarkFairAgainstRelease(b *testing.B) {
	old, mirror := release(b), fixture.Shared(b, "datasets")
	with := func(name, groups string, process ...string) []string {
		return append([]string{filepath.Join(mirror, name+".txt"), "--communities", filepath.Join(mirror, name+"."+groups+".txt")}, process...)
	}
	var paper [][]string
	for _, name := range []string{"algebra", "geometry", "music-rev", "restaurants-rev", "bars-rev", "contact-high-school", "contact-primary-school"} {
		paper = append(paper, with(name, "communities"))
	}
	for _, c := range []struct {
		name   string
		inputs [][]string
	}{{"paper", paper}, {"walmart", [][]string{with("walmart-trips", "departments")}}, {"mathoverflow", [][]string{with("mathoverflow", "tags", "--beta", "0.0003")}}} {
		b.Run(c.name, func(b *testing.B) {
			total := func(program, method string) (sum cost) {
				for _, input := range c.inputs {
					own := measureOf(b, program, b.TempDir(), append([]string{"select", "--method", method}, input...)...)
					sum.cpu, sum.mebibytes = sum.cpu+own.cpu, max(sum.mebibytes, own.mebibytes)
				}
				return sum
			}
			for b.Loop() {
				before := total(old, "welfare")
				b.ReportMetric(before.cpu, "release-cpu-s")
				for _, method := range []string{"welfare", "maximin"} {
					now := total(program, method)
					b.ReportMetric(now.cpu/before.cpu, method+"-×release")
					b.ReportMetric(now.mebibytes, method+"-MiB")
				}
			}
		})
	}
}
