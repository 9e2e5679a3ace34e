package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"fairspread/pipeline/dag"
)

const jobName = "fairspread"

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

var (
	errSiteLimit = errors.New("this is past the site's limit on the size of an array or on submitted jobs")

	siteLimit = regexp.MustCompile(`(?i)invalid job array specification|MaxSubmit|GrpSubmit|job submit limit|temporarily unavailable`)
	noAnswer  = regexp.MustCompile(`(?i)timed out|unable to contact|connection (refused|reset)|zero bytes|communication`)
)

func (e Executor) submit(ctx context.Context, batches [][]dag.Task) (*array, error) {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return nil, errors.New("sbatch is not on the PATH: --executor slurm must run on a machine that can submit jobs")
	}
	a, err := e.prepare(batches)
	if err != nil {
		return nil, err
	}
	const attempts = 3
	for attempt := 1; a.ID == "" && err == nil; attempt++ {
		if err = a.send(e.Config); err != nil && noAnswer.MatchString(err.Error()) && attempt < attempts {
			e.Say(err.Error() + "; looking for the job before submitting it again")
			err = a.awaitID(ctx)
		}
	}
	switch {
	case err == nil:
		_ = a.record() // without its id, the next run finds the array by its folder
		return a, nil
	case noAnswer.MatchString(err.Error()), ctx.Err() != nil:
		return nil, err // Slurm may have it all the same, so its files stay
	case siteLimit.MatchString(err.Error()):
		err = fmt.Errorf("%w; %w", err, errSiteLimit)
	}
	return nil, errors.Join(err, os.RemoveAll(a.dir))
}

func (a *array) send(config Config) error {
	answer, err := call("sbatch", append(config.arguments(), "--parsable", "--job-name="+jobName, fmt.Sprintf("--array=0-%d", len(a.batches)-1),
		"--chdir="+a.dir, "--output="+strings.ReplaceAll(a.dir, "%", "%%")+"/%a.log", "--open-mode=append", filepath.Join(a.dir, "job.sh"), a.Program, a.Cache)...)
	if err != nil {
		return err
	}
	lines := strings.Split(strings.TrimSpace(answer), "\n")
	id, cluster, _ := strings.Cut(lines[len(lines)-1], ";")
	if _, err := strconv.Atoi(id); err != nil {
		return fmt.Errorf("sbatch printed %q, and not a job id", answer)
	}
	a.ID, a.Cluster = id, cluster
	return nil
}

// awaitID waits until Slurm can say whether it has the array.
func (a *array) awaitID(ctx context.Context) error {
	for pause := firstPause; ; pause = min(longestPause, 2*pause) {
		if err := sleep(ctx, pause); err != nil {
			return err
		}
		if err := a.findID(); err == nil || errors.Is(err, exec.ErrNotFound) {
			return err
		}
	}
}
