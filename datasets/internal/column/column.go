// Package column tells what one column of a table holds, from its values and its name.
package column

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"fairspread/internal/cells"
)

// Role is what a column is for.
type Role uint8

// The roles. A Label has too few values, or the wrong ones, to be like the ids beside it.
const (
	ID Role = iota
	RowNumber
	Time
	Measure
	List
	Label
	Text
)

// Column is the profile of a sample of a column.
type Column struct {
	Name string
	Role Role
	// Values are the cells that hold something, and Counts how often each does.
	Values []string
	Counts map[string]int
	// Numeric and Dated allow one odd value in twenty.
	Numeric, Dated bool
	// Of numbers: Pointed ones are written with decimals, Rising ones never fall, and Counting ones go 0, 1, 2 or 1, 2, 3.
	Pointed, Rising, Counting bool
	Lowest, Highest           float64
	// Mark separates the members of a List.
	Mark Mark
}

// New profiles the cells of a column.
func New(name string, written []string) *Column {
	c := &Column{Name: name, Counts: map[string]int{}, Rising: true, Counting: true, Lowest: math.Inf(1), Highest: math.Inf(-1)}
	numbers, fractions := 0, false
	for _, cell := range written {
		if cell == "" || cells.IsMissing(cell) || cells.IsFault(cell) {
			continue
		}
		value := cells.Whole(cell)
		// A large file's sample has gaps after its first rows.
		if n := len(c.Values); n < 1000 && value != strconv.Itoa(n+min(n, 1)*int(c.Lowest)) && (n > 0 || value != "1") {
			c.Counting = false
		}
		c.Values = append(c.Values, value)
		c.Counts[value]++
		if number, is := cells.Float(value); is {
			numbers, fractions, c.Pointed = numbers+1, fractions || number != math.Trunc(number), c.Pointed || strings.Contains(cell, ".")
			c.Rising, c.Lowest, c.Highest = c.Rising && number >= c.Highest, min(c.Lowest, number), max(c.Highest, number)
		}
	}
	c.Numeric = numbers > 0 && 20*numbers >= 19*len(c.Values)
	c.Rising, c.Counting = c.Rising && c.Numeric, c.Counting && c.Numeric
	if !c.Numeric {
		if c.Dated = c.Share(IsDate) >= 0.95; !c.Dated {
			c.Mark = c.findMark()
		}
	}
	c.Role = c.findRole(fractions)
	return c
}

func (c *Column) findRole(fractions bool) Role {
	switch {
	case c.Dated, c.Numeric && (IsTime(c.Name) || times.In(c.Name) && (c.Rising || c.Lowest >= 1000)):
		return Time
	case c.Numeric && (fractions || c.Lowest < -1 || NamesMeasure(c.Name)), c.Share(isChances) > 0.5, c.isTicked():
		return Measure
	case c.Mark != "":
		return List
	case len(c.Values) == 0, c.Share(func(value string) bool { return strings.Count(value, " ") > 5 }) > 0.5:
		return Text
	case Labels.In(c.Name) && !namesThings(c.Name):
		return Label
	}
	return ID
}

// isTicked recognises a named column of zeros and ones.
func (c *Column) isTicked() bool {
	return c.Name != "" && c.Numeric && c.Lowest == 0 && c.Highest == 1 && len(c.Values) >= 8
}

// isChances recognises [0.25] and [0.5, 0.125].
func isChances(value string) bool {
	return value[0] == '[' && strings.Trim(value, "[]0123456789.,e- ") == "" && strings.Contains(strings.ReplaceAll(value, ".0]", ""), "0.")
}

// Share returns the share of the values that pass a test, judged by a few hundred of them.
func (c *Column) Share(holds func(value string) bool) float64 {
	passed, seen := 0.0, 0.0
	for i := 0; i < len(c.Values); i += 1 + len(c.Values)/400 {
		if seen++; holds(c.Values[i]) {
			passed++
		}
	}
	return passed / max(1, seen)
}

// Novelty estimates the chance that one more value would be new, as Good and Turing do: by the share of those seen once.
func (c *Column) Novelty() float64 {
	once := 1
	for _, count := range c.Counts {
		if count == 1 {
			once++
		}
	}
	return float64(once) / float64(len(c.Values)+1)
}

// Repeats reports whether it has several values, and repeats them too often for chance.
func (c *Column) Repeats() bool { return len(c.Counts) > 1 && 5*len(c.Counts) <= 4*len(c.Values) }

// IsDistinct reports whether no value is repeated.
func (c *Column) IsDistinct() bool { return len(c.Counts) == len(c.Values) }

// Shared counts the values that are in another column too.
func (c *Column) Shared(other *Column) (shared int) {
	for value := range c.Counts {
		if other.Counts[value] > 0 {
			shared++
		}
	}
	return shared
}

// Union profiles several columns as one.
func Union(columns ...*Column) *Column {
	var values []string
	for _, c := range columns {
		values = append(values, c.Values...)
	}
	return New("", values)
}

// Entry reads a cell of a matrix.
func Entry(cell string) (value float64, valid bool) {
	switch strings.ToLower(cell) {
	case "", "0", "false", "no":
		return 0, true
	case "1", "true", "yes", "x":
		return 1, true
	}
	return cells.Float(cell)
}

// AreBinary reports whether all the cells say yes or no.
func AreBinary(row ...string) bool {
	return !slices.ContainsFunc(row, func(cell string) bool {
		value, valid := Entry(cell)
		return !valid || value != 0 && value != 1
	})
}
