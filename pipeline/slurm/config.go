package slurm

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Config is what to ask of the cluster. It is in no stage's key.
type Config struct {
	Partition string `toml:"partition"`
	Account   string `toml:"account"`
	// Time and Memory are for each job, written as sbatch takes them.
	Time   string `toml:"time"`
	Memory string `toml:"memory"`
	CPUs   int    `toml:"cpus"`
	// Batch is the most stages that share a job; 0 means 16.
	Batch int `toml:"batch"`
	// Options are further arguments to sbatch. The pointer keeps a Config comparable.
	Options *[]string `toml:"options"`
}

// Or fills what c leaves open from defaults.
func (c Config) Or(defaults Config) Config {
	return Config{
		cmp.Or(c.Partition, defaults.Partition), cmp.Or(c.Account, defaults.Account), cmp.Or(c.Time, defaults.Time),
		cmp.Or(c.Memory, defaults.Memory), cmp.Or(c.CPUs, defaults.CPUs), cmp.Or(c.Batch, defaults.Batch), cmp.Or(c.Options, defaults.Options),
	}
}

// Check reports a wrong setting. The others are for Slurm to judge.
func (c Config) Check() error {
	if c.CPUs < 0 || c.Batch < 0 {
		return errors.New("cpus and batch must not be negative")
	}
	for _, option := range c.options() {
		if !isHarmless(option) {
			return fmt.Errorf("options holds %q, which is no option of sbatch's, or would change what runs or where it logs", option)
		}
	}
	return nil
}

// options joins each value to its option, so that none can be taken for the script to run.
func (c Config) options() (joined []string) {
	for _, word := range *cmp.Or(c.Options, new([]string)) {
		switch last := len(joined) - 1; {
		case last < 0 || strings.HasPrefix(word, "-") || strings.Contains(joined[last], "="):
			joined = append(joined, word)
		case strings.HasPrefix(joined[last], "--"):
			joined[last] += "=" + word
		default:
			joined[last] += word
		}
	}
	return joined
}

var (
	reservedOptions = strings.Fields(`array bb bbf chdir container container-id error export export-file get-user-env gid help input
		job-name open-mode output parsable quiet test-only uid usage version wait wrap`)
	// harmlessLetters are the short options that take a value and are not reserved.
	harmlessLetters = "ABbCcdFGLMmNnpqStwx"
)

func isHarmless(option string) bool {
	name, isLong := strings.CutPrefix(option, "--")
	if !isLong {
		return len(option) > 2 && option[0] == '-' && strings.IndexByte(harmlessLetters, option[1]) >= 0
	}
	name, value, _ := strings.Cut(name, "=")
	// sbatch takes any prefix of an option for the whole.
	return name == "export" && (value == "ALL" || value == "NONE") ||
		!slices.ContainsFunc(reservedOptions, func(reserved string) bool { return strings.HasPrefix(reserved, name) })
}

func (c Config) arguments() []string {
	arguments := slices.Concat([]string{"--cpus-per-task=1"}, c.options())
	if c.CPUs > 0 {
		arguments = append(arguments, "--cpus-per-task="+strconv.Itoa(c.CPUs))
	}
	for _, option := range [][2]string{{"partition", c.Partition}, {"account", c.Account}, {"time", c.Time}, {"mem", c.Memory}} {
		if option[1] != "" {
			arguments = append(arguments, "--"+option[0]+"="+option[1])
		}
	}
	return arguments
}
