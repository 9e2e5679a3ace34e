package figure

import (
	"image/color"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"gonum.org/v1/plot"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

func faded(c color.NRGBA, opacity uint8) color.NRGBA {
	c.A = opacity
	return c
}

var (
	ink       = rgb(0x222222)
	grey      = rgb(0x777777)
	faint     = rgb(0xe8e8e8)
	white     = rgb(0xffffff)
	blue      = rgb(0x0072b2)
	vermilion = rgb(0xd55e00)
)

// palette is Okabe and Ito's without its yellow, then colours of Paul Tol's.
// Both are designed for colour-blind readers.
var palette = []color.NRGBA{
	blue, rgb(0x56b4e9), rgb(0x000000), vermilion, rgb(0x009e73), rgb(0xe69f00), rgb(0xcc79a7), rgb(0x8c8c8c),
	rgb(0x882255), rgb(0x999933), rgb(0x332288), rgb(0x44aa99), rgb(0xcc6677),
}

// A marker is a polygon inside the unit circle, or with no corners that circle.
type marker struct {
	corners []vg.Point
	hollow  bool
}

func polygon(coordinates ...vg.Length) (corners []vg.Point) {
	for i := 0; i < len(coordinates); i += 2 {
		corners = append(corners, vg.Point{X: coordinates[i], Y: coordinates[i+1]})
	}
	return corners
}

var (
	square  = polygon(-.85, -.85, .85, -.85, .85, .85, -.85, .85)
	diamond = polygon(0, -1.25, 1.1, 0, 0, 1.25, -1.1, 0)
	up      = polygon(-1.1, -.8, 1.1, -.8, 0, 1.2)
	down    = polygon(-1.1, .8, 1.1, .8, 0, -1.2)
	plus    = polygon(-.4, -1.2, .4, -1.2, .4, -.4, 1.2, -.4, 1.2, .4, .4, .4, .4, 1.2, -.4, 1.2, -.4, .4, -1.2, .4, -1.2, -.4, -.4, -.4)
	star    = polygon(0, 1.5, .37, .5, 1.43, .46, .6, -.2, .88, -1.2, 0, -.63, -.88, -1.2, -.6, -.2, -1.43, .46, -.37, .5)

	// There is one fewer than there are colours, so that pairs repeat late.
	markers = []marker{
		{nil, false}, {square, false}, {star, false}, {up, false}, {diamond, false}, {down, false},
		{plus, false}, {nil, true}, {square, true}, {up, true}, {diamond, true}, {down, true},
	}
)

// DrawGlyph implements [draw.GlyphDrawer].
func (m marker) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	if m.corners == nil {
		path = circle(at, style.Radius)
	} else {
		path.Move(at.Add(m.corners[0].Scale(style.Radius)))
		for _, corner := range m.corners[1:] {
			path.Line(at.Add(corner.Scale(style.Radius)))
		}
		path.Close()
	}
	if m.hollow {
		c.SetColor(white)
		c.Fill(path)
		c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 0.9})
		c.Stroke(path)
		return
	}
	c.SetColor(style.Color)
	c.Fill(path)
}

// circle is four Bézier curves, which need no trigonometry and so are the same on every processor.
func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	const handle = 0.5523
	along, across := vg.Point{X: radius}, vg.Point{Y: radius}
	path.Move(centre.Add(along))
	for range 4 {
		path.CubeTo(centre.Add(along).Add(across.Scale(handle)), centre.Add(across).Add(along.Scale(handle)), centre.Add(across))
		along, across = across, along.Scale(-1)
	}
	path.Close()
	return path
}

// A style is how one method looks in every figure.
type style struct {
	color  color.NRGBA
	marker marker
}

func styleOf(number int) style {
	return style{palette[number%len(palette)], markers[number%len(markers)]}
}

func (s style) line() draw.LineStyle { return draw.LineStyle{Color: s.color, Width: 1} }

func (s style) glyph(radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.color, Radius: radius, Shape: s.marker}
}

// lettering returns centred plain text of a size.
func lettering(size vg.Length) text.Style {
	return text.Style{
		Color: ink, Font: plotfont.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: draw.XCenter, YAlign: draw.YCenter, Handler: plot.DefaultTextHandler,
	}
}

func bold(style text.Style) text.Style {
	style.Font.Weight = font.WeightBold
	return style
}

// fitted puts a label on one line, and shortens it in the middle if it is too wide.
func fitted(label string, style text.Style, width vg.Length) string {
	runes := []rune(strings.Join(strings.FieldsFunc(label, unicode.IsControl), " "))
	label = string(runes)
	for keep := min(len(runes)/2, 60); keep > 0 && style.Width(label) > width; keep-- {
		label = string(runes[:keep]) + "…" + string(runes[len(runes)-keep+1:])
	}
	return label
}
