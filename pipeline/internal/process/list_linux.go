package process

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
)

// liveParents maps each process that has not ended to its parent.
func liveParents() map[int]int {
	parents := map[int]int{}
	entries, _ := os.ReadDir("/proc") // end copes with an empty list
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		// The line is "pid (name) state parent …", and a name may hold anything.
		line, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		state, parent := "", 0
		if _, err := fmt.Sscan(string(line[bytes.LastIndexByte(line, ')')+1:]), &state, &parent); err == nil && state != "Z" {
			parents[pid] = parent
		}
	}
	return parents
}
