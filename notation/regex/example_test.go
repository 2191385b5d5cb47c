package regex_test

import (
	"fmt"

	"nerode/automaton"
	"nerode/notation/regex"
	"nerode/notation/source"
)

func Example() {
	document, err := regex.Read("bb*a + bb*ab + bb*abb*", source.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(document.Machine.FirstWords(3))
	fmt.Println(regex.Write(document.Machine, automaton.NewBudget(automaton.Limits{})))
	// Output:
	// [[b a] [b a b] [b b a]]
	// bb*ab* <nil>
}

func ExampleReadSteps() {
	_, steps, _ := regex.ReadSteps("(a+b)*c", source.Options{})
	for _, step := range steps {
		fmt.Println(step.From, step.Expression, step.To, step.Rule, step.NewStates)
	}
	// Output:
	// 0 (a+b)*c 3 concatenation [2]
	// 0 (a+b)* 2 star [1]
	// 1 (a+b) 1 union []
	// 1 a 1 symbol []
	// 1 b 1 symbol []
	// 2 c 3 symbol []
}
