package automaton

import (
	"iter"
	"slices"
)

// A stateSet is scratch space for one set of an NFA's states at a time.
// Clearing it costs its size, not the machine's.
type stateSet struct {
	nfa     *NFA
	present []bool
	members []State
}

func newStateSet(nfa *NFA) *stateSet {
	return &stateSet{nfa: nfa, present: make([]bool, nfa.Len())}
}

func (s *stateSet) add(state State) {
	if !s.present[state] {
		s.present[state] = true
		s.members = append(s.members, state)
	}
}

func (s *stateSet) clear() {
	for _, state := range s.members {
		s.present[state] = false
	}
	s.members = s.members[:0]
}

// start adds the closure of the start states.
func (s *stateSet) start() {
	for _, state := range s.nfa.starts {
		s.add(state)
	}
	s.close()
}

// growing yields the members, those added meanwhile included.
func (s *stateSet) growing() iter.Seq[State] {
	return func(yield func(State) bool) {
		for next := 0; next < len(s.members) && yield(s.members[next]); {
			next++
		}
	}
}

// move adds the targets of the arrows on symbol.
func (s *stateSet) move(from []State, symbol Symbol) {
	for _, state := range from {
		for _, arrow := range s.nfa.ArrowsOn(state, symbol) {
			s.add(arrow.To)
		}
	}
}

// close adds what ε-moves lead to.
func (s *stateSet) close() {
	for state := range s.growing() {
		for _, arrow := range s.nfa.Arrows(state) {
			if arrow.Symbol != Epsilon {
				break
			}
			s.add(arrow.To)
		}
	}
}

// sorted returns a copy of the members, ascending and never nil.
func (s *stateSet) sorted() []State {
	members := append([]State{}, s.members...)
	slices.Sort(members)
	return members
}
