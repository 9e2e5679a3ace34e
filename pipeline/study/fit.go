package study

import (
	"cmp"
	"fmt"
	"slices"

	"fairspread/engine/model"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

// Uses returns each dataset, partition and process that meet in some needs, in scoring or in choosing.
// Its settings have no method, and no partition where only the dataset meets the process.
func (s *Study) Uses(needs result.Needs) (uses []result.Setting) {
	scored := slices.Concat(needs.Simulations, needs.Repeats, needs.Drawings, needs.Advice, needs.Ceilings)
	for i, at := range slices.Concat(scored, needs.Placements, needs.Selections, needs.Candidates) {
		partition, m := cmp.Or(at.Communities, Find(s.Datasets, at.Dataset).DefaultPartition()), Find(s.Methods, at.Method)
		if i < len(scored) {
			uses = append(uses, result.Setting{Dataset: at.Dataset, Communities: partition, Process: at.Process})
		}
		if m.Configured == nil || !m.Configured.Needs().Process {
			continue
		}
		if partition = cmp.Or(m.ChosenAmong, partition); !m.Configured.Needs().Communities {
			partition = ""
		}
		for _, process := range m.ProcessesOr(at.Process) {
			uses = append(uses, result.Setting{Dataset: at.Dataset, Communities: partition, Process: process})
		}
	}
	return result.Distinct(uses)
}

// checkWindows refuses to measure groups at the times of events under a process that counts steps.
func (c *checker) checkWindows(needs result.Needs) error {
	for _, at := range c.Uses(needs) {
		process := Find(c.Processes, at.Process).Configured
		if _, hasSteps := model.Value(process, "steps"); hasSteps && Find(c.Datasets, at.Dataset).Communities[at.Communities].Windows > 0 {
			return fmt.Errorf("communities %q of dataset %q change with the times of the events, but process %q counts steps: take the model temporal, or other communities",
				at.Communities, at.Dataset, at.Process)
		}
	}
	return nil
}

func (c *checker) checkChosenAmong(at result.Setting) error {
	dataset, among := Find(c.Datasets, at.Dataset), Find(c.Methods, at.Method).ChosenAmong
	if _, found := dataset.Partition(among); !found && among != "" {
		return fmt.Errorf("chosen_among of method %q: %w (in dataset %q)", at.Method, suggest.Check("communities", among, dataset.PartitionNames()), at.Dataset)
	}
	return nil
}
