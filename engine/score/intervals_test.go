package score_test

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"fairspread/datasets/planted"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/measure"
	"fairspread/engine/model"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/sicp"
	"fairspread/engine/score"
	"fairspread/internal/fixture"
)

func ids(from, to int) (all []string) {
	for v := from; v <= to; v++ {
		all = append(all, strconv.Itoa(v))
	}
	return all
}

// coverage returns how often each of some intervals holds its true value, in percent.
func coverage(t *testing.T, m model.Model, h *hypergraph.Hypergraph, list score.List, runs, trials int, truths map[string]float64) map[string]int {
	covered := map[string]int{}
	for seed := range uint64(trials) {
		worlds := fixture.Must(model.NewWorlds(m, h, seed, model.Scoring))(t)
		scores := fixture.Must(score.One(t.Context(), worlds, list, score.Options{Runs: runs, WelfareAlpha: 0.5}))(t)
		scores.Fairness["influence"], scores.Fairness["of-means"] = scores.Influence, scores.DisparityOfMeans
		for name, truth := range truths {
			point, area := scores.Fairness[name].Points[0], scores.Fairness[name].Sum.Estimate()
			if math.Abs(point.Mean-truth) <= point.CI95 && math.Abs(area.Mean-truth) <= area.CI95 {
				covered[name]++
			}
		}
	}
	for name := range truths {
		covered[name] = 100 * covered[name] / trials
	}
	t.Log(covered)
	return covered
}

// One step from the hub of one hyperedge reaches each other node with chance β, so all groups tie.
func TestIntervalsCoverTiedGroups(t *testing.T) {
	for _, c := range []struct {
		groups, size, runs int
		beta               float64
	}{{2, 20, 400, 0.3}, {5, 1, 400, 0.3}, {200, 5, 400, 0.1}, {300, 1, 200, 0.01}, {20, 2, 200, 0.001}} {
		n := c.groups * c.size
		labels := [][]string{nil}
		for v := range n {
			labels = append(labels, []string{strconv.Itoa(v / c.size)})
		}
		h, list := fixture.Must(hypergraph.New([][]string{ids(0, n)}))(t), score.List{Seeds: []hypergraph.Node{0}, Groups: community.NewGroups(labels)}
		truths := map[string]float64{"worst-share": c.beta, "welfare": c.beta, "gap": 0, "of-means": 0, "influence": 1 + float64(n)*c.beta}
		for name, percent := range coverage(t, sicp.Model{Beta: c.beta, Steps: 1}, h, list, c.runs, 150, truths) {
			if percent < 91 {
				t.Errorf("%+v: %s is covered %d times in 100", c, name, percent)
			}
		}
	}
}

// Where one group is clearly the worst, nothing is added, and the intervals miss as often as they should.
func TestIntervalsOfGroupsThatLieApartAreNotWidened(t *testing.T) {
	// The seed picks either hyperedge, so the nodes 1 to 4 are reached with chance β, and 5 to 8 with β/2.
	h := fixture.Graph(t, "0 1 2 3 4 / 0 1 2 3 4 5 6 7 8")
	list := score.List{Seeds: []hypergraph.Node{0}, Groups: community.NewGroups(slices.Concat([][]string{nil}, slices.Repeat([][]string{{"a"}}, 4), slices.Repeat([][]string{{"b"}}, 4)))}
	for name, percent := range coverage(t, sicp.Model{Beta: 0.6, Steps: 1}, h, list, 400, 600, map[string]float64{"worst-share": 0.3, "gap": 0.3, "of-means": 0.15}) {
		if percent < 92 || percent > 97 {
			t.Errorf("%s is covered %d times in 100", name, percent)
		}
	}
}

// rareOutbreak has a seed that reaches a clique of 100 through one node. In two steps, its influence is 1 + β + 99β².
func rareOutbreak(t *testing.T) (*hypergraph.Hypergraph, score.List) {
	h := fixture.Must(hypergraph.New([][]string{{"0", "1"}, ids(1, 100)}))(t)
	return h, score.List{Seeds: []hypergraph.Node{0}, Groups: community.NewPartition(make([]string, 101)).Groups()}
}

func TestIntervalsCoverRareOutbreaks(t *testing.T) {
	const beta = 0.02
	h, list := rareOutbreak(t)
	for _, runs := range []int{20, 80, 200, 500} {
		if percent := coverage(t, cascade.Model{Beta: beta, Steps: 2}, h, list, runs, 400, map[string]float64{"influence": 1 + beta + 99*beta*beta})["influence"]; percent < 92 {
			t.Errorf("in %d runs, influence is covered %d times in 100", runs, percent)
		}
	}
}

func TestPrecisionIsNotClaimedForWantOfAnOutbreak(t *testing.T) {
	const beta, precision = 0.01, 0.005
	h, list := rareOutbreak(t)
	missed := 0
	for seed := range uint64(40) {
		worlds := fixture.Must(model.NewWorlds(cascade.Model{Beta: beta, Steps: 2}, h, seed, model.Scoring))(t)
		scores, _, reached, err := score.Precisely(t.Context(), worlds, list, score.Options{Runs: score.MaxRuns}, precision)
		if err != nil || !reached {
			t.Fatal(reached, err)
		}
		if math.Abs(scores.Influence.Last.Mean/(1+beta+99*beta*beta)-1) > precision {
			missed++
		}
	}
	if missed > 5 {
		t.Errorf("%d of 40 estimates are further off than was claimed", missed)
	}
}

