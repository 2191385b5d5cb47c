package source_test

import (
	"strings"
	"testing"

	"nerode/notation/source"
)

func TestAMarkLiesWithinItsExcerpt(t *testing.T) {
	for _, text := range []string{"000\x9c\x9b", "é∅\r\n𝜀\xe2\x88", strings.Repeat("\x80", 300), strings.Repeat("∅", 100)} {
		for start := range len(text) + 2 {
			for end := start; end < len(text)+2; end++ {
				if p := (source.Problem{}).At(text, start, end); p.MarkStart < 0 || p.MarkStart > p.MarkEnd || p.MarkEnd > len(p.Excerpt) {
					t.Fatalf("%q from %d to %d: %+v", text, start, end, p)
				}
			}
		}
	}
	if p := (source.Problem{}).At("0\x9c\x9b1", 1, 2); p.Excerpt[p.MarkStart:p.MarkEnd] != "\x9c" || p.Column != 2 {
		t.Errorf("a stray byte is marked as %+v", p)
	}
}
