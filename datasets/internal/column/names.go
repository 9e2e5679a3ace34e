package column

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fairspread/internal/cells"
)

// Word reduces "Hyperedge IDs" and "hyperedge_id" alike to "hyperedge".
func Word(name string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	word = strings.TrimSuffix(word, "s")
	for _, suffix := range []string{"uid", "id", "name"} {
		if stem, found := strings.CutSuffix(word, suffix); found && stem != "" {
			return stem
		}
	}
	return word
}

// Is reports whether a name reduces to one of the words.
func Is(name string, words ...string) bool { return slices.Contains(words, Word(name)) }

// IsEdge reports whether a column of this name holds hyperedges.
func IsEdge(name string) bool {
	return Is(name, "edge", "hyperedge", "hyperlink", "simplex", "group", "event", "team", "meeting")
}

// IsNode reports whether it holds nodes.
func IsNode(name string) bool {
	return Is(name, "node", "vertex", "vertice", "member", "person", "participant", "user")
}

// IsID reports whether it holds what a table's rows are about.
func IsID(name string) bool { return IsNode(name) || Is(name, "id", "name") }

// IsTime reports whether it, or an attribute of this name, holds times.
func IsTime(name string) bool { return Is(name, "t", "time", "timestamp", "date", "datetime", "year") }

// IsWeight reports whether it holds weights.
func IsWeight(name string) bool { return Is(name, "weight") }

// NamesIDs reports whether a name ends as "batch_id" and "zipCode" do.
func NamesIDs(name string) bool {
	words := tokens(name)
	return len(words) > 0 && slices.Contains([]string{"id", "ids", "key", "code", "no", "nr"}, words[len(words)-1])
}

// IsIndex reports whether a first column of this name holds the rows' own names or numbers.
func IsIndex(name string) bool { return Is(name, "", "id", "index", "unnamed0", "rank", "row", "no") }

var token = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|\p{L}+|\d+`)

// tokens splits "FromNodeId" and "user1_id" into words and numbers.
func tokens(name string) []string {
	return strings.Fields(strings.ToLower(strings.Join(token.FindAllString(name[:min(len(name), 100)], -1), " ")))
}

// A vocabulary is words that hint at what a column holds. Unlike the names above, they only rank readings.
type vocabulary string

// The vocabularies.
const (
	People vocabulary = `node vertex member person people participant user author authorship au actor cast hero character pupil student
		player director customer employee attendee inventor legislator senator sponsor gene protein drug ingredient species tag name seed`
	Groups vocabulary = `edge hyperedge hyperlink simplex group event team meeting paper article publication doi title movie film comic book item
		club committee board company organization organisation project course session order basket transaction invoice bill recipe pathway complex thread`
	Measures vocabulary = `weight value count score rating star duration seconds minute distance rssi amount price quantity qty frequency freq
		probability prob strength age total sum size length number num`
	Labels vocabulary = `type kind relation category label status role sign gender sex class color colour note comment`
	// Details are what an export lists about authors, beside their names.
	Details vocabulary = `keyword affiliation institution country countries address email orcid position corresponding raw`
	times   vocabulary = `time timestamp date datetime year ts timestep`
)

// In reports whether a name holds one of the words, or its plural.
func (v vocabulary) In(name string) bool {
	parts := append(tokens(name), Word(name))
	for word := range strings.FieldsSeq(string(v)) {
		if slices.Contains(parts, word) || slices.Contains(parts, word+"s") {
			return true
		}
	}
	return false
}

func namesThings(name string) bool { return People.In(name) || Groups.In(name) }

// NamesMeasure reports whether a name is such as "score", and not such as "author number".
func NamesMeasure(name string) bool { return Measures.In(name) && !namesThings(name) }

// IsFamiliar reports whether a name is one that columns often have.
func IsFamiliar(name string) bool {
	return Word(name) != "" && IsIndex(name) || (People + " " + Groups + " " + Measures + " " + Labels + " " + times).In(name)
}

// Kinship is what two names say about their columns.
type Kinship uint8

// Siblings are numbered or lettered, as member 1 and member 2 are, and may be more than two.
// The others are the two ends of an edge.
const (
	Strangers Kinship = iota
	Siblings
	Undirected
	Directed
)

var (
	directedEnds = strings.Fields(`source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest origin/destination
		origin/dest sender/receiver sender/recipient caller/callee caller/receiver citing/cited follower/followee follower/followed winner/loser`)
	undirectedEnds = strings.Fields(`u/v i/j ego/alter home/away tail/head`)
	ordinal        = regexp.MustCompile(`^(\d*|[a-z])/(\d+|[a-z])$`)
)

// Kin compares two names by the words in which they differ. The source of Directed ends comes first.
func Kin(one, two string) Kinship {
	a, b := tokens(one), tokens(two)
	only := func(own, other []string) string {
		return strings.Join(slices.DeleteFunc(slices.Clone(own), func(word string) bool { return slices.Contains(other, word) }), " ")
	}
	switch pair, words := only(a, b)+"/"+only(b, a), Word(one)+"/"+Word(two); {
	case slices.Contains(directedEnds, pair), slices.Contains(directedEnds, words):
		return Directed
	case slices.Contains(undirectedEnds, pair):
		return Undirected
	case len(a) > 0 && ordinal.MatchString(pair):
		return Siblings
	}
	return Strangers
}

// Find returns the place of the column with a name, or else with that number from 1, or −1.
func Find(header []string, wanted string) int {
	wanted = cells.Trim(wanted)
	if i := slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 && wanted != "" {
		return i
	}
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 && number <= len(header) {
		return number - 1
	}
	return -1
}
