package main

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"nerode/automaton"
	"nerode/internal/text"
	"nerode/notation/source"
)

// parseWord reads a word from the command line: as people type it, or as a
// JSON array of symbols. A symbol that the machine lacks is kept, and rejects.
func parseWord(typed string, alphabet automaton.Alphabet) (automaton.Word, error) {
	var listed []string
	if strings.HasPrefix(typed, "[") && json.Unmarshal([]byte(typed), &listed) == nil {
		if word, err := alphabet.Split(typed); err == nil && len(listed) == 0 {
			return word, nil // [] is a word like any other over an alphabet of brackets
		}
		return slices.DeleteFunc(text.Map(listed, text.NFC), source.IsEpsilon), nil
	}
	word, err := source.SplitWord(typed, alphabet)
	split, failed := errors.AsType[*automaton.SplitError](err)
	if !failed {
		return word, nil
	}
	if len(split.Readings) == 0 && !slices.ContainsFunc(alphabet.Names(), func(symbol string) bool { return len([]rune(symbol)) > 1 }) {
		return source.SplitWord(typed, automaton.Alphabet{})
	}
	return nil, source.Problems{source.SplitProblem(split, alphabet)}
}
