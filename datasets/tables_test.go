package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fairspread/datasets"
	"fairspread/engine/hypergraph"
	"fairspread/internal/fixture"
)

var (
	offered  = regexp.MustCompile(`(?m)^  (--.*?): \d+ nodes`)
	flagWord = regexp.MustCompile(`--(\w+)(?: '([^']*)'| ([^-]\S*))?`)
)

// offers returns the options that a refusal offers.
func offers(err error) (all []datasets.Options) {
	for _, offer := range offered.FindAllStringSubmatch(err.Error(), -1) {
		var o datasets.Options
		for _, flag := range flagWord.FindAllStringSubmatch(offer[1], -1) {
			if value := map[string]*string{"format": &o.Format, "columns": &o.Columns, "header": &o.Header, "separator": &o.Separator}[flag[1]]; value != nil {
				*value = flag[2] + flag[3]
			}
			o.Transpose = o.Transpose || flag[1] == "transpose"
		}
		all = append(all, o)
	}
	return all
}

// A scribe makes up tables.
type scribe struct{ *rand.Rand }

func (s scribe) of(choices ...string) string { return choices[s.IntN(len(choices))] }

func word(number int) string {
	syllables := strings.Fields("ba ke li mo nu ra se ti vo zu")
	return syllables[number%10] + syllables[number/10%10] + syllables[(number/100+number)%10]
}

// idStyle returns a way to write numbered things. A different salt gives other ids, except that all numbers count from 1.
func (s scribe) idStyle(salt int, spaced bool) func(int) string {
	capital := func(w string) string { return strings.ToUpper(w[:1]) + w[1:] }
	styles := []func(int) string{
		func(i int) string { return strconv.Itoa(i + 1) },
		func(i int) string { return strconv.Itoa(1000*(salt+1) + 13*i) },
		func(i int) string { return fmt.Sprintf("%c%03d", 'P'+salt, i) },
		func(i int) string { return strings.ToUpper(word(i + 200*salt)) },
		func(i int) string { return word(i+200*salt) + "@example.org" },
		func(i int) string { return capital(word(i+200*salt)) + " " + capital(word(7*i+3)) },
	}
	return styles[s.IntN(len(styles)-map[bool]int{false: 1}[spaced])]
}

// edges returns hyperedges of up to a size over n nodes.
func (s scribe) edges(n, largest int) [][]int {
	edges := make([][]int, n+s.IntN(2*n))
	for e := range edges {
		edges[e] = s.Perm(n)[:2+s.IntN(largest-1)]
	}
	return edges
}

