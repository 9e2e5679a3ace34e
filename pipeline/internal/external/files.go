package external

import (
	"fmt"
	"maps"
	"slices"

	"fairspread/internal/owncode"
	"fairspread/pipeline/internal/external/internal/ownfiles"
)

func (c Command) find() ownfiles.Found { return c.Place.Find(c.Words, c.Inputs) }

// Bind implements [Method].
func (c Command) Bind(w *Workspace, _ string) Bound {
	id := fmt.Sprintf("%q %q", c.Words, c.Inputs)
	if w.read[id] == nil {
		found := w.place.Find(c.Words, c.Inputs)
		sums, err := found.Sums()
		w.read[id] = &reading{found, sums, err}
	}
	read := w.read[id]
	c.Place, c.Files, c.Incomplete = w.place, read.sums, read.TooLarge != ""
	if read.err != nil {
		c.Problem = read.err.Error()
	}
	// The others would tie a report to whatever else lies in the folder.
	var declared []File
	for _, name := range slices.Sorted(maps.Keys(read.Files)) {
		if read.Files[name].Declared {
			declared = append(declared, File{name, read.sums[name]})
		}
	}
	return Bound{Method: c, Files: declared, Patterns: c.Inputs, Command: c.Words}
}

// A reading is a command's files, and their checksums.
type reading struct {
	ownfiles.Found
	sums map[string]string
	err  error
}

// Paths returns where the command's files are now, without reading them.
func (c Command) Paths(w *Workspace) (paths []string) {
	for _, file := range w.place.Find(c.Words, c.Inputs).Files {
		paths = append(paths, file.Path)
	}
	return paths
}

// A change is a file that may not have been, all through a run, what the key says.
type change struct {
	name string
	// fatal says that the file is declared, and its content is another.
	fatal bool
}

// changeIn returns a file that differs from the key, a declared one if there is any.
func (c Command) changeIn(found ownfiles.Found) (first change) {
	sums, _ := found.Sums() // what cannot be read has another sum
	for _, name := range namesOf(sums, c.Files) {
		if sums[name] == c.Files[name] {
			continue
		}
		if found.Files[name].Declared {
			return change{name, true}
		}
		if first.name == "" {
			first.name = name
		}
	}
	return first
}

// changeSince also finds a file that was edited and changed back.
func (c Command) changeSince(before ownfiles.Found) change {
	now := c.find()
	if maps.Equal(now.Files, before.Files) {
		return change{}
	}
	if different := c.changeIn(now); different.name != "" {
		return different
	}
	for _, name := range namesOf(now.Files, before.Files) {
		// What a command compiles for itself is written each time, and comes out the same.
		if file := now.Files[name]; file != before.Files[name] && (file.Declared || owncode.IsSource(file.Path)) {
			return change{name: name}
		}
	}
	return change{}
}

func namesOf[T any](a, b map[string]T) []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(names)
	return slices.Compact(names)
}

func (c change) String() string {
	return c.name + owncode.ChangedWhileItRan + `, so its seeds are not kept: run again. If it writes that file itself, ` +
		`take the file out of its words and inputs, and list only what it reads, as in inputs = ["lib/*.py"]`
}

func tooLarge(dir string) string {
	return dir + ` holds too many files to search for the command's code, so its seeds are not kept and it runs every time. ` +
		`List the files that it reads, as in inputs = ["mine.py", "lib"]`
}
