package automaton

import "slices"

// A State is an index into a machine's states, from 0.
type State int32

// NoState stands where a state could be but none is.
const NoState State = -1

// An Arrow leaves a state on a symbol or on [Epsilon].
type Arrow struct {
	Symbol Symbol
	To     State
}

// An NFA is a finite automaton in its most general form: it may have ε-moves,
// any number of start states and any number of arrows on a symbol. A missing
// arrow rejects. Make one with a [Builder].
//
// Slices that its methods return may be its own storage: do not change them.
type NFA struct {
	alphabet  Alphabet
	starts    []State // ascending
	accepting []bool
	offsets   []int32 // state s has arrows[offsets[s]:offsets[s+1]]
	arrows    []Arrow // for each state distinct, by symbol and then by target
	names     Names
}

// Alphabet returns the symbols that the machine reads.
func (n *NFA) Alphabet() Alphabet { return n.alphabet }

// Len returns the number of states.
func (n *NFA) Len() int { return len(n.accepting) }

// ArrowCount returns the number of arrows.
func (n *NFA) ArrowCount() int { return len(n.arrows) }

// Starts returns the start states, ascending.
func (n *NFA) Starts() []State { return slices.Clip(n.starts) }

// Accepting reports whether state accepts.
func (n *NFA) Accepting(state State) bool { return n.accepting[state] }

// Name returns the name of a state.
func (n *NFA) Name(state State) string { return n.names.of(state) }

// Arrows returns the arrows that leave a state, by symbol and then by target,
// so ε-moves come first.
func (n *NFA) Arrows(from State) []Arrow {
	return slices.Clip(n.arrows[n.offsets[from]:n.offsets[from+1]])
}

// ArrowsOn returns the arrows that leave a state on one symbol, by target.
func (n *NFA) ArrowsOn(from State, symbol Symbol) []Arrow {
	arrows, end := n.arrowsFrom(from, symbol), 0
	for end < len(arrows) && arrows[end].Symbol == symbol {
		end++
	}
	return arrows[:end:end]
}

// arrowsFrom returns the arrows that leave a state on this symbol or a later one.
func (n *NFA) arrowsFrom(state State, symbol Symbol) []Arrow {
	arrows := n.Arrows(state)
	low, high := 0, len(arrows)
	for low < high {
		if middle := (low + high) / 2; arrows[middle].Symbol < symbol {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return arrows[low:]
}

// HasEpsilon reports whether there is an ε-move.
func (n *NFA) HasEpsilon() bool {
	return slices.ContainsFunc(n.arrows, func(arrow Arrow) bool { return arrow.Symbol == Epsilon })
}

// IsDeterministic reports whether the machine is a DFA, complete or partial:
// one start state, no ε-move, and at most one arrow for a state and a symbol.
func (n *NFA) IsDeterministic() bool {
	if len(n.starts) != 1 {
		return false
	}
	for state := range State(n.Len()) {
		previous := Epsilon
		for _, arrow := range n.Arrows(state) {
			if arrow.Symbol == previous {
				return false
			}
			previous = arrow.Symbol
		}
	}
	return true
}

// IsComplete reports whether every state has an arrow on every symbol.
func (n *NFA) IsComplete() bool {
	for state := range State(n.Len()) {
		covered, previous := 0, Epsilon
		for _, arrow := range n.Arrows(state) {
			if arrow.Symbol != previous {
				covered++
			}
			previous = arrow.Symbol
		}
		if covered < n.alphabet.Len() {
			return false
		}
	}
	return true
}

// WithNames returns the same machine with other state names.
func (n *NFA) WithNames(names Names) *NFA {
	renamed := *n
	renamed.names = names
	return &renamed
}

// WithAlphabet returns the same states over another alphabet. Symbols are
// matched by name, and arrows on a symbol that the alphabet lacks are dropped.
func (n *NFA) WithAlphabet(alphabet Alphabet) *NFA {
	if n.alphabet.Equal(alphabet) {
		return n
	}
	builder := NewBuilder(alphabet)
	builder.copyMachine(n)
	return builder.Build().WithNames(n.names)
}
