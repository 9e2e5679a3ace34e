package fingerprint

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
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
	_, thisFile, _, _ := runtime.Caller(0)
	root := strings.TrimSuffix(thisFile, "pipeline/internal/fingerprint/executable.go")
	file, err := self.Open()
	var files map[string][]string
	if err == nil {
		defer file.Close()
		files = compiledFiles(file, root)
	}
	return executable{files: files, hash: sync.OnceValues(func() (string, error) {
		content, again := self.Read()
		return fmt.Sprintf("%x", sha256.Sum256(content)), cmp.Or(err, again)
	})}
})

// window is how much of the executable is held at once. Filling fresh memory with all of it takes far longer than the search.
const window = 128 << 10

// compiledFiles finds the paths under root in the table that stack traces are
// printed from, where they stand between zero bytes.
func compiledFiles(program io.Reader, root string) map[string][]string {
	const longestName = 512
	files, start, reader := map[string][]string{}, []byte(root), bufio.NewReaderSize(program, window+len(root)+longestName)
	for root != "" {
		content, err := reader.Peek(reader.Size())
		for at := 0; ; {
			found := bytes.Index(content[at:], start)
			if found < 0 || at+found >= window && err == nil {
				break
			}
			at += found + len(start)
			name, _, _ := bytes.Cut(content[at:min(len(content), at+longestName)], []byte{0})
			if bytes.HasSuffix(name, []byte(".go")) {
				dir := path.Dir(string(name))
				files[dir] = append(files[dir], string(name))
			}
		}
		if err != nil {
			break
		}
		_, _ = reader.Discard(window) // it has been read already
	}
	return files
}
