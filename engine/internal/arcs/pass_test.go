package arcs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"fairspread/engine/internal/world"
)

func TestTheFastPassEqualsThePlainOne(t *testing.T) {
	const n, layers = 7, 4
	random := rand.New(rand.NewPCG(1, 1))
	for count := range 40 {
		fast, hops := make([]world.Strip, n*layers), make([]hop, count)
		for i := range fast {
			fast[i] = world.Only(random.IntN(world.StripWidth))
		}
		for i := range hops {
			hops[i] = newHop(random.Int32N(n), random.Int32N(n), 1+random.Int32N(layers-1), n)
		}
		plain, base := slices.Clone(fast), count%layers*n
		pass(fast, base, hops)
		if passPlainly(plain, base, hops); !slices.Equal(fast, plain) {
			t.Errorf("they differ in %v from %d", hops, base)
		}
	}
}

func TestTheFastPassLeavesAHopThatIsOutOfRange(t *testing.T) {
	for _, wrong := range []hop{{2, 0}, {-7, 0}, {0, 2}, {0, -3}} {
		if taken := passFast(make([]world.Strip, 4), 2, []hop{wrong}); taken != 0 {
			t.Errorf("it took %v", wrong)
		}
	}
}
