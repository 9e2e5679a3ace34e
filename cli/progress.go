package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"fairspread/pipeline/dag"
)

// progress shows a bar for each kind of stage on a terminal, and elsewhere a
// line for each stage that runs.
type progress struct {
	out        io.Writer
	isTerminal bool
	quiet      bool // leaves out the lines
	display    *mpb.Progress
	bars       map[string]*mpb.Bar
}

func newProgress(command *cobra.Command) *progress {
	return &progress{out: command.ErrOrStderr(), isTerminal: term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"}
}

func kindOf(id string) string {
	kind, _, _ := strings.Cut(id, "/")
	return kind
}

func (p *progress) Begin(ids []string) {
	if !p.isTerminal {
		return
	}
	var kinds []string
	totals := map[string]int64{}
	for _, id := range ids {
		if totals[kindOf(id)]++; totals[kindOf(id)] == 1 {
			kinds = append(kinds, kindOf(id))
		}
	}
	p.display, p.bars = mpb.New(mpb.WithOutput(p.out), mpb.WithWidth(48)), map[string]*mpb.Bar{}
	for _, kind := range kinds {
		p.bars[kind] = p.display.AddBar(totals[kind],
			mpb.PrependDecorators(decor.Name(kind, decor.WCSyncSpaceR)), mpb.AppendDecorators(decor.CountersNoUnit("%d/%d")))
	}
}

func (p *progress) StageEnded(outcome dag.Outcome) {
	if outcome.Note != "" && !p.quiet {
		p.Say(outcome.Note)
	}
	for _, warning := range outcome.Warnings {
		p.Say("warning: " + outcome.ID + ": " + warning)
	}
	switch {
	case outcome.Status != dag.Ran && outcome.Status != dag.Cached:
	case p.display != nil:
		p.bars[kindOf(outcome.ID)].Increment()
	case p.quiet:
	case outcome.Status == dag.Ran && outcome.Took == 0:
		p.Say("ran " + outcome.ID)
	case outcome.Status == dag.Ran:
		p.Say(fmt.Sprintf("ran %s (%.2fs)", outcome.ID, outcome.Took.Seconds()))
	}
}

func (p *progress) Say(message string) {
	out := p.out
	if p.display != nil {
		out = p.display // which prints above the bars
	}
	_, _ = fmt.Fprintln(out, message) // there is nowhere else to complain
}

func (p *progress) End() {
	if p.display == nil {
		return
	}
	for _, bar := range p.bars {
		bar.Abort(false)
	}
	p.display.Wait()
	p.display = nil
}
