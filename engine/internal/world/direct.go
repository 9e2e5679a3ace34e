package world

import "fairspread/engine/hypergraph"

// Direct is a Sampler of a Set that is no Union, with short cuts for trying seeds.
// Under recovery, one more seed may even spare a node that the others infect.
type Direct interface {
	Sampler
	// Final is Outbreak for the whole list only, which is cheaper. It leaves Seed at 0.
	// Nearly is about how many more nodes came close to being infected.
	Final(world int, seeds []hypergraph.Node) (infected []Infection, nearly float64)
}

// Final is [Direct.Final] for any sampler.
func Final(sampler Sampler, world int, seeds []hypergraph.Node) (infected []Infection, nearly float64) {
	if direct, is := sampler.(Direct); is {
		return direct.Final(world, seeds)
	}
	return sampler.Outbreak(world, seeds), 0
}

// ByPrefixes is the Outbreak of a Direct. It runs each budget on its own, since a later seed can make an earlier infection come sooner.
func ByPrefixes(sampler Direct, world int, seeds []hypergraph.Node) (infected []Infection) {
	firstSeed := map[hypergraph.Node]int32{}
	for k := range seeds {
		infected, _ = sampler.Final(world, seeds[:k+1])
		for i, infection := range infected {
			if _, earlier := firstSeed[infection.Node]; !earlier {
				firstSeed[infection.Node] = int32(k)
			}
			infected[i].Seed = firstSeed[infection.Node]
		}
	}
	return infected
}

// A Guided is a Set that is no Union, but has one that is like it. The seeds that do well in that are worth trying.
type Guided interface {
	Set
	// Guide returns it, with the nodes and arcs of one of its worlds.
	Guide() (_ Union, size float64)
}
