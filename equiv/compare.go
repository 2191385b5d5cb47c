package equiv

import (
	"nerode/automaton"
	"nerode/product"
)

// A Language is a machine made ready for comparison. Prepare a reference once
// and share it between goroutines.
type Language struct {
	machine *automaton.NFA
	minimal *automaton.DFA
	stopped error // why minimal is nil
}

// Prepare determinises and minimises a machine, if the budget allows.
func Prepare(machine *automaton.NFA, budget *automaton.Budget) *Language {
	dfa, err := machine.DFA(budget)
	if err != nil {
		return &Language{machine: machine, stopped: err}
	}
	return &Language{machine: machine, minimal: Minimize(dfa)}
}

// Machine returns the machine that was prepared.
func (l *Language) Machine() *automaton.NFA { return l.machine }

// Minimal returns the complete minimal DFA over the machine's own alphabet, or
// nil if the machine has too many subsets for [Prepare] to have made one.
func (l *Language) Minimal() *automaton.DFA { return l.minimal }

// A Comparison is how an answer's language differs from a reference's. The
// lists are never nil.
type Comparison struct {
	Equivalent      bool
	WronglyAccepted []automaton.Word // in the answer alone
	WronglyRejected []automaton.Word // in the reference alone
	// Abridged says that the lists may stop short of the number of words asked
	// for although there are more. What they do hold are still the first words.
	Abridged bool
}

// Compare decides whether two languages are the same, over the union of their
// alphabets, and lists up to examples words in each direction. These are the
// first by length, then by the reference's alphabet order, then by the
// answer's. The only error is an [*automaton.LimitError].
func Compare(reference, answer *Language, examples int, budget *automaton.Budget) (Comparison, error) {
	for _, language := range []*Language{reference, answer} {
		if language.minimal == nil {
			return Comparison{}, language.stopped
		}
	}
	pairs, err := product.New(reference.minimal, answer.minimal, budget)
	if err != nil {
		return Comparison{}, err
	}
	return Comparison{
		Equivalent:      pairs.IsEmpty(product.SymmetricDifference),
		WronglyAccepted: pairs.FirstWords(product.ReverseDifference, examples),
		WronglyRejected: pairs.FirstWords(product.Difference, examples),
	}, nil
}

// Subset decides whether bigger accepts every word that smaller does. If not,
// it returns the first word, in smaller's order, that only smaller accepts.
// The only error is an [*automaton.LimitError].
func Subset(smaller, bigger *automaton.NFA, budget *automaton.Budget) (within bool, witness automaton.Word, err error) {
	comparison, err := Compare(Prepare(smaller, budget), Prepare(bigger, budget), 1, budget)
	if err != nil {
		return false, nil, err
	}
	if len(comparison.WronglyRejected) > 0 {
		return false, comparison.WronglyRejected[0], nil
	}
	return true, nil, nil
}
