package source

import (
	"slices"
	"strings"

	"nerode/automaton"
)

// IsEpsilon reports whether a label is one of the spellings of ε.
func IsEpsilon(label string) bool {
	switch label {
	case "", "eps", "epsilon", "lambda", "ε", "ϵ", "λ", "Λ":
		return true
	}
	return false
}

// Alternatives reads a label such as "a,b" or "a, ε" as "any one of these". It
// returns nil unless the alphabet lacks the label and has each of its parts.
// A part that spells ε is returned as "".
func Alternatives(label string, alphabet automaton.Alphabet) []string {
	if !strings.Contains(label, ",") || alphabet.Contains(label) {
		return nil
	}
	parts := strings.Split(label, ",")
	for i, part := range parts {
		trimmed := strings.TrimSpace(part)
		switch {
		case alphabet.Contains(part):
		case alphabet.Contains(trimmed):
			parts[i] = trimmed
		case trimmed != "" && IsEpsilon(trimmed):
			parts[i] = ""
		default:
			return nil
		}
	}
	return parts
}

// UndeclaredAlphabet returns the alphabet of a text that declares none and
// uses these symbols: the one in the options, or else the symbols by code point.
func UndeclaredAlphabet(used []string, options Options) automaton.Alphabet {
	if options.Alphabet.Len() > 0 {
		return options.Alphabet
	}
	sorted := slices.Clone(used)
	slices.Sort(sorted)
	return automaton.NewAlphabet(slices.Compact(sorted)...)
}
