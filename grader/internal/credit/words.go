package credit

import (
	"errors"

	"nerode/automaton"
	"nerode/equiv"
)

const (
	// A subset or a pair takes some hundreds of bytes for a few steps of work, so
	// their number is held to the work limit divided by this.
	workPerState = 512
	// So few cost nothing, whatever the limit.
	fewStates = 1024
)

// measureWords spends at most half of the work that is left, so that it cannot
// starve the search for edits.
func measureWords(machine *automaton.NFA, reference *automaton.DFA, budget *automaton.Budget) (comparison, error) {
	whole := budget.Limits()
	work := max(1, (whole.Work-budget.Spent())/2)
	states := int(min(int64(whole.States), max(fewStates, work/workPerState)))
	half := automaton.NewBudget(automaton.Limits{States: states, Work: work})

	c, err := compare(machine, reference, half)
	if err == nil && !c.right && c.trivial == "" && reference.Len() > 1 {
		c.agreement, err = c.countWords(half)
	}
	_ = budget.Spend(int(min(half.Spent(), work))) // half is never too much

	// Name the limit that the user can set, not the share of it.
	if limit, ok := errors.AsType[*automaton.LimitError](err); ok && (half.Spent() > work || limit.Limit < int64(whole.States)) {
		err = &automaton.LimitError{Unit: "steps of work", Limit: whole.Work, Flag: "--max-work"}
	}
	return c, err
}

// A comparison sets an answer beside the reference, over the question's alphabet.
type comparison struct {
	right   bool   // over both alphabets
	trivial string // "every word" or "no word", if that is what the answer accepts

	agreement *Agreement // nil if it does not apply or a limit stopped it

	reference, answer *automaton.DFA // minimal; answer is nil if a limit stopped that
}

func compare(machine *automaton.NFA, reference *automaton.DFA, budget *automaton.Budget) (comparison, error) {
	c := comparison{reference: reference}
	asked := machine.WithAlphabet(reference.Alphabet())
	dfa, err := asked.Trim().DFA(budget)
	if err != nil {
		return c, err
	}
	c.answer = equiv.Minimize(dfa)
	c.right = sameMinimal(c.answer, reference) && len(usedSymbols(machine.Trim()).Without(reference.Alphabet())) == 0
	if c.answer.Len() == 1 {
		if c.trivial = "no word"; c.answer.Accepting(0) {
			c.trivial = "every word"
		}
	}
	return c, nil
}

// sameMinimal reports whether two minimal DFAs over one alphabet are the same up to renaming.
func sameMinimal(left, right *automaton.DFA) bool {
	return left.Len() == right.Len() && equiv.Fingerprint(left) == equiv.Fingerprint(right)
}

func usedSymbols(machine *automaton.NFA) automaton.Alphabet {
	var names []string
	for state := range automaton.State(machine.Len()) {
		for _, arrow := range machine.Arrows(state) {
			if arrow.Symbol != automaton.Epsilon {
				names = append(names, machine.Alphabet().Name(arrow.Symbol))
			}
		}
	}
	return automaton.NewAlphabet(names...)
}
