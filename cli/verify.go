package cli

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/pipeline"
)

// verification is the verdict as it is printed.
type verification struct {
	Verified bool `json:"verified"`
	Inputs   int  `json:"inputs"`
	Files    int  `json:"files"`
	Images   int  `json:"images"`
	// Each of these is "file: what differs".
	Differences      []string `json:"differences"`
	ImageDifferences []string `json:"image_differences"`
	ImageRounding    []string `json:"image_rounding"`
}

func verifyCommand(source fs.FS) *cobra.Command {
	command := &cobra.Command{
		Use:   "verify [STUDY]",
		Short: "Recompute a study with an empty cache, and compare every byte",
		Long: "Recompute a study with an empty cache, and compare the result with the manifest and the\n" +
			"files in the output folder, changing neither. The exit code is 1 if anything differs, except\n" +
			"for images that differ only by another processor's rounding, which are reported apart.",
		Example: `  fairspread verify
  fairspread verify mine/paper.toml --only table`,
	}
	studyCommand(source, command, func(ctx context.Context, project *pipeline.Project, flags *studyFlags) error {
		shown := newDisplay(command)
		shown.quiet = true
		run, verdict, err := project.Verify(ctx, shown)
		if err != nil {
			return explain(command, run, err)
		}
		v := verification{false, verdict.Inputs, verdict.Texts, verdict.Images, []string{}, []string{}, []string{}}
		for _, difference := range verdict.Differences {
			list := &v.Differences
			if difference.Rounding {
				list = &v.ImageRounding
			} else if difference.Image {
				list = &v.ImageDifferences
			}
			*list = append(*list, difference.File+": "+difference.Detail)
		}
		if v.Verified = len(v.Differences)+len(v.ImageDifferences) == 0; !v.Verified {
			err = errReported
		}
		if flags.json {
			return cmp.Or(writeJSON(command, v), err)
		}
		return cmp.Or(write(command, v.String()), err)
	}).registerBuild(command)
	return command
}

func (v verification) String() string {
	var text strings.Builder
	list := func(title string, differences []string) {
		if len(differences) > 0 {
			fmt.Fprintf(&text, "%s\n  %s\n", title, firstFew(differences, 20, "\n  "))
		}
	}
	if len(v.Differences) == 0 {
		fmt.Fprintf(&text, "Numbers: all %d inputs and %d data, table and report files are identical.\n", v.Inputs, v.Files)
	}
	list("Numbers: these differ from a fresh computation.", v.Differences)
	if len(v.ImageDifferences)+len(v.ImageRounding) == 0 {
		fmt.Fprintf(&text, "Images: all %d are identical.\n", v.Images)
	}
	list("Images: these differ from a fresh drawing.", v.ImageDifferences)
	list("Images: these differ only in the shading of a few pixels, as they do when another kind of processor drew them.", v.ImageRounding)
	if v.Verified {
		return text.String() + "Verified.\n"
	}
	return text.String() + "NOT verified.\n"
}
