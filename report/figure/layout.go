package figure

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/report/result"
)

const (
	panelWidth  vg.Length = 180
	panelHeight vg.Length = 160
	margin      vg.Length = 6
	legendRow   vg.Length = 14
	sampleWidth vg.Length = 24
)

// newPanel returns an empty plot in the report's style.
func newPanel(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.TextStyle.Font = bold(lettering(9.5)).Font
	p.Title.Text = fitted(title, p.Title.TextStyle, panelWidth-7*margin)
	p.X.Label.Text, p.Y.Label.Text = x, y
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(9).Font, lettering(8).Font
		axis.LineStyle, axis.Tick.LineStyle = draw.LineStyle{Color: grey, Width: 0.5}, draw.LineStyle{Color: grey, Width: 0.5}
		axis.Tick.Length, axis.Padding, axis.Label.Padding, axis.Tick.Marker = 3, 3, 3, roundTicks{}
	}
	lines := draw.LineStyle{Color: faint, Width: 0.5}
	p.Add(&plotter.Grid{Vertical: lines, Horizontal: lines})
	return p
}

// roundTicks puts three to seven ticks at multiples of 1, 2 or 5.
type roundTicks struct{ whole bool }

// Ticks implements [plot.Ticker].
func (t roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	exponent, digit := -12, 0
	if t.whole {
		exponent = 0
	}
	step := func() float64 { return []float64{1, 2, 5}[digit] * math.Pow10(exponent) }
	for (high-low)/step() > 6.5 {
		if digit = (digit + 1) % 3; digit == 0 {
			exponent++
		}
	}
	for i := math.Ceil(low/step() - 1e-9); i <= high/step()+1e-9; i++ {
		value := min(high, max(low, i*step()))
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(i*step(), 'f', max(0, -exponent), 64)})
		if i == 0 {
			ticks[len(ticks)-1].Label = "0"
		}
	}
	return ticks
}

// widen leaves room around the data, and gives a range to data that has none.
func widen(axis *plot.Axis, share float64) {
	if axis.Min > axis.Max {
		axis.Min, axis.Max = 0, 1
	}
	room := share * (axis.Max - axis.Min)
	if room < 1e-9 {
		room = max(0.1, 0.05*math.Abs(axis.Max))
	}
	axis.Min, axis.Max = axis.Min-room, axis.Max+room
}

// A legendEntry is a label and the sample drawn before it.
type legendEntry struct {
	label string
	line  draw.LineStyle
	glyph draw.GlyphStyle
}

func methodLegend(set result.Set, methods []string, withLines bool) (entries []legendEntry) {
	for _, name := range methods {
		look := styleOf(set.Methods[name].Style)
		entry := legendEntry{label: set.Methods[name].Label, glyph: look.glyph(3)}
		if withLines {
			entry.line = look.line()
		}
		entries = append(entries, entry)
	}
	return entries
}

func columnsFor(panels int) int {
	switch {
	case panels <= 3:
		return panels
	case panels == 4:
		return 2
	case panels <= 6, panels == 9:
		return 3
	}
	return 4
}

// arrange tiles the panels, and makes a few larger than many.
func arrange(panels []*plot.Plot, columns int, legend []legendEntry) picture {
	tile := vg.Point{X: panelWidth, Y: panelHeight}
	switch {
	case columns <= 2 && len(panels) > 2*columns:
		tile.X *= 2
	case columns == 1:
		tile = vg.Point{X: 2.2 * panelWidth, Y: 1.5 * panelHeight}
	case columns == 2:
		tile = vg.Point{X: 1.5 * panelWidth, Y: 1.25 * panelHeight}
	}
	return arrangeTiles(panels, columns, tile, legend)
}

// arrangeTiles gives each panel a tile of one size. The legend takes a spare
// tile or a strip below them, and so is never over the data.
func arrangeTiles(panels []*plot.Plot, columns int, tile vg.Point, legend []legendEntry) picture {
	rows := (len(panels) + columns - 1) / columns
	width, height := vg.Length(columns)*tile.X, vg.Length(rows)*tile.Y
	inTile := len(panels) < rows*columns && vg.Length(len(legend))*legendRow <= panelHeight-3*margin
	entryWidth := vg.Length(0)
	for _, entry := range legend {
		entryWidth = max(entryWidth, min(panelWidth, sampleWidth+lettering(9).Width(entry.label)+3*margin))
	}
	across, strip := 1, vg.Length(0)
	if !inTile {
		fit := int(width / entryWidth)
		down := (len(legend) + fit - 1) / fit
		across, strip = (len(legend)+down-1)/down, vg.Length(down)*legendRow+margin
	}
	return picture{width: width, height: height + strip, draw: func(c draw.Canvas) {
		spare := drawPanels(draw.Crop(c, 0, 0, strip, 0), panels, rows, columns)
		if inTile {
			drawLegend(spare, legend, 1, entryWidth)
		} else {
			drawLegend(draw.Crop(c, 0, 0, margin, -height), legend, across, entryWidth)
		}
	}}
}

// drawPanels returns the last tile. It sets the titles itself, so that they
// are level with each other and centred over the data.
func drawPanels(c draw.Canvas, panels []*plot.Plot, rows, columns int) draw.Canvas {
	style := panels[0].Title.TextStyle
	titleHeight := style.Height(panels[0].Title.Text) + 3
	grid := make([][]*plot.Plot, rows)
	for row := range grid {
		grid[row] = make([]*plot.Plot, columns)
	}
	for i, panel := range panels {
		untitled := *panel
		untitled.Title.Text, grid[i/columns][i%columns] = "", &untitled
	}
	tiles := draw.Tiles{
		Rows: rows, Cols: columns, PadX: 12, PadY: 10 + titleHeight,
		PadTop: margin + titleHeight, PadBottom: margin, PadLeft: margin, PadRight: 2 * margin,
	}
	canvases := plot.Align(grid, tiles, c)
	for i, panel := range panels {
		row, column := i/columns, i%columns
		grid[row][column].Draw(canvases[row][column])
		data := grid[row][column].DataCanvas(canvases[row][column])
		c.FillText(style, vg.Point{X: data.Center().X, Y: tiles.At(c, column, row).Max.Y + titleHeight}, panel.Title.Text)
	}
	return tiles.At(c, columns-1, rows-1)
}

func drawLegend(c draw.Canvas, entries []legendEntry, across int, entryWidth vg.Length) {
	down := (len(entries) + across - 1) / across
	corner := c.Center().Add(vg.Point{X: margin - vg.Length(across)*entryWidth/2, Y: vg.Length(down-1) * legendRow / 2})
	label := lettering(9)
	label.XAlign = draw.XLeft
	for i, entry := range entries {
		at := corner.Add(vg.Point{X: vg.Length(i%across) * entryWidth, Y: -vg.Length(i/across) * legendRow})
		if entry.line.Width > 0 {
			c.StrokeLine2(entry.line, at.X, at.Y, at.X+sampleWidth-4, at.Y)
		}
		c.DrawGlyphNoClip(entry.glyph, at.Add(vg.Point{X: sampleWidth/2 - 2}))
		c.FillText(label, at.Add(vg.Point{X: sampleWidth, Y: 1}), fitted(entry.label, label, entryWidth-sampleWidth-2*margin))
	}
}
