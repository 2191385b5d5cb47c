package product_test

import (
	"fmt"
	"log"

	"nerode/automaton"
	"nerode/product"
)

func Example() {
	alphabet := automaton.NewAlphabet("a", "b")
	evenLength := automaton.NewDFA(alphabet, 0, []bool{true, false}, []automaton.State{1, 1, 0, 0}, nil)
	endsInB := automaton.NewDFA(alphabet, 0, []bool{false, true}, []automaton.State{0, 1, 0, 1}, nil)

	pairs, err := product.New(evenLength, endsInB, automaton.NewBudget(automaton.Limits{}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pairs.Len(), pairs.DFA(product.Intersection).Name(0))
	fmt.Println(pairs.FirstWords(product.Intersection, 3))
	fmt.Println(pairs.FirstWords(product.Difference, 3))
	// Output:
	// 4 (q0,q0)
	// [[a b] [b b] [a a a b]]
	// [[] [a a] [b a]]
}
