package automaton

import "slices"

// A Symbol is an index into an [Alphabet], or [Epsilon].
type Symbol int32

// Epsilon labels a move that reads nothing. It is in no alphabet, and sorts
// before every symbol.
const Epsilon Symbol = -1

// Up to this size a scan of the names is quicker than a map.
const scannedAlphabetSize = 8

// An Alphabet is a list of distinct symbols. Its order is the order in which
// words are listed. The zero value has no symbols.
type Alphabet struct {
	names []string
	index map[string]Symbol // nil up to scannedAlphabetSize
}

// NewAlphabet returns the named symbols in the order given. A repeated name
// keeps its first place. Names are compared byte for byte.
func NewAlphabet(names ...string) Alphabet {
	alphabet := Alphabet{names: make([]string, 0, len(names))}
	if len(names) > scannedAlphabetSize {
		alphabet.index = make(map[string]Symbol, len(names))
	}
	for _, name := range names {
		if alphabet.Contains(name) {
			continue
		}
		if alphabet.index != nil {
			alphabet.index[name] = Symbol(len(alphabet.names))
		}
		alphabet.names = append(alphabet.names, name)
	}
	return alphabet
}

// Len returns the number of symbols.
func (a Alphabet) Len() int { return len(a.names) }

// Name returns the text of a symbol, which is "ε" for [Epsilon].
func (a Alphabet) Name(symbol Symbol) string {
	if symbol == Epsilon {
		return "ε"
	}
	return a.names[symbol]
}

// Names returns the symbols in order. The result is never nil.
func (a Alphabet) Names() []string { return append([]string{}, a.names...) }

// Symbol finds a symbol by its name.
func (a Alphabet) Symbol(name string) (Symbol, bool) {
	if a.index != nil {
		symbol, found := a.index[name]
		return symbol, found
	}
	if at := slices.Index(a.names, name); at >= 0 {
		return Symbol(at), true
	}
	return 0, false
}

// Contains reports whether a symbol has this name.
func (a Alphabet) Contains(name string) bool {
	_, found := a.Symbol(name)
	return found
}

// Equal reports whether both alphabets have the same symbols in the same order.
func (a Alphabet) Equal(other Alphabet) bool { return slices.Equal(a.names, other.names) }

// Without returns the names of a's symbols that other lacks, in a's order.
func (a Alphabet) Without(other Alphabet) []string {
	var names []string
	for _, name := range a.names {
		if !other.Contains(name) {
			names = append(names, name)
		}
	}
	return names
}

// Union returns a's symbols followed by those that only other has.
func (a Alphabet) Union(other Alphabet) Alphabet {
	extra := other.Without(a)
	if len(extra) == 0 {
		return a
	}
	return NewAlphabet(slices.Concat(a.names, extra)...)
}
