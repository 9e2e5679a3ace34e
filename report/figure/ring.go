package figure

import (
	"math"

	"gonum.org/v1/plot/vg"

	"fairspread/internal/record"
)

// A disc is where a cluster is drawn, in a picture that fills the unit circle.
type disc struct {
	centre, outward vg.Point
	radius          vg.Length
}

// direction is rounded, because processors differ in the last bits of a sine.
func direction(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(math.Round(cos*1e6) / 1e6), Y: vg.Length(math.Round(sin*1e6) / 1e6)}
}

// ring sets discs round a circle, clockwise from the left, with areas that go with the clusters' sizes.
func ring(clusters []record.Cluster) []disc {
	if len(clusters) == 1 {
		return []disc{{outward: vg.Point{Y: 1}, radius: 1}}
	}
	total, largest := 0.0, 0.0
	for _, c := range clusters {
		total, largest = total+math.Sqrt(float64(c.Size)), max(largest, math.Sqrt(float64(c.Size)))
	}
	// Each has some room to spare, so that the labels of small ones do not collide.
	spare := 0.5 * total / float64(len(clusters))
	perUnit := 2 * math.Pi / (total + float64(spare*float64(len(clusters))))
	scale := min(0.45/largest, perUnit/(2+float64(perUnit*largest)))
	discs, angle := make([]disc, len(clusters)), math.Pi
	for i, c := range clusters {
		size := math.Sqrt(float64(c.Size))
		half := float64(perUnit*(size+spare)) / 2
		outward := direction(angle - half)
		discs[i] = disc{outward.Scale(vg.Length(1 - float64(scale*largest))), outward, vg.Length(scale * size)}
		angle -= 2 * half
	}
	return discs
}

// place returns where the i-th of n nodes lies in the disc. They spiral outwards as a sunflower's seeds do, evenly for any n.
func (d disc) place(i, n int) vg.Point {
	const goldenAngle = 2.399963229728653
	distance := math.Sqrt(float64(i) / (float64(n) + float64(2*math.Sqrt(float64(n)))))
	return d.centre.Add(direction(goldenAngle * float64(i)).Scale(d.radius * vg.Length(distance)))
}
