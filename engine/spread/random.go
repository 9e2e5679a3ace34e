package spread

import (
	"math"
	"math/bits"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/portable"
)

// stream is a wyrand generator. One is started for every node of every world,
// so it has to cost nothing to seed. It is passed by value to stay in a register.
type stream uint64

func (s stream) next() (stream, uint64) {
	s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return s, high ^ low
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// substream derives the key of the i-th part of what key stands for.
func substream(key uint64, i int) uint64 { return mix(key + 0x9e3779b97f4a7c15*uint64(i+1)) }

// coins tosses 32 coins at once. Each shows 1 with the chance that is given as
// a binary fraction: it takes the first digit, with chance 1/2, or else the
// second, with chance 1/4, and so on.
func (s stream) coins(chance uint64) (stream, uint32) {
	heads, undecided := uint32(0), uint32(math.MaxUint32)
	for undecided != 0 {
		// Ten digits nearly always decide all, which makes the loop predictable.
		for range 5 {
			var draw uint64
			s, draw = s.next()
			first, second := undecided&uint32(draw), undecided&^uint32(draw)&uint32(draw>>32)
			heads |= first&uint32(int64(chance)>>63) | second&uint32(int64(chance<<1)>>63)
			undecided &^= first | second
			chance <<= 2
		}
	}
	return s, heads
}

// binaryFraction returns the first 64 binary digits of a chance.
func binaryFraction(chance float64) uint64 {
	if chance >= 1 {
		return math.MaxUint64
	}
	return uint64(math.Ldexp(chance, 64))
}

// hitCounts returns the distribution of Binomial(members, β), given that it is
// not 0: a 32-bit draw above the first i entries means i+1 hits.
func hitCounts(members int, beta float64) []uint32 {
	thresholds := make([]uint32, members)
	if beta < 1 {
		logOdds := portable.Log(beta) - portable.Log1p(-beta)
		logChance := float64(float64(members) * portable.Log1p(-beta))
		cumulative, total := make([]float64, members), 0.0
		for i := range cumulative {
			logChance += logOdds + portable.Log(float64(members-i)/float64(i+1))
			total += portable.Exp(logChance)
			cumulative[i] = total
		}
		for i := range thresholds {
			thresholds[i] = uint32(binaryFraction(cumulative[i]/total) >> 32)
		}
	}
	thresholds[members-1] = math.MaxUint32
	return thresholds
}

// A span locates a hyperedge's members and its hit counts, and counts the
// members other than the spreader.
type span struct{ start, others, counts int32 }

// A choice is one column of Walker's alias table: options[1] is taken when a
// 32-bit draw exceeds keep.
type choice struct {
	options [2]hypergraph.Edge
	keep    uint32
}

// fillAliases completes a table whose columns hold their own option.
func fillAliases(table []choice, weights []float64, total float64) {
	var short, tall []int
	for i := range table {
		table[i].options[1], table[i].keep = table[i].options[0], math.MaxUint32
		weights[i] = weights[i] * float64(len(table)) / total
		if weights[i] < 1 {
			short = append(short, i)
		} else {
			tall = append(tall, i)
		}
	}
	for len(short) > 0 && len(tall) > 0 {
		needy, donor := short[len(short)-1], tall[len(tall)-1]
		short = short[:len(short)-1]
		table[needy].options[1], table[needy].keep = table[donor].options[0], uint32(weights[needy]*math.MaxUint32)
		weights[donor] -= 1 - weights[needy]
		if weights[donor] < 1 {
			short, tall = append(short, donor), tall[:len(tall)-1]
		}
	}
}
