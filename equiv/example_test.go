package equiv_test

import (
	"fmt"
	"log"

	"nerode/automaton"
	"nerode/equiv"
)

// multiplesOf accepts the binary numbers that n divides.
func multiplesOf(n int) *automaton.DFA {
	accepting, next := make([]bool, n), make([]automaton.State, 2*n)
	accepting[0] = true
	for cell := range next {
		next[cell] = automaton.State(cell % n)
	}
	return automaton.NewDFA(automaton.NewAlphabet("0", "1"), 0, accepting, next, nil)
}

func ExampleCompare() {
	budget := automaton.NewBudget(automaton.Limits{})
	reference, answer := equiv.Prepare(multiplesOf(3).NFA(), budget), equiv.Prepare(multiplesOf(2).NFA(), budget)
	comparison, err := equiv.Compare(reference, answer, 2, budget)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(comparison.Equivalent)
	fmt.Println("wrongly accepted:", comparison.WronglyAccepted)
	fmt.Println("wrongly rejected:", comparison.WronglyRejected)
	// Output:
	// false
	// wrongly accepted: [[1 0] [0 1 0]]
	// wrongly rejected: [[1 1] [0 1 1]]
}

func ExampleSubset() {
	six, three := multiplesOf(6).NFA(), multiplesOf(3).NFA()
	fmt.Println(equiv.Subset(six, three, automaton.NewBudget(automaton.Limits{})))
	fmt.Println(equiv.Subset(three, six, automaton.NewBudget(automaton.Limits{})))
	// Output:
	// true [] <nil>
	// false [1 1] <nil>
}

func ExampleMinimize() {
	minimal := equiv.Minimize(multiplesOf(6))
	for state := range automaton.State(minimal.Len()) {
		fmt.Println(minimal.Name(state))
	}
	// Output:
	// q0
	// {q1,q4}
	// {q2,q5}
	// q3
}
