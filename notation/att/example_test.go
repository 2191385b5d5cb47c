package att_test

import (
	"fmt"
	"os"
	"strings"

	"nerode/automaton"
	"nerode/notation/att"
	"nerode/notation/source"
)

func Example() {
	document, err := att.Read(strings.NewReader("7 3 a\n3 7 <eps>\n3\n"), source.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(document.Machine.Accepts(automaton.Word{"a", "a"}))
	if err := att.Write(os.Stdout, document.Machine); err != nil {
		fmt.Println(err)
	}
	// Output:
	// true
	// 0	1	a	a
	// 1	0	@0@	@0@
	// 1
}
