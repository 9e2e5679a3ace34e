package collect

import (
	"strings"
	"time"

	"fairspread/datasets/internal/column"
	"fairspread/datasets/internal/literal"
	"fairspread/internal/cells"
)

var isoLayouts = []string{
	"2006-01-02T15:04:05Z07:00", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05",
	"2006-01-02T15:04Z07:00", "2006-01-02T15:04", "2006-01-02", "2006-01", "20060102T150405Z0700", "20060102T150405",
}

// ParseTime reads a number, or ISO 8601 as seconds since 1970. A time without a zone is in UTC.
func ParseTime(value string) (float64, bool) {
	if number, is := cells.Float(value); is || value == "" {
		return number, is
	}
	for _, layout := range isoLayouts {
		if t, err := time.Parse(layout, strings.Replace(value, " ", "T", 1)); err == nil {
			return float64(t.Unix()) + float64(t.Nanosecond())/1e9, true
		}
	}
	return 0, false
}

// TimeIn returns the time among a hyperedge's attributes, or "". The most exact of several names wins.
func TimeIn(attributes literal.Value) (time string) {
	for _, item := range attributes.Items {
		if item.IsScalar() && column.IsTime(item.Key) && (time == "" || column.Is(item.Key, "time", "timestamp")) {
			time = item.Text
		}
	}
	return time
}
