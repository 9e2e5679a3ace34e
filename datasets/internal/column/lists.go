package column

import (
	"regexp"
	"slices"
	"strings"

	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

// A Mark is what separates the members of a list in a cell.
type Mark string

// Besides single characters, there are lists as JSON or Python write them, as BibTeX does, and as a sentence does.
const (
	brackets   Mark = "["
	and        Mark = " and "
	commaOrAnd Mark = ", and "
)

var (
	// initials belong to the surname before them, as in "Lee, A.-M., Ng, B., Jr.".
	initials = regexp.MustCompile(`^((\p{Lu}\p{Ll}?\.|\p{Lu}-)[- ]?)*\p{Lu}\p{Ll}?\.$`)
	lastAnd  = regexp.MustCompile(`,? (and|&) `)
	// personal is two to five words, of which the first and the last start with a capital.
	personal = regexp.MustCompile(`^\p{Lu}[^\s\d]*( [^\s\d]+){0,3} \p{Lu}[^\s\d]*$`)
	nobody   = []string{"", "others", "et al.", "[No author name available]", "[No author id available]"}
)

// Split returns the members of a list.
func (m Mark) Split(cell string, line int) (ids []string, err error) {
	if m == brackets && cell != "" {
		list, err := literal.Parse(cell, line)
		if err != nil {
			return nil, err
		}
		return list.Scalars()
	}
	if m == and || m == commaOrAnd {
		cell = strings.Join(strings.Fields(cell), " ")
	}
	if m == commaOrAnd {
		cell, m = lastAnd.ReplaceAllString(cell, ","), ","
	}
	for part := range strings.SplitSeq(cell, string(m)) {
		switch part = cells.Trim(part); {
		case m == "," && ids != nil && strings.HasSuffix(part, ".") && len(ids[len(ids)-1]) < 200 && initials.MatchString(part):
			ids[len(ids)-1] += ", " + part
		case !slices.Contains(nobody, part):
			ids = append(ids, cells.Whole(part))
		}
	}
	return ids, nil
}

// Members describes the lists that a mark makes of a column's first cells.
type Members struct {
	// Several is the share of lists with more than one member, and Personal that of members written as people's names are.
	Several, Personal float64
	Distinct, Longest int
	// Varies says that the lists differ in length, and Moves that a member has different places in two.
	Varies, Moves bool
}

// Members splits by a mark.
func (c *Column) Members(mark Mark) (m Members) {
	values, placeOf, total := c.Values[:min(len(c.Values), 400)], map[string]int{}, 0
	for i, value := range values {
		ids, _ := mark.Split(value, 0)
		if len(ids) > 1 {
			m.Several++
		}
		m.Varies, m.Longest = m.Varies || i > 0 && len(ids) != m.Longest, max(m.Longest, len(ids))
		for place, id := range ids[:min(len(ids), 50)] {
			earlier, seen := placeOf[id]
			if total, m.Moves, placeOf[id] = total+1, m.Moves || seen && earlier != place, place; personal.MatchString(id) {
				m.Personal++
			}
		}
	}
	m.Several, m.Personal, m.Distinct = m.Several/float64(max(1, len(values))), m.Personal/float64(max(1, total)), len(placeOf)
	return m
}

func (c *Column) holds(text string) float64 {
	return c.Share(func(value string) bool { return strings.Contains(value, text) })
}

// findMark returns "" if the cells are no lists.
func (c *Column) findMark() Mark {
	if c.Share(func(v string) bool { return strings.ContainsAny(v[len(v)-1:], "])}") && literal.Opens(v) }) == 1 {
		// Tuples of one length are more likely ids, such as the points of a grid.
		if m := c.Members(brackets); m.Several == 0 || !m.Varies && c.holds("(") == 1 && c.Values[0][0] == '(' {
			return ""
		}
		return brackets
	}
	for _, mark := range []Mark{";", "|", c.andMark(), ","} {
		if mark == "" || c.holds(strings.TrimPrefix(string(mark), ", ")) == 0 {
			continue
		}
		if c.isSplitBy(mark) {
			return mark
		}
	}
	if c.Share(func(v string) bool { return strings.Trim(v, "0123456789 ") == "" }) == 1 && c.Members(" ").Varies {
		return " "
	}
	return ""
}

// isSplitBy allows for names such as "Lee, Ann" and ids such as sp|P1|A, which
// have the same few marks each, and for prose, whose parts do not recur.
func (c *Column) isSplitBy(mark Mark) bool {
	m := c.Members(mark)
	switch {
	case 3*m.Several < 1:
		return false
	case mark == ";", mark == and, mark == commaOrAnd, mark == "|" && m.Varies:
		return true
	}
	return m.Longest > 2 && (m.Moves || m.Varies && (m.Personal > 0.7 || c.holds(" ") == 0))
}

// andMark tells "Lee, A and Ng, B" from "A Lee, B Ng and C Wu", and both from prose.
func (c *Column) andMark() Mark {
	if c.holds(string(and)) == 0 {
		return ""
	}
	strict, loose := c.Members(and).Personal, c.Members(commaOrAnd).Personal
	switch {
	case c.Share(func(v string) bool { _, last, _ := strings.Cut(v, string(and)); return strings.Contains(last, ",") }) > 0 && strict >= max(loose, 0.7):
		return and
	case loose >= 0.7:
		return commaOrAnd
	}
	return ""
}

// AnyMark settles a column that the user says holds lists, though few of its cells look so.
func (c *Column) AnyMark() Mark {
	has := func(mark Mark) bool {
		return slices.ContainsFunc(c.Values, func(value string) bool { return strings.Contains(value, string(mark)) })
	}
	if c.Share(literal.Opens) == 1 {
		return brackets
	}
	for _, mark := range []Mark{";", "|", c.andMark(), ","} {
		if mark == commaOrAnd || mark != "" && has(mark) {
			return mark
		}
	}
	return " "
}
