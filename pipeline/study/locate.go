package study

import (
	"fmt"
	"regexp"
	"strings"
)

// An entry is one table of the file, such as the third [[method]]. The zero
// entry is the top level.
type entry struct {
	section string
	index   int
}

// tables returns the entries of a section, however TOML let them be written.
func tables(value any) []node {
	switch value := value.(type) {
	case []node:
		return value
	case node:
		return []node{value}
	case []any:
		var all []node
		for _, element := range value {
			table, _ := element.(node)
			all = append(all, table)
		}
		return all
	}
	return nil
}

func (c *checker) keysOf(e entry) node {
	if all := tables(c.tree[e.section]); e.index < len(all) {
		return all[e.index]
	}
	return nil
}

// fail records mistakes in an entry, one for each line of err.
func (c *checker) fail(e entry, err error) {
	if err == nil {
		return
	}
	title := ""
	if name, _ := c.keysOf(e)["name"].(string); name != "" {
		title = fmt.Sprintf("[[%s]] %q: ", e.section, name)
	} else if _, single := c.tree[e.section].(node); single {
		title = fmt.Sprintf("[%s]: ", e.section)
	} else if e.section != "" {
		title = fmt.Sprintf("[[%s]] number %d: ", e.section, e.index+1)
	}
	for mistake := range strings.Lines(err.Error()) {
		c.failIn(c.Path, fmt.Errorf("%s%s%s", c.locate(e, mistake), title, mistake))
	}
}

var (
	header = regexp.MustCompile(`^\s*\[\[?\s*([\w-]+)\s*([.\]])`)
	// The subject of a mistake is the name that it quotes as unknown, or else its first word.
	subject = regexp.MustCompile(`unknown [\w ]+ "([^"]+)"|^([\w.-]+)`)
)

// locate finds a mistake's line by searching its entry's text. The TOML
// library cannot: in an array of tables it may give another entry's line.
func (c *checker) locate(e entry, mistake string) string {
	wanted := regexp.MustCompile(`^$^.`)
	if found := subject.FindAllStringSubmatch(mistake, -1); found != nil {
		last := found[len(found)-1]
		wanted = regexp.MustCompile(`^[^#]*(^|[^\w-])` + regexp.QuoteMeta(last[1]) + `([^\w-]|$)`)
		if last[1] == "" {
			wanted = regexp.MustCompile(`^\s*` + regexp.QuoteMeta(last[2]) + `\s*[=.]`)
		}
	}
	current, seen, start := entry{}, map[string]int{}, ""
	for i, line := range strings.Split(c.source, "\n") {
		found := header.FindStringSubmatch(line)
		if found != nil && found[2] == "]" {
			current = entry{found[1], seen[found[1]]}
			if seen[found[1]]++; current == e {
				start = fmt.Sprintf("line %d: ", i+1)
				continue
			}
		}
		if (current == e || e == entry{} && found != nil) && wanted.MatchString(line) {
			return fmt.Sprintf("line %d: ", i+1)
		}
	}
	return start
}
