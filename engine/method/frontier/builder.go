package frontier

import (
	"context"
	"fmt"
	"slices"

	"fairspread/engine/hypergraph"
	"fairspread/engine/internal/gain"
	"fairspread/engine/method"
)

// A builder builds lists from the tables of all moments. The last is that of the whole process.
type builder struct {
	*gain.Table
	views   []*view
	moments int
	given   []hypergraph.Node
}

func newBuilder(tables []*gain.Table, p method.Problem) *builder {
	b := &builder{Table: tables[len(tables)-1], moments: max(1, len(p.AllGroups().Moments())), given: p.Given()}
	for _, table := range tables {
		b.views = append(b.views, newView(table))
	}
	return b
}

// sample describes the table to the user.
func (b *builder) sample() string {
	if b.Note == "" {
		return fmt.Sprintf("%d worlds", b.Worlds)
	}
	return fmt.Sprintf("%d worlds, %s", b.Worlds, b.Note)
}

func (b *builder) placeOf(v hypergraph.Node) int {
	candidate, _ := slices.BinarySearch(b.Candidates, v)
	return candidate
}

// A draft is some seeds in every view. The state that it embeds is that of the whole process.
type draft struct {
	*state
	states  []*state
	moments int
}

func (b *builder) newDraft() *draft {
	d := &draft{moments: b.moments}
	for _, v := range b.views {
		d.state = v.newState(len(b.given))
		d.states = append(d.states, d.state)
	}
	for _, seed := range b.given {
		d.add(b.placeOf(seed))
	}
	return d
}

func (d *draft) add(candidate int) {
	for _, s := range d.states {
		s.add(candidate)
	}
}

// gains takes influence from the last view, and disparity as the mean over the moments.
func (d *draft) gains(ctx context.Context, field []int, from, to int) []effect {
	all := make([]effect, len(field))
	for moment, s := range d.states {
		for i, own := range s.gains(ctx, field, from, to) {
			if all[i].influence = own.influence; moment < d.moments {
				all[i].disparity += own.disparity / float64(d.moments)
			}
		}
	}
	return all
}
