package slurm

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"fairspread/pipeline/dag"
)

func TestSmallStagesShareAJobAndLargeOnesDoNot(t *testing.T) {
	var tasks []dag.Task
	for _, size := range []int{1, 1, 1, 1, batchBytes + 1, batchBytes + 1, 1} {
		tasks = append(tasks, dag.Task{InputBytes: size})
	}
	var sizes []int
	for _, tasks := range batch(tasks, 3) {
		sizes = append(sizes, len(tasks))
	}
	if !slices.Equal(sizes, []int{3, 1, 1, 1, 1}) {
		t.Errorf("got batches of %v", sizes)
	}
}

func TestTheQueueIsRead(t *testing.T) {
	states := map[int]string{}
	active, reason := readQueue("CLUSTER: far\n0 COMPLETED None\n1 TIMEOUT TimeLimit\n2-3 CANCELLED None\n4 PENDING Nodes are drained\n", states)
	if active != 1 || reason != " (waiting: Nodes are drained)" || !maps.Equal(states, map[int]string{0: "COMPLETED", 1: "TIMEOUT"}) {
		t.Errorf("got %d, %q and %v", active, reason, states)
	}
}

func TestOptionsCannotChangeWhatRuns(t *testing.T) {
	for options, want := range map[string]string{
		"--qos high --gres=gpu:1 -C fast --exclusive --export=NONE": "--qos=high --gres=gpu:1 -Cfast --exclusive --export=NONE",
		"--exclusive other.sh": "--exclusive=other.sh",
		"other.sh":             "", "--qos=high other.sh": "", "--wrap=true": "", "--out x": "", "-o x": "", "-Ho/x": "", "--": "", "--export=BASH_ENV=x": "",
	} {
		c := Config{Options: new(strings.Fields(options))}
		if err := c.Check(); (err == nil) != (want != "") || err == nil && strings.Join(c.options(), " ") != want {
			t.Errorf("%s gives %q, %v", options, c.options(), err)
		}
	}
}
