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
	"fairspread/engine/model"
	"fairspread/internal/sheet"
)

// starterStudy fills in starter/own.toml.
type starterStudy struct {
	Name, Label, Path, Communities string
	Nodes, Hyperedges, Budget      int
	HasCommunities                 bool
	Process                        model.Model
	Options                        datasets.Options
	CommunityOptions               datasets.CommunityOptions
}

var notInAName = regexp.MustCompile(`[^a-z0-9]+`)

// ownStudy reads the user's file, so that a mistake in it shows now, and writes a study that fits it.
func ownStudy(command *cobra.Command, dir, data string, flags *inputFlags, process *processFlags) (map[string][]byte, error) {
	if flags.communities == "-" {
		return nil, usageError{errors.New("a study needs its communities in a file, and not on standard input")}
	}
	spreading, err := process.model()
	if err != nil {
		return nil, usageError{err}
	}
	in, err := flags.read(command, data)
	if err != nil {
		return nil, err
	}
	if _, err := model.NewWorlds(spreading, in.graph, 1, model.Scoring); err != nil {
		return nil, fmt.Errorf("%s: %w", data, err)
	}
	n := in.graph.NumNodes()
	s := starterStudy{
		Nodes: n, Hyperedges: in.graph.NumEdges(), Budget: min(25, max(min(n, 2), n/5)),
		HasCommunities: in.given != nil, Options: in.reading, CommunityOptions: in.groupsReading,
		Path: seenFrom(dir, data), Process: spreading,
	}
	notebook, err := starters.ReadFile("starter/own.md")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"notebook.md": notebook}
	if data == "-" {
		s.Path = "hypergraph.txt"
		files[s.Path] = in.file.Data
	}
	if flags.communities != "" {
		s.Communities = seenFrom(dir, flags.communities)
	}
	s.Label, _, _ = strings.Cut(strings.TrimLeft(filepath.Base(s.Path), "."), ".")
	name := strings.Trim(notInAName.ReplaceAllString(strings.ToLower(s.Label), "-"), "-")
	s.Name = cmp.Or(name[:min(len(name), 60)], "data")

	form, err := template.New("own.toml").Funcs(template.FuncMap{"quote": quoteTOML, "number": sheet.Exact}).ParseFS(starters, "starter/own.toml")
	if err != nil {
		return nil, err
	}
	var study bytes.Buffer
	err = form.Execute(&study, s)
	files[studyFile] = study.Bytes()
	return files, err
}

// seenFrom returns a file's path relative to a folder, which may not exist yet.
func seenFrom(dir, file string) string {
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
