package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/internal/sheet"
)

// A chanceScale colours the chances from 0 to its own value.
type chanceScale float64

// scaleUpTo returns the first round scale that holds a chance.
func scaleUpTo(chance float64) chanceScale {
	for divisor := 1e4; divisor > 1; divisor /= 10 {
		for _, digit := range []float64{1, 2, 5} {
			if chance <= digit/divisor {
				return chanceScale(digit / divisor)
			}
		}
	}
	return 1
}

// blues get steadily darker, so they read the same in grey.
var blues = []color.NRGBA{white, rgb(0xc6dbef), rgb(0x6baed6), rgb(0x2171b5), rgb(0x08306b)}

func (s chanceScale) of(chance float64) color.NRGBA {
	const steps = 64
	level := int(min(1, chance/float64(s)) * float64(steps*(len(blues)-1)))
	from, to, part := blues[level/steps], blues[min(level/steps+1, len(blues)-1)], level%steps
	mix := func(a, b uint8) uint8 { return uint8((int(a)*(steps-part) + int(b)*part) / steps) }
	return color.NRGBA{R: mix(from.R, to.R), G: mix(from.G, to.G), B: mix(from.B, to.B), A: 255}
}

// draw writes the legend, from its left end.
func (s chanceScale) draw(c draw.Canvas, at vg.Point) {
	const steps, width, height = 40, 4, 8
	for i := range steps {
		c.SetColor(s.of(float64(s) * (float64(i) + 0.5) / steps))
		c.Fill(vg.Rectangle{Min: at.Add(vg.Point{X: vg.Length(width * i)}), Max: at.Add(vg.Point{X: width * steps, Y: height})}.Path())
	}
	c.SetLineStyle(draw.LineStyle{Color: grey, Width: 0.4})
	c.Stroke(vg.Rectangle{Min: at, Max: at.Add(vg.Point{X: width * steps, Y: height})}.Path())
	label := lettering(8.5)
	c.FillText(label, at.Add(vg.Point{X: width * steps / 2, Y: 2 * height}), "Chance of being reached")
	for _, share := range []float64{0, 0.5, 1} {
		c.FillText(label, at.Add(vg.Point{X: vg.Length(width * steps * share), Y: -height + 1}), sheet.Number(100*share*float64(s))+"%")
	}
	glyph := seedGlyph
	glyph.Radius = 4
	c.DrawGlyphNoClip(glyph, at.Add(vg.Point{X: width*steps + 35, Y: height / 2}))
	c.FillText(label, at.Add(vg.Point{X: width*steps + 55, Y: height/2 + 1}), "Seed")
}
