package equiv

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"nerode/automaton"
)

// Canonical returns the one machine that stands for the DFA's language,
// whatever its state names, alphabet order or unused symbols. That is the
// minimal DFA without its dead state and without the symbols that then have no
// arrow, with symbols sorted by their bytes and states numbered breadth-first.
// For the empty language it is one rejecting state, with no symbols.
func Canonical(dfa *automaton.DFA) *automaton.NFA {
	live := Minimize(dfa).NFA().WithNames(nil).Trim()
	used := make([]bool, live.Alphabet().Len())
	var symbols []string
	for state := range automaton.State(live.Len()) {
		for _, arrow := range live.Arrows(state) {
			if !used[arrow.Symbol] {
				used[arrow.Symbol] = true
				symbols = append(symbols, live.Alphabet().Name(arrow.Symbol))
			}
		}
	}
	slices.Sort(symbols)
	return numberBreadthFirst(live.WithAlphabet(automaton.NewAlphabet(symbols...)))
}

func numberBreadthFirst(machine *automaton.NFA) *automaton.NFA {
	builder := automaton.NewBuilder(machine.Alphabet())
	numbers := slices.Repeat([]automaton.State{automaton.NoState}, machine.Len())
	var queue []automaton.State
	number := func(state automaton.State) automaton.State {
		if numbers[state] == automaton.NoState {
			numbers[state] = builder.AddState("")
			builder.SetAccepting(numbers[state], machine.Accepting(state))
			queue = append(queue, state)
		}
		return numbers[state]
	}
	builder.AddStart(number(machine.Starts()[0]))
	for from := automaton.State(0); int(from) < len(queue); from++ {
		for _, arrow := range machine.Arrows(queue[from]) {
			builder.AddArrow(from, arrow.Symbol, number(arrow.To))
		}
	}
	return builder.Build()
}

// Fingerprint names the DFA's language by the SHA-256 hash of its [Canonical]
// machine. Fingerprints are stored, so what is hashed never changes:
//
//   - the text "nerode language 1";
//   - the number of symbols, then each symbol's text;
//   - the number of states, then for each state 1 if it accepts or else 0, its
//     number of arrows, and each arrow's symbol and target, by symbol.
//
// A number is four bytes, big-endian. A text is its length, then its bytes.
func Fingerprint(dfa *automaton.DFA) [sha256.Size]byte {
	machine := Canonical(dfa)
	var encoded []byte
	number := func(value int) { encoded = binary.BigEndian.AppendUint32(encoded, uint32(value)) }
	text := func(value string) {
		number(len(value))
		encoded = append(encoded, value...)
	}

	text("nerode language 1")
	number(machine.Alphabet().Len())
	for _, symbol := range machine.Alphabet().Names() {
		text(symbol)
	}
	number(machine.Len())
	for state := range automaton.State(machine.Len()) {
		if machine.Accepting(state) {
			number(1)
		} else {
			number(0)
		}
		number(len(machine.Arrows(state)))
		for _, arrow := range machine.Arrows(state) {
			number(int(arrow.Symbol))
			number(int(arrow.To))
		}
	}
	return sha256.Sum256(encoded)
}
