package random

import "fairspread/engine/internal/portable"

// Bands lets a row of coins of any chances cost only as much as its successes. The coins of band b
// are tossed with the chance 2⁻ᵇ, and a success is then kept with the rest of its own chance.
type Bands struct{ gaps [lowestBand + 1]Gaps }

// lowestBand has all the coins of still lower chances.
const lowestBand = 16

// A Coin is a chance as its Band, and the binary fraction of that band's successes that it keeps.
type Coin struct {
	Band int
	Keep uint64
}

// Coin makes ready the band of a chance. It is not safe for concurrent use.
func (b *Bands) Coin(chance float64) Coin {
	band, tossed := 0, 1.0
	for ; band < lowestBand && chance <= tossed/2; band++ {
		tossed = float64(tossed / 2)
	}
	if b.gaps[band].table == nil {
		b.gaps[band] = NewGaps(tossed)
	}
	return Coin{band, BinaryFraction(chance / tossed)}
}

// Gaps returns those of a band that has a coin.
func (b *Bands) Gaps(band int) Gaps { return b.gaps[band] }

// Repeated returns the chance of any success in some tries, which need not be whole: 1 − (1 − chance)^tries.
func Repeated(chance, tries float64) float64 {
	if tries == 1 || chance == 1 {
		return chance
	}
	hazard := float64(-tries * portable.Log1p(-chance))
	if hazard < 1e-5 { // the subtraction below would lose its digits
		return hazard - float64(hazard*hazard/2)
	}
	return 1 - portable.Exp(-hazard)
}
