package text

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable replaces whatever a terminal would act on or a reader could not
// see (escapes, line breaks, direction marks, bad bytes) by its Go escape.
func Printable(s string) string {
	s = withoutLogCommands(s)
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isHidden) {
		return s
	}
	var shown strings.Builder
	for len(s) > 0 {
		char, size := utf8.DecodeRuneInString(s)
		if isHidden(char) || char == utf8.RuneError && size == 1 {
			quoted := strconv.Quote(s[:size])
			shown.WriteString(quoted[1 : len(quoted)-1])
		} else {
			shown.WriteString(s[:size])
		}
		s = s[size:]
	}
	return shown.String()
}

func isHidden(char rune) bool { return !unicode.IsPrint(char) }

// Name shows a state's name: as it is, or quoted if it has a space or
// something hidden in it.
func Name(name string) string {
	if name == "" || strings.ContainsAny(name, " \"") || Printable(name) != name {
		return strconv.Quote(name)
	}
	return name
}

// Symbol is like Name, and also quotes a symbol that would pass for ε or for
// the mark of a word cut short.
func Symbol(symbol string) string {
	switch symbol {
	case "ε", "ϵ", "λ", "Λ", "…":
		return strconv.Quote(symbol)
	}
	if first, _ := utf8.DecodeRuneInString(symbol); unicode.IsMark(first) {
		return strconv.QuoteToASCII(symbol)
	}
	return Name(symbol)
}

// Word shows a word in full: ε, 0110, or with spaces between the symbols when
// one of the alphabet's is not a single plain character.
func Word(word, alphabet []string) string {
	if len(word) == 0 {
		return "ε"
	}
	if allPlain(word) && allPlain(alphabet) {
		return strings.Join(word, "")
	}
	return strings.Join(Map(word, Symbol), " ")
}

func allPlain(symbols []string) bool {
	for _, symbol := range symbols {
		if utf8.RuneCountInString(symbol) != 1 || Symbol(symbol) != symbol {
			return false
		}
	}
	return true
}

// The symbols kept at each end of a word that is too long for a table's cell.
const wordEnds = 20

// ShortWord is Word for tables and sentences. A long word keeps its two ends
// and states its length.
func ShortWord(word, alphabet []string) string {
	if len(word) <= 3*wordEnds {
		return Word(word, alphabet)
	}
	return fmt.Sprintf("%s … %s (%d symbols)",
		Word(word[:wordEnds], alphabet), Word(word[len(word)-wordEnds:], alphabet), len(word))
}

// Symbols shows an alphabet as a set, cut short if it is large.
func Symbols(symbols []string) string {
	const most = 12
	shown := Map(symbols[:min(most, len(symbols))], func(symbol string) string {
		if strings.Contains(symbol, ",") {
			return strconv.Quote(Cut(symbol))
		}
		return Symbol(Cut(symbol))
	})
	if len(symbols) > most {
		shown = append(shown, fmt.Sprintf("… %d in all", len(symbols)))
	}
	return "{" + strings.Join(shown, ", ") + "}"
}

// Cut shortens text that is too long to quote in a message.
func Cut(s string) string {
	const most = 80
	count := 0
	for at := range s {
		if count++; count > most {
			return s[:at] + "…"
		}
	}
	return s
}

// Quote is %q for an author's text in a message, cut if it is very long.
func Quote(s string) string { return strconv.Quote(Cut(s)) }

// LogLine keeps a printable line from being obeyed as a command by a CI
// runner, which looks for :: at the start of a line and for ##[ anywhere.
func LogLine(line string) string {
	if trimmed := strings.TrimLeft(line, " "); strings.HasPrefix(trimmed, "::") {
		line = line[:len(line)-len(trimmed)] + `\x3a` + trimmed[1:]
	}
	return withoutLogCommands(line)
}

func withoutLogCommands(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "##[", `##\x5b`), "##vso[", `##vso\x5b`)
}
