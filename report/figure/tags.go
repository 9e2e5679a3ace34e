package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A tag is a few characters beside a point.
type tag struct {
	plotter.XY
	text string
}

// tags are in order from left to right, and keep clear of some markers.
type tags struct {
	all     []tag
	markers plotter.XYs
}

// Plot implements [plot.Plotter]. Tags that would collide are written as one.
func (t tags) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	isNear := func(point plotter.XY, at vg.Point, across, down vg.Length) bool {
		return max(x(point.X)-at.X, at.X-x(point.X)) < across && max(y(point.Y)-at.Y, at.Y-y(point.Y)) < down
	}
	style, left := lettering(7.5), slices.DeleteFunc(slices.Clone(t.all), func(one tag) bool { return one.text == "" })
	for len(left) > 0 {
		at, texts := vg.Point{X: x(left[0].X), Y: y(left[0].Y)}, []string{left[0].text}
		left = slices.DeleteFunc(left[1:], func(one tag) bool {
			collides := isNear(one.XY, at, 24, 9)
			if collides {
				texts = append(texts, one.text)
			}
			return collides
		})
		slices.Sort(texts)
		text := fitted(strings.Join(texts, ", "), style, c.Size().X/3)
		half := style.Width(text) / 2
		// A line that falls to the right leaves most room below and to the left.
		var places []vg.Point
		for _, side := range []vg.Point{{X: -1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}} {
			places = append(places, vg.Point{X: min(max(at.X+side.X*(half+4), c.Min.X+half), c.Max.X-half), Y: at.Y + 8*side.Y})
		}
		free := slices.IndexFunc(places, func(place vg.Point) bool {
			return !slices.ContainsFunc(t.markers, func(marker plotter.XY) bool { return isNear(marker, place, half+3, 7) })
		})
		c.FillText(style, places[max(0, free)], text)
	}
}
