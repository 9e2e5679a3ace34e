package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
)

const (
	// discGap leaves room for the lines between discs, and labelHeight for a name beneath each.
	discGap     vg.Length = 14
	labelHeight vg.Length = 12
)

// A disc is where a cluster is drawn.
type disc struct {
	centre vg.Point
	radius vg.Length
}

// A shelf is one row of discs.
type shelf struct {
	members       []int
	width, radius vg.Length
}

func (s shelf) height() vg.Length { return 2*s.radius + labelHeight + discGap }

// shelve sets discs in rows, in some order, with areas that go with their sizes and are as large as the frame allows.
// Each is given at least the width of its label.
func shelve(order, sizes []int, labels []vg.Length, frame vg.Rectangle) []disc {
	discs, room := make([]disc, len(sizes)), frame.Size()
	width := func(i int) vg.Length { return max(2*discs[i].radius, labels[i]) + discGap }
	fill := func(scale vg.Length) (shelves []shelf, spare vg.Length) {
		for _, i := range order {
			discs[i].radius = vg.Length(scale * vg.Length(math.Sqrt(float64(sizes[i]))))
			if shelves == nil || shelves[len(shelves)-1].width+width(i) > room.X {
				shelves = append(shelves, shelf{})
			}
			last := &shelves[len(shelves)-1]
			last.members, last.width, last.radius = append(last.members, i), last.width+width(i), max(last.radius, discs[i].radius)
		}
		spare = room.Y
		for _, row := range shelves {
			spare -= row.height()
		}
		return shelves, spare
	}
	// The frame is wider than high, so a disc that fits in height fits in width.
	fits, overflows := vg.Length(0), room.Y
	for range 30 {
		if _, spare := fill((fits + overflows) / 2); spare >= 0 {
			fits = (fits + overflows) / 2
		} else {
			overflows = (fits + overflows) / 2
		}
	}
	shelves, spare := fill(fits)
	top := frame.Max.Y
	for _, row := range shelves {
		height, extra := row.height()+spare/vg.Length(len(shelves)), (room.X-row.width)/vg.Length(len(row.members))
		left := frame.Min.X
		for _, i := range row.members {
			discs[i].centre = vg.Point{X: left + (width(i)+extra)/2, Y: top - (height-labelHeight)/2}
			left += width(i) + extra
		}
		top -= height
	}
	return discs
}

// direction is rounded, because processors differ in the last bits of a sine.
func direction(angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(math.Round(cos*1e6) / 1e6), Y: vg.Length(math.Round(sin*1e6) / 1e6)}
}

// place returns where the i-th of n nodes lies in the disc. They spiral outwards as a sunflower's seeds do, evenly for any n.
func (d disc) place(i, n int) vg.Point {
	const goldenAngle = 2.399963229728653
	if n == 1 {
		return d.centre
	}
	distance := math.Sqrt((float64(i) + 0.5) / roomFor(n))
	return d.centre.Add(direction(goldenAngle * float64(i)).Scale(d.radius * vg.Length(distance)))
}

// roomFor is how many nodes a disc would hold without a rim.
func roomFor(n int) float64 { return float64(n) + float64(1.5*math.Sqrt(float64(n))) }
