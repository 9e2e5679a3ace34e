package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"fairspread/engine/method"
	"fairspread/internal/suggest"
	"fairspread/report/result"
	"fairspread/report/scorecard"
)

// checkRequests checks what is asked for: figures, tables, claims, values and readings.
func (c *checker) checkRequests() {
	if len(c.Figures)+len(c.Tables)+len(c.Claims) == 0 {
		c.fail(entry{}, errors.New("there is nothing to build: add a [[figure]], a [[table]] or a [[claim]]"))
	}
	for i := range c.Figures {
		f, e := &c.Figures[i], entry{"figure", i}
		f.SVG = f.SVG || c.SVG
		f.Family, f.Along = f.Processes, withMembers(f.Along, c.Methods)
		c.checkExhibit(e, f.Entry, &f.Scope, f)
	}
	for i := range c.Tables {
		t, e := &c.Tables[i], entry{"table", i}
		t.Family, t.Beside = t.Processes, withMembers(t.Beside, c.Methods)
		c.checkExhibit(e, t.Entry, &t.Scope, t)
		if t.Kind != "datasets" {
			continue
		}
		t.Partitions = map[string][]string{}
		for _, name := range t.Datasets {
			if t.Partitions[name] = []string{t.Communities}; t.Communities == "" {
				t.Partitions[name] = Find(c.Datasets, name).PartitionNames()
			}
		}
		c.fail(e, c.checkNeeds(result.Needs{Summaries: t.Needs().Summaries}))
	}
	var claims []string
	for i := range c.Claims {
		claims = append(claims, c.Claims[i].Name)
		c.checkQuantity(entry{"claim", i}, &c.Claims[i].Quantity, &c.Claims[i])
		if c.mistakes == nil {
			c.fail(entry{"claim", i}, c.findEvidence(&c.Claims[i]))
		}
	}
	for i := range c.Values {
		c.checkQuantity(entry{"value", i}, &c.Values[i], &c.Values[i])
	}
	for i := range c.Readings {
		r, e := &c.Readings[i], entry{"reading", i}
		c.checkRequest(e, &r.Scope, r)
		if c.fail(e, checkDefinitions(r.Definitions)); r.Claim != "" {
			c.fail(e, suggest.Check("claim", r.Claim, claims))
		}
	}
}

// A request is an entry that asks for results.
type request interface {
	Check() error
	Needs() result.Needs
}

type exhibit interface {
	request
	Keys() []string
}

var validSeries = regexp.MustCompile(`^[A-Za-z]{0,3}$`)

func (c *checker) checkExhibit(e entry, common result.Entry, scope *result.Scope, x exhibit) {
	if !validSeries.MatchString(common.Series) {
		c.fail(e, fmt.Errorf("series is %q, but must be up to three letters", common.Series))
	}
	if !c.checkScoped(e, scope, x, x.Keys()) {
		return
	}
	for _, key := range slices.Sorted(maps.Keys(c.keysOf(e))) {
		if !slices.Contains(append([]string{"name", "kind", "caption", "series", "optional"}, x.Keys()...), key) {
			c.fail(e, fmt.Errorf("%s does not apply to the kind %q, which takes %q", key, common.Kind, x.Keys()))
		}
	}
}

func (c *checker) checkQuantity(e entry, q *scorecard.Quantity, r request) {
	q.Family, q.Against = q.Processes, withMembers(q.Against, c.Methods)
	c.checkRequest(e, &q.Scope, r)
}

func (c *checker) checkRequest(e entry, scope *result.Scope, r request) {
	c.checkScoped(e, scope, r, []string{"datasets", "methods", "process"})
}

