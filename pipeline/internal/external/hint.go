package external

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"fairspread/internal/owncode"
	"fairspread/internal/paths"
)

// hint says what to write instead, as a further line, if a failure looks like a mistake in the study.
func (c Command) hint(failure error, messages string) string {
	program := c.Words[0]
	_, err := os.Stat(paths.Join(c.Place.Dir, program))
	isFile, notFound := err == nil, errors.Is(failure, exec.ErrNotFound) || errors.Is(failure, exec.ErrDot) || errors.Is(failure, fs.ErrNotExist)
	switch split := slices.Concat(strings.Fields(program), c.Words[1:]); {
	case notFound && !isFile && len(split) > len(c.Words):
		return "\nThere is no shell, so give each word apart: command = " + asList(split)
	case isFile && (notFound || errors.Is(failure, fs.ErrPermission) || errors.Is(failure, syscall.ENOEXEC)):
		return fmt.Sprintf("\nName its interpreter first, as in command = %s, or make it executable and start its path with ./", asList(append([]string{"python3"}, c.Words...)))
	case notFound:
		return ""
	}
	text := messages + c.scripts()
	needs, missing := slices.Clone(c.Parts), []string{}
	for _, part := range []struct{ name, key string }{{communitiesPart, "groups"}, {processPart, "process"}} {
		if !slices.Contains(needs, part.name) && regexp.MustCompile(`["'.$]`+part.key+`\b`).MatchString(text) {
			needs, missing = append(needs, part.name), append(missing, fmt.Sprintf("%q", part.key))
		}
	}
	if len(missing) == 0 {
		return ""
	}
	return fmt.Sprintf("\nIt seems to read %s, which it gets only with needs = %s", strings.Join(missing, " and "), asList(needs))
}

// scripts returns the command's words, and the text of the source files among them.
func (c Command) scripts() string {
	text := slices.Clone(c.Words)
	for _, word := range c.Words {
		if path := paths.Join(c.Place.Dir, word); c.Files[word] != "" && owncode.IsSource(path) {
			code, _ := os.ReadFile(path) // it is only for a hint
			text = append(text, string(code))
		}
	}
	return strings.Join(text, "\n")
}

func asList(words []string) string {
	var quoted []string
	for _, word := range words {
		quoted = append(quoted, fmt.Sprintf("%q", word))
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
