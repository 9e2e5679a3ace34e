package format

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/jsonwalk"
	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

// Options are the choices that a user can make. What is empty is worked out from the file.
type Options struct {
	Format, Member, Separator, Header, Columns, Dates string
	collect.Rules
}

// Input is a file to read.
type Input struct {
	source.Document
	Options
	// Partner and Times are the other files of the format simplices, unless its archive holds them.
	Partner, Times *source.Document

	// table is the profile of a file that is read as one, and columns are those that are read.
	table   *table.Table
	columns []int
	// guessed says that the sign of the format could also be chance.
	guessed bool
	outline map[string]jsonwalk.Size
}

// sampleSize is how many lines a sign looks at.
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

// numberRows returns the rows of a format whose comments start with %.
func (in *Input) numberRows() iter.Seq2[cells.Row, error] {
	return cells.Rows(strings.ReplaceAll(strings.ReplaceAll(in.Text, "\u00a0", " "), "%", " # "), cells.Any)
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

// checkNodes keeps a few bytes from claiming gigabytes, by announcing nodes that are in no hyperedge.
func (in *Input) checkNodes(announced int) error {
	if announced > len(in.Text)+1_000_000 {
		return fmt.Errorf("the header announces %d nodes, which is past the limit of a million more than the file has bytes", announced)
	}
	return nil
}

// addNumbered adds the nodes that a header announces, from 1.
func (in *Input) addNumbered(announced int, into *collect.Collector) error {
	err := in.checkNodes(announced)
	for v := 1; v <= announced && err == nil; v++ {
		err = into.AddNode(strconv.Itoa(v))
	}
	return err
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

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
