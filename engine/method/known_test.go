package method_test

import (
	"math"
	"strings"
	"testing"

	"fairspread/engine/community"
	"fairspread/engine/community/hlouvain"
	"fairspread/engine/method"
	"fairspread/engine/method/fimh"
	"fairspread/engine/method/hadp"
	"fairspread/internal/fixture"
)

// These answers come from a separate prototype of the same definitions.
var known = []struct {
	dataset            string
	modularity, strict float64
	fimh, hadp         string
}{
	{"algebra", 0.427798, 0.314901, "333 270 324 410 299 314 329 301", "102 304 38 299 305"},
	{"geometry", 0.488882, 0.410896, "442 431 525 560 499 454 485 395", "90 179 271 421 84"},
	{"music-rev", 0.694353, 0.503153, "794 503 1018 614 782 664 893 972", "123 62 58 172 80"},
	{"restaurants-rev", 0.607174, 0.444760, "562 564 463 469 447 328 265 487", "92 242 320 52 44"},
	{"bars-rev", 0.773853, 0.635456, "1201 691 745 998 921 1127 635 1032", "272 54 828 426 453"},
	{"contact-high-school", 0.631362, 0.651609, "115 72 285 186 218 52 254 14", "107 60 72 287 17"},
	{"contact-primary-school", 0.421439, 0.453970, "145 45 161 205 138 5 84 109", "200 31 157 184 102"},
}

func TestKnownAnswersOnTheRealData(t *testing.T) {
	for _, want := range known {
		t.Run(want.dataset, func(t *testing.T) {
			h, p := fixture.Real(t, want.dataset)
			for tau, modularity := range map[float64]float64{2: want.modularity, math.Inf(1): want.strict} {
				if got := fixture.Must(community.Modularity(h, p, tau))(t); math.Abs(got-modularity) > 1e-6 {
					t.Errorf("modularity at τ = %v is %.6f, want %.6f", tau, got, modularity)
				}
			}
			for m, seeds := range map[method.Method]string{fimh.New(): want.fimh, hadp.Method{}: want.hadp} {
				problem := method.Problem{Graph: h, Communities: p, Budget: len(strings.Fields(seeds))}
				selection := fixture.Must(method.Select(t.Context(), m, problem))(t)
				if got := strings.Join(h.IDs(selection.Seeds), " "); got != seeds {
					t.Errorf("%T chose %s, want %s", m, got, seeds)
				}
			}
			detected := fixture.Must(hlouvain.Detect(t.Context(), h, 2, 1))(t)
			got := fixture.Must(community.Modularity(h, detected, 2))(t)
			t.Logf("detected modularity is %+.4f from the published, with %d communities against %d", got-want.modularity, len(detected.Sizes()), len(p.Sizes()))
			if got < want.modularity-0.005 {
				t.Errorf("detected modularity is %.4f, published %.4f", got, want.modularity)
			}
		})
	}
}
