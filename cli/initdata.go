package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"github.com/BurntSushi/toml"
	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/engine/community"
	"fairspread/engine/method"
	"fairspread/engine/model"
	"fairspread/internal/sheet"
	"fairspread/pipeline/study"
)

// starterStudy fills in starter/own.toml and starter/own.md.
type starterStudy struct {
	Name, Label, Path, Communities string
	Candidates, Given              string
	Nodes, Hyperedges, Budget      int
	HasCommunities                 bool
	Process                        model.Model
	Options                        datasets.Options
	CommunityOptions               datasets.CommunityOptions
	problem                        method.Problem
}

var notInAName = regexp.MustCompile(`[^a-z0-9]+`)

// ownStudy reads the user's file, so that a mistake in it shows now, and writes a study that fits it.
func ownStudy(command *cobra.Command, dir, data string, flags *inputFlags, process *processFlags, campaign *campaignFlags) (map[string][]byte, error) {
	if flags.communities == "-" || campaign.candidates == "-" || campaign.given == "-" {
		return nil, usageError{errors.New("a study needs its communities, candidates and given seeds in files, and not on standard input")}
	}
	spreading, err := process.model()
	if err != nil {
		return nil, usageError{err}
	}
	in, err := flags.read(command, data)
	if err != nil {
		return nil, err
	}
	if err := in.fits(spreading); err != nil {
		return nil, err
	}
	if _, err := model.NewWorlds(spreading, in.graph, 1, model.Scoring); err != nil {
		return nil, fmt.Errorf("%s: %w", data, err)
	}
	problem, err := starterProblem(command, in, flags, campaign)
	if err != nil {
		return nil, err
	}
	s := starterStudy{
		Nodes: in.graph.NumNodes(), Hyperedges: in.graph.NumEdges(), Budget: problem.Budget,
		HasCommunities: in.given != nil, Options: in.reading.Options, CommunityOptions: in.grouping.Options, Process: spreading, problem: problem.Under(spreading),
		Path: seenFrom(dir, data), Communities: seenFrom(dir, flags.communities), Candidates: seenFrom(dir, campaign.candidates), Given: seenFrom(dir, campaign.given),
	}
	files := map[string][]byte{}
	if data == "-" {
		s.Path = "hypergraph.txt"
		files[s.Path] = in.file.Data
	}
	s.Label, _, _ = strings.Cut(strings.TrimLeft(filepath.Base(s.Path), "."), ".")
	name := strings.Trim(notInAName.ReplaceAllString(strings.ToLower(s.Label), "-"), "-")
	s.Name = cmp.Or(name[:min(len(name), 60)], "data")

	if files[studyFile], err = s.fillIn("own.toml", "{{", "}}"); err == nil {
		files["notebook.md"], err = s.fillIn("own.md", "[[", "]]") // braces are the notebook's own
	}
	return files, err
}

// starterProblem is what the study will ask of its methods, but for the process.
func starterProblem(command *cobra.Command, in input, flags *inputFlags, campaign *campaignFlags) (p method.Problem, err error) {
	n, groups := in.graph.NumNodes(), in.given
	if groups == nil { // any partition suits the same methods as the one that will be detected
		groups = community.Whole(n)
	}
	p = method.Problem{Graph: in.graph}.Among(groups)
	if p.Campaign, err = campaign.read(command, in, flags); err != nil {
		return p, err
	}
	p.Budget = max(1, min(25, max(2, n/5), len(p.Candidates())))
	return p, p.CheckBudget()
}

// uncosted is a method without its estimate of work, which the study's max_work judges.
type uncosted struct{ method.Method }

func (uncosted) Work(method.Problem) method.Work { return method.Work{} }

// Suits reports whether a kind of method can take the data, its groups, the model and the campaign.
func (s starterStudy) Suits(kind string) (bool, error) {
	m, err := study.ParseMethod(kind, nil)
	return err == nil && method.Check(uncosted{m}, s.problem) == nil, err
}

func (s starterStudy) fillIn(name, opening, closing string) ([]byte, error) {
	form, err := template.New(name).Delims(opening, closing).Funcs(template.FuncMap{"quote": quoteTOML, "number": sheet.Exact}).ParseFS(starters, "starter/"+name)
	if err != nil {
		return nil, err
	}
	var filled bytes.Buffer
	err = form.Execute(&filled, s)
	return filled.Bytes(), err
}

// seenFrom returns a file's path relative to a folder, which may not exist yet. No file has no path.
func seenFrom(dir, file string) string {
	if file == "" {
		return ""
	}
	absoluteDir, _ := filepath.Abs(dir) // on failure, Rel fails too
	absoluteFile, _ := filepath.Abs(file)
	relative, err := filepath.Rel(absoluteDir, absoluteFile)
	if err != nil {
		return filepath.ToSlash(absoluteFile)
	}
	return filepath.ToSlash(relative)
}

func quoteTOML(text string) (string, error) {
	line, err := toml.Marshal(struct{ V string }{text})
	return strings.TrimSpace(strings.TrimPrefix(string(line), "V = ")), err
}
