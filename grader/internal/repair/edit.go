package repair

import (
	"fmt"
	"slices"

	"nerode/automaton"
	"nerode/internal/text"
)

// A Kind is what an edit does.
type Kind string

// The kinds. A start state is added or dropped only in a machine that does not
// have exactly one, since many courses allow no more.
const (
	Flip      Kind = "flip"
	MoveStart Kind = "move-start"
	AddStart  Kind = "add-start"
	DropStart Kind = "drop-start"
	Redirect  Kind = "redirect"
	AddArrow  Kind = "add-arrow"
	DropArrow Kind = "drop-arrow"
)

// An Edit is one change to a machine. A field of type State that does not
// apply is [automaton.NoState].
type Edit struct {
	Kind Kind
	// State is the state that flips or that the arrow leaves. For an edit of the
	// start it is Old, or New if there is no Old.
	State automaton.State
	// Symbol names the arrow's symbol, which the machine's own alphabet may
	// lack. It is empty for an ε-move, and where there is no arrow.
	Symbol string
	// Old is the target or start state that goes, and New the one that comes.
	Old, New automaton.State
	// Sentence says what to change: "on 1, q2 should go to q0, not q1".
	Sentence string
	// Place says only where: "look at where q2 goes on 1".
	Place string
}

// OnArrow reports whether the edit redirects, adds or drops an arrow.
func (e Edit) OnArrow() bool { return e.Kind == Redirect || e.Kind == AddArrow || e.Kind == DropArrow }

// described returns the edit with its sentences filled in.
func (e Edit) described(machine *automaton.NFA) Edit {
	name := func(state automaton.State) string {
		if state == automaton.NoState {
			return ""
		}
		return text.Name(text.Cut(machine.Name(state)))
	}
	state, old, next := name(e.State), name(e.Old), name(e.New)
	symbol, arrow := "ε", "ε-move"
	if e.Symbol != "" {
		symbol = text.Symbol(text.Cut(e.Symbol))
		arrow = "arrow on " + symbol
	}

	e.Place = "look at where the machine starts"
	if e.OnArrow() {
		e.Place = fmt.Sprintf("look at where %s goes on %s", state, symbol)
	}
	switch e.Kind {
	case Flip:
		e.Sentence, e.Place = state+" should be accepting", "look at state "+state
		if machine.Accepting(e.State) {
			e.Sentence = state + " should not be accepting"
		}
	case MoveStart:
		e.Sentence = fmt.Sprintf("the machine should start at %s, not %s", next, old)
	case AddStart:
		e.Sentence = next + " should be a start state"
	case DropStart:
		e.Sentence = old + " should not be a start state"
	case Redirect:
		e.Sentence = fmt.Sprintf("on %s, %s should go to %s, not %s", symbol, state, next, old)
	case AddArrow:
		e.Sentence = fmt.Sprintf("%s needs an %s to %s", state, arrow, next)
	case DropArrow:
		e.Sentence = fmt.Sprintf("%s should have no %s to %s", state, arrow, old)
	}
	return e
}

// Apply returns the machine after the edits, with the same states and names.
// Its alphabet gains any symbol that only an edit has.
func Apply(machine *automaton.NFA, edits []Edit) *automaton.NFA {
	alphabet := machine.Alphabet()
	for _, edit := range edits {
		if edit.Symbol != "" {
			alphabet = alphabet.Union(automaton.NewAlphabet(edit.Symbol))
		}
	}
	builder := automaton.NewBuilder(alphabet)
	for state := range automaton.State(machine.Len()) {
		builder.AddState("")
		accepting, arrows := machine.Accepting(state), machine.Arrows(state)
		for _, edit := range edits {
			switch {
			case edit.State != state:
			case edit.Kind == Flip:
				accepting = !accepting
			case edit.OnArrow():
				arrows = edit.onArrows(arrows, alphabet)
			}
		}
		builder.SetAccepting(state, accepting)
		for _, arrow := range arrows {
			builder.AddArrow(state, arrow.Symbol, arrow.To)
		}
	}
	starts := machine.Starts()
	for _, edit := range edits {
		if edit.Kind != Flip && !edit.OnArrow() {
			starts = exchanged(starts, edit.Old, edit.New, edit.New != automaton.NoState)
		}
	}
	for _, start := range starts {
		builder.AddStart(start)
	}
	return builder.Build().WithNames(machine.Name)
}

func (e Edit) onArrows(arrows []automaton.Arrow, alphabet automaton.Alphabet) []automaton.Arrow {
	symbol := automaton.Epsilon
	if e.Symbol != "" {
		symbol, _ = alphabet.Symbol(e.Symbol)
	}
	return exchanged(arrows, automaton.Arrow{Symbol: symbol, To: e.Old},
		automaton.Arrow{Symbol: symbol, To: e.New}, e.New != automaton.NoState)
}

// exchanged returns a copy of items without old, and with next if add is set.
func exchanged[T comparable](items []T, old, next T, add bool) []T {
	items = slices.DeleteFunc(slices.Clone(items), func(item T) bool { return item == old })
	if add {
		items = append(items, next)
	}
	return items
}
