package source_test

import (
	"fmt"

	"nerode/automaton"
	"nerode/notation/source"
)

func ExampleSplitWord() {
	alphabet := automaton.NewAlphabet("a", "aa")
	for _, typed := range []string{"ε", "a aa", "aaa"} {
		word, err := source.SplitWord(typed, alphabet)
		fmt.Printf("%q, ambiguous: %v\n", word, err != nil)
	}
	// Output:
	// [], ambiguous: false
	// ["a" "aa"], ambiguous: false
	// [], ambiguous: true
}

func ExampleProblem_At() {
	problem := source.Problem{Message: "needs quotes"}.At("# ε\nε = q1\n", 10, 12)
	fmt.Println(problem.Line, problem.Column, problem.Excerpt[problem.MarkStart:problem.MarkEnd])
	// Output: 2 5 q1
}
