package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairspread/engine/measure"
	"fairspread/engine/measure/fairness"
	"fairspread/engine/score"
	"fairspread/internal/suggest"
	"fairspread/report/result"
)

const mostRepeats, mostWindows = 1000, 1000

// checkDeclarations checks what there is to work with: settings, datasets, processes and methods.
func (c *checker) checkDeclarations() {
	if c.Repeats < 1 || c.Repeats > mostRepeats {
		c.fail(entry{}, fmt.Errorf("repeats is %d, but must be between 1 and %d", c.Repeats, mostRepeats))
	}
	if c.Budget < 1 {
		c.fail(entry{}, errors.New("budget is 0, but must be at least 1"))
	}
	if c.MaxWork <= 0 {
		c.fail(entry{}, fmt.Errorf("max_work is %v, but must be above 0", c.MaxWork))
	}
	if err := fairness.CheckAlpha("welfare_alpha", c.WelfareAlpha); err != nil {
		c.fail(entry{}, err)
	}
	c.fail(entry{}, errors.Join(score.CheckRuns(c.Runs), checkDefinitions(c.Definitions)))
	c.fail(entry{section: "slurm"}, c.Slurm.Check())
	for _, section := range []string{"dataset", "process", "method", "figure", "table", "claim", "value", "reading"} {
		c.checkNames(section)
	}
	pins := map[string]string{}
	for i := range c.Datasets {
		c.fail(entry{"dataset", i}, c.Datasets[i].settle(pins))
	}
	c.Processes = expand(c, "process", c.Processes, configureProcess)
	c.Methods = expand(c, "method", c.Methods, c.configureMethod)
	for i := range c.Methods {
		c.Methods[i].Style = cmp.Or(c.Methods[i].Style, i+1)
	}
}

func checkDefinitions(d result.Definitions) error {
	return errors.Join(
		suggest.Check("value of auc", string(cmp.Or(d.AUC, measure.Sum)), result.AUCRules()),
		suggest.Check("value of disparity", cmp.Or(d.Disparity, result.PerRun), result.DisparityReadings()))
}

var validName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$`)

// checkName keeps a name safe as a file name, a stage id and a word in a command.
func checkName(name string) error {
	if name == "" {
		return errors.New("name is missing")
	}
	if !validName.MatchString(name) {
		return fmt.Errorf("name %q may hold only letters, digits, '.', '_' and '-', and must start with a letter or digit; put other text in label or caption", name)
	}
	return nil
}

func (c *checker) checkNames(section string) {
	taken := map[string]bool{}
	for i, keys := range tables(c.tree[section]) {
		name, _ := keys["name"].(string)
		err := checkName(name)
		// Some file systems ignore case.
		if err == nil && taken[strings.ToLower(name)] {
			err = fmt.Errorf("name %q is taken by an earlier [[%s]]", name, section)
		}
		taken[strings.ToLower(name)] = true
		c.fail(entry{section, i}, err)
	}
}

// settle fills in a dataset's defaults and checks it. pins holds the checksum of each file so far.
func (d *Dataset) settle(pins map[string]string) error {
	d.Label = cmp.Or(d.Label, d.Name)
	problems := []error{d.Check(), within("partner", d.Partner.settle(pins)), within("times", d.Times.settle(pins)),
		within("candidates", d.Candidates.settle(pins)), within("given", d.Given.settle(pins))}
	switch {
	case (d.Generate == nil) == (d.Source == Source{}):
		problems = append(problems, errors.New(`source or generate is needed, and not both; for a file of your own, write source = { path = "mine.txt" }`))
	case d.Generate != nil:
		d.Label += " (generated)"
		problems = append(problems, within("generate", d.Generate.Check()))
	default:
		problems = append(problems, within("source", d.Source.settle(pins)))
	}
	for _, name := range slices.Sorted(maps.Keys(d.Communities)) {
		partition := d.Communities[name]
		problems = append(problems, within("communities."+name, cmp.Or(checkName(name), partition.settle(d, pins))))
		d.Communities[name] = partition
	}
	return errors.Join(problems...)
}

func (p *Partition) settle(of *Dataset, pins map[string]string) error {
	hasFile := p.Source != Source{} || p.Attribute != "" || p.Member != ""
	if err := p.settleTimes(of); err != nil {
		return err
	}
	switch {
	case p.Exponent() < 0:
		return fmt.Errorf("tau is %v, but must be 0 or more", p.Exponent())
	case p.Time != "" && !hasFile:
		return errors.New("time names a column of a table of groups, so it needs a file or an attribute")
	case hasFile == (p.Method != ""):
		return errors.New(`give either a file (path, or url and sha256), an attribute or member of the dataset's own file, or method = "h-louvain"`)
	case hasFile && p.Source == Source{} && of.Generate != nil:
		return errors.New("a generated dataset has no file of its own")
	case hasFile && p.Source == Source{} && of.Transpose:
		return errors.New("with transpose, the file's own attributes describe what are now hyperedges")
	case hasFile:
		return cmp.Or(p.Check(), p.Source.settle(pins))
	case p.Method == Planted && of.Generate == nil:
		return errors.New("only a generated dataset has planted communities")
	}
	return suggest.Check("method", p.Method, []string{HLouvain, Planted})
}

// settleTimes checks the keys of groups that change.
func (p *Partition) settleTimes(of *Dataset) error {
	switch {
	case p.Time != "" && p.Method != "":
		return errors.New("time names a column of a table of groups; to detect groups that change, set windows")
	case p.Windows > 0 && (p.Method != HLouvain || of.Generate != nil):
		return errors.New(`windows goes with method = "h-louvain", on a dataset whose hyperedges have times`)
	case p.Windows > mostWindows:
		return fmt.Errorf("windows is %d, but must be at most %d", p.Windows, mostWindows)
	case p.Time != "":
		p.Dates = cmp.Or(p.Dates, of.Dates)
	}
	return nil
}

var validChecksum = regexp.MustCompile(`^[0-9a-fA-F]{64}$`)

func (s *Source) settle(pins map[string]string) error {
	address, err := url.Parse(s.URL)
	switch {
	case *s == Source{}:
		return nil
	case (s.Path == "") == (s.URL == ""), s.Path != "" && s.File != "":
		return errors.New("give either path, or url with sha256 and file")
	case (s.SHA256 != "" || s.URL != "") && !validChecksum.MatchString(s.SHA256):
		return fmt.Errorf("sha256 is %q, but must be the 64 hexadecimal digits that sha256sum prints", s.SHA256)
	case s.Path != "":
		return nil
	case err != nil || address.Scheme != "https" && address.Scheme != "http":
		return fmt.Errorf("url %q must be an http or https address", s.URL)
	}
	s.File = cmp.Or(s.File, path.Base(address.Path))
	if !filepath.IsLocal(s.File) || s.File == "." || strings.Contains(s.File, `\`) {
		return fmt.Errorf("file %q must be a name inside the download folder", s.File)
	}
	if pin, taken := pins[s.File]; taken && !strings.EqualFold(pin, s.SHA256) {
		return fmt.Errorf("file %q is the name of an earlier source with another checksum", s.File)
	}
	pins[s.File] = s.SHA256
	return nil
}

func within(key string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", key, err)
}
