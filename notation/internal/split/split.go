// Package split cuts text into the symbols of an alphabet, within a budget.
package split

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"nerode/automaton"
)

// A Splitter cuts many texts by one alphabet.
type Splitter struct {
	alphabet automaton.Alphabet
	budget   *automaton.Budget
	lengths  []int // of the symbols of several characters, in bytes, longest first
	byteCost int
}

// New returns a splitter. The alphabet may be empty.
func New(alphabet automaton.Alphabet, budget *automaton.Budget) *Splitter {
	s := &Splitter{alphabet: alphabet, budget: budget}
	for _, name := range alphabet.Names() {
		if utf8.RuneCountInString(name) > 1 {
			s.lengths = append(s.lengths, len(name))
		}
	}
	slices.Sort(s.lengths)
	s.lengths = slices.Compact(s.lengths)
	slices.Reverse(s.lengths)
	for _, length := range s.lengths {
		const lookupCost = 8
		s.byteCost += lookupCost + length
	}
	return s
}

// Split returns one reading of text, or two if it has several. Text that is no
// word over the alphabet has one reading all the same: the longest symbol at
// each place, or else a single character. The only error is a limit.
func (s *Splitter) Split(text string) ([]automaton.Word, error) {
	if len(s.lengths) == 0 {
		return []automaton.Word{strings.Split(text, "")}, nil
	}
	if err := s.budget.Spend(len(text)*s.byteCost + s.alphabet.Len()*len(s.lengths)); err != nil {
		return nil, err
	}
	word, err := s.alphabet.Split(text)
	failure, failed := errors.AsType[*automaton.SplitError](err)
	switch {
	case !failed:
		return []automaton.Word{word}, nil
	case len(failure.Readings) > 0:
		return failure.Readings, nil
	}
	return []automaton.Word{s.greedily(text)}, nil
}

func (s *Splitter) greedily(text string) automaton.Word {
	var word automaton.Word
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		for _, length := range s.lengths {
			if length <= len(text) && s.alphabet.Contains(text[:length]) {
				size = length
				break
			}
		}
		word, text = append(word, text[:size]), text[size:]
	}
	return word
}
