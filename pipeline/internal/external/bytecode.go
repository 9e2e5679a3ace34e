package external

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"fairspread/pipeline/internal/external/internal/ownfiles"
)

// dropOldBytecode removes what Python compiled from an earlier version of the files. It goes by a
// module's size and whole seconds, and so would miss a quick edit. If a file cannot be removed,
// the result is the settings with which Python compiles everything afresh.
func dropOldBytecode(found ownfiles.Found) (environment []string) {
	// margin covers coarse clocks, and an edit while Python was compiling.
	const margin = 2 * time.Second
	listed := map[string][]fs.DirEntry{}
	for _, file := range found.Files {
		module, isPython := strings.CutSuffix(filepath.Base(file.Path), ".py")
		if !isPython {
			continue
		}
		dir := bytecodeFolder(filepath.Dir(file.Path))
		if _, known := listed[dir]; !known {
			listed[dir], _ = os.ReadDir(dir) // most have none
		}
		for _, entry := range listed[dir] {
			if !strings.HasPrefix(entry.Name(), module+".") || !strings.HasSuffix(entry.Name(), ".pyc") {
				continue
			}
			if info, err := entry.Info(); err == nil && info.ModTime().After(file.Stamp.Changed().Add(margin)) {
				continue
			}
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil && !errors.Is(err, fs.ErrNotExist) {
				environment = []string{"PYTHONPYCACHEPREFIX=" + os.DevNull, "PYTHONDONTWRITEBYTECODE=1"}
			}
		}
	}
	return environment
}

func bytecodeFolder(dir string) string {
	if prefix := os.Getenv("PYTHONPYCACHEPREFIX"); prefix != "" {
		return filepath.Join(prefix, strings.TrimPrefix(dir, filepath.VolumeName(dir)))
	}
	return filepath.Join(dir, "__pycache__")
}
