package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"fairspread/pipeline/study"
)

// checkCommands returns a *[study.Error] that lists the commands which would run, unless they are allowed.
func (p *Project) checkCommands() error {
	if p.AllowCommands {
		return nil
	}
	var commands []string
	for _, id := range p.graph.IDs() {
		if words := p.stages.Sources[id].Command; words != nil {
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
