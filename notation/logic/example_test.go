package logic_test

import (
	"fmt"

	"nerode/automaton"
	"nerode/notation/logic"
	"nerode/notation/source"
)

func ExampleReadSteps() {
	options := source.Options{Alphabet: automaton.NewAlphabet("a", "b")}
	document, steps, err := logic.ReadSteps("forall x (a(x) -> exists y (S(x,y) & b(y)))", options)
	if err != nil {
		panic(err)
	}
	for _, step := range steps {
		fmt.Println(step.States, step.Rule, step.Free, step.Formula)
	}
	fmt.Println(document.Machine.FirstWords(4))
	// Output:
	// 3 atom [x] a(x)
	// 4 atom [x y] S(x,y)
	// 3 atom [y] b(y)
	// 4 and [x y] S(x,y) & b(y)
	// 4 exists [x] exists y (S(x,y) & b(y))
	// 4 implies [x] a(x) -> exists y (S(x,y) & b(y))
	// 3 forall [] forall x (a(x) -> exists y (S(x,y) & b(y)))
	// [[] [b] [a b] [b b]]
}
