//go:build unix && !linux

package process

import (
	"context"
	"fmt"
	"os/exec"
	"strings"
)

// liveParents maps each process that has not ended to its parent.
func liveParents() map[int]int {
	parents := map[int]int{}
	list, _ := exec.CommandContext(context.Background(), "ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "stat=").Output() // end copes with an empty list
	for line := range strings.Lines(string(list)) {
		pid, parent, state := 0, 0, ""
		if _, err := fmt.Sscan(line, &pid, &parent, &state); err == nil && state[0] != 'Z' {
			parents[pid] = parent
		}
	}
	return parents
}
