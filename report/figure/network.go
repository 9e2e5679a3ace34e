package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fairspread/engine/hypergraph"
	"fairspread/internal/order"
	"fairspread/internal/record"
	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/data"
	"fairspread/report/result"
)

const (
	networkWidth  vg.Length = 552
	networkHeight vg.Length = 420
	titleStrip    vg.Length = 22
	scaleStrip    vg.Length = 40
	clusterLabel  vg.Length = 90
	// mostNamed is how many nodes have room for their ids.
	mostNamed = 30
)

var seedGlyph = draw.GlyphStyle{Color: vermilion, Shape: marker{corners: star}}

// networkPicture shows the groups, the seeds and whom they reach. Of several methods it takes the recommended one, or the first.
func networkPicture(s Spec, set result.Set) (picture, error) {
	csv := data.NewSheet("group", "size", "seeds", "node", "chance")
	var networks []network
	var shown []string
	for _, c := range s.Cases() {
		at := c.Of(set.Choose(c).Recommended)
		if s.First {
			at.Method = set.FirstThatRan(c)
		}
		n := network{Drawing: set.Drawings[at], title: set.Label(c), names: words.NameGroups(set.Simulations[at].CommunityLabels)}
		if at.Method != "" {
			n.title += ": the seeds of " + set.Methods[at.Method].Label
		}
		if given := set.Simulations[at].Given; given > 0 {
			n.title += fmt.Sprintf(" and %d given", given)
		}
		if set.Simulations[at].GroupTimes > 0 {
			n.title += ", at the groups' last time"
		}
		if n.Omitted > 0 {
			n.title += fmt.Sprintf(", in the largest %d of %d groups", len(n.Clusters), len(n.Clusters)+n.Omitted)
		}
		n.addRows(csv, set, at)
		networks, shown = append(networks, n), append(shown, n.title)
	}
	tile := vg.Point{X: networkWidth, Y: networkHeight}
	columns := min(2, len(networks))
	rows := (len(networks) + columns - 1) / columns
	return picture{
		width: vg.Length(columns) * tile.X, height: vg.Length(rows) * tile.Y, csv: csv.Bytes(),
		draw: func(c draw.Canvas) {
			for i, n := range networks {
				n.draw(draw.Tiles{Rows: rows, Cols: columns}.At(c, i%columns, i/columns))
			}
		},
		caption: "The groups, the seeds, and who is reached",
		context: fmt.Sprintf("K = %d. %s %s", set.Budget, set.Context(s.Scope), networks[0].key()),
		alt:     "The groups as discs in rows, coloured by the chance of being reached. " + words.List(shown) + ".",
	}, nil
}

type network struct {
	record.Drawing
	title string
	names words.GroupNames
}

func (n network) hasNodes() bool { return n.nodes() > 0 }

func (n network) nodes() (count int) {
	for _, cluster := range n.Clusters {
		count += len(cluster.Nodes)
	}
	return count
}

func (n network) key() string {
	discs, lines := "A disc is a group, and its colour the share that is reached.", "A line is as thick as the number of hyperedges that meet both groups."
	if n.hasNodes() {
		discs = "A dot is a node, and those in most hyperedges are at the centre of their group."
	}
	if n.Hyperedges != nil {
		lines = "The lines of a hyperedge meet at its centre."
	}
	return discs + " " + lines + " Each group has its size in brackets."
}

func (n network) addRows(csv *sheet.Sheet, set result.Set, at result.Setting) {
	for _, c := range n.Clusters {
		if c.Nodes == nil {
			csv.Add(data.Row(set, at, c.Label, strconv.Itoa(c.Size), strconv.Itoa(c.Seeds), "", sheet.Number(c.Share))...)
		}
		for _, node := range c.Nodes {
			csv.Add(data.Row(set, at, c.Label, "1", map[bool]string{false: "0", true: "1"}[node.IsSeed], node.ID, sheet.Number(node.Chance))...)
		}
	}
}

func (n network) draw(c draw.Canvas) {
	title := bold(lettering(10))
	c.FillText(title, vg.Point{X: c.Center().X, Y: c.Max.Y - 2*margin}, fitted(n.title, title, c.Size().X))
	sizes, labels, widths := make([]int, len(n.Clusters)), make([]string, len(n.Clusters)), make([]vg.Length, len(n.Clusters))
	for i, cluster := range n.Clusters {
		sizes[i], labels[i] = cluster.Size, n.label(cluster)
		widths[i] = clusterLettering().Width(labels[i])
	}
	discs := shelve(n.order(sizes), sizes, widths, draw.Crop(c, margin, -margin, scaleStrip, -titleStrip).Rectangle)
	scale := n.scale()
	n.drawLinks(c, discs)
	for i, cluster := range n.Clusters {
		shade := scale.of(cluster.Share)
		if n.hasNodes() {
			shade = rgb(0xf6f6f6)
		}
		dot(c, discs[i].centre, discs[i].radius, shade)
		if !n.hasNodes() && cluster.Seeds > 0 {
			glyph := seedGlyph
			glyph.Radius = 3.5
			c.DrawGlyphNoClip(glyph, discs[i].centre)
		}
	}
	n.drawHyperedges(c, discs)
	n.drawNodes(c, discs, scale)
	for i, d := range discs {
		at, half := d.centre.Sub(vg.Point{Y: d.radius + labelHeight/2 + 1}), vg.Point{X: widths[i]/2 + 1, Y: labelHeight/2 - 1}
		c.SetColor(faded(white, 215))
		c.Fill(vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}.Path())
		c.FillText(clusterLettering(), at, labels[i])
	}
	scale.draw(c, vg.Point{X: c.Center().X - 110, Y: c.Min.Y + 20})
}

