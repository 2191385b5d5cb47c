package automaton_test

import (
	"fmt"
	"log"

	"nerode/automaton"
)

// endsInAB accepts the words over {a,b} that end in ab.
func endsInAB() *automaton.NFA {
	const a, b = 0, 1
	builder := automaton.NewBuilder(automaton.NewAlphabet("a", "b"))
	p, q, r := builder.AddState("p"), builder.AddState("q"), builder.AddState("r")
	builder.AddStart(p)
	builder.SetAccepting(r, true)
	builder.AddArrow(p, a, p)
	builder.AddArrow(p, b, p)
	builder.AddArrow(p, a, q)
	builder.AddArrow(q, b, r)
	return builder.Build()
}

func Example() {
	machine := endsInAB()
	fmt.Println(machine.Accepts(automaton.Word{"b", "a", "b"}))
	fmt.Println(machine.FirstWords(3))
	// Output:
	// true
	// [[a b] [a a b] [b a b]]
}

func ExampleNFA_Determinize() {
	subsets, err := endsInAB().Determinize(automaton.NewBudget(automaton.Limits{}))
	if err != nil {
		log.Fatal(err)
	}
	dfa := subsets.DFA()
	for state := range automaton.State(dfa.Len()) {
		fmt.Println(dfa.Name(state), dfa.Name(dfa.Next(state, 0)), dfa.Name(dfa.Next(state, 1)), dfa.Accepting(state))
	}
	// Output:
	// {p} {p,q} {p} false
	// {p,q} {p,q} {p,r} false
	// {p,r} {p,q} {p} true
}

func ExampleAlphabet_Split() {
	fmt.Println(automaton.NewAlphabet("coin", "push").Split("coinpush"))
	_, err := automaton.NewAlphabet("a", "b", "ab").Split("ab")
	fmt.Println(err)
	// Output:
	// [coin push] <nil>
	// "ab" can be read as ["ab"] or as ["a" "b"]
}

func ExampleBudget() {
	_, err := endsInAB().Determinize(automaton.NewBudget(automaton.Limits{States: 2}))
	fmt.Println(err)
	// Output: stopped at the limit of 2 states (--max-states)
}
