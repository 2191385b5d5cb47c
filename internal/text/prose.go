package text

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// Count returns "1 state" or "2 states", for a noun whose plural adds an s.
func Count(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// Agree returns the form of a word that agrees with a count.
func Agree(count int, singular, plural string) string {
	if count == 1 {
		return singular
	}
	return plural
}

// List returns "a, b and c". A long list ends "and 12 more".
func List(items []string) string {
	const most = 8
	switch {
	case len(items) < 2:
		return strings.Join(items, "")
	case len(items) > most+1:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Map shows each item. The result is never nil.
func Map[T any](items []T, show func(T) string) []string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return shown
}

// Beyond these a suggestion is no help, and finding one is slow.
const (
	maxSuggestedLength = 64
	maxCandidates      = 2000
)

// Nearest returns the candidate that name is most likely a slip for, ignoring
// letter case. Of equally near ones it takes the first.
func Nearest(name string, candidates []string) (nearest string, found bool) {
	if len(name) > maxSuggestedLength {
		return "", false
	}
	plain := func(s string) string { return strings.ToLower(norm.NFKC.String(s)) } // so that q₀ is near q0
	name = plain(name)
	best := 2 + len(name)/4 // the first distance that is too far
	for _, candidate := range candidates[:min(len(candidates), maxCandidates)] {
		if len(candidate) > maxSuggestedLength {
			continue
		}
		distance := levenshtein.ComputeDistance(name, plain(candidate))
		if distance < best && distance < max(len(name), len(candidate)) {
			nearest, found, best = candidate, true, distance
		}
	}
	return nearest, found
}
