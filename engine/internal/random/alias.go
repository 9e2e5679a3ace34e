package random

import "math"

// A Choice is one column of Walker's alias table: Options[1] is taken when a
// 32-bit draw exceeds Keep.
type Choice struct {
	Options [2]int32
	Keep    uint32
}

// Choose takes an option from a table, by the high half of a draw.
func Choose(table []Choice, draw uint64) int32 {
	scaled := (draw >> 32) * uint64(len(table)) // the high half is the column, the low half a fresh draw
	column := &table[scaled>>32]
	return column.Options[(uint64(column.Keep)-uint64(uint32(scaled)))>>63]
}

// FillAliases completes a table whose columns hold their own option.
func FillAliases(table []Choice, weights []float64, total float64) {
	var short, tall []int
	for i := range table {
		table[i].Options[1], table[i].Keep = table[i].Options[0], math.MaxUint32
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
		table[needy].Options[1], table[needy].Keep = table[donor].Options[0], uint32(weights[needy]*math.MaxUint32)
		weights[donor] -= 1 - weights[needy]
		if weights[donor] < 1 {
			short, tall = append(short, donor), tall[:len(tall)-1]
		}
	}
}

// Gaps draws how many coins fail before the next one succeeds, so that a long
// row of coins costs only as much as its successes.
type Gaps struct{ table []Choice }

// longestGap stands for a run of that many failures, after which the draw is repeated.
const longestGap = 511

// NewGaps prepares coins that succeed with a chance.
func NewGaps(chance float64) Gaps {
	table, weights, stillFailing := make([]Choice, longestGap+1), make([]float64, longestGap+1), 1.0
	for gap := range table {
		table[gap].Options[0], weights[gap] = int32(gap), float64(stillFailing*chance)
		if gap == longestGap {
			weights[gap] = stillFailing
		}
		stillFailing = float64(stillFailing * (1 - chance))
	}
	FillAliases(table, weights, 1)
	return Gaps{table}
}

// Next returns the place of the first success from a place on, or any place from end on if none comes before it.
func (g Gaps) Next(s Stream, from, end int) (Stream, int) {
	for from < end {
		var draw uint64
		s, draw = s.Next()
		column := &g.table[draw>>32%(longestGap+1)]
		gap := int(column.Options[1^(uint64(uint32(draw))-uint64(column.Keep))>>63]) // no branch could foresee it
		if from += gap; gap < longestGap {
			break
		}
	}
	return s, from
}
