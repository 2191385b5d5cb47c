package regex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"nerode/internal/text"
	"nerode/notation/internal/expr"
)

// keyboardSpellings are what people type for signs that a keyboard lacks, longest first.
var keyboardSpellings = [...]struct {
	typed, sign string
	kind        expr.Kind
}{
	{"epsilon", "ε", expr.Epsilon}, {"lambda", "ε", expr.Epsilon}, {"eps", "ε", expr.Epsilon}, {"U", "∪", expr.Union},
}

// spelledOut reads one of those, with a warning, where the alphabet shows that
// it cannot be meant as symbols.
func (s *scanner) spelledOut() bool {
	if s.alphabet.Len() == 0 {
		return false
	}
	for _, spelling := range keyboardSpellings {
		rest, found := strings.CutPrefix(s.text[s.at:], spelling.typed)
		if !found || !strings.ContainsFunc(spelling.typed, s.isStranger) {
			continue
		}
		// A longer word, such as "steps", is no such spelling.
		before, _ := utf8.DecodeLastRuneInString(s.text[:s.at])
		if after, _ := utf8.DecodeRuneInString(rest); s.isStranger(before) || s.isStranger(after) {
			continue
		}
		start := s.at
		s.at += len(spelling.typed)
		s.tokenizer.Add(expr.Token{Span: s.since(start), Kind: spelling.kind})
		s.problems.Warn(s.since(start), fmt.Sprintf("%s was read as %s, since the alphabet cannot spell it", text.Quote(spelling.typed), spelling.sign),
			"write "+spelling.sign+" to be sure")
		return true
	}
	return false
}

// isStranger reports whether a letter is, in either case, in none of the alphabet's symbols.
func (s *scanner) isStranger(char rune) bool {
	return char < utf8.RuneSelf && unicode.IsLetter(char) && !s.inSymbols[unicode.ToLower(char)] && !s.inSymbols[unicode.ToUpper(char)]
}
