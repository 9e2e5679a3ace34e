package figure

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

const (
	tileWidth    vg.Length = 29
	tileHeight   vg.Length = 15
	rowLabels    vg.Length = 92
	columnLabels vg.Length = 52
	blockTitle   vg.Length = 22
	blockGap     vg.Length = 10
)

var matchShade, luckShade, missShade = rgb(0xdcebf5), rgb(0xf6c56b), rgb(0xb84a00)

// A cellLayout sets the published cells out in blocks, by metric and process.
type cellLayout struct {
	set                          result.Set
	datasets, methods, processes []string
	metrics                      []result.Metric
}

func addOnce[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// scorecardPicture shows every published cell as a tile, so that misses stand out.
func scorecardPicture(_ Spec, set result.Set) (picture, error) {
	cells := set.Findings.Cells
	if len(cells) == 0 {
		return picture{}, errors.New("none of the published cells is in the study")
	}
	l, misses := cellLayout{set: set}, 0
	var missing []string
	for _, c := range cells {
		l.datasets, l.methods = addOnce(l.datasets, c.Dataset), addOnce(l.methods, c.Method)
		l.processes, l.metrics = addOnce(l.processes, c.Process), addOnce(l.metrics, c.Metric)
		if c.Verdict == result.Miss {
			misses, missing = misses+1, addOnce(missing, set.Methods[c.Method].Label)
		}
	}
	p := picture{
		width:   rowLabels + vg.Length(len(l.processes))*l.block().X,
		height:  vg.Length(len(l.metrics))*l.block().Y + columnLabels + legendRow + margin,
		draw:    l.draw,
		caption: "Every published AUC at a glance",
		context: "A tile gives the reproduction's difference from the published value, in percent. It matches when " + set.Findings.CellRule + ".",
		alt:     fmt.Sprintf("A grid of %d tiles, one for each published AUC, of which %d are marked as misses.", len(cells), misses),
		csv:     data.Scorecard(set),
	}
	if repeats := set.Findings.Repeats(); repeats > 1 {
		p.context += fmt.Sprintf(" A miss is within luck if any of %d selections matches.", repeats)
	}
	if misses > 0 {
		p.alt += " They belong to " + words.List(missing) + "."
	}
	return p, nil
}

// block returns the size of one metric under one process, wide enough for its title.
func (l cellLayout) block() vg.Point {
	return vg.Point{X: vg.Length(max(5, len(l.methods)))*tileWidth + blockGap, Y: vg.Length(len(l.datasets))*tileHeight + blockTitle}
}

func (l cellLayout) draw(c draw.Canvas) {
	// centre returns the middle of a tile.
	centre := func(metric, process, dataset, method int) vg.Point {
		return vg.Point{
			X: rowLabels + vg.Length(process)*l.block().X + (vg.Length(method)+0.5)*tileWidth,
			Y: c.Max.Y - vg.Length(metric)*l.block().Y - blockTitle - (vg.Length(dataset)+0.5)*tileHeight,
		}
	}
	for _, cell := range l.set.Findings.Cells {
		drawTile(c, cell, centre(slices.Index(l.metrics, cell.Metric), slices.Index(l.processes, cell.Process),
			slices.Index(l.datasets, cell.Dataset), slices.Index(l.methods, cell.Method)))
	}
	title, label := bold(lettering(9)), lettering(8.5)
	title.XAlign, label.XAlign = draw.XLeft, draw.XRight
	slanted := label
	slanted.Rotation = math.Pi / 5
	for i, metric := range l.metrics {
		for j, process := range l.processes {
			c.FillText(title, centre(i, j, -1, 0).Sub(vg.Point{X: tileWidth / 2}), metric.Title()+", "+l.set.Processes[process].String())
		}
		writeLabels(c, label, l.set.DatasetLabels(l.datasets), rowLabels-2*margin, func(row int) vg.Point {
			return centre(i, 0, row, 0).Sub(vg.Point{X: tileWidth/2 + 4})
		})
	}
	for j := range l.processes {
		writeLabels(c, slanted, l.set.MethodLabels(l.methods), 70, func(column int) vg.Point {
			return centre(len(l.metrics)-1, j, len(l.datasets), column).Add(vg.Point{X: 5, Y: 2})
		})
	}
	key := func(label string, shade color.Color) legendEntry {
		return legendEntry{label: label, glyph: draw.GlyphStyle{Color: shade, Radius: 6, Shape: marker{corners: square}}}
	}
	legend := []legendEntry{key("Match", matchShade), key("Miss", missShade)}
	if l.set.Findings.Repeats() > 1 {
		legend = []legendEntry{legend[0], key("Within luck", luckShade), key("Unexplained", missShade)}
	}
	drawLegend(draw.Crop(c, 0, 0, margin, legendRow+margin-c.Max.Y), legend, len(legend), 90)
}

func writeLabels(c draw.Canvas, style text.Style, labels []string, width vg.Length, place func(int) vg.Point) {
	for i, label := range labels {
		c.FillText(style, place(i), fitted(label, style, width))
	}
}

func drawTile(c draw.Canvas, cell result.Cell, centre vg.Point) {
	shade, style, label := matchShade, lettering(7.5), words.Signed(cell.Percent(), 1)
	if math.Abs(cell.Percent()) >= 99.5 {
		label = words.Signed(cell.Percent(), 0)
	}
	switch {
	case cell.Excuse() == result.WithinLuck:
		shade, style = luckShade, bold(style)
	case cell.Verdict == result.Miss:
		shade, style = missShade, bold(style)
		style.Color = white
	case cell.Verdict == result.Untested:
		shade, label = faint, words.None
	}
	half := vg.Point{X: tileWidth/2 - 0.5, Y: tileHeight/2 - 0.5}
	c.SetColor(shade)
	c.Fill(vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}.Path())
	c.FillText(style, centre, label)
}
