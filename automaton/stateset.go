package automaton

import "slices"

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

// move adds the targets of the arrows on symbol, and returns the work done.
func (s *stateSet) move(from []State, symbol Symbol) int {
	work := len(from)
	for _, state := range from {
		arrows := s.nfa.ArrowsOn(state, symbol)
		work += len(arrows)
		for _, arrow := range arrows {
			s.add(arrow.To)
		}
	}
	return work
}

// close adds what ε-moves lead to, and returns the work done.
func (s *stateSet) close() int {
	work := 0
	for i := 0; i < len(s.members); i++ {
		for _, arrow := range s.nfa.Arrows(s.members[i]) {
			if arrow.Symbol != Epsilon {
				break
			}
			s.add(arrow.To)
			work++
		}
	}
	return work
}

// sorted returns a copy of the members, ascending and never nil.
func (s *stateSet) sorted() []State {
	members := append([]State{}, s.members...)
	slices.Sort(members)
	return members
}
