package automaton

import "nerode/internal/statename"

// Complete returns the machine with an arrow from every state on every symbol.
// Missing ones lead to a new, last, dead state; nothing is added if none is missing.
func (n *NFA) Complete(budget *Budget) (*NFA, error) {
	if n.IsComplete() {
		return n, nil
	}
	if err := budget.Spend((n.Len() + 1) * n.alphabet.Len()); err != nil {
		return nil, err
	}
	builder := NewBuilder(n.alphabet)
	builder.copyMachine(n)
	dead := builder.AddState("")
	for from := range dead + 1 {
		for symbol := range Symbol(n.alphabet.Len()) {
			if from == dead || len(n.ArrowsOn(from, symbol)) == 0 {
				builder.AddArrow(from, symbol, dead)
			}
		}
	}
	return builder.Build().WithNames(n.names.withExtraState(n.Len(), statename.Dead)), nil
}

// RemoveEpsilon returns a machine with the same states and no ε-moves. A state
// goes on a symbol to the closure of the move from its closure, and accepts if
// its closure holds an accepting state.
func (n *NFA) RemoveEpsilon(budget *Budget) (*NFA, error) {
	builder := NewBuilder(n.alphabet)
	builder.starts = n.starts
	closure, targets := newStateSet(n), newStateSet(n)
	for from := range State(n.Len()) {
		closure.clear()
		closure.add(from)
		if err := budget.Spend(closure.close()); err != nil {
			return nil, err
		}
		builder.SetAccepting(builder.AddState(""), n.AnyAccepting(closure.members))
		for symbol := range Symbol(n.alphabet.Len()) {
			targets.clear()
			if err := budget.Spend(targets.move(closure.members, symbol) + targets.close()); err != nil {
				return nil, err
			}
			for _, to := range targets.members {
				builder.AddArrow(from, symbol, to)
			}
		}
	}
	return builder.Build().WithNames(n.names), nil
}

// Reverse returns a machine for the reversed words: the same states, with the
// arrows turned round and start and accepting states swapped. It has no start
// state if n has no accepting one.
func (n *NFA) Reverse() *NFA {
	builder := NewBuilder(n.alphabet)
	builder.accepting = make([]bool, n.Len())
	builder.sources, builder.arrows = make([]State, 0, len(n.arrows)), make([]Arrow, 0, len(n.arrows))
	for from := range State(n.Len()) {
		if n.accepting[from] {
			builder.AddStart(from)
		}
		for _, arrow := range n.Arrows(from) {
			builder.AddArrow(arrow.To, arrow.Symbol, from)
		}
	}
	for _, start := range n.starts {
		builder.SetAccepting(start, true)
	}
	reversed := builder.Build()
	reversed.names = n.names
	return reversed
}
