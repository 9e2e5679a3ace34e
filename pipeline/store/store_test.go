package store

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"fairspread/internal/fixture"
)

func TestAWholeObjectIsNotWrittenAgain(t *testing.T) {
	s, output := Store{Dir: t.TempDir()}, []byte("output")
	fixture.Must(s.Put([]byte("one"), output, nil))(t)
	before := fixture.Must(os.Stat(s.path(objects, Sum(output))))(t)
	fixture.Must(s.Put([]byte("two"), output, nil))(t)
	if !os.SameFile(before, fixture.Must(os.Stat(s.path(objects, Sum(output))))(t)) {
		t.Error("it was replaced")
	}
}

func TestAnotherUsersCacheIsNotCalledFull(t *testing.T) {
	err := &WriteError{&fs.PathError{Op: "write", Path: "cache", Err: fs.ErrPermission}}
	if !strings.Contains(err.Error(), "another user") || strings.Contains(err.Error(), "room") {
		t.Error(err)
	}
}
