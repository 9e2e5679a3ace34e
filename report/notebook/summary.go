package notebook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"fairspread/internal/sheet"
	"fairspread/internal/words"
	"fairspread/report/result"
)

// summary writes what a reviewer should know first. Every line is computed.
func summary(set result.Set, exhibits []numbered, claims []listedClaim) string {
	var out strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	see := func(kinds ...string) string {
		if e, found := firstOfKind(exhibits, kinds...); found {
			return " (" + e.link() + ")"
		}
		return ""
	}
	found := set.Findings
	if len(found.Cells) > 0 {
		line("- **%s of %s published AUC cells match**%s.%s", found.Values["cells.matched"], found.Values["cells.total"], see("scorecard", "misses"), plain(cellMisses(set)))
	}
	if len(found.Properties) > 0 {
		line("- **%s of %s published dataset properties match**%s.%s", found.Values["properties.matched"], found.Values["properties.total"], see("properties"), plain(propertyMisses(set)))
	}
	if len(found.Claims) > 0 {
		holding := slices.DeleteFunc(slices.Clone(found.Claims), func(c result.Claim) bool { return c.Verdict != result.Holds })
		line("- **%d of %d claims hold**%s.", len(holding), len(found.Claims), see("claims"))
	}
	title := "- **Some verdicts depend on how the paper is read**" + see("readings") + ".\n"
	for _, reading := range found.Readings {
		if was, now := reading.Claim, reading.Reread; was != nil && was.Verdict != now.Verdict {
			number := 1 + slices.IndexFunc(found.Claims, func(c result.Claim) bool { return c.Name == was.Name })
			line("%s  - Claim %d %s (%s), but %s (%s) under this reading: *%s*", title, number,
				was.Verdict.Phrase(), plain(was.Shown), now.Verdict.Phrase(), plain(now.Shown), plain(reading.Text))
			title = ""
		}
	}
	if lacking := slices.Compact(slices.Sorted(slices.Values(found.Outside))); len(lacking) > 0 {
		line("- Not compared: %s, because this study lacks the %s.", words.Count(len(found.Outside), "published number"), plain(words.List(lacking)))
	}
	line("- Scores are means of %d simulated outbreaks, for 1 to %d seeds, on %s. All methods meet the same outbreaks, so their differences are paired.",
		set.Runs, set.Budget, words.Count(len(set.Datasets), "dataset"))
	if see("claims") == "" && len(claims) > 0 { // they have no other place
		out.WriteString("\n" + claimsMarkdown(claims))
	}
	return out.String()
}

// cellMisses says whose cells miss, and which misses most.
func cellMisses(set result.Set) string {
	misses := slices.DeleteFunc(slices.Clone(set.Findings.Cells), func(c result.Cell) bool { return c.Verdict != result.Miss })
	if len(misses) == 0 {
		return ""
	}
	var methods, parts []string
	counts := map[string]int{}
	for _, cell := range misses {
		if counts[cell.Method]++; counts[cell.Method] == 1 {
			methods = append(methods, cell.Method)
		}
	}
	slices.SortStableFunc(methods, func(a, b string) int { return counts[b] - counts[a] })
	for _, method := range methods {
		parts = append(parts, fmt.Sprintf("%d of %s", counts[method], set.Methods[method].Label))
	}
	worst := slices.MaxFunc(misses, func(a, b result.Cell) int { return cmp.Compare(math.Abs(a.Percent()), math.Abs(b.Percent())) })
	return fmt.Sprintf(" The misses are %s. The largest is %s%%: the %s of %s on %s.", words.List(parts),
		words.Signed(worst.Percent(), 1), worst.Metric, set.Methods[worst.Method].Label, set.Datasets[worst.Dataset].Label)
}

func propertyMisses(set result.Set) string {
	var parts []string
	for _, p := range set.Findings.Properties {
		if p.Verdict == result.Miss {
			parts = append(parts, fmt.Sprintf("%s of %s (%s, printed %s)", strings.ToLower(p.Column.Title),
				set.Datasets[p.Dataset].Label, sheet.Fixed(p.Reproduced, p.Column.Decimals), p.Printed()))
		}
	}
	const mostListed = 6
	if len(parts) > mostListed {
		parts = append(parts[:mostListed], fmt.Sprintf("%d more", len(parts)-mostListed))
	}
	if parts == nil {
		return ""
	}
	return " The misses are " + words.List(parts) + "."
}
