package notebook

import (
	"fmt"
	"slices"
	"strings"

	"fairspread/internal/words"
	"fairspread/report/internal/escape"
	"fairspread/report/result"
)

// A tile is one figure of the verdict, and links to where it comes from.
type tile struct{ Figure, Label, Detail, Anchor string }

func tiles(found result.Findings, exhibits []numbered) (all []tile) {
	anchor := func(kinds ...string) string {
		e, _ := firstOfKind(exhibits, kinds...)
		return e.Anchor
	}
	if len(found.Cells) > 0 {
		t := tile{found.Values["cells.matched"] + " of " + found.Values["cells.total"], "published AUCs match", "", anchor("misses")}
		if found.Repeats() > 1 {
			t.Detail = fmt.Sprintf("Of the misses, %d are within luck and %d unexplained", found.Excused(result.WithinLuck), found.Excused(result.Unexplained))
		}
		all = append(all, t)
	}
	if len(found.Claims) > 0 {
		counts, others := map[result.Verdict]int{}, []string{}
		for _, claim := range found.Claims {
			counts[claim.Verdict]++
		}
		for _, look := range verdictLooks[1:] {
			if counts[look.verdict] > 0 {
				others = append(others, fmt.Sprintf("%s: %d", look.Title, counts[look.verdict]))
			}
		}
		all = append(all, tile{fmt.Sprintf("%d of %d", counts[result.Holds], len(found.Claims)), "claims hold", strings.Join(others, ". "), anchor("claims")})
	}
	for _, claim := range found.Claims {
		if claim.Headline == "" {
			continue
		}
		figure, _, _ := strings.Cut(claim.Shown, " ± ")
		t := tile{figure, claim.Headline, fmt.Sprintf("The claim, %s, %s", claim.Test, claim.Verdict.Phrase()), anchor("claims")}
		if claim.Range != "" {
			t.Detail += ". Over the repeats: " + claim.Range
		}
		all = append(all, t)
	}
	return all
}

func firstOfKind(exhibits []numbered, kinds ...string) (numbered, bool) {
	if i := slices.IndexFunc(exhibits, func(e numbered) bool { return slices.Contains(kinds, e.Kind) }); i >= 0 {
		return exhibits[i], true
	}
	return numbered{}, false
}

func tilesMarkdown(all []tile) string {
	var out strings.Builder
	for _, t := range all {
		fmt.Fprintf(&out, "- **%s** %s.", escape.Markdown(t.Figure), escape.Markdown(t.Label))
		if t.Detail != "" {
			out.WriteString(" " + escape.Markdown(t.Detail) + ".")
		}
		out.WriteString("\n")
	}
	return out.String()
}

// A verdictLook has a mark as well as a word, so that colour is never the only sign.
type verdictLook struct {
	verdict     result.Verdict
	Mark, Title string
}

var verdictLooks = []verdictLook{
	{result.Holds, "✓", "Holds"}, {result.Partly, "◐", "Holds in part"}, {result.Unclear, "?", "Unclear"},
	{result.Fails, "✗", "Does not hold"}, {result.Untested, "–", "Untested"},
}

// A listedClaim is a claim as the report shows it, once.
type listedClaim struct {
	result.Claim
	verdictLook
	// Details follow what was measured.
	Details string
	See     numbered
}

func listClaims(found result.Findings, exhibits map[string]numbered) (all []listedClaim) {
	for _, claim := range found.Claims {
		details := []string{"Test: " + claim.Test + "."}
		if claim.Range != "" {
			details = append(details, "Over the repeats: "+claim.Range+".")
		}
		if claim.FromTables != words.None {
			details = append(details, "From the printed tables: "+claim.FromTables+".")
		}
		if claim.Exceptions != nil {
			details = append(details, "Exceptions: "+words.List(claim.Exceptions)+".")
		}
		look := verdictLooks[max(0, slices.IndexFunc(verdictLooks, func(l verdictLook) bool { return l.verdict == claim.Verdict }))]
		all = append(all, listedClaim{claim, look, strings.TrimSpace(strings.Join(details, " ") + " " + claim.Settled), exhibits[claim.Evidence]})
	}
	return all
}

func claimsMarkdown(claims []listedClaim) string {
	var out strings.Builder
	for i, c := range claims {
		fmt.Fprintf(&out, "%d. %s **%s.** %s\\\n    %s: **%s**. %s", i+1, c.Mark, c.Title, plain(c.Text), plain(c.Measured), plain(c.Shown), plain(c.Details))
		if c.See.Anchor != "" {
			out.WriteString(" See " + c.See.link() + ".")
		}
		out.WriteString("\n")
	}
	return out.String()
}

const claimsNote = "± is a 95% interval, paired over the worlds that the methods share. “In part” means in more than half of " +
	"the settings but not in all, and “unclear” that the interval straddles the bound."
