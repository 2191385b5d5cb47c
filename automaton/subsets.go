package automaton

import (
	"encoding/binary"
	"slices"

	"nerode/internal/statename"
)

// Subsets is the outcome of the subset construction.
type Subsets struct {
	dfa     *DFA
	members [][]State
}

// DFA returns the machine. Its states are the reachable subsets, in the order
// found breadth-first, each named by its members.
func (s *Subsets) DFA() *DFA { return s.dfa }

// Members returns the NFA's states that a state of the DFA stands for, ascending.
func (s *Subsets) Members(state State) []State { return slices.Clone(s.members[state]) }

// Determinize does the subset construction (Rabin and Scott, 1959), which may
// make 2ⁿ states from n.
func (n *NFA) Determinize(budget *Budget) (*Subsets, error) {
	subsets := &Subsets{}
	dfa := &DFA{alphabet: n.alphabet}
	numbers := map[string]State{}
	set := newStateSet(n)
	var key []byte
	number := func() State {
		slices.Sort(set.members)
		key = key[:0]
		for _, state := range set.members {
			key = binary.AppendUvarint(key, uint64(state))
		}
		state, known := numbers[string(key)]
		if !known {
			state = State(dfa.Len())
			numbers[string(key)] = state
			subsets.members = append(subsets.members, slices.Clone(set.members))
			dfa.accepting = append(dfa.accepting, n.AnyAccepting(set.members))
		}
		return state
	}

	set.start()
	number()
	for from := 0; from < dfa.Len(); from++ {
		for symbol := range Symbol(n.alphabet.Len()) {
			set.clear()
			if err := budget.Spend(1 + set.move(subsets.members[from], symbol) + set.close()); err != nil {
				return nil, err
			}
			dfa.next = append(dfa.next, number())
			if err := budget.AllowStates(dfa.Len()); err != nil {
				return nil, err
			}
		}
	}
	dfa.names = func(state State) string { return n.SetName(subsets.Members(state)) }
	subsets.dfa = dfa
	return subsets, nil
}

// DFA returns a DFA for the same language. A machine that is deterministic
// already keeps its states, numbers and names, and gains a last, dead state if
// it is partial. Any other goes through [NFA.Determinize].
func (n *NFA) DFA(budget *Budget) (*DFA, error) {
	if !n.IsDeterministic() {
		subsets, err := n.Determinize(budget)
		if err != nil {
			return nil, err
		}
		return subsets.dfa, nil
	}
	dfa := &DFA{alphabet: n.alphabet, start: n.starts[0], accepting: n.accepting, names: n.names}
	width, dead := n.alphabet.Len(), State(n.Len())
	if len(n.arrows) < n.Len()*width {
		dfa.accepting = append(slices.Clip(n.accepting), false)
		dfa.names = n.names.withExtraState(n.Len(), statename.Dead)
	}
	if err := budget.AllowStates(dfa.Len()); err != nil {
		return nil, err
	}
	if err := budget.Spend(dfa.Len() * width); err != nil {
		return nil, err
	}
	dfa.next = slices.Repeat([]State{dead}, dfa.Len()*width)
	for from := range State(n.Len()) {
		for _, arrow := range n.Arrows(from) {
			dfa.next[int(from)*width+int(arrow.Symbol)] = arrow.To
		}
	}
	return dfa, nil
}
