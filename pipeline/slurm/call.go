package slurm

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"fairspread/pipeline/internal/process"
)

// ownVariables would have sbatch wait, or log elsewhere. Other SBATCH_ variables are the site's or the user's to set.
var ownVariables = []string{"SBATCH_WAIT", "SBATCH_ERROR", "SBATCH_OUTPUT", "SBATCH_INPUT", "SBATCH_OPEN_MODE", "SBATCH_ARRAY_INX", "SBATCH_JOB_NAME"}

// environment leaves out the variables that filter which jobs squeue shows and scancel stops.
func environment() []string {
	return slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return strings.HasPrefix(name, "SQUEUE_") || strings.HasPrefix(name, "SCANCEL_") || slices.Contains(ownVariables, name)
	})
}

// call runs one of Slurm's commands. Ctrl-C must not cut it short, or a job's id could be lost.
func call(program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Env, command.Stderr, command.SysProcAttr = environment(), &stderr, process.Detached()
	out, err := command.Output()
	if ctx.Err() != nil {
		return "", fmt.Errorf("%s timed out", program)
	}
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(stderr.String()))
	}
	return string(out), nil
}
