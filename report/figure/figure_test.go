package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"strings"
	"testing"

	"fairspread/engine/measure"
	"fairspread/internal/fixture"
	"fairspread/internal/record"
	"fairspread/report/result"
)

// study returns datasets and methods with awkward labels, and flat or rising curves.
func study(datasets, methods, budget int, slope float64) (result.Scope, result.Set) {
	var scope result.Scope
	set := result.Set{Simulations: map[result.Setting]record.Simulation{}}
	set.Budget, set.Datasets, set.Methods = budget, map[string]result.Dataset{}, map[string]result.Method{}
	for i := range datasets {
		scope.Datasets = append(scope.Datasets, fmt.Sprint(i))
		set.Datasets[fmt.Sprint(i)] = result.Dataset{Label: strings.Repeat("a|b <b> & 50%_x ", 1+i%5)}
	}
	for i := range methods {
		scope.Methods = append(scope.Methods, fmt.Sprint(i))
		set.Methods[fmt.Sprint(i)] = result.Method{Label: strings.Repeat("$m$ ", 1+i*i), Style: i}
	}
	for i, at := range scope.Settings() {
		curve := measure.Curve{Trapezoid: measure.Sample{Mean: slope * float64(i)}}
		for k := range budget {
			curve.Points = append(curve.Points, measure.Estimate{Mean: slope * float64(k*i), CI95: slope})
		}
		set.Simulations[at] = record.Simulation{
			Scores: measure.Scores{Influence: curve, Disparity: curve, Shares: curve.Points[:1]}, CommunitySizes: []int{1}, CommunityLabels: []string{"c"},
		}
	}
	return scope, set
}

func TestNothingTouchesTheEdgeOfAnyLayout(t *testing.T) {
	for _, c := range []struct {
		datasets, methods, budget int
		slope                     float64
	}{{1, 1, 1, 0}, {1, 8, 25, 1e6}, {2, 3, 2, 1e-4}, {7, 14, 25, 1}, {12, 8, 200, 1}} {
		for _, kind := range []string{"curves", "tradeoff", "shares"} {
			scope, set := study(c.datasets, c.methods, c.budget, c.slope)
			spec := Spec{Entry: result.Entry{Name: "f", Kind: kind}, Scope: scope, Metric: result.Influence, SVG: true}
			files := fixture.Must(spec.Render(set))(t).Files
			picture := fixture.Must(png.Decode(bytes.NewReader(files["figures/f.png"])))(t)
			width, height, inked := picture.Bounds().Dx(), picture.Bounds().Dy(), 0
			for y := range height {
				for x := range width {
					if color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y == 255 {
						continue
					}
					if inked++; min(x, y, width-1-x, height-1-y) < 2 {
						t.Fatalf("%s %+v: there is ink at (%d, %d)", kind, c, x, y)
					}
				}
			}
			if inked < 1000 || !isWellFormed(files["figures/f.svg"]) {
				t.Errorf("%s %+v: %d pixels have ink, or the SVG is broken", kind, c, inked)
			}
		}
	}
}

func isWellFormed(svg []byte) bool {
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		if _, err := decoder.Token(); err != nil {
			return errors.Is(err, io.EOF) && len(svg) > 0
		}
	}
}

func TestMethodsLookDifferent(t *testing.T) {
	colours, pairs := map[color.NRGBA]bool{}, map[string]bool{}
	for i := range 40 {
		colours[styleOf(i).color], pairs[fmt.Sprint(styleOf(i))] = true, true
	}
	if len(colours) < 12 || len(pairs) < 40 {
		t.Errorf("40 methods have %d colours and %d styles", len(colours), len(pairs))
	}
}
