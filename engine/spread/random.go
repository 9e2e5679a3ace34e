package spread

import "math"

// stream is a SplitMix64 generator. One is started for every node of every
// world, so it has to cost nothing to seed.
type stream uint64

const golden = 0x9e3779b97f4a7c15

func (s stream) next() (stream, uint64) {
	s += golden
	return s, mix(uint64(s))
}

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// substream derives the key of the i-th part of what key stands for.
func substream(key uint64, i int) uint64 { return mix(key + golden*uint64(i+1)) }

// uniform maps random bits into (0, 1).
func uniform(bits uint32) float64 { return float64((float64(bits) + 0.5) * (1.0 / (1 << 32))) }

// A span locates a hyperedge's members, and counts those other than the spreader.
type span struct{ start, others int32 }

// A choice is one column of Walker's alias table: options[1] is taken when a
// 32-bit draw exceeds keep.
type choice struct {
	options [2]span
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
