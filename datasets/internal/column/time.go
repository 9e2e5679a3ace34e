package column

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"fairspread/internal/cells"
)

// The orders in which 01/02/2020 can be read.
const (
	DayFirst   = "day-first"
	MonthFirst = "month-first"
)

var isoLayouts = []string{
	"2006-01-02T15:04:05", "2006-01-02", "2006-01-02T15:04:05Z07:00", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07",
	"2006-01-02T15:04Z07:00", "2006-01-02T15:04", "2006-01", "20060102T150405Z0700", "20060102T150405", "2006-01-02T3:04:05 PM", "2006-01-02T3:04 PM",
}

var (
	isoDate   = regexp.MustCompile(`^(\d{4}-\d\d-\d\d($|[ T]\d)|\d{8}T\d{6})`)
	localDate = regexp.MustCompile(`^(\d{4}|\d\d?)([/.-])(\d\d?)([/.-])(\d{4}|\d\d?)(?:,? +(\d\d?:\d\d.*))?$`)
)

// IsDate reports whether a cell is written as a date, in either order.
func IsDate(cell string) bool {
	if len(cell) < 6 || cell[0] > '9' {
		return false
	}
	isIn := func(order string) bool {
		_, valid := ParseTime(InISO(cell, order))
		return valid
	}
	return isoDate.MatchString(cell) || localDate.MatchString(cell) && (isIn(DayFirst) || isIn(MonthFirst))
}

// InISO rewrites a date such as 31/01/2020 9:30, and returns any other cell as it is.
// Without an order it rewrites only those that start with the year.
func InISO(cell, order string) string {
	if cells.IsDigits(cell) {
		return cell
	}
	parts := localDate.FindStringSubmatch(cell)
	if parts == nil || parts[2] != parts[4] {
		return cell
	}
	year, month, day := parts[5], parts[1], parts[3]
	switch {
	case len(parts[1]) == 4:
		year, month, day = parts[1], parts[3], parts[5]
	case order == "" || len(year) < 4 && (len(year) == 1 || parts[2] != "/"): // 1.2.13 is more likely an id
		return cell
	case order == DayFirst:
		month, day = day, month
	}
	if short, _ := strconv.Atoi(year); len(year) == 2 {
		year = strconv.Itoa(1969 + (short+31)%100)
	}
	return strings.TrimSuffix(fmt.Sprintf("%s-%02s-%02sT%s", year, month, day, strings.ToUpper(parts[6])), "T")
}

// ParseTime reads a number, or ISO 8601 as seconds since 1970. A time without a zone is in UTC.
func ParseTime(value string) (float64, bool) {
	if number, is := cells.Float(value); is || value == "" {
		return number, is
	}
	if len(value) > 10 && value[10] == ' ' {
		value = value[:10] + "T" + value[11:]
	}
	for _, layout := range isoLayouts {
		if t, err := time.Parse(layout, value); err == nil {
			return float64(t.Unix()) + float64(t.Nanosecond())/1e9, true
		}
	}
	return 0, false
}
