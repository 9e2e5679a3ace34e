package figure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/internal/sheet"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// Node is a node of an example, and where to draw it.
type Node struct {
	ID        string    `toml:"id"`
	Community string    `toml:"community"`
	At        []float64 `toml:"at"`
}

const (
	exampleWidth  vg.Length = 320
	exampleHeight vg.Length = 215
	nodeRadius    vg.Length = 9
)

func (s Spec) checkExample() error {
	if len(s.Nodes) == 0 || len(s.Hyperedges) == 0 {
		return errors.New("an example needs nodes and hyperedges")
	}
	var ids []string
	for i, node := range s.Nodes {
		if len(node.At) != 2 || node.ID == "" || slices.ContainsFunc(s.Nodes[:i], func(other Node) bool {
			return other.ID == node.ID || slices.Equal(other.At, node.At)
		}) {
			return fmt.Errorf("nodes: entry %d needs an id and a place at = [x, y], both its own", i+1)
		}
		ids = append(ids, node.ID)
	}
	for _, id := range slices.Concat(s.Hyperedges...) {
		if err := suggest.Check("node", id, ids); err != nil {
			return fmt.Errorf("hyperedges: %w", err)
		}
	}
	return nil
}

// sketch is a small hypergraph with a place for each node in the unit square.
type sketch struct {
	graph     *hypergraph.Hypergraph
	partition *community.Partition
	places    []vg.Point
}

// examplePicture draws a hypergraph beside its contact graph.
func examplePicture(s Spec, _ result.Set) (picture, error) {
	k, err := newSketch(s)
	if err != nil {
		return picture{}, err
	}
	csv, h, contacts := sheet.New("from", "to", "contact_probability"), k.graph, k.graph.Contacts()
	for u := range hypergraph.Node(h.NumNodes()) {
		neighbours, chances := contacts.Row(u)
		for i, v := range neighbours {
			csv.Add(h.ID(u), h.ID(v), sheet.Number(chances[i]))
		}
	}
	return picture{
		width: 2 * exampleWidth, height: exampleHeight, csv: csv.Bytes(),
		caption: "A small hypergraph and its contact graph",
		context: "Colours mark communities, and an arrow from u to v carries P[u][v].",
		alt: fmt.Sprintf("On the left, %d nodes in %d communities, enclosed by %d hyperedges. On the right, the same nodes joined by arrows that carry the contact probabilities.",
			h.NumNodes(), len(k.partition.Sizes()), h.NumEdges()),
		draw: func(c draw.Canvas) {
			k.drawPanel(draw.Crop(c, 0, -exampleWidth, 0, 0), "(a) Hypergraph", k.drawHyperedges)
			k.drawPanel(draw.Crop(c, exampleWidth, 0, 0, 0), "(b) Contact graph", k.drawContacts)
		},
	}, nil
}

func newSketch(s Spec) (sketch, error) {
	var builder hypergraph.Builder
	var xs, ys []float64
	for _, node := range s.Nodes {
		builder.AddNode(node.ID)
		xs, ys = append(xs, node.At[0]), append(ys, node.At[1])
	}
	for _, members := range s.Hyperedges {
		builder.AddEdge(members...)
	}
	h, err := builder.Build()
	if err != nil {
		return sketch{}, err
	}
	scaled := func(all []float64, i int) vg.Length {
		return vg.Length((all[i] - slices.Min(all)) / cmp.Or(slices.Max(all)-slices.Min(all), 1))
	}
	labels, places := make([]string, len(xs)), make([]vg.Point, len(xs))
	for i, node := range s.Nodes {
		v, _ := h.Lookup(node.ID)
		labels[v], places[v] = node.Community, vg.Point{X: scaled(xs, i), Y: scaled(ys, i)}
	}
	return sketch{h, community.NewPartition(labels), places}, nil
}

func (k sketch) drawPanel(c draw.Canvas, title string, behind func(draw.Canvas, []vg.Point)) {
	c.FillText(bold(lettering(10)), vg.Point{X: c.Center().X, Y: c.Max.Y - 10}, title)
	inner := draw.Crop(c, 34, -34, 30, -48)
	points := make([]vg.Point, len(k.places))
	for v, place := range k.places {
		points[v] = vg.Point{X: inner.X(float64(place.X)), Y: inner.Y(float64(place.Y))}
	}
	behind(c, points)
	label := bold(lettering(9))
	label.Color = white
	for v, point := range points {
		c.SetColor(palette[3*k.partition.Of(hypergraph.Node(v))%len(palette)])
		c.Fill(circle(point, nodeRadius))
		c.FillText(label, point, fitted(k.graph.ID(hypergraph.Node(v)), label, 2*nodeRadius))
	}
}

func (k sketch) drawHyperedges(c draw.Canvas, points []vg.Point) {
	for e := range hypergraph.Edge(k.graph.NumEdges()) {
		var members []vg.Point
		for _, v := range k.graph.Members(e) {
			members = append(members, points[v])
		}
		outline := enclose(members, nodeRadius+3*vg.Length(min(4, len(members))))
		c.FillPolygon(faded(grey, 28), outline)
		c.StrokeLines(draw.LineStyle{Color: grey, Width: 0.8}, append(outline, outline[0]))
	}
}

// enclose returns the outline at a distance around the convex hull of points:
// in each direction, the farthest point pushed out by that distance.
func enclose(points []vg.Point, distance vg.Length) (outline []vg.Point) {
	const directions = 180
	for i := range directions {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.5) / directions)
		outwards := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
		farthest := slices.MaxFunc(points, func(a, b vg.Point) int { return cmp.Compare(a.Dot(outwards), b.Dot(outwards)) })
		outline = append(outline, farthest.Add(outwards.Scale(distance)))
	}
	return outline
}

func (k sketch) drawContacts(c draw.Canvas, points []vg.Point) {
	contacts := k.graph.Contacts()
	for u := range hypergraph.Node(len(points)) {
		neighbours, chances := contacts.Row(u)
		for i, v := range neighbours {
			hyperdegree := int64(len(k.graph.Memberships(u)))
			drawArrow(c, points[u], points[v], big.NewRat(int64(math.Round(chances[i]*float64(hyperdegree))), hyperdegree).RatString())
		}
	}
}

// drawArrow keeps to its own side of the line between two nodes, and leaves the other to the arrow back.
func drawArrow(c draw.Canvas, from, to vg.Point, label string) {
	gap := to.Sub(from)
	along := gap.Scale(1 / vg.Length(math.Sqrt(float64(gap.Dot(gap)))))
	aside := vg.Point{X: along.Y, Y: -along.X}
	start, tip := from.Add(along.Scale(nodeRadius+2)).Add(aside.Scale(2.5)), to.Sub(along.Scale(nodeRadius+2)).Add(aside.Scale(2.5))
	neck := tip.Sub(along.Scale(6))
	c.StrokeLines(draw.LineStyle{Color: grey, Width: 0.8}, []vg.Point{start, neck})
	c.FillPolygon(grey, []vg.Point{tip, neck.Add(aside.Scale(2.2)), neck.Sub(aside.Scale(2.2))})
	c.FillText(lettering(8), from.Add(gap.Scale(0.5)).Add(aside.Scale(10)), label)
}