// fillScope fills in those of a scope's keys that apply, and spells out the families.
func (c *checker) fillScope(scope *result.Scope, applies func(key string) bool) {
	if applies("datasets") && scope.Datasets == nil {
		scope.Datasets = names(c.Datasets)
	}
	if applies("methods") && scope.Methods == nil {
		scope.Methods = names(slices.DeleteFunc(slices.Clone(c.Methods), func(m Method) bool { return m.Optional }))
	}
	if applies("process") && scope.Process == "" && len(c.Processes) > 0 {
		scope.Process = cmp.Or(c.Processes[0].family(), c.Processes[0].Name)
	}
	scope.Methods, scope.Family = withMembers(scope.Methods, c.Methods), withMembers(scope.Family, c.Processes)
	if members := withMembers([]string{scope.Process}, c.Processes); members[0] != scope.Process {
		if scope.Process = members[0]; len(scope.Family) == 0 {
			scope.Family = members
		}
	}
}

// checkScoped checks a request, and all that it refers to.
func (c *checker) checkScoped(e entry, scope *result.Scope, r request, keys []string) bool {
	applies := func(key string) bool { return slices.Contains(keys, key) }
	c.fillScope(scope, applies)
	err := r.Check()
	switch {
	case err != nil:
	case applies("datasets") && len(scope.Datasets) == 0, applies("methods") && len(scope.Methods) == 0, applies("process") && scope.Process == "":
		err = errors.New("it needs at least one [[dataset]], [[process]] and [[method]]")
	case hasRepeats(scope.Datasets) || hasRepeats(scope.Methods):
		err = errors.New("datasets and methods must not name one twice")
	default:
		err = c.checkNeeds(r.Needs())
	}
	if fitted, is := r.(interface{ CheckAgainst(result.Study) error }); is && err == nil {
		err = fitted.CheckAgainst(c.Catalogue(r.Needs().Settings()))
	}
	c.fail(e, err)
	return err == nil
}

func hasRepeats(list []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(list)))) < len(list)
}

// checkNeeds returns the first thing that is asked for and not declared.
func (c *checker) checkNeeds(needs result.Needs) error {
	for _, at := range result.Distinct(needs.Settings()) {
		if err := suggest.Check("dataset", at.Dataset, names(c.Datasets)); err != nil {
			return err
		}
		dataset := Find(c.Datasets, at.Dataset)
		if _, found := dataset.Partition(at.Communities); !found && at.Communities != "" {
			return fmt.Errorf("%w (in dataset %q)", suggest.Check("communities", at.Communities, dataset.PartitionNames()), at.Dataset)
		}
	}
	for _, at := range result.Distinct(slices.Concat(needs.Simulations, needs.Placements, needs.Selections, needs.Candidates, needs.Drawings, needs.Advice, needs.Ceilings)) {
		if err := errors.Join(suggest.Check("method", at.Method, names(c.Methods)), suggest.Check("process", at.Process, names(c.Processes))); err != nil {
			return err
		}
		if err := c.checkChosenAmong(at); err != nil {
			return err
		}
	}
	if err := c.checkWindows(needs); err != nil {
		return err
	}
	for _, at := range needs.Candidates {
		if _, explains := Find(c.Methods, at.Method).Configured.(method.Explainer); !explains {
			return fmt.Errorf("methods: %q does not weigh candidates as FIMH does, so it has none to show", at.Method)
		}
	}
	for _, k := range needs.Steps {
		if k < 1 || k > c.Budget {
			return fmt.Errorf("steps holds %d, but the rounds run from 1 to the budget, %d", k, c.Budget)
		}
	}
	return nil
}

// checkScorecard checks what depends on the published numbers.
func (c *checker) checkScorecard() {
	s := c.Scorecard
	c.fail(entry{section: "published"}, errors.Join(s.Published.Check(), c.checkNeeds(s.Needs())))
	check := func(e entry, kind string) {
		lacks := map[string]bool{
			"scorecard": s.Cells == nil, "misses": s.Cells == nil, "properties": s.Properties == nil, "claims": s.Claims == nil, "readings": s.Readings == nil,
		}
		if lacks[kind] {
			c.fail(e, fmt.Errorf("kind %q has nothing to show: the study has no such [published] numbers, [[claim]] or [[reading]]", kind))
		}
	}
	for i, f := range c.Figures {
		check(entry{"figure", i}, f.Kind)
	}
	for i, t := range c.Tables {
		check(entry{"table", i}, t.Kind)
	}
}
