package fingerprint

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"fairspread/internal/atomicfile"
)

// memoName is the file in a cache that saves later runs of the same source from parsing it.
const memoName = "parsed-source"

// parsed is all that has been learnt by parsing.
type parsed struct {
	Packages  map[string]*sourcePackage
	Importers map[string][]importer
}

// hashOfOrigin covers all that parsing depends on: every byte of the source, which files were compiled, and the parser.
func (p *Program) hashOfOrigin() ([]byte, error) {
	hash, buffer := sha256.New(), make([]byte, 32<<10)
	_, _ = fmt.Fprintf(hash, "%s %q\n", runtime.Version(), p.binary().files)
	err := fs.WalkDir(p.source, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		file, err := p.source.Open(name)
		if err != nil {
			return err
		}
		size, err := io.CopyBuffer(hash, file, buffer)
		_, _ = fmt.Fprintf(hash, "\n%q %d\n", name, size)
		return cmp.Or(err, file.Close())
	})
	return hash.Sum(nil), err
}

// seal is a memo's first line. It matches neither a memo of other source nor a damaged one.
func (p *Program) seal(body []byte) []byte {
	return fmt.Appendf(nil, "%x", sha256.Sum256(slices.Concat(p.origin, body)))
}

// recall starts from the memo in the cache, if that is of this source.
func (p *Program) recall() {
	p.parsed = &parsed{Packages: map[string]*sourcePackage{}}
	origin, err := p.hashOfOrigin()
	if err != nil {
		return
	}
	p.origin = origin
	content, _ := os.ReadFile(filepath.Join(p.cacheDir, memoName)) // without it, the source is parsed
	var memo parsed
	if seal, body, _ := bytes.Cut(content, []byte("\n")); bytes.Equal(seal, p.seal(body)) && json.Unmarshal(body, &memo) == nil {
		p.parsed, p.recalled = &memo, len(memo.Packages)
	}
}

// Remember leaves what has been parsed in the cache. That only saves time, so a failure fails nothing.
func (p *Program) Remember(scratch string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.origin == nil || len(p.parsed.Packages) == p.recalled {
		return
	}
	if body, err := json.Marshal(p.parsed); err == nil {
		_ = atomicfile.Write(filepath.Join(p.cacheDir, memoName), fmt.Appendf(nil, "%s\n%s", p.seal(body), body), 0o666, scratch)
		p.recalled = len(p.parsed.Packages)
	}
}
