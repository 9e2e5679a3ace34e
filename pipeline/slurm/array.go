package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairspread/pipeline/dag"
	"fairspread/pipeline/internal/joberror"
	"fairspread/pipeline/store"
)

// An array is a job array, and the folder of its tasks and logs. Its exported
// fields are recorded there until it is seen to end.
type array struct {
	ID, Cluster string
	// Cache is where its results go, under Keys. Its jobs read Program and Inputs.
	Cache, Program string
	Keys           []store.Key
	Inputs         []store.Hash

	dir     string
	batches [][]dag.Task
}

const completed = "COMPLETED"

var finalStates = []string{completed, "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED", "REVOKED"}

// poll records the jobs that have ended, and counts the others.
func (a *array) poll(states map[int]string) (active int, reason string, err error) {
	answer, err := call("squeue", a.onCluster("--noheader", "--array", "--states=all", "--jobs="+a.ID, "--format=%K %T %r")...)
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") { // which means that Slurm has forgotten it
		return 0, "", err
	}
	if active, reason = readQueue(answer, states); active == 0 {
		a.forget()
	}
	return active, reason, nil
}

// wait returns each job's last known state once all have ended. It asks less
// and less often, and outlasts a controller that is away: the jobs run on meanwhile.
func (a *array) wait(ctx context.Context, say func(string)) (map[int]string, error) {
	states, lastSaid := map[int]string{}, ""
	for pause := firstPause; ; pause = min(longestPause, pause*5/4) {
		if err := sleep(ctx, pause); err != nil {
			return states, err
		}
		active, reason, err := a.poll(states)
		status := fmt.Sprintf("job array %s: %d jobs to go%s", a.ID, active, reason)
		switch {
		case errors.Is(err, exec.ErrNotFound):
			return states, err
		case err != nil:
			status = fmt.Sprintf("job array %s: Slurm does not answer, so waiting for it: %v", a.ID, err)
		case active == 0:
			return states, nil
		}
		if status != lastSaid {
			say(status)
			lastSaid = status
		}
	}
}

// The pauses between two questions to Slurm.
const firstPause, longestPause = 500 * time.Millisecond, 30 * time.Second

// mayBeLive is false only if Slurm says that the array has ended, or never had it.
func (a *array) mayBeLive() bool {
	if a.ID == "" {
		if err := a.findID(); err != nil || a.ID == "" {
			return err != nil
		}
	}
	active, _, err := a.poll(map[int]string{})
	return active > 0 || err != nil
}

// findID looks the array up by its folder, for when sbatch's answer was lost.
func (a *array) findID() error {
	answer, err := call("squeue", "--noheader", "--states=all", "--name="+jobName, "--format=%F %Z")
	for line := range strings.Lines(answer) {
		if id, dir, _ := strings.Cut(strings.TrimSpace(line), " "); filepath.Base(dir) == filepath.Base(a.dir) {
			a.ID = id
		}
	}
	return err
}

// readQueue records the jobs that have ended and counts the others. If none is
// running it says why.
func readQueue(answer string, states map[int]string) (active int, reason string) {
	running := false
	for line := range strings.Lines(answer) {
		fields := strings.Fields(line)
		if len(fields) < 3 || fields[0] == "CLUSTER:" {
			continue
		}
		if !slices.Contains(finalStates, fields[1]) {
			active++
			running, reason = running || fields[1] != "PENDING", " (waiting: "+strings.Join(fields[2:], " ")+")"
			continue
		}
		if index, err := strconv.Atoi(fields[0]); err == nil {
			states[index] = fields[1]
		}
	}
	if running || strings.Contains(reason, "None") {
		return active, ""
	}
	return active, reason
}

// cancel stops this array's jobs and no others, and says how that went.
func (a *array) cancel() string {
	if _, err := call("scancel", a.onCluster(a.ID)...); err != nil {
		return fmt.Sprintf("job array %s may still be running: %v", a.ID, err)
	}
	return "cancelled job array " + a.ID
}

func (a *array) onCluster(arguments ...string) []string {
	if a.Cluster == "" {
		return arguments
	}
	return append([]string{"--clusters=" + a.Cluster}, arguments...)
}

// failure returns a stage's own error, or else how its job ended.
func (a *array) failure(index int, state, stage string) error {
	path := filepath.Join(a.dir, strconv.Itoa(index)+".log")
	if own := joberror.Of(a.tasksFile(index), stage); own != nil {
		return fmt.Errorf("%w\nIt ran in Slurm job %s_%d, whose log is %s", own, a.ID, index, path)
	}
	ending := fmt.Sprintf("Slurm job %s_%d ended as %s", a.ID, index, cmp.Or(state, "UNKNOWN"))
	log, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("%s, and left no log at %s: it never started, or the cache is not on shared storage", ending, path)
	}
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	return fmt.Errorf("%s; its log %s ends:\n  %s", ending, path, strings.Join(lines[max(0, len(lines)-6):], "\n  "))
}
