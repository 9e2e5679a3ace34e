package lock

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"fairspread/internal/fixture"
)

func TestALockIsOnAFileThatTheLastHolderRemoves(t *testing.T) {
	dir := t.TempDir()
	isFree := func() bool {
		ctx, cancel := context.WithCancel(t.Context())
		cancel() // so that it tries once
		release, err := Folder(ctx, dir, Exclusive)
		if err == nil {
			release()
		}
		return err == nil
	}
	first, second := fixture.Must(Folder(t.Context(), dir, Shared))(t), fixture.Must(Folder(t.Context(), dir, Shared))(t)
	if first(); isFree() || !fixture.Must(os.Stat(filepath.Join(dir, fileName)))(t).Mode().IsRegular() {
		t.Error("the second holder has no lock")
	}
	if second(); !isFree() || len(fixture.Must(os.ReadDir(dir))(t)) > 0 {
		t.Error("something is left")
	}
}