// table writes a hypergraph as incidences, lists or a graph, among other columns.
func (s scribe) table() (content string, want [][]string) {
	separator, kind := s.of(",", ",", ";", "\t", "|", " "), s.of("incidence", "lists", "graph")
	node, edge := s.idStyle(0, separator != " "), s.idStyle(1, separator != " ")
	header := map[string][]string{
		"incidence": {s.of("group", "paper", "movieId", "club", "Verein", "réunion"), s.of("member", "author", "userId", "pupil", "Mitglied", "élève")},
		"lists":     {s.of("team", "id", "Title", "Verein"), s.of("members", "Authors", "cast", "Mitglieder")},
		"graph":     strings.Fields(s.of("source target", "caller callee", "user1 user2", "ego alter", "von nach", "gene_a gene_b")),
	}[kind]
	mark := s.of("; ", "|", ", ")
	var rows [][]string
	var owners []int
	for e, members := range s.edges(12+s.IntN(40), map[bool]int{true: 2, false: 5}[kind == "graph"]) {
		var ids []string
		for _, v := range members {
			if ids = append(ids, node(v)); kind == "incidence" {
				rows, owners = append(rows, []string{edge(e), node(v)}), append(owners, e)
			}
		}
		if want = append(want, ids); kind != "incidence" {
			rows, owners = append(rows, map[string][]string{"graph": slices.Clone(ids), "lists": {edge(e), `"` + strings.Join(ids, mark) + `"`}}[kind]), append(owners, e)
		}
	}
	extras := []struct {
		name  string
		value func(owner int) string
	}{
		{s.of("weight", "score", "Gewicht"), func(int) string { return fmt.Sprintf("%.2f", s.Float64()) }},
		{s.of("date", "Datum"), func(e int) string { return fmt.Sprintf("2021-%02d-%02d", 1+e%12, 1+e%28) }},
		{s.of("type", "role", "Art"), func(int) string { return s.of("red", "green", "blue") }},
		{s.of("count", "Anzahl"), func(int) string { return strconv.Itoa(1 + s.IntN(4)) }},
		{s.of("notes", "Bemerkung"), func(int) string { return `"as it was said, on day ` + word(s.IntN(1000)) + ` of the year"` }},
	}
	for _, i := range s.Perm(len(extras))[:s.IntN(4)] {
		header = append(header, extras[i].name)
		for r := range rows {
			rows[r] = append(rows[r], extras[i].value(owners[r]))
		}
	}
	if s.IntN(2) == 0 {
		s.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	order, numbered := s.Perm(len(header)), separator != " " && s.IntN(4) == 0
	content = s.of("", "", "Survey of the spring term\n", "# exported by hand\n", "Our data\nSecond wave\n\n")
	for r, row := range slices.Insert(rows, 0, header) {
		var line []string
		if numbered {
			line = append(line, strings.TrimPrefix(strconv.Itoa(r-1), "-1"))
		}
		for _, i := range order {
			line = append(line, row[i])
		}
		content += strings.Join(line, separator) + "\n"
	}
	return content, want
}

func TestATableIsReadRightOrRefusedWithAnOfferThatIs(t *testing.T) {
	for seed := range uint64(600) {
		content, edges := scribe{rand.New(rand.NewPCG(seed, 0))}.table()
		f, want := file("t", content), describe(fixture.Must(hypergraph.New(edges))(t))
		isRight := func(options datasets.Options) bool {
			got, err := datasets.Read(f, datasets.Companions{}, options)
			return err == nil && describe(got.Graph) == want
		}
		got, err := datasets.Read(f, datasets.Companions{}, datasets.Options{})
		if err == nil && (describe(got.Graph) != want || !isRight(got.Options)) {
			t.Errorf("seed %d is misread, or not read again with %+v: %s\n%.200s", seed, got.Options, got.Summary, content)
		} else if err != nil && !slices.ContainsFunc(offers(err), isRight) {
			t.Errorf("seed %d has no right offer: %v\n%.200s", seed, err, content)
		}
	}
}

func TestPlainListsThatLookLikeSomethingElseNeedNoFlag(t *testing.T) {
	fixture.Check(t, func(t *rapid.T) {
		s := scribe{rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
		n, separator := 12+s.IntN(60), s.of(" ", ",", "\t", ";")
		id, edges := s.idStyle(0, separator != " "), s.edges(n, 2+s.IntN(6))
		switch s.of("as it is", "lone nodes first", "all nodes first", "pairs first", "sorted triples") {
		case "lone nodes first":
			edges = slices.Concat([][]int{{3}, {n - 1}, {7}}, edges, [][]int{{3, 7, n - 1}})
		case "all nodes first":
			edges = slices.Insert(edges, 0, slices.Sorted(slices.Values(s.Perm(n))))
		case "pairs first":
			edges = slices.Concat(slices.Repeat(s.edges(n, 2), 30), [][]int{{1, 2, 3, 4}})
		case "sorted triples":
			for e := range edges {
				edges[e] = slices.Sorted(slices.Values(s.Perm(n)[:3]))
			}
			slices.SortFunc(edges, slices.Compare)
		}
		rows := make([][]string, len(edges))
		for e, members := range edges {
			for _, v := range members {
				rows[e] = append(rows[e], id(v))
			}
		}
		checkForms(t, []form{{File: file("h.txt", lines(rows, separator))}}, rows)
	})
}
