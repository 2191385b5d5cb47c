package findings

import (
	"unicode"

	"nerode/notation/source"
)

// ByteCost is the work charged for each byte of an expression or a sentence. A
// byte may become a token and a node, which take about this many bytes.
const ByteCost = 128

// Recursive parsers stay well inside Go's stack limit up to this depth,
// whatever the options ask for.
const deepestRecursion = 100_000

// MaxNesting returns how deep a text may nest, given its format's default.
func MaxNesting(options source.Options, fallback int) int {
	if options.MaxNesting > 0 {
		return min(options.MaxNesting, deepestRecursion)
	}
	return fallback
}

// IsBlank reports whether a character shows as nothing: any space, or one of
// the marks of no width that come along with copied text.
func IsBlank(char rune) bool { return unicode.IsSpace(char) || unicode.Is(unicode.Cf, char) }
