package words

import (
	"regexp"
	"strings"
)

var columnNumber = regexp.MustCompile(`^[0-9]+=`)

// GroupNames gives what a reader is shown for a group's label.
type GroupNames map[string]string

// NameGroups drops the number of the column from a label such as "2=4B", unless another group would then have the same name.
func NameGroups(labels []string) GroupNames {
	names, bearers := GroupNames{}, map[string]int{}
	for _, label := range labels {
		names[label] = columnNumber.ReplaceAllString(label, "")
		if bearers[label]++; names[label] != label {
			bearers[names[label]]++
		}
	}
	for label, bare := range names {
		if bare == "" || bearers[bare] > 1 {
			names[label] = label
		}
	}
	return names
}

// Join names some groups.
func (n GroupNames) Join(labels []string) string {
	names := make([]string, len(labels))
	for i, label := range labels {
		names[i] = n[label]
	}
	return strings.Join(names, ", ")
}
