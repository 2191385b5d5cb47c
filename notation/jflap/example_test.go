package jflap_test

import (
	"fmt"

	"nerode/automaton"
	"nerode/notation/jflap"
	"nerode/notation/source"
)

func ExampleRead() {
	const file = `<structure><type>fa</type><automaton>
		<state id="0" name="p"><initial/></state>
		<state id="1" name="q"><final/></state>
		<transition><from>0</from><to>1</to><read>a,b</read></transition>
	</automaton></structure>`
	document, err := jflap.Read(file, source.Options{Context: automaton.NewAlphabet("a", "b")})
	if err != nil {
		panic(err)
	}
	fmt.Println(document.Machine.FirstWords(5))
	fmt.Println(document.Warnings[0].Line, document.Warnings[0].Message)
	// Output:
	// [[a] [b]]
	// 4 the label "a,b" from p to q was read as any one of a and b
}
