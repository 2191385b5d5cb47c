// Package shape tells whether two machines are the same but for the names and
// order of their states. Symbols are matched by name, and unused ones ignored.
package shape

import (
	"hash/fnv"
	"slices"

	"nerode/automaton"
)

// Each round lets a state's colour see one arrow further. A fixed number keeps
// the cost linear; the search in [Same] settles whatever they leave open.
const rounds = 6

// A Shape is a machine made ready for comparison.
type Shape struct {
	machine *automaton.NFA // over the symbols that it uses, sorted
	colours []uint64       // states that correspond have the same colour
	hash    uint64
}

// Of prepares a machine, in time about linear in its size.
func Of(machine *automaton.NFA) *Shape {
	machine = machine.WithAlphabet(usedSymbols(machine))
	symbols := make([]uint64, machine.Alphabet().Len()+1) // ε first
	for i, name := range machine.Alphabet().Names() {
		hash := fnv.New64a()
		hash.Write([]byte(name))
		symbols[i+1] = mix(hash.Sum64())
	}
	colours, next := make([]uint64, machine.Len()), make([]uint64, machine.Len())
	for _, start := range machine.Starts() {
		colours[start] = 2
	}
	for state := range automaton.State(machine.Len()) {
		if machine.Accepting(state) {
			colours[state]++
		}
	}
	for range rounds {
		for state, colour := range colours {
			next[state] = mix(colour)
		}
		for from := range automaton.State(machine.Len()) {
			for _, arrow := range machine.Arrows(from) {
				next[from] += mix(mix(colours[arrow.To]) + symbols[arrow.Symbol+1] + 1)
				next[arrow.To] += mix(mix(colours[from]) + symbols[arrow.Symbol+1] + 2)
			}
		}
		colours, next = next, colours
	}
	shape := &Shape{machine: machine, colours: colours}
	for _, colour := range colours {
		shape.hash += mix(colour)
	}
	return shape
}

// Hash is equal for machines that are the same, and seldom for others.
func (s *Shape) Hash() uint64 { return s.hash }

// mix is the output function of SplitMix64 (Steele, Lea and Flood, 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func usedSymbols(machine *automaton.NFA) automaton.Alphabet {
	used := make([]bool, machine.Alphabet().Len())
	var names []string
	for state := range automaton.State(machine.Len()) {
		for _, arrow := range machine.Arrows(state) {
			if arrow.Symbol != automaton.Epsilon && !used[arrow.Symbol] {
				used[arrow.Symbol] = true
				names = append(names, machine.Alphabet().Name(arrow.Symbol))
			}
		}
	}
	slices.Sort(names)
	return automaton.NewAlphabet(names...)
}
