//go:build unix

package paths_test

import (
	"os"
	"path/filepath"
	"testing"

	"fairspread/internal/fixture"
	"fairspread/internal/paths"
)

func TestNamesLeadWhereTheSystemTakesThem(t *testing.T) {
	dir := t.TempDir()
	fixture.Must(0, os.MkdirAll(filepath.Join(dir, "a/b/c"), 0o777))(t)
	fixture.Must(0, os.Symlink("a/b", filepath.Join(dir, "link")))(t)
	t.Chdir(filepath.Join(dir, "link"))
	for _, name := range []string{".", "..", "../..", "c/..", "c/../..", "../../link/..", "../../link/c/../../b", dir + "/link/..", dir + "/link/c/../.."} {
		want := fixture.Must(os.Stat(name))(t)
		for _, path := range []string{paths.Join(".", name), paths.Join(dir+"/link", name), paths.Real(name), paths.Dir(name + "/file"), fixture.Must(paths.Abs(name))(t)} {
			if got, err := os.Stat(path); err != nil || !os.SameFile(got, want) {
				t.Errorf("%s is taken for %s", name, path)
			}
		}
	}
	if got := paths.Join(dir+"/link", "c/../x"); got != dir+"/link/x" {
		t.Errorf("a link that does no harm is spelt out: %s", got)
	}
}
