package att

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"nerode/automaton"
	"nerode/internal/text"
)

// Write writes the machine as foma does: four fields to an arrow, parted by
// tabs, with the start state numbered 0. The format has no place for state
// names, for the alphabet's order or for a symbol that no arrow reads.
//
// A machine with several start states, or none, gains a new one with ε-moves.
// A start state that no line would mention gains an ε-move to itself. If an
// arrow reads a symbol that the format cannot hold, nothing is written.
func Write(w io.Writer, machine *automaton.NFA) error {
	tails, err := lineEndings(machine)
	if err != nil {
		return err
	}
	start, arrows := startOf(machine)
	out := writer{Writer: bufio.NewWriterSize(w, bufferSize), tails: tails, start: start}
	if len(arrows) == 0 {
		out.accepting(start) // which has to open the text
	}
	out.arrows(start, arrows)
	for state := range automaton.State(machine.Len()) {
		if state != start {
			out.arrows(state, machine.Arrows(state))
		}
	}
	for state := range automaton.State(machine.Len()) {
		if machine.Accepting(state) && (state != start || len(arrows) > 0) {
			out.accepting(state)
		}
	}
	return out.Flush()
}

// startOf returns the one start state, which may be a new last one, and
// the arrows to write for it. It has none only if it accepts.
func startOf(machine *automaton.NFA) (automaton.State, []automaton.Arrow) {
	start := automaton.State(machine.Len())
	var arrows []automaton.Arrow
	if starts := machine.Starts(); len(starts) == 1 {
		if start, arrows = starts[0], machine.Arrows(starts[0]); machine.Accepting(start) {
			return start, arrows
		}
	} else {
		for _, to := range starts {
			arrows = append(arrows, automaton.Arrow{Symbol: automaton.Epsilon, To: to})
		}
	}
	if len(arrows) == 0 {
		// OpenFst would write "0 Infinity", which foma takes for an accepting state.
		arrows = []automaton.Arrow{{Symbol: automaton.Epsilon, To: start}}
	}
	return start, arrows
}

// lineEndings returns what follows the two states on a line, for ε and then for each symbol.
func lineEndings(machine *automaton.NFA) ([]string, error) {
	tails := make([]string, 1+machine.Alphabet().Len())
	tails[0] = "\t" + writtenEpsilon + "\t" + writtenEpsilon + "\n"
	for state := range automaton.State(machine.Len()) {
		for _, arrow := range machine.Arrows(state) {
			if tails[1+arrow.Symbol] != "" {
				continue
			}
			name := machine.Alphabet().Name(arrow.Symbol)
			reason, _ := whyNoSymbol(name)
			if isEpsilon(name) {
				reason = "would be read as ε"
			} else if reason == "" && text.NFC(name) != name {
				reason = "is not in Unicode NFC, and would be read as another"
			}
			if reason != "" {
				return nil, fmt.Errorf("AT&T text cannot hold the symbol %s, which %s", text.Quote(name), reason)
			}
			tails[1+arrow.Symbol] = "\t" + name + "\t" + name + "\n"
		}
	}
	return tails, nil
}

// A writer leaves errors to Flush, since a bufio.Writer keeps its first.
type writer struct {
	*bufio.Writer
	tails []string
	start automaton.State
	line  []byte
}

// number appends a state's number: 0 for the start, and the others in their order.
func (w *writer) number(line []byte, state automaton.State) []byte {
	if state == w.start {
		state = 0
	} else if state < w.start {
		state++
	}
	return strconv.AppendUint(line, uint64(state), 10)
}

func (w *writer) arrows(from automaton.State, arrows []automaton.Arrow) {
	line := append(w.number(w.line[:0], from), '\t')
	head := len(line)
	for _, arrow := range arrows {
		line = append(w.number(line[:head], arrow.To), w.tails[1+arrow.Symbol]...)
		_, _ = w.Write(line)
	}
	w.line = line
}

func (w *writer) accepting(state automaton.State) {
	w.line = append(w.number(w.line[:0], state), '\n')
	_, _ = w.Write(w.line)
}
