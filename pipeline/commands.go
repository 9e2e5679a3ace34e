package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"fairspread/pipeline/internal/external"
	"fairspread/pipeline/study"
)

// checkCommands returns a *[study.Error] that lists the commands which would run, unless they are allowed.
func (p *Project) checkCommands() error {
	var commands []string
	for _, id := range p.graph.IDs() {
		if words := p.stages.Sources[id].Command; words != nil && !p.AllowCommands {
			if line := fmt.Sprintf("  %q", words); !slices.Contains(commands, line) {
				commands = append(commands, line)
			}
		}
	}
	if commands == nil {
		return nil
	}
	// As one mistake, so that a long list is not cut short.
	return &study.Error{Mistakes: []string{fmt.Sprintf("%s runs these commands, which can do whatever you can:\n%s\nNothing was run. If you trust them, pass --allow-commands.",
		p.Study, strings.Join(commands, "\n"))}}
}

// Watched returns the paths of the files on this machine that the study reads, and globs for those that it would.
// It looks for the commands' files afresh each time.
func (p *Project) Watched() (watched []string) {
	for _, input := range p.inputs() {
		if input.Path != "" {
			watched = append(watched, input.Path)
		}
	}
	workspace := external.NewWorkspace(p.study.Resolve("."), p.study.Written)
	for _, m := range p.study.Methods {
		if command, is := m.Configured.(external.Command); is && p.runs(command) {
			watched = append(watched, command.Paths(workspace)...)
			for _, pattern := range command.Inputs {
				watched = append(watched, p.study.Resolve(pattern))
			}
		}
	}
	return watched
}

func (p *Project) runs(command external.Command) bool {
	for id, sources := range p.stages.Sources {
		if p.graph.Has(id) && slices.Equal(sources.Command, command.Words) {
			return true
		}
	}
	return false
}
