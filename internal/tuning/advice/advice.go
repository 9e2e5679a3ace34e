// Package advice is what package diagnose finds. It stands apart so that reports do not depend on the simulator.
package advice

import (
	"fmt"

	"fairspread/internal/sheet"
)

// The two ways in which a process can be badly set.
const (
	DiesOut   = "dies out"
	Saturates = "saturates"
)

// Advice says what is wrong with a process, and what to try. It is empty if nothing is.
type Advice struct {
	Problem string `json:",omitempty"`
	// Seeds reach so many of Within, the nodes that they are connected to.
	Seeds, Within int
	Reached       float64
	// At Value of the parameter Key they would reach Instead. Key is empty if no value is better.
	Key            string
	Value, Instead float64
}

// Sentence words the advice. form prints a key and its value, as in "--%s %s".
func (a Advice) Sentence(form string) string {
	var text string
	seeds, they := fmt.Sprintf("%d seeds reach", a.Seeds), "they"
	if a.Seeds == 1 {
		seeds, they = "one seed reaches", "it"
	}
	switch a.Problem {
	case "":
		return ""
	case DiesOut:
		more := a.Reached - float64(a.Seeds)
		text = fmt.Sprintf("the process dies out: %s only %s more nodes, so the choice of seeds hardly matters to their influence", seeds, sheet.Fixed(more, sheet.Decimals(more, 2, 0)))
	default:
		text = fmt.Sprintf("the process saturates: %s %.0f of the %d nodes that %s could, so other seeds may do as well", seeds, a.Reached, a.Within, they)
	}
	if a.Key != "" {
		text += fmt.Sprintf(". With "+form+" %s would reach about %.0f", a.Key, sheet.Exact(a.Value), they, a.Instead)
	}
	return text
}
