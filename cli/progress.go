package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"fairspread/engine/progress"
	"fairspread/pipeline/dag"
)

// display shows a bar for each kind of stage on a terminal, and elsewhere a
// line for each stage that runs.
type display struct {
	out        io.Writer
	isTerminal bool
	quiet      bool // leaves out the lines
	container  *mpb.Progress
	bars       map[string]*mpb.Bar
}

func newDisplay(command *cobra.Command) *display {
	return &display{out: command.ErrOrStderr(), isTerminal: term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"}
}

func kindOf(id string) string {
	kind, _, _ := strings.Cut(id, "/")
	return kind
}

func (p *display) Begin(ids []string) {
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
	p.container, p.bars = mpb.New(mpb.WithOutput(p.out), mpb.WithWidth(48)), map[string]*mpb.Bar{}
	for _, kind := range kinds {
		p.bars[kind] = p.container.AddBar(totals[kind],
			mpb.PrependDecorators(decor.Name(kind, decor.WCSyncSpaceR)), mpb.AppendDecorators(decor.CountersNoUnit("%d/%d")))
	}
}

func (p *display) StageEnded(outcome dag.Outcome) {
	if outcome.Note != "" && !p.quiet {
		p.Say(outcome.Note)
	}
	for _, warning := range outcome.Warnings {
		p.Say("warning: " + outcome.ID + ": " + warning)
	}
	switch {
	case outcome.Status != dag.Ran && outcome.Status != dag.Cached:
	case p.container != nil:
		p.bars[kindOf(outcome.ID)].Increment()
	case p.quiet:
	case outcome.Status == dag.Ran && outcome.Took == 0:
		p.Say("ran " + outcome.ID)
	case outcome.Status == dag.Ran:
		p.Say(fmt.Sprintf("ran %s (%.2fs)", outcome.ID, outcome.Took.Seconds()))
	}
}

func (p *display) Say(message string) {
	out := p.out
	if p.container != nil {
		out = p.container // which prints above the bars
	}
	_, _ = fmt.Fprintln(out, message) // there is nowhere else to complain
}

func (p *display) End() {
	if p.container == nil {
		return
	}
	for _, bar := range p.bars {
		bar.Abort(false)
	}
	p.container.Wait()
	p.container = nil
}

// watchProgress has the long work of a command on one file say how far it has come, until stop is called.
func watchProgress(command *cobra.Command) (stop func()) {
	ctx, stop := progress.Watch(command.Context(), 2*time.Second, 5*time.Second, func(message string) { command.PrintErrln(message) })
	command.SetContext(ctx)
	return stop
}
