package automaton

import "slices"

// A DFA is a complete deterministic automaton: it has at least one state, and
// exactly one arrow for each state and symbol.
type DFA struct {
	alphabet  Alphabet
	start     State
	accepting []bool
	next      []State // next[state*alphabet.Len()+symbol]
	names     Names
}

// NewDFA returns the DFA whose arrow from state s on symbol a leads to
// next[s*alphabet.Len()+a]. It keeps both slices, which must not change
// afterwards, and panics if their sizes disagree.
func NewDFA(alphabet Alphabet, start State, accepting []bool, next []State, names Names) *DFA {
	if len(next) != len(accepting)*alphabet.Len() || start < 0 || int(start) >= len(accepting) {
		panic("automaton: NewDFA needs a start state and one target for each state and symbol")
	}
	return &DFA{alphabet, start, accepting, next, names}
}

// Alphabet returns the symbols that the machine reads.
func (d *DFA) Alphabet() Alphabet { return d.alphabet }

// Len returns the number of states.
func (d *DFA) Len() int { return len(d.accepting) }

// Start returns the start state.
func (d *DFA) Start() State { return d.start }

// Accepting reports whether state accepts.
func (d *DFA) Accepting(state State) bool { return d.accepting[state] }

// Name returns the name of a state.
func (d *DFA) Name(state State) string { return d.names.of(state) }

// Next returns the state that follows from on symbol.
func (d *DFA) Next(from State, symbol Symbol) State {
	return d.next[int(from)*len(d.alphabet.names)+int(symbol)]
}

// Row returns the state that follows from on each symbol. It is the machine's
// own storage: do not change it.
func (d *DFA) Row(from State) []State {
	width := len(d.alphabet.names)
	return slices.Clip(d.next[int(from)*width : (int(from)+1)*width])
}

// Accepts runs a word. A symbol outside the alphabet rejects.
func (d *DFA) Accepts(word Word) bool {
	state := d.start
	for _, name := range word {
		symbol, known := d.alphabet.Symbol(name)
		if !known {
			return false
		}
		state = d.Next(state, symbol)
	}
	return d.accepting[state]
}

// Complement returns a DFA for the other words over the same alphabet.
func (d *DFA) Complement() *DFA {
	swapped := *d
	swapped.accepting = make([]bool, d.Len())
	for state, accepting := range d.accepting {
		swapped.accepting[state] = !accepting
	}
	return &swapped
}

// NFA returns the same machine, with the same states, in the general form.
func (d *DFA) NFA() *NFA {
	nfa := &NFA{
		alphabet:  d.alphabet,
		starts:    []State{d.start},
		accepting: d.accepting,
		offsets:   make([]int32, d.Len()+1),
		arrows:    make([]Arrow, 0, len(d.next)),
		names:     d.names,
	}
	for state := range State(d.Len()) {
		for symbol, to := range d.Row(state) {
			nfa.arrows = append(nfa.arrows, Arrow{Symbol(symbol), to})
		}
		nfa.offsets[state+1] = int32(len(nfa.arrows))
	}
	return nfa
}
