// Package text decodes every text file that users bring, in one place.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark.
// It reads UTF-8, UTF-16, UTF-32 and Windows-1252, and refuses binary data.
func Decode(data []byte) (string, error) {
	decoded, err := View(data)
	return strings.Clone(decoded), err
}

// View is [Decode] without a copy where none is needed, so data must not change while the text is in use.
func View(data []byte) (string, error) {
	if wide, unit := wideEncoding(data); wide != nil {
		if len(data)%unit != 0 {
			return "", errors.New("the text ends in the middle of a character: is the file truncated?")
		}
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end-of-file mark of DOS
	if at := firstBinary(data); at >= 0 {
		return "", fmt.Errorf("line %d: byte 0x%02x: this is a binary file, not text", lineAt(data, at), data[at])
	}
	if !utf8.Valid(data) {
		if at, mixed := brokenUTF8(data); mixed {
			return "", fmt.Errorf("line %d: byte 0x%02x is not UTF-8, though the rest is: is the file truncated, or joined from two?",
				lineAt(data, at), data[at])
		}
		if at := foreignRun(data); at >= 0 {
			return "", fmt.Errorf("line %d: the text is neither UTF-8 nor, by its look, Windows-1252: save the file as UTF-8", lineAt(data, at))
		}
		var err error
		if data, err = charmap.Windows1252.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	// Files that were joined end to end have a mark at each seam.
	decoded := strings.ReplaceAll(unsafe.String(unsafe.SliceData(data), len(data)), "\ufeff", "")
	return strings.ReplaceAll(strings.ReplaceAll(decoded, "\r\n", "\n"), "\r", "\n"), nil
}

// firstBinary finds a control character that no text holds, or returns −1.
func firstBinary(data []byte) int {
	const each = 0x0101010101010101
	at := 0
	// Eight bytes are tested at once: adding 128 − n to seven bits sets the eighth if they are at least n.
	for ; at+8 <= len(data); at += 8 {
		word := binary.LittleEndian.Uint64(data[at:])
		low := word & (127 * each)
		if (^(low+(128-'\t')*each)|(low+(127-'\r')*each)&^(low+(128-' ')*each))&^word&(128*each) != 0 {
			break
		}
	}
	if i := slices.IndexFunc(data[at:], func(b byte) bool { return b < '\t' || b > '\r' && b < ' ' }); i >= 0 {
		return at + i
	}
	return -1
}

// Line returns the number of the line that holds the byte at offset.
func Line(text string, offset int) int {
	return 1 + strings.Count(text[:min(offset, len(text))], "\n")
}

// Quote quotes a value for a message, and shortens a long one.
func Quote(value string) string {
	if utf8.RuneCountInString(value) > 60 {
		return fmt.Sprintf("%.57q…", value)
	}
	return fmt.Sprintf("%q", value)
}

func lineAt(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }

// wideEncoding recognises UTF-16 and UTF-32, and gives their bytes per unit.
func wideEncoding(data []byte) (encoding.Encoding, int) {
	start := string(data[:min(4, len(data))])
	switch {
	case start == "\xff\xfe\x00\x00" || start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case strings.HasPrefix(start, "\xff\xfe") || zerosAt(data, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case strings.HasPrefix(start, "\xfe\xff") || zerosAt(data, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), 2
	}
	return nil, 1
}

// zerosAt reports whether the file opens as unmarked UTF-16 does: with zeros
// in most even or most odd positions, and none in the others.
func zerosAt(data []byte, parity int) bool {
	var zeros [2]int
	data = data[:min(len(data), 256)]
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > len(data)/4 && zeros[1-parity] == 0
}

// brokenUTF8 finds the first invalid byte, and reports whether valid
// multi-byte characters outnumber invalid bytes, as they never do in Windows-1252.
func brokenUTF8(data []byte) (first int, mixed bool) {
	valid, invalid := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if invalid++; invalid == 1 {
				first = i
			}
		}
		i += size
	}
	return first, valid >= invalid
}

// foreignRun finds five bytes in a row outside ASCII, or returns −1. Western
// words have no such runs, while words in other code pages are nothing else.
func foreignRun(data []byte) int {
	run := 0
	for i, b := range data {
		if run++; b < utf8.RuneSelf || b == 0xa0 {
			run = 0
		} else if run == 5 {
			return i
		}
	}
	return -1
}

// WithEitherLineEnd returns data with LF and with CRLF, between which git and FTP convert.
func WithEitherLineEnd(data []byte) [2][]byte {
	withLF := bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return [2][]byte{withLF, bytes.ReplaceAll(withLF, []byte("\n"), []byte("\r\n"))}
}
