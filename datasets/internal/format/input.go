package format

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/jsonwalk"
	"fairspread/datasets/internal/source"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// Options are the choices that a user can make. What is empty is worked out from the file.
type Options struct{ Format, Separator, Header, Columns string }

// Input is a file to read.
type Input struct {
	source.Document
	Options
	// Partner and Times are the other files of the format simplices, unless its archive holds them.
	Partner, Times *source.Document

	// found is what a format worked out, and doubts the other readings that the signs saw.
	found   Options
	doubts  advice.Warnings
	table   *table
	outline map[string]jsonwalk.Size
}

// sampleSize is how many lines or rows a sign looks at first.
const sampleSize = 400

// lines returns the first lines that are neither blank nor start with one of the comment marks.
func (in *Input) lines(most int, comments ...string) (sample []string) {
	for _, line := range contentLines(in.Text, comments...) {
		if sample = append(sample, line); len(sample) == most {
			break
		}
	}
	return sample
}

// firstLine returns the start of the first such line.
func (in *Input) firstLine(comments ...string) string {
	line := append(in.lines(1, comments...), "")[0]
	return cells.Tidy(line[:min(len(line), 4096)])
}

// contentLines gives each line that holds something, trimmed, with its number.
func contentLines(content string, comments ...string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(content) {
			number, line = number+1, cells.Trim(line)
			isComment := slices.ContainsFunc(comments, func(mark string) bool { return strings.HasPrefix(line, mark) })
			if line != "" && !isComment && !yield(number, line) {
				return
			}
		}
	}
}

var percentComment = regexp.MustCompile(`%.*`)

// numberRows returns the rows of a format whose comments start with %.
func (in *Input) numberRows() iter.Seq2[cells.Row, error] {
	content := strings.ReplaceAll(in.Text, "\u00a0", " ")
	if strings.Contains(content, "%") {
		content = percentComment.ReplaceAllString(content, "")
	}
	return cells.Rows(content, cells.Any)
}

// counts parses the cells of a header, all of which are whole numbers.
func counts(words []string) (numbers []int, valid bool) {
	for _, word := range words {
		number, err := strconv.Atoi(word)
		if err != nil || number < 0 {
			return nil, false
		}
		numbers = append(numbers, number)
	}
	return numbers, true
}

func checkAnnounced(row cells.Row, numbers ...int) error {
	if slices.Max(numbers) > collect.MaxIncidences {
		return advice.RowError(row, "announces more than the limit of 50 million hyperedges or nodes")
	}
	return nil
}

func checkFollowing(announced, found int) error {
	if found == announced {
		return nil
	}
	return fmt.Errorf("the header announces %d lines, but %d follow: is the file truncated, or joined from two?", announced, found)
}

// numbered checks that a cell is a number from 1 to most, and returns it without leading zeros.
func numbered(line int, cell, what string, most int) (string, error) {
	number, err := strconv.Atoi(cells.Whole(cell))
	if err != nil || number < 1 || number > most {
		return "", fmt.Errorf("line %d: %s is not a %s from 1 to %d", line, text.Quote(cell), what, most)
	}
	return strconv.Itoa(number), nil
}

const (
	weightsIgnored    = "weights are ignored"
	directionsIgnored = "directions are ignored"
)

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}
