package output

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"fairspread/internal/fixture"
)

func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = string(fixture.Must(os.ReadFile(path.Join(dir, name)))(t))
		}
		return err
	})
	return fixture.Must(files, err)(t)
}

var (
	before = Files{"report.md": []byte("old"), "tables/dropped.csv": []byte("old")}
	after  = Files{"report.md": []byte("new"), "figures/added.png": []byte("new")}
)

func TestAKillAtAnyPointOfTheSwapIsUndone(t *testing.T) {
	j := journal{Writes: slices.Sorted(maps.Keys(after)), Removals: []string{"tables/dropped.csv"}}
	renames := [][2]string{
		{"report.md", oldFiles + "/report.md"}, {"tables/dropped.csv", oldFiles + "/tables/dropped.csv"},
		{newFiles + "/figures/added.png", "figures/added.png"}, {newFiles + "/report.md", "report.md"},
	}
	for done := range len(renames) + 1 {
		dir := t.TempDir()
		fixture.Must(Publish(t.Context(), dir, Result{Files: before}))(t)
		want, root := snapshot(t, dir), fixture.Must(os.OpenRoot(dir))(t)
		fixture.Must(0, stage(root, after, j))(t)
		fixture.Must(0, root.Mkdir("figures", 0o777))(t)
		for _, rename := range renames[:done] {
			fixture.Must(0, root.Rename(rename[0], rename[1]))(t)
		}
		fixture.Must(0, root.Close())(t)
		if change := fixture.Must(Publish(t.Context(), dir, Result{Files: before}))(t); change.Written != nil || !maps.Equal(snapshot(t, dir), want) {
			t.Errorf("after %d renames the folder holds %v", done, snapshot(t, dir))
		}
	}
}

func TestAFailedSwapLeavesTheOldReport(t *testing.T) {
	dir := t.TempDir()
	fixture.Must(Publish(t.Context(), dir, Result{Files: before}))(t)
	want := snapshot(t, dir)
	// The second of these cannot be put in place once the first is.
	if err := os.Symlink("nowhere", path.Join(dir, "zzz")); err != nil {
		t.Skip(err)
	}
	if _, err := Publish(t.Context(), dir, Result{Files: Files{"report.md": []byte("new"), "zzz/a.csv": []byte("new")}}); err == nil {
		t.Fatal("it succeeded")
	}
	if fixture.Must(0, os.Remove(path.Join(dir, "zzz")))(t); !maps.Equal(snapshot(t, dir), want) {
		t.Errorf("the folder holds %v", snapshot(t, dir))
	}
}

func TestAManifestCannotPointOutsideItsFolder(t *testing.T) {
	dir := t.TempDir()
	fixture.Must(0, os.WriteFile(path.Join(dir, manifestName), []byte(`{"version": 1, "outputs": {"../x": ""}}`), 0o666))(t)
	if _, err := Publish(t.Context(), dir, Result{Files: after}); err == nil || !strings.Contains(err.Error(), "outside its folder") {
		t.Errorf("got %v", err)
	}
}

func TestRoundingIsToldFromARealChangeInAPicture(t *testing.T) {
	picture := func(pixels int, shade uint8) []byte {
		img := image.NewGray(image.Rect(0, 0, 100, 100))
		for x := range pixels {
			img.SetGray(x, 7, color.Gray{Y: shade})
		}
		var out bytes.Buffer
		fixture.Must(0, png.Encode(&out, img))(t)
		return out.Bytes()
	}
	for _, c := range []struct {
		other    []byte
		rounding bool
	}{{picture(3, 2), true}, {picture(3, 200), false}, {picture(90, 2), false}, {[]byte("junk"), false}} {
		if detail, rounding := firstDifference("a.png", picture(0, 0), c.other); rounding != c.rounding {
			t.Errorf("%s: rounding is %v", detail, rounding)
		}
	}
}

func TestARecompressedPictureVerifies(t *testing.T) {
	encode := func(level png.CompressionLevel) Result {
		var out bytes.Buffer
		fixture.Must(0, (&png.Encoder{CompressionLevel: level}).Encode(&out, image.NewGray(image.Rect(0, 0, 50, 50))))(t)
		return Result{Files: Files{"a.png": out.Bytes()}}
	}
	dir := t.TempDir()
	fixture.Must(Publish(t.Context(), dir, encode(png.NoCompression)))(t)
	if v := fixture.Must(Verify(dir, encode(png.BestCompression)))(t); v.Differences != nil || v.Images != 1 {
		t.Errorf("got %+v", v)
	}
}

// A link stands for the second name that a disk which ignores case gives every file.
func TestAFileRenamedByCaseAloneIsKept(t *testing.T) {
	for _, content := range []string{"old", "new"} {
		dir := t.TempDir()
		fixture.Must(Publish(t.Context(), dir, Result{Files: Files{"A.csv": []byte("old")}}))(t)
		if err := os.Symlink("A.csv", path.Join(dir, "a.csv")); err != nil {
			t.Skip(err)
		}
		fixture.Must(Publish(t.Context(), dir, Result{Files: Files{"a.csv": []byte(content)}}))(t)
		if got := snapshot(t, dir); got["a.csv"] != content || len(got) != 2 {
			t.Errorf("the folder holds %v", got)
		}
	}
}
