// Package random draws with integers only, so that every machine gets the same worlds.
package random

import (
	"hash/fnv"
	"math"
	"math/bits"

	"fairspread/engine/internal/portable"
)

// Stream is a wyrand generator. One is started for every node of every world,
// so it has to cost nothing to seed. It is passed by value to stay in a register.
type Stream uint64

// Next returns the stream moved on, and 64 random bits.
func (s Stream) Next() (Stream, uint64) {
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

// Substream derives the key of the i-th part of what key stands for.
func Substream(key uint64, i int) uint64 { return mix(key + 0x9e3779b97f4a7c15*uint64(i+1)) }

// StreamOf starts the stream of one node of the world with a key.
func StreamOf[Node ~int32](key uint64, v Node) Stream { return Stream(Substream(key, int(v))) }

// Coins tosses 32 coins at once. Each shows 1 with the chance that is given as
// a binary fraction: it takes the first digit, with chance 1/2, or else the
// second, with chance 1/4, and so on.
func (s Stream) Coins(chance uint64) (Stream, uint32) {
	heads, undecided := uint32(0), uint32(math.MaxUint32)
	for undecided != 0 {
		// Ten digits nearly always decide all, which makes the loop predictable.
		for range 5 {
			var draw uint64
			s, draw = s.Next()
			first, second := undecided&uint32(draw), undecided&^uint32(draw)&uint32(draw>>32)
			heads |= first&uint32(int64(chance)>>63) | second&uint32(int64(chance<<1)>>63)
			undecided &^= first | second
			chance <<= 2
		}
	}
	return s, heads
}

// BinaryFraction returns the first 64 binary digits of a chance.
func BinaryFraction(chance float64) uint64 {
	if chance >= 1 {
		return math.MaxUint64
	}
	return uint64(math.Ldexp(chance, 64))
}

// HitCounts returns the distribution of Binomial(members, β), given that it is
// not 0: a 32-bit draw above the first i entries means i+1 hits.
func HitCounts(members int, beta float64) []uint32 {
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
			thresholds[i] = uint32(BinaryFraction(cumulative[i]/total) >> 32)
		}
	}
	thresholds[members-1] = math.MaxUint32
	return thresholds
}

// Key names a set of worlds. Sets with different purposes are independent.
func Key(seed uint64, purpose string) uint64 {
	name := fnv.New64a()
	name.Write([]byte(purpose))
	return mix(mix(seed) ^ name.Sum64())
}

// Below turns a draw into a number from 0 to n−1.
func Below(draw uint64, n int) int {
	high, _ := bits.Mul64(draw, uint64(n))
	return int(high)
}
