// Package figure draws results as PNG and SVG, and writes the data behind each
// figure as CSV.
package figure

import (
	"bytes"
	"cmp"
	"errors"
	"image/png"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// A figure is drawn finely enough to print, and shown a little above its size on paper.
const (
	dotsPerInch       = 200
	screenDotsPerInch = 120
)

// Spec is a [[figure]] entry. Which keys apply depends on its kind.
type Spec struct {
	result.Entry
	result.Scope
	// Alt replaces the generated text for readers who cannot see the figure.
	Alt string `toml:"alt"`
	// SVG asks for an SVG beside the PNG.
	SVG    bool          `toml:"svg"`
	Metric result.Metric `toml:"metric"`
	// Processes replaces the scope's one process.
	Processes []string `toml:"processes"`
	// RelativeTo is a method to show the curves as differences from.
	RelativeTo string `toml:"relative_to"`
	// Along are methods to join by a line, and Ceiling asks for the ceiling above them.
	Along   []string `toml:"along"`
	Ceiling bool     `toml:"ceiling"`
	// First asks for the seeds of the first method that ran, and not of the recommended one.
	First bool `toml:"first"`
	// Steps are the rounds of selection to show.
	Steps []int `toml:"steps"`
	// Nodes and Hyperedges are a small hypergraph to draw.
	Nodes      []Node     `toml:"nodes"`
	Hyperedges [][]string `toml:"hyperedges"`
}

type kind struct {
	keys   []string
	needs  func(Spec) result.Needs
	design func(Spec, result.Set) (picture, error)
}

// A picture is a figure before it is given a format.
type picture struct {
	width, height vg.Length
	draw          func(draw.Canvas)
	// caption is used if the study gives none; context follows either.
	caption, context string
	alt              string
	csv              []byte
}

func scoped(more ...string) []string {
	return append([]string{"datasets", "communities", "process", "processes", "methods"}, more...)
}

var kinds = map[string]kind{
	"example":    {[]string{"nodes", "hyperedges"}, func(Spec) result.Needs { return result.Needs{} }, examplePicture},
	"curves":     {scoped("metric", "relative_to"), curvesNeeds, curvesPicture},
	"sweep":      {scoped("metric"), curvesNeeds, sweepPicture},
	"candidates": {scoped("steps"), func(s Spec) result.Needs { return result.Needs{Candidates: s.Settings(), Steps: s.Steps} }, candidatesPicture},
	"tradeoff":   {scoped(), func(s Spec) result.Needs { return result.Needs{Simulations: s.Settings(), Selections: s.Settings()} }, tradeOffPicture},
	"decision":   {scoped("along", "ceiling"), decisionNeeds, decisionPicture},
	"shares":     {scoped(), func(s Spec) result.Needs { return result.Needs{Simulations: s.Settings()} }, sharesPicture},
	"network":    {scoped("first"), func(s Spec) result.Needs { return result.Needs{Simulations: s.Settings(), Drawings: s.Settings()} }, networkPicture},
	"scorecard":  {nil, func(Spec) result.Needs { return result.Needs{Findings: true} }, scorecardPicture},
}

// Keys returns the keys that this kind of figure takes, besides those of every entry.
func (s Spec) Keys() []string { return append([]string{"alt", "svg"}, kinds[s.Kind].keys...) }

// Check reports what the kind needs and lacks.
func (s Spec) Check() error {
	switch {
	case s.Kind == "curves", s.Kind == "sweep":
		return suggest.Check("metric", string(s.Metric), result.Metrics())
	case s.Kind == "candidates" && (len(s.Methods) != 1 || len(s.Steps) == 0):
		return errors.New("methods must name one method, and steps the rounds to show")
	case s.Kind == "decision" && len(s.Along) == 0:
		return errors.New("along is missing: name the methods, or the family, to join by a line")
	case s.Kind == "example":
		return s.checkExample()
	}
	return suggest.Check("kind", s.Kind, slices.Sorted(maps.Keys(kinds)))
}

// CheckAgainst reports what the kind needs of the study's declarations, and lacks.
func (s Spec) CheckAgainst(study result.Study) (err error) {
	if s.Kind == "sweep" {
		_, err = study.Sweep(s.Scope)
	}
	return err
}

// Needs returns the results that the figure is drawn from.
func (s Spec) Needs() result.Needs { return kinds[s.Kind].needs(s) }

// Render draws the figure.
func (s Spec) Render(set result.Set) (result.Exhibit, error) {
	p, err := kinds[s.Kind].design(s, set)
	if err != nil {
		return result.Exhibit{}, err
	}
	s.Caption = result.Sentences(s.Caption, p.caption, p.context)
	exhibit := result.Exhibit{
		Type: "figure", Entry: s.Entry, Parameters: set.Parameters(s.Needs()), Skips: set.Skipped(s.Needs().Settings()),
		Image: "figures/" + s.FileName() + ".png", Data: "data/figures/" + s.FileName() + ".csv", Alt: cmp.Or(s.Alt, p.alt),
	}
	raster := vgimg.NewWith(vgimg.UseWH(p.width, p.height), vgimg.UseDPI(dotsPerInch))
	p.draw(draw.New(raster))
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, raster.Image()); err != nil {
		return exhibit, err
	}
	exhibit.Width, exhibit.Height = int(p.width.Dots(screenDotsPerInch)), int(p.height.Dots(screenDotsPerInch))
	exhibit.Files = map[string][]byte{exhibit.Image: encoded.Bytes(), exhibit.Data: p.csv}
	if s.SVG {
		var text bytes.Buffer
		vector := vgsvg.New(p.width, p.height)
		p.draw(draw.New(vector))
		_, err = vector.WriteTo(&text)
		exhibit.Files["figures/"+s.FileName()+".svg"] = text.Bytes()
	}
	return exhibit, err
}
