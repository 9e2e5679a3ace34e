package output

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"image"
	"image/png"
	"path"
	"slices"
	"strings"
)

// firstDifference says where two versions of a file part, and whether rounding explains it.
// It returns nothing for pictures that differ only in how they are compressed.
func firstDifference(name string, stored, recomputed []byte) (detail string, rounding bool) {
	if path.Ext(name) == ".png" {
		return pixelDifference(stored, recomputed)
	}
	if bytes.Equal(bytes.ReplaceAll(stored, []byte("\r\n"), []byte("\n")), recomputed) {
		return `only its line ends differ: if git converted them, commit a .gitattributes that holds "* -text"`, false
	}
	was, now := strings.Split(string(stored), "\n"), strings.Split(string(recomputed), "\n")
	line := commonPrefix(was, now)
	if line == min(len(was), len(now)) {
		return fmt.Sprintf("it has %d lines, recomputed %d", len(was)-1, len(now)-1), false
	}
	if path.Ext(name) == ".csv" {
		header, a, b := fields(now[0]), fields(was[line]), fields(now[line])
		if column := commonPrefix(a, b); column < min(len(a), len(b), len(header)) {
			return fmt.Sprintf("line %d (%s), column %s: %q, recomputed %q",
				line+1, strings.Join(a[:column], ","), header[column], a[column], b[column]), false
		}
	}
	a, b := []rune(was[line]), []rune(now[line])
	from := max(0, commonPrefix(a, b)-25)
	return fmt.Sprintf("line %d: %.60q, recomputed %.60q", line+1, string(a[from:]), string(b[from:])), false
}

func commonPrefix[T comparable](a, b []T) int {
	i := 0
	for i < min(len(a), len(b)) && a[i] == b[i] {
		i++
	}
	return i
}

func fields(line string) []string {
	record, _ := csv.NewReader(strings.NewReader(line)).Read() // a broken line is compared as text
	return record
}

// pixelDifference takes for rounding what moves an edge by a fraction of a
// pixel: a few pixels change, and none of them by much.
func pixelDifference(stored, recomputed []byte) (detail string, rounding bool) {
	var pictures []image.Image
	for _, data := range [][]byte{stored, recomputed} {
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return "it is not a whole PNG", false
		}
		pictures = append(pictures, picture)
	}
	bounds := pictures[0].Bounds()
	if bounds != pictures[1].Bounds() {
		return fmt.Sprintf("its size is %v, recomputed %v", bounds.Size(), pictures[1].Bounds().Size()), false
	}
	var first image.Point
	changed, most := 0, uint32(0)
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			r1, g1, b1, a1 := pictures[0].At(x, y).RGBA()
			r2, g2, b2, a2 := pictures[1].At(x, y).RGBA()
			if gap := slices.Max([]uint32{max(r1, r2) - min(r1, r2), max(g1, g2) - min(g1, g2), max(b1, b2) - min(b1, b2), max(a1, a2) - min(a1, a2)}); gap > 0 {
				if changed, most = changed+1, max(most, gap>>8); changed == 1 {
					first = image.Pt(x, y)
				}
			}
		}
	}
	if changed == 0 {
		return "", false
	}
	detail = fmt.Sprintf("%d pixels differ, the first at %v, by up to %d of 255", changed, first, most)
	return detail, most <= 32 && changed*1000 <= bounds.Dx()*bounds.Dy()
}
