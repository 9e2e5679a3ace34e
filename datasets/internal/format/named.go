package format

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/advice"
	"fairspread/datasets/internal/collect"
	"fairspread/datasets/internal/source"
	"fairspread/datasets/internal/table"
	"fairspread/internal/cells"
	"fairspread/internal/text"
)

var (
	// "team: ash, elm", or without the space if no member has a colon, as ids such as GO:0001 do.
	nameAndColon = regexp.MustCompile(`^([^:,;\t{]+):(\s.*|[^:]*[ ,;\t][^:]*|)$`)
	// HyperBench's "team(ash,elm),".
	nameAndBrackets = regexp.MustCompile(`^([\w.:-]+)\s*\(([^()]*)\)\s*[,.]?$`)
)

func (in *Input) namePattern() *regexp.Regexp {
	lines := in.lines(sampleSize, "#", "%")
	if all(lines, nameAndBrackets.MatchString) && slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(strings.TrimRight(line, ","), ",") }) {
		return nameAndBrackets
	}
	if len(lines) == 0 || !all(lines, nameAndColon.MatchString) {
		return nil
	}
	// Without the space, "user:1 item2" is a pair of ids, and repeats what stands before its colon.
	names := map[string]bool{}
	for _, line := range lines {
		names[nameAndColon.FindStringSubmatch(line)[1]] = true
	}
	if len(names) == len(lines) && len(lines) > 1 || all(lines, func(line string) bool { return strings.Contains(line+" ", ": ") }) {
		return nameAndColon
	}
	return nil
}

func isNamed(in *Input) (bool, error) { return in.Columns == "" && in.namePattern() != nil, nil }

// readNamed reads lines that give a hyperedge's name, and then its members.
func readNamed(in *Input, into *collect.Collector) error {
	pattern := cmp.Or(in.namePattern(), nameAndColon)
	var members strings.Builder
	names, written := map[int]string{}, 0
	for number, line := range contentLines(cells.Tidy(in.Text), "# ", "%") {
		parts := pattern.FindStringSubmatch(line)
		if parts == nil && line[0] != '#' {
			return fmt.Errorf("line %d: %s is not a name followed by members, as the other lines are", number, text.Quote(line))
		}
		if parts != nil {
			list := strings.Trim(cells.Trim(parts[2]), "[]{}")
			names[number] = cells.Trim(parts[1])
			members.WriteString(strings.Repeat("\n", number-written-1) + quoteLeadingTag(list) + "\n")
			written = number
		}
	}
	t := table.Profile(source.Document{Text: members.String()}, table.Hints{Layout: table.Layout{Separator: cells.Separator(in.Separator), Header: "no"}, Literal: true})
	if t.Doubt != nil {
		return fmt.Errorf("%s; choose with %s", t.Doubt.Why, advice.Setting("separator", "NAME"))
	}
	var edges collect.Pairs
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		for i := range row.Cells {
			if id := row.Cell(i); id != "" {
				edges.Join(collect.Edge{Line: row.Line, Name: names[row.Line]}, unquoteSingle(id), collect.Incidence{})
			}
		}
	}
	return edges.Flush(into)
}

var leadingTag = regexp.MustCompile(`^#[^\s,;"]+`)

// quoteLeadingTag keeps a first member such as #general from being a comment.
func quoteLeadingTag(list string) string { return leadingTag.ReplaceAllString(list, `"$0"`) }

// unquoteSingle removes the quotes that Python prints around an id.
func unquoteSingle(id string) string {
	if len(id) > 2 && id[0] == '\'' && id[len(id)-1] == '\'' {
		return id[1 : len(id)-1]
	}
	return id
}
