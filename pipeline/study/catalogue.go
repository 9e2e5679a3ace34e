package study

import (
	"strings"

	"fairspread/report/result"
)

// Needs returns all the results that the report is made from.
func (s *Study) Needs() result.Needs {
	needs := s.Scorecard.Needs()
	for _, f := range s.Figures {
		if !f.Optional {
			needs.Add(f.Needs())
		}
	}
	for _, t := range s.Tables {
		if !t.Optional {
			needs.Add(t.Needs())
		}
	}
	return needs
}

// Catalogue returns the declarations that some settings refer to, and no
// others, so that a figure is not redrawn for a change that it does not show.
func (s *Study) Catalogue(settings []result.Setting) result.Study {
	c := result.Study{Datasets: map[string]result.Dataset{}, Methods: map[string]result.Method{}, Processes: map[string]result.Process{}}
	for _, at := range settings {
		if _, known := c.Datasets[at.Dataset]; !known {
			d := Find(s.Datasets, at.Dataset)
			c.Datasets[d.Name] = result.Dataset{Label: d.Label, Generated: d.Generate != nil, Communities: d.DefaultPartition()}
		}
		if _, known := c.Methods[at.Method]; at.Method != "" && !known {
			m := Find(s.Methods, at.Method)
			c.Methods[m.Name] = result.Method{Label: m.Label, Options: m.describe(), Style: m.Style - 1, Member: m.Member, ChosenUnder: strings.Join(m.ProcessesOr(""), "+"), ChosenAmong: m.ChosenAmong}
			c.Budget, c.Runs, c.Seed, c.Definitions, c.WelfareAlpha = s.Budget, s.Runs, s.Seed, s.Definitions, s.WelfareAlpha
		}
		if _, known := c.Processes[at.Process]; at.Process != "" && !known {
			c.Processes[at.Process] = Find(s.Processes, at.Process).Process
		}
	}
	return c
}

// Overview is Catalogue with all that a notebook may mention.
func (s *Study) Overview(settings []result.Setting) result.Study {
	c := s.Catalogue(settings)
	c.Budget, c.Runs, c.Seed, c.Definitions = s.Budget, s.Runs, s.Seed, s.Definitions
	for _, process := range s.Processes {
		c.Processes[process.Name] = process.Process
	}
	return c
}