func TestManyGroupsAndGivenSeedsScoreAsDefined(t *testing.T) {
	const runs = 50
	h, few := fixture.Planted(t, planted.Model{Nodes: 600, Hyperedges: 600, Communities: 4, MaxSize: 12, Mixing: 0.1, Seed: 1})
	labels := make([][]string, 600)
	for v := range 590 {
		labels[v] = []string{strconv.Itoa(v / 2), "tens " + strconv.Itoa(v%10)}
	}
	worlds, all := fixture.Must(model.NewWorlds(sicp.Model{Beta: 0.05, Steps: 8}, h, 1, model.Scoring))(t), []hypergraph.Node{7, 300, 595, 20, 451}
	for _, groups := range []*community.Groups{few.Groups(), community.NewGroups(labels)} {
		list := score.List{Given: all[:2], Seeds: all[2:], Groups: groups}
		got := fixture.Must(score.One(t.Context(), worlds, list, score.Options{Runs: runs}))(t)
		for k := range list.Seeds {
			influence, disparity, first := 0.0, 0.0, 0.0
			for number := range runs {
				outbreak, infected := worlds.NewSampler().Outbreak(number, all[:3+k]), make([]int, len(groups.Sizes()))
				for _, infection := range outbreak {
					for _, c := range groups.Of(infection.Node) {
						infected[c]++
					}
				}
				influence, disparity, first = influence+float64(len(outbreak))/runs, disparity+measure.Disparity(infected, groups.Sizes())/runs, first+float64(infected[1])/runs
			}
			if math.Abs(got.Influence.Points[k].Mean-influence) > 1e-9 || math.Abs(got.Disparity.Points[k].Mean-disparity) > 1e-9 ||
				k == 2 && math.Abs(got.Shares[1].Mean-first/float64(groups.Sizes()[1])) > 1e-9 {
				t.Errorf("%d groups, K = %d: got %v and %v, want %v and %v", len(groups.Sizes()), k+1, got.Influence.Points[k], got.Disparity.Points[k], influence, disparity)
			}
		}
		lists := []score.List{list}
		for v := range hypergraph.Node(6) { // enough to share a sweep
			lists = append(lists, score.List{Given: all[:1], Seeds: []hypergraph.Node{v}, Groups: groups})
		}
		if !reflect.DeepEqual(fixture.Must(score.Lists(t.Context(), worlds, lists, score.Options{Runs: runs}))(t)[0], got) {
			t.Error("the list scores differently in company")
		}
	}
}

func TestThinningKeepsTheEstimateAndThePairing(t *testing.T) {
	h, p := fixture.Graph(t, "0 1 2 / 2 3 / 3 4 5 / 0 5"), fixture.Partition("aaabbb")
	area := func(seeds ...hypergraph.Node) measure.Sample {
		return scoresOf(t, h, p, sicp.Model{Beta: 0.2, Steps: 4}, seeds, 25_000).Influence.Sum
	}
	a, b := area(0, 3), area(0, 4)
	own, paired := a.Thinned(2000).Estimate(), a.Thinned(2000).Minus(b.Thinned(2000)).Estimate()
	if len(a.Thinned(2000).Draws) != 2000 || own.Mean != a.Mean || math.Abs(own.CI95/a.Estimate().CI95-1) > 1e-9 || math.Abs(paired.CI95/a.Minus(b).Estimate().CI95-1) > 0.06 {
		t.Errorf("got %v and %v, want %v and %v", own, paired, a.Estimate(), a.Minus(b).Estimate())
	}
}

// The first list often infects a leaf, and seldom a clique. The second nearly always reaches one.
func TestPrecisionWaitsForWhatFewRunsHide(t *testing.T) {
	for _, c := range []struct {
		edges                  [][]string
		beta, truth, precision float64
	}{
		{[][]string{{"0", "1"}, ids(1, 1000), append(ids(2000, 2009), "0")}, 0.005, 6, 0.1},
		{[][]string{ids(0, 20), ids(1, 100)}, 0.2, 101 - 100*math.Pow(0.8, 20), 0.005},
	} {
		h := fixture.Must(hypergraph.New(c.edges))(t)
		for seed := range uint64(3) {
			worlds := fixture.Must(model.NewWorlds(cascade.Model{Beta: c.beta, Steps: 25}, h, seed, model.Scoring))(t)
			scores, runs, _, err := score.Precisely(t.Context(), worlds, score.List{Seeds: []hypergraph.Node{0}, Groups: community.Whole(h.NumNodes())}, score.Options{Runs: score.MaxRuns}, c.precision)
			if got := scores.Influence.Points[0]; err != nil || got.CI95 == 0 || math.Abs(got.Mean/c.truth-1) > 2*c.precision {
				t.Errorf("%d runs give %v, and the truth is about %v: %v", runs, got, c.truth, err)
			}
		}
	}
}

func TestOnlyWhatTheSeedsCanReachCountsAsWork(t *testing.T) {
	h := fixture.Must(hypergraph.New([][]string{{"0", "1"}, ids(2, 30_000)}))(t)
	for c, isRefused := range map[[2]int]bool{{0, 25}: false, {2, 1}: false, {2, 25}: true} {
		process, list := sicp.Model{Beta: 0.05, Steps: c[1]}, score.List{Seeds: []hypergraph.Node{hypergraph.Node(c[0])}, Groups: community.Whole(h.NumNodes())}
		worlds := fixture.Must(model.NewWorlds(process, h, 1, model.Scoring))(t)
		if err := score.CostOf(process, worlds, list, 0).Work(2000).Within(0); (err != nil) != isRefused {
			t.Errorf("seed %d in %d steps gives %v", c[0], c[1], err)
		}
	}
}
