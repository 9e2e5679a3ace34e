package cli

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/datasets"
	"fairspread/internal/atomicfile"
)

//go:embed starter
var starters embed.FS

func initCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "init DIR",
		Short: "Write a study: the demo, the paper's, or one for your file",
		Long:  "Write a study into DIR: by default a demo on generated hypergraphs. No existing file is replaced.",
		Example: `  fairspread init demo
  fairspread init replication --paper
  fairspread init mine --data groups.csv --communities departments.csv`,
		GroupID: studyGroup, Args: cobra.ExactArgs(1),
	}
	var input inputFlags
	paper := command.Flags().Bool("paper", false, "write the paper's study, notebook and published numbers")
	data := command.Flags().String("data", "", "write a study of the hypergraph in this `file`")
	input.register(command)
	process, campaign := registerProcess(command), registerCampaign(command)
	command.MarkFlagsMutuallyExclusive("paper", "data")
	command.RunE = func(command *cobra.Command, args []string) (err error) {
		dir := args[0]
		var files map[string][]byte
		switch {
		case *data != "":
			files, err = ownStudy(command, dir, *data, &input, process, campaign)
		case input.options != datasets.Options{} || input.wantsGroups() || process.given() || *campaign != campaignFlags{}:
			return usageError{errors.New("the flags for a hypergraph, its process and its campaign go with --data")}
		case *paper:
			files, err = copyFiles(source, "", studyFile, "report/paper.md", "report/published/auc.csv", "report/published/datasets.csv")
		default:
			files, err = copyFiles(starters, "starter/demo/", studyFile, "notebook.md")
		}
		if err == nil {
			addGitFiles(command, dir, files)
			err = writeNew(dir, files)
		}
		if err != nil {
			return err
		}
		return write(command, fmt.Sprintf("Wrote %[1]s. To build its report:\n  fairspread run %[1]s\n", filepath.Join(dir, studyFile)))
	}
	return command
}

// addGitFiles keeps git from converting line ends, which verify would see, and from taking in the cache.
func addGitFiles(command *cobra.Command, dir string, files map[string][]byte) {
	for _, file := range [][2]string{{".gitattributes", "* -text\n"}, {".gitignore", "/.fairspread/\n/datasets/raw/\n"}} {
		path, lines := filepath.Join(dir, file[0]), file[1]
		if present, err := os.ReadFile(path); err != nil {
			files[file[0]] = []byte(lines)
		} else if !strings.Contains(string(present), lines) {
			command.PrintErrf("warning: %s is left as it is; add these lines to it:\n%s", path, lines)
		}
	}
}

func copyFiles(from fs.FS, prefix string, names ...string) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, name := range names {
		var err error
		if files[name], err = fs.ReadFile(from, prefix+name); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// writeNew writes all the files, or none if one would replace something else.
func writeNew(dir string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		present, err := os.ReadFile(filepath.Join(dir, name))
		if err == nil && !bytes.Equal(present, files[name]) {
			return fmt.Errorf("%s exists already, and is left as it is: choose another folder", filepath.Join(dir, name))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, name := range names {
		if err := atomicfile.Write(filepath.Join(dir, name), files[name], 0o666, dir); err != nil {
			return err
		}
	}
	return nil
}
