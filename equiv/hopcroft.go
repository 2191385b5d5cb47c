package equiv

import (
	"nerode/automaton"
	"nerode/internal/partition"
)

// equivalentStates divides the states so that two share a block exactly when
// they accept the same words (Hopcroft, 1971), in O(kn log n) for k symbols.
//
// Every new block is the smaller half of a split and is used as a splitter
// once, so the list of blocks is its own work list.
func equivalentStates(dfa *automaton.DFA) *partition.Partition {
	p := partition.New(dfa.Len())
	for state := range automaton.State(dfa.Len()) {
		if dfa.Accepting(state) {
			p.Mark(int32(state))
		}
	}
	p.Split()

	width := dfa.Alphabet().Len()
	offsets, sources := incoming(dfa)
	splitter := make([]int32, 0, dfa.Len()/2)
	for number := int32(1); int(number) < p.Len(); number++ {
		splitter = append(splitter[:0], p.Members(number)...)
		for symbol := range width {
			for _, to := range splitter {
				cell := int(to)*width + symbol
				for _, from := range sources[offsets[cell]:offsets[cell+1]] {
					p.Mark(int32(from))
				}
			}
			p.Split()
		}
	}
	return p
}

// incoming turns the table round: with cell = to*width+symbol, the arrows into
// a state come from sources[offsets[cell]:offsets[cell+1]].
func incoming(dfa *automaton.DFA) (offsets []int32, sources []automaton.State) {
	width := dfa.Alphabet().Len()
	offsets, sources = make([]int32, dfa.Len()*width+1), make([]automaton.State, dfa.Len()*width)
	for from := range automaton.State(dfa.Len()) {
		for symbol, to := range dfa.Row(from) {
			offsets[int(to)*width+symbol]++
		}
	}
	for cell := range sources {
		offsets[cell+1] += offsets[cell]
	}
	for from := range automaton.State(dfa.Len()) {
		for symbol, to := range dfa.Row(from) {
			cell := int(to)*width + symbol
			offsets[cell]--
			sources[offsets[cell]] = from
		}
	}
	return offsets, sources
}
