package text_test

import (
	"bytes"
	"strings"
	"testing"

	"fairspread/internal/text"
)

func TestOnlyControlCharactersMakeAFileBinary(t *testing.T) {
	for b := range 256 {
		for at := 4; at < 20; at++ {
			data := bytes.Repeat([]byte("a"), 21)
			data[at] = byte(b)
			_, err := text.Decode(data)
			if want := b < 9 || b > 13 && b < 32; want != (err != nil && strings.Contains(err.Error(), "binary")) {
				t.Fatalf("byte %#x at %d gives %v", b, at, err)
			}
		}
	}
}
