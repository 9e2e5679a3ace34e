package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairspread/internal/cells"
)

var (
	// A separator does not count in quotes, in a list or in a comment, nor does a tab that pads another.
	hidden  = regexp.MustCompile(`"[^"]*"|\[[^\[\]\n]*\]|[ \t]# .*`)
	padding = regexp.MustCompile(`[ \t]*([,;])[ \t]*`)
)

func isOfNumbers(line string) bool { return strings.Trim(line, "0123456789-. \t,;|") == "" }

// usage is how the lines use one separator.
type usage struct {
	separator cells.Separator
	mark      string
	// lines counts those that hold it, of which first is one. even is 1 if all hold it equally often.
	lines, first, even int
}

// firstLines returns the start of the text without what hides separators.
func (t *Table) firstLines() (lines []string, numeric bool) {
	head := hidden.ReplaceAllStringFunc(t.text[:min(len(t.text), 64<<10)], func(found string) string {
		if found[0] == '"' || found[0] == '[' {
			return "_"
		}
		return ""
	})
	if lines = strings.Split(head, "\n"); len(t.text) > 64<<10 && len(lines) > 1 {
		lines = lines[:len(lines)-1]
	}
	lines = lines[:min(len(lines), 2000)]
	filled, numbers, tagged := 0, 0, slices.Clone(lines)
	for i, line := range lines {
		if line = strings.TrimSpace(line); line == "" || strings.ContainsAny(line[:1], "#%`") || strings.HasPrefix(line, "sep=") {
			lines[i] = ""
			continue
		}
		if lines[i], filled = line, filled+1; strings.Contains(line, "\t") && strings.ContainsAny(line, ",;") {
			lines[i] = padding.ReplaceAllString(line, "$1")
		}
		if isOfNumbers(line) {
			numbers++
		}
	}
	if filled == 0 {
		return tagged, false
	}
	// Titles above numbers need not have their separator.
	if numeric = numbers > 0 && filled-numbers <= min(mostTitles, 2*numbers)+numbers/5; numeric {
		for i, line := range lines {
			if !isOfNumbers(line) {
				lines[i] = ""
			}
		}
	}
	return lines, numeric
}

func use(lines []string, separator cells.Separator, mark string) usage {
	u, each := usage{separator: separator, mark: mark}, 0
	even := true
	for i, line := range lines {
		count := strings.Count(line, mark)
		if count > 0 {
			u.lines, u.first, each = u.lines+1, cmp.Or(u.first, i+1), cmp.Or(each, count)
		}
		even = even && (line == "" || count == each)
	}
	if even && u.lines > 3 {
		u.even = 1
	}
	return u
}

// findSeparator takes the one that nearly all lines share; others may be part of a name.
func (t *Table) findSeparator() {
	defer func() { t.dialect.Separator = t.Found.Separator }()
	if t.Found.Separator = t.hints.Separator; t.Found.Separator != "" {
		return
	}
	lines, numeric := t.firstLines()
	uses := []usage{use(lines, cells.Comma, ","), use(lines, cells.Semicolon, ";"), use(lines, cells.Tab, "\t")}
	for _, rare := range []usage{use(lines, cells.Pipe, "|"), use(lines, cells.Colons, "::")} {
		if !t.hints.Literal && separates(lines, rare) {
			uses = append(uses, rare)
		}
	}
	slices.SortStableFunc(uses, func(a, b usage) int {
		return cmp.Or(b.lines-a.lines, b.even-a.even)
	})
	if t.Found.Separator = uses[0].separator; uses[0].lines == 0 {
		t.Found.Separator = cells.Space
	} else if rival := findRival(lines, uses, numeric); rival.lines > 0 {
		t.Doubt = &Doubt{
			fmt.Sprintf("line %d: cells could be separated by %ss or by %ss", max(uses[0].first, rival.first), uses[0].separator, strings.TrimSuffix(string(rival.separator), "s")),
			[]Layout{{uses[0].separator, t.hints.Header}, {rival.separator, t.hints.Header}},
		}
	}
}

// separates tells a|b|c from a list of ids that each hold a pipe, as proteins' do.
func separates(lines []string, u usage) bool {
	filled := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })
	words := strings.FieldsFunc(strings.Join(filled, " "), func(r rune) bool { return strings.ContainsRune(" \t,;", r) })
	return 2*u.lines > len(filled) && (u.mark == "|" || u.even > 0) &&
		(len(words) == len(filled) || slices.ContainsFunc(words, func(word string) bool {
			return !strings.Contains(word, u.mark) || u.even > 0 && strings.Count(word, u.mark) != strings.Count(words[0], u.mark)
		}))
}

// findRival returns a separator that fits as well as the commonest, if there is one.
func findRival(lines []string, uses []usage, numeric bool) usage {
	first, second, marked, spaced := uses[0], uses[1], 0, usage{separator: cells.Space}
	for i, line := range lines {
		switch {
		case numeric && strings.Contains(line, first.mark) && strings.Contains(line, second.mark) && strings.Contains(line, ","):
			return usage{separator: second.separator, lines: 1, first: i + 1} // the comma may be part of a number
		case slices.ContainsFunc(uses, func(u usage) bool { return strings.Contains(line, u.mark) }):
			marked++
		case strings.Contains(line, " "):
			spaced.lines, spaced.first = spaced.lines+1, cmp.Or(spaced.first, i+1)
		}
	}
	switch {
	case numeric:
	case second.lines == first.lines && second.even == first.even, 10*first.lines < 8*marked:
		return second
	case first.lines <= spaced.lines:
		return spaced
	}
	return usage{}
}
