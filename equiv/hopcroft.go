package equiv

import "nerode/automaton"

// A partition divides states into blocks, each a stretch of one array, so that
// splitting costs only the states that move (Valmari and Lehtinen, STACS 2008).
type partition struct {
	states   []automaton.State
	position []int32 // of each state in states
	blockOf  []int32
	blocks   []block
	touched  []int32 // blocks with a marked state
}

// A block is states[first:end], of which states[first:marked] are marked.
type block struct{ first, marked, end int32 }

func newPartition(size int) *partition {
	p := &partition{
		states:   make([]automaton.State, size),
		position: make([]int32, size),
		blockOf:  make([]int32, size),
		blocks:   []block{{end: int32(size)}},
	}
	for state := range size {
		p.states[state], p.position[state] = automaton.State(state), int32(state)
	}
	return p
}

// mark marks a state that is not yet marked.
func (p *partition) mark(state automaton.State) {
	b := &p.blocks[p.blockOf[state]]
	if b.marked == b.first {
		p.touched = append(p.touched, p.blockOf[state])
	}
	displaced, at := p.states[b.marked], p.position[state]
	p.states[at], p.position[displaced] = displaced, at
	p.states[b.marked], p.position[state] = state, b.marked
	b.marked++
}

// split parts marked from unmarked states. The smaller part is the new block.
func (p *partition) split() {
	for _, number := range p.touched {
		b := &p.blocks[number]
		smaller := block{b.first, b.first, b.marked}
		if b.marked-b.first <= b.end-b.marked {
			b.first = b.marked
		} else {
			smaller = block{b.marked, b.marked, b.end}
			b.end = b.marked
		}
		b.marked = b.first
		if smaller.first == smaller.end {
			continue
		}
		for _, state := range p.states[smaller.first:smaller.end] {
			p.blockOf[state] = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, smaller)
	}
	p.touched = p.touched[:0]
}

// equivalentStates numbers the states so that two share a number exactly when
// they accept the same words (Hopcroft, 1971), in O(kn log n) for k symbols.
//
// Every new block is the smaller half of a split and is used as a splitter
// once, so the list of blocks is its own work list.
func equivalentStates(dfa *automaton.DFA) (blockOf []int32, blocks int) {
	p := newPartition(dfa.Len())
	for state := range automaton.State(dfa.Len()) {
		if dfa.Accepting(state) {
			p.mark(state)
		}
	}
	p.split()

	width := dfa.Alphabet().Len()
	offsets, sources := incoming(dfa)
	var splitter []automaton.State
	for number := 1; number < len(p.blocks); number++ {
		splitter = append(splitter[:0], p.states[p.blocks[number].first:p.blocks[number].end]...)
		for symbol := range width {
			for _, to := range splitter {
				cell := int(to)*width + symbol
				for _, from := range sources[offsets[cell]:offsets[cell+1]] {
					p.mark(from)
				}
			}
			p.split()
		}
	}
	return p.blockOf, len(p.blocks)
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
	for cell := range len(sources) {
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
