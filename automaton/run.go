package automaton

import "slices"

// Closure returns the states that ε-moves alone lead to from the given ones,
// those included, ascending.
func (n *NFA) Closure(states ...State) []State {
	set := newStateSet(n)
	for _, state := range states {
		set.add(state)
	}
	set.close()
	return set.sorted()
}

// Move returns the states that one arrow on symbol leads to from the given
// ones, ascending. It follows no ε-move before or after.
func (n *NFA) Move(states []State, symbol Symbol) []State {
	set := newStateSet(n)
	set.move(states, symbol)
	return set.sorted()
}

// AnyAccepting reports whether one of the states accepts.
func (n *NFA) AnyAccepting(states []State) bool { return slices.ContainsFunc(states, n.Accepting) }

// Trace returns where the machine can be before the word and after each of its
// symbols: len(word)+1 sets, each closed under ε and ascending. A symbol
// outside the alphabet leads to the empty set.
func (n *NFA) Trace(word Word) [][]State {
	trace := make([][]State, 0, len(word)+1)
	n.run(word, func(set *stateSet) { trace = append(trace, set.sorted()) })
	return trace
}

// Accepts reports whether some run on the word ends in an accepting state.
func (n *NFA) Accepts(word Word) bool {
	return n.AnyAccepting(n.run(word, func(*stateSet) {}))
}

func (n *NFA) run(word Word, visit func(*stateSet)) []State {
	set := newStateSet(n)
	set.start()
	visit(set)
	var before []State
	for _, name := range word {
		before = append(before[:0], set.members...)
		set.clear()
		if symbol, known := n.alphabet.Symbol(name); known {
			set.move(before, symbol)
			set.close()
		}
		visit(set)
	}
	return set.members
}
