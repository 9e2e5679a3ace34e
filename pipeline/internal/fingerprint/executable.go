package fingerprint

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"path"
	"runtime"
	"strings"
	"sync"

	"fairspread/pipeline/internal/self"
)

// An executable is what the running program's own file says of it.
type executable struct {
	hash func() (string, error)
	// files lists, by package folder, the source files that code was compiled from.
	files map[string][]string
}

var running = sync.OnceValue(func() executable {
	content, err := self.Read()
	_, thisFile, _, _ := runtime.Caller(0)
	root := strings.TrimSuffix(thisFile, "pipeline/internal/fingerprint/executable.go")
	return executable{files: compiledFiles(content, root), hash: sync.OnceValues(func() (string, error) {
		content, again := self.Read() // seldom needed, so it was not kept
		return fmt.Sprintf("%x", sha256.Sum256(content)), cmp.Or(err, again)
	})}
})

// compiledFiles finds the paths under root in the table that stack traces are
// printed from, where they stand between zero bytes.
func compiledFiles(content []byte, root string) map[string][]string {
	files, start := map[string][]string{}, []byte(root)
	for at := 0; ; {
		found := bytes.Index(content[at:], start)
		if found < 0 || root == "" {
			return files
		}
		at += found + len(start)
		name, _, _ := bytes.Cut(content[at:min(len(content), at+512)], []byte{0})
		if bytes.HasSuffix(name, []byte(".go")) {
			dir := path.Dir(string(name))
			files[dir] = append(files[dir], string(name))
		}
	}
}