// order has the largest cluster first, but goes by name where groups overlap, to keep the parts of one together.
func (n network) order(sizes []int) []int {
	places := order.LargestFirst(sizes)
	if slices.ContainsFunc(n.Clusters, func(c record.Cluster) bool { return len(c.Groups) > 1 }) {
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(n.Clusters[a].Label, n.Clusters[b].Label) })
	}
	return places
}

func dot(c draw.Canvas, at vg.Point, radius vg.Length, shade color.Color) {
	c.SetColor(shade)
	c.Fill(circle(at, radius))
	c.SetLineStyle(draw.LineStyle{Color: faded(grey, 140), Width: 0.3})
	c.Stroke(circle(at, radius))
}

func (n network) drawLinks(c draw.Canvas, discs []disc) {
	most := 0
	for _, link := range n.Links {
		most = max(most, link.Hyperedges)
	}
	for _, link := range n.Links {
		// A line too thin to see is left out.
		if width := 6 * vg.Length(link.Hyperedges) / vg.Length(most); width > 0.15 {
			c.SetLineStyle(draw.LineStyle{Color: faded(grey, 70), Width: width})
			c.Stroke(bow(discs[link.From].centre, discs[link.To].centre, c.Center()))
		}
	}
}

// bow bends a line towards the middle, so that those between the discs of one row do not coincide.
func bow(from, to, middle vg.Point) (path vg.Path) {
	halfway, aside := from.Add(to).Scale(0.5), vg.Point{X: from.Y - to.Y, Y: to.X - from.X}.Scale(0.3)
	if aside.Dot(middle.Sub(halfway)) < 0 {
		aside = aside.Scale(-1)
	}
	path.Move(from)
	path.QuadTo(halfway.Add(aside), to)
	return path
}

func (n network) drawHyperedges(c draw.Canvas, discs []disc) {
	places := map[hypergraph.Node]vg.Point{}
	for i, cluster := range n.Clusters {
		for j, node := range cluster.Nodes {
			places[node.Node] = discs[i].place(j, cluster.Size)
		}
	}
	line := draw.LineStyle{Color: faded(grey, uint8(max(45, 200-len(n.Hyperedges)))), Width: 0.4}
	for _, members := range n.Hyperedges {
		var sum vg.Point
		for _, v := range members {
			sum = sum.Add(places[v])
		}
		for _, v := range members {
			c.StrokeLines(line, []vg.Point{sum.Scale(1 / vg.Length(len(members))), places[v]})
		}
	}
}

func (n network) drawNodes(c draw.Canvas, discs []disc, scale chanceScale) {
	for _, seeds := range []bool{false, true} { // the seeds go on top
		for i, cluster := range n.Clusters {
			glyph := seedGlyph
			radius := min(10, 0.68*discs[i].radius/vg.Length(math.Sqrt(roomFor(cluster.Size))))
			glyph.Radius = max(3, 1.15*radius)
			for j, node := range cluster.Nodes {
				if at := discs[i].place(j, cluster.Size); node.IsSeed && seeds {
					c.DrawGlyphNoClip(glyph, at)
				} else if !node.IsSeed && !seeds {
					dot(c, at, radius, scale.of(node.Chance))
				}
				if name := lettering(8.5); seeds && n.nodes() <= mostNamed {
					c.FillText(name, discs[i].place(j, cluster.Size).Sub(vg.Point{Y: 1.2*radius + 7}), fitted(node.ID, name, 50))
				}
			}
		}
	}
}

func clusterLettering() text.Style { return lettering(8.5) }

func (n network) label(cluster record.Cluster) string {
	suffix := fmt.Sprintf(" (%d)", cluster.Size)
	if !n.hasNodes() && cluster.Seeds > 0 {
		suffix += ", " + words.Count(cluster.Seeds, "seed")
	}
	return fitted(cmp.Or(n.names.Join(cluster.Groups), cluster.Label), clusterLettering(), clusterLabel-clusterLettering().Width(suffix)/2) + suffix
}

// scale ends at the highest chance but a seed's, so that a weak process still shows its pattern.
func (n network) scale() chanceScale {
	most := 0.0
	for _, cluster := range n.Clusters {
		if cluster.Nodes == nil {
			most = max(most, cluster.Share)
		}
		for _, node := range cluster.Nodes {
			if !node.IsSeed {
				most = max(most, node.Chance)
			}
		}
	}
	return scaleUpTo(most)
}
