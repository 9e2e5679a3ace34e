package pipeline

import (
	"slices"

	"fairspread/pipeline/internal/external"
)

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
