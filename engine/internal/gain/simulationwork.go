package gain

import (
	"fmt"
	"slices"

	"fairspread/engine/internal/rank"
	"fairspread/engine/internal/world"
	"fairspread/engine/method"
	"fairspread/engine/model"
)

// simulationWork is the cost of one search under a process that is no union.
func (r Request) simulationWork(process model.Model) method.Work {
	const stepsPerIncidence = 0.25 // few outbreaks touch all, and a visit is cheap
	each := stepsPerIncidence * process.Size(r.Graph) * float64(r.Graph.NumNodes())
	advice := "lower the budget"
	if worlds, err := model.NewWorlds(process, r.Graph, r.Seed, r.Purpose); err == nil && world.Distinct(worlds, 2) > 1 {
		each, advice = r.raceWork(worlds, process.Size(r.Graph)), "lower the budget, beta or steps"
	}
	return method.Work{
		Steps: each * float64(r.Budget),
		Cause: fmt.Sprintf("running the process for the candidates of each of %d seeds (%s)", r.Budget, advice),
	}
}

// raceWork is the cost of one race, judged by a few outbreaks from the busiest candidates.
func (r Request) raceWork(worlds world.Set, size float64) float64 {
	// A race runs about a dozen times the worlds of its final. Swaps race each seed again and again.
	const pilots, stepsPerVisit, runsPerWorld, racesWithSwaps = 4, 0.05, 12, 5
	h, sampler := r.Graph, worlds.NewSampler()
	seeds := slices.Concat(r.Given(), rank.TopAmong(r.Candidates(), h.Strengths(), r.Budget))
	visits, infections := 0.0, 0.0
	for number := range pilots {
		infected, _ := world.Final(sampler, number, seeds)
		touched, lastStep := 0, int32(0)
		for _, infection := range infected {
			for _, e := range h.Outgoing(infection.Node) {
				touched += 8 + len(h.Head(e))
			}
			lastStep = max(lastStep, infection.Step)
		}
		visits += float64(min(size, float64(touched+8*len(infected))) * float64(64+int(lastStep)) / (64 * pilots))
		infections += float64(float64(len(infected)-len(seeds)) / pilots)
	}
	s := scene{worlds: worlds}
	if r.ByGroup && r.AllGroups().Check(h) == nil { // the work is also asked for before groups are detected
		s.groups = r.AllGroups()
	}
	work := stepsPerVisit * visits * runsPerWorld * float64(s.newSimulation(r).worldsFor(infections))
	if r.Swaps || len(r.Candidates()) <= fewCandidates {
		work *= racesWithSwaps
	}
	return work
}
