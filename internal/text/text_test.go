package text

import (
	"strings"
	"testing"
)

func TestWordsCannotBeMisread(t *testing.T) {
	for _, c := range []struct {
		word, alphabet []string
		want           string
	}{
		{nil, []string{"a"}, "ε"},
		{[]string{"a", "b"}, []string{"a", "b"}, "ab"},
		{[]string{"a", "b"}, []string{"a", "b", "ab"}, "a b"},
		{[]string{"a", " "}, []string{"a"}, `a " "`},
		{[]string{"λ"}, nil, `"λ"`},
		{[]string{"a", "\u0301"}, nil, `a "\u0301"`},
		{[]string{"\u00a0"}, nil, `"\u00a0"`},
		{strings.Split(strings.Repeat("ab", 250), ""), nil, "abababababababababab … abababababababababab (500 symbols)"},
	} {
		if got := ShortWord(c.word, c.alphabet); got != c.want {
			t.Errorf("%q: got %s, want %s", c.word, got, c.want)
		}
	}
}

func TestNearest(t *testing.T) {
	for name, want := range map[string]string{"q11": "q1", "Q0": "q0", "q₁": "q1", "ｑ１": "q1", "acept": "accept", "z": "", "elsewhere": ""} {
		if got, _ := Nearest(name, []string{"q0", "q1", "a", "accept"}); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestUnfenceKeepsWhatMayBeContent(t *testing.T) {
	for _, content := range []string{"a = 1\n```\nb = 2\n```\n", "```\na = 1\n```\n```\na = 2\n```\n"} {
		if got, found := Unfence(content); found || got != content {
			t.Errorf("%q became %q", content, got)
		}
	}
}
