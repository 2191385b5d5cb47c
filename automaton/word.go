package automaton

import (
	"fmt"
	"slices"
	"strings"
)

// A Word is a sequence of symbols, by name, so that it means the same to
// machines with different alphabets. Words that this module returns are never
// nil: ε is Word{}.
type Word []string

// A SplitError says why a text is not exactly one word over an alphabet.
type SplitError struct {
	Text     string
	Offset   int    // the furthest byte that a split reaches, if there is no reading
	Readings []Word // two of the readings, if the text is ambiguous
}

func (e *SplitError) Error() string {
	if len(e.Readings) > 0 {
		return fmt.Sprintf("%q can be read as %q or as %q", e.Text, e.Readings[0], e.Readings[1])
	}
	return fmt.Sprintf("%q is not a word over the alphabet: no symbol starts %q", e.Text, e.Text[e.Offset:])
}

// Split reads text as symbols written with nothing between them. It returns a
// [*SplitError] unless there is exactly one way to do so.
func (a Alphabet) Split(text string) (Word, error) {
	var lengths []int
	for _, name := range a.names {
		if name != "" && !slices.Contains(lengths, len(name)) {
			lengths = append(lengths, len(name))
		}
	}
	slices.Sort(lengths)

	// cuts[end] holds where the last symbol starts in up to two splits of text[:end].
	cuts := make([][]int, len(text)+1)
	furthest := 0
	for start := range len(text) {
		if start > 0 && cuts[start] == nil {
			continue
		}
		for _, length := range lengths {
			end := start + length
			if end <= len(text) && len(cuts[end]) < 2 && a.Contains(text[start:end]) {
				cuts[end] = append(cuts[end], start)
				furthest = max(furthest, end)
			}
		}
	}
	if furthest < len(text) {
		return nil, &SplitError{Text: text, Offset: furthest}
	}
	first, second := reading(text, cuts, false), reading(text, cuts, true)
	if !slices.Equal(first, second) {
		return nil, &SplitError{Text: text, Readings: []Word{first, second}}
	}
	return first, nil
}

// reading walks back along the first cut at every fork, or along the last.
func reading(text string, cuts [][]int, last bool) Word {
	word := Word{}
	for end := len(text); end > 0; {
		start := cuts[end][0]
		if last {
			start = cuts[end][len(cuts[end])-1]
		}
		word = append(word, text[start:end])
		end = start
	}
	slices.Reverse(word)
	return word
}

// Compare orders words by length, then by the alphabet's order. Symbols that
// it lacks come after its own, by code point.
func (a Alphabet) Compare(left, right Word) int {
	if len(left) != len(right) {
		return len(left) - len(right)
	}
	rank := func(name string) int {
		if symbol, found := a.Symbol(name); found {
			return int(symbol)
		}
		return a.Len()
	}
	return slices.CompareFunc(left, right, func(x, y string) int {
		if order := rank(x) - rank(y); order != 0 {
			return order
		}
		return strings.Compare(x, y)
	})
}
