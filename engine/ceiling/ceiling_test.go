package ceiling

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/method"
	"fairspread/engine/model/cascade"
	"fairspread/engine/model/temporal"
	"fairspread/engine/model/threshold"
	"fairspread/internal/fixture"
)

// outcome returns the exact influence and worst share of a set of seeds, under a cascade of one step.
func outcome(p method.Problem, seeds []hypergraph.Node) (influence, worst float64) {
	seeds = slices.Concat(p.Given(), seeds)
	chances, beta := make([]float64, p.Graph.NumNodes()), p.Process.(cascade.Model).Beta
	for _, v := range fixture.Nodes(p.Graph) {
		missed := 1.0
		for _, e := range p.Graph.Incoming(v) {
			for _, u := range p.Graph.Tail(e) {
				if slices.Contains(seeds, u) {
					missed *= math.Pow(1-beta, p.Graph.Weight(e))
				}
			}
		}
		if slices.Contains(seeds, v) {
			missed = 0
		}
		chances[v], influence = 1-missed, influence+1-missed
	}
	moments := p.Groups.Moments()
	if moments == nil {
		moments = []community.Moment{{Time: 1, Groups: p.Groups}}
	}
	for _, m := range moments {
		shares := make([]float64, len(m.Groups.Sizes()))
		for _, v := range fixture.Nodes(p.Graph) {
			for _, c := range m.Groups.Of(v) {
				if m.Time > 0 || slices.Contains(seeds, v) {
					shares[c] += chances[v] / float64(m.Groups.Sizes()[c])
				}
			}
		}
		worst += slices.Min(shares) / float64(len(moments))
	}
	return influence, worst
}

func everySet(nodes []hypergraph.Node, size int) (sets [][]hypergraph.Node) {
	if size == 0 {
		return [][]hypergraph.Node{nil}
	}
	for i, v := range nodes {
		for _, rest := range everySet(nodes[i+1:], size-1) {
			sets = append(sets, append(rest, v))
		}
	}
	return sets
}

func smallProblem(t *testing.T, seed uint64) method.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	n := 6 + random.IntN(6)
	var b hypergraph.Builder
	labels := make([][]string, n)
	for v := range n {
		b.AddNode(strconv.Itoa(v))
		b.AddEdge(strconv.Itoa(random.IntN(n)), strconv.Itoa(random.IntN(n)), strconv.Itoa(random.IntN(n)))
		labels[v] = []string{strconv.Itoa(random.IntN(3)), strconv.Itoa(random.IntN(2))}[:min(2, (v+1)%5)]
	}
	p := method.Problem{
		Graph: fixture.Must(b.Build())(t), Groups: community.NewGroups(labels), Budget: 1 + random.IntN(3), Seed: seed,
		Process: cascade.Model{Beta: []float64{0.002, 0.1, 0.4, 1}[random.IntN(4)], Steps: 1},
	}
	p.Graph = fixture.Kinds(p.Graph)[seed%4]
	if times := [][]float64{{0}, {0, 1}, nil, nil, nil}[seed%5]; times != nil {
		p.Groups = fixture.Changing(times, community.Whole(n), p.Groups)
	}
	if seed%3 == 0 {
		p.Campaign = &method.Campaign{Given: []hypergraph.Node{1}, Candidates: fixture.Nodes(p.Graph)[1:5]}
	}
	return p
}

// checkAgainstEverySet counts the problems in which some set passes a ceiling, and returns the mean ratios of the ceilings to the best.
func checkAgainstEverySet(t *testing.T, problems int) (passed int, influenceRatio, shareRatio float64) {
	for seed := range uint64(problems) {
		p := smallProblem(t, seed)
		sets := everySet(p.Candidates(), p.Budget)
		list := sets[int(seed)%len(sets)]
		floor, _ := outcome(p, list)
		most, fairest := 0.0, 0.0
		for _, seeds := range sets {
			influence, worst := outcome(p, seeds)
			if most = max(most, influence); influence >= floor-1e-12 {
				fairest = max(fairest, worst)
			}
		}
		influence, share := fixture.Must(Influence(t.Context(), p))(t), fixture.Must(WorstShare(t.Context(), p, list))(t)
		if most > influence+1e-9 || fairest > share+1e-9 {
			passed++
		}
		influenceRatio, shareRatio = influenceRatio+most/influence/float64(problems), shareRatio+(fairest+0.01)/(share+0.01)/float64(problems)
	}
	t.Logf("passed in %d of %d; the best sets have %.3f and %.3f of the ceilings", passed, problems, influenceRatio, shareRatio)
	return passed, influenceRatio, shareRatio
}

func TestNoSetPassesACeilingAndTheBestComeNear(t *testing.T) {
	if passed, influence, share := checkAgainstEverySet(t, 20); passed > 2 || influence < 0.95 || share < 0.6 {
		t.Error("the ceilings are too low, or too high")
	}
}

// The chance of no event in n is (1 − p)^n, so that of the limit is known exactly.
func TestTheUpperLimitIsChernoffs(t *testing.T) {
	if got, want := upperLimit(0, 100, 0.02), 1-math.Pow(0.02, 0.01); math.Abs(got-want) > 1e-9 || upperLimit(1, 100, 0.02) != 1 {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := upperLimit(0.5, 1_000_000, 0.02)-0.5, math.Sqrt(math.Log(50)/2e6); math.Abs(got/want-1) > 1e-3 {
		t.Errorf("the limit is %v above a half, want %v", got, want)
	}
}

// The counts are 0, or one time in 20 as large as 200, so their mean is 10.
func TestTheLowerLimitSeldomPassesTheMeanAndComesNear(t *testing.T) {
	const trials, risk = 400, 0.05
	random, passed, sum := rand.New(rand.NewPCG(1, 1)), 0, 0.0
	for range trials {
		counts := make([]int, 2000)
		for i := range counts {
			counts[i] = 200 * (random.IntN(20) / 19)
		}
		limit := lowerLimit(counts, 0.012, risk)
		if sum += limit; limit > 10 {
			passed++
		}
	}
	if passed > risk*trials || sum/trials < 7.5 {
		t.Errorf("%d of %d limits pass the mean, and they are %.2f on average", passed, trials, sum/trials)
	}
}

// One event with chance β: the best seed reaches 1 + 4β. The model draws no set on its own.
func TestAModelOfWholeWorldsHasACeilingAndOneThatIsNoUnionHasNone(t *testing.T) {
	p := method.Problem{Graph: fixture.Timed(fixture.Graph(t, "1 2 3 4 5 / 6 7")), Process: temporal.Model{Beta: 0.25}, Budget: 1}
	if got := fixture.Must(Influence(t.Context(), p))(t); got < 2 || got > 2.06 {
		t.Errorf("the ceiling is %v, want just above 2", got)
	}
	_, err := Influence(t.Context(), p.Under(threshold.Model{Theta: 0.5, Steps: 1}))
	if _, is := errors.AsType[*method.Unsuited](err); !is {
		t.Errorf("got %v", err)
	}
}
