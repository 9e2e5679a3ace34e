package slurm

import (
	"bytes"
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
)

// An array is a submitted job array, and the folder of its tasks and logs.
type array struct {
	id, cluster, dir string
}

// script takes every path as an argument, so that none needs quoting. It runs
// in the array's folder.
const script = `#!/bin/sh
tasks="$SLURM_ARRAY_TASK_ID.tasks"
tries=0
# New files can be slow to show on shared storage.
while { [ ! -x "$1" ] || [ ! -f "$tasks" ]; } && [ "$tries" -lt 60 ]; do
  sleep 1
  tries=$((tries + 1))
done
exec "$1" work --cache "$2" -j "${SLURM_CPUS_PER_TASK:-1}" "$tasks"
`

func (e Executor) submit(batches [][]dag.Task) (*array, error) {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return nil, errors.New("sbatch is not on the PATH: --executor slurm must run on a machine that can submit jobs")
	}
	cache, err := filepath.Abs(e.Store.Dir)
	if err != nil {
		return nil, err
	}
	program, dir, err := prepare(cache, e.Store.Scratch(), batches)
	if err != nil {
		return nil, err
	}
	arguments := append(e.Config.arguments(), "--parsable", "--job-name=fairspread", fmt.Sprintf("--array=0-%d", len(batches)-1),
		"--chdir="+dir, "--output="+strings.ReplaceAll(dir, "%", "%%")+"/%a.log", "--open-mode=append", filepath.Join(dir, "job.sh"), program, cache)
	// Ctrl-C must not cut this short, or the job's id would be lost and the job left running.
	answer, err := call("sbatch", arguments...)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(answer), "\n")
	a := &array{dir: dir}
	a.id, a.cluster, _ = strings.Cut(lines[len(lines)-1], ";")
	if _, err := strconv.Atoi(a.id); err != nil {
		return nil, fmt.Errorf("sbatch printed %q, and not a job id", answer)
	}
	return a, nil
}

const completed = "COMPLETED"

var finalStates = []string{completed, "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED", "REVOKED"}

// wait returns each job's last known state once all have ended. It asks less
// and less often, and rides out a controller that is briefly away.
func (a *array) wait(ctx context.Context, say func(string)) (map[int]string, error) {
	const mostFailures = 8
	states, lastSaid := map[int]string{}, ""
	for pause, failures := 500*time.Millisecond, 0; ; pause = min(30*time.Second, pause*5/4) {
		if err := sleep(ctx, pause); err != nil {
			return states, err
		}
		answer, err := call("squeue", a.onCluster("--noheader", "--array", "--states=all", "--jobs="+a.id, "--format=%K %T %r")...)
		if err != nil && !strings.Contains(err.Error(), "Invalid job id") { // which means that Slurm has forgotten it
			if failures++; failures == mostFailures {
				return states, err
			}
			continue
		}
		failures = 0
		active, reason := readQueue(answer, states)
		if active == 0 {
			return states, nil
		}
		if status := fmt.Sprintf("job array %s: %d jobs to go%s", a.id, active, reason); status != lastSaid {
			say(status)
			lastSaid = status
		}
	}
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
	if _, err := call("scancel", a.onCluster(a.id)...); err != nil {
		return fmt.Sprintf("job array %s may still be running: %v", a.id, err)
	}
	return "cancelled job array " + a.id
}

func (a *array) onCluster(arguments ...string) []string {
	if a.cluster == "" {
		return arguments
	}
	return append([]string{"--clusters=" + a.cluster}, arguments...)
}

func (a *array) failure(index int, state string) error {
	path := filepath.Join(a.dir, strconv.Itoa(index)+".log")
	ending := fmt.Sprintf("Slurm job %s_%d ended as %s", a.id, index, cmp.Or(state, "UNKNOWN"))
	log, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("%s, and left no log at %s: it never started, or the cache is not on shared storage", ending, path)
	}
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	return fmt.Errorf("%s; its log %s ends:\n  %s", ending, path, strings.Join(lines[max(0, len(lines)-6):], "\n  "))
}

func call(program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Stderr, command.SysProcAttr = &stderr, apartFromTerminal()
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(stderr.String()))
	}
	return string(out), nil
}
