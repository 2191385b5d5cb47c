package att_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"nerode/automaton"
	"nerode/notation/att"
	"nerode/notation/source"
)

// describe writes a machine out: →start, *accepting, and each arrow.
func describe(machine *automaton.NFA) string {
	parts := []string{fmt.Sprintf("%q →%s", machine.Alphabet().Names(), machine.Name(machine.Starts()[0]))}
	for state := range automaton.State(machine.Len()) {
		if machine.Accepting(state) {
			parts = append(parts, "*"+machine.Name(state))
		}
		for _, arrow := range machine.Arrows(state) {
			parts = append(parts, machine.Name(state)+"-"+machine.Alphabet().Name(arrow.Symbol)+"-"+machine.Name(arrow.To))
		}
	}
	return strings.Join(parts, " ")
}

func TestRead(t *testing.T) {
	ba := automaton.NewAlphabet("b", "a")
	for _, test := range []struct {
		name, text string
		options    source.Options
		want       string
	}{
		{name: "three fields", text: "0 1 b\n0 1 a\n1\n", want: `["a" "b"] →0 0-a-1 0-b-1 *1`},
		{name: "four fields", text: "0\t1\ta\ta\n1", want: `["a"] →0 0-a-1 *1`},
		{name: "first line starts", text: "\n7 2 a\n2\n", want: `["a"] →7 *2 7-a-2`},
		{name: "an accepting state starts", text: "3\n0 3 a\n", want: `["a"] →3 0-a-3 *3`},
		{name: "mark and CRLF", text: "\ufeff0 1 a\r\n\r\n1\r\n", want: `["a"] →0 0-a-1 *1`},
		{name: "stray blanks", text: "  0 \t1\ta \n0\t1\ta\ta \t\n1\t\n", want: `["a"] →0 0-a-1 *1`},
		{name: "epsilons", text: "0 1 @0@\n1 2 <eps> @0@\n2 3 @_EPSILON_SYMBOL_@\n3", want: `[] →0 0-ε-1 1-ε-2 2-ε-3 *3`},
		{name: "zero is a symbol", text: "0 1 0 0\n1", want: `["0"] →0 0-0-1 *1`},
		{name: "zero is ε", text: "0 1 0 0\n1 1 10\n1", options: source.Options{ZeroIsEpsilon: true}, want: `["10"] →0 0-ε-1 *1 1-10-1`},
		{name: "spaces in labels", text: "0\t1\ta b\ta b\n1\t1\t \t \n1", want: `[" " "a b"] →0 0-a b-1 *1 1- -1`},
		{name: "accents", text: "0 1 e\u0301 é\n1 1 é\n1", want: `["é"] →0 0-é-1 *1 1-é-1`},
		{name: "weights of 0", text: "0 1 a a 0.000000\n1 0\n", want: `["a"] →0 0-a-1 *1`},
		{name: "infinite weights", text: "0 Infinity\n0 1 a a inf\n1\n1 Infinity\n2", want: `[] →0 *2`},
		{name: "sparse", text: "64 63 a\n63 16777215 a\n16777215", want: `["a"] →64 63-a-16777215 64-a-63 *16777215`},
		{name: "huge", text: "9999999999999999999 4294967296 a\n4294967296 0 b\n00", want: `["a" "b"] →9999999999999999999 *0 4294967296-b-0 9999999999999999999-a-4294967296`},
		{name: "nothing", text: "", want: `[] →0`},
		{name: "given alphabet", text: "0 0 a\n0", options: source.Options{Alphabet: ba}, want: `["b" "a"] →0 *0 0-a-0`},
		{name: "comma as a symbol", text: "0 0 a,b\n0", want: `["a,b"] →0 *0 0-a,b-0`},
		{name: "comma as either", text: "0 1 a,b,ε\n1", options: source.Options{Context: ba}, want: `["a" "b"] →0 0-ε-1 0-a-1 0-b-1 *1`},
		{name: "at the size limit", text: "0 1 a\n1", options: source.Options{MaxBytes: 7}, want: `["a"] →0 0-a-1 *1`},
	} {
		document, err := att.Read(iotest.OneByteReader(strings.NewReader(test.text)), test.options)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if got := describe(document.Machine); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct{ line, marked, message string }{
		{"q0 q1 a", "q0", `"q0" is not a state number`},
		{"0 -1 a", "-1", `"-1" is not a state number`},
		{"0 1x a", "1x", `"1x" is not a state number`},
		{"0 18446744073709551616 a", "18446744073709551616", "too large"},
		{"--", "--", "second automaton"},
		{"0 1 a b", "b", "transducers"},
		{"0\t1\ta\t@0@", "@0@", "transducers"},
		{"0\t1\ta b", "b", "transducers"},
		{"0 1 a 0.5", "0.5", "weighted automata"},
		{"0 1 a a 0.5", "0.5", "weighted automata"},
		{"0 1 a a NaN", "NaN", "weighted automata"},
		{"0 1", "1", "weighted automata"},
		{"0 -Infinity", "-Infinity", "weighted automata"},
		{"0 final", "final", `unexpected "final"`},
		{"0 1 a a 0 x", "x", "more than five fields"},
		{"0 1 @_IDENTITY_SYMBOL_@", "@_IDENTITY_SYMBOL_@", "wildcard"},
		{"0 1 @_UNKNOWN_SYMBOL_@", "@_UNKNOWN_SYMBOL_@", "wildcard"},
		{"0 1 @_SPACE_@", "@_SPACE_@", "HFST"},
		{"0 1 @U.CASE.NOM@", "@U.CASE.NOM@", "flag diacritic"},
		{"0 1 \xe9", "\xe9", "not UTF-8"},
		{"0 1 a\r1", "a\r1", "line break"},
		{"0 1 z", "z", "not in the alphabet"},
	} {
		_, err := att.Read(strings.NewReader("0 0 a\n"+test.line+"\n0\n"), source.Options{Alphabet: automaton.NewAlphabet("a", "b")})
		problems, _ := errors.AsType[source.Problems](err)
		if len(problems) != 1 {
			t.Errorf("%q: got %v", test.line, err)
			continue
		}
		got := problems[0]
		if got.Line != 2 || got.Excerpt[got.MarkStart:got.MarkEnd] != test.marked || !strings.Contains(got.Message, test.message) || got.Hint == "" {
			t.Errorf("%q: got %+v", test.line, got)
		}
	}
}

func TestWarningsAndLines(t *testing.T) {
	document, err := att.Read(strings.NewReader("\n4 5 eps\n5 4 a\n5 5 a\n"), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if w := document.Warnings; len(w) != 2 || w[0].Line != 2 || !strings.Contains(w[0].Message, "read as a symbol") || !strings.Contains(w[1].Message, "no state accepts") {
		t.Errorf("warnings are %+v", w)
	}
	if lines := document.Lines; lines.Start != 2 || lines.State(1) != 3 || lines.Arrow(1, automaton.Arrow{Symbol: 0, To: 1}) != 4 {
		t.Errorf("lines are %+v", lines)
	}
}

// endless repeats a text for ever.
type endless string

func (e endless) Read(buffer []byte) (int, error) { return copy(buffer, e), nil }

func TestEndlessTextsStop(t *testing.T) {
	for _, text := range []endless{"0 0 a\n", "0", "\n"} {
		_, err := att.Read(text, source.Options{MaxBytes: 200_000})
		if !source.ProblemsOf(err).ReachedLimit() || !strings.Contains(err.Error(), "200000 bytes in a file (--max-bytes)") {
			t.Errorf("%q: got %v", text, err)
		}
	}
	if _, err := att.Read(endless("x\n"), source.Options{}); len(source.ProblemsOf(err)) != 20 {
		t.Errorf("got %v", err)
	}
}

func TestAFailedReadIsNotAShortText(t *testing.T) {
	_, err := att.Read(io.MultiReader(strings.NewReader("0 1 a\n1\n"), iotest.ErrReader(errors.New("disk failed"))), source.Options{})
	if err == nil || !strings.Contains(err.Error(), "disk failed") {
		t.Errorf("got %v", err)
	}
}

func TestDetect(t *testing.T) {
	for head, want := range map[string]bool{
		"0\t1\ta\ta\n":             true,
		"\ufeff\r\n0 1 a\r\nrest":  true,
		"0":                        true,
		"0\tInfinity\n1 2 a":       true,
		"":                         false,
		"start = \"q0\"":           false,
		"0 = \"q0\"":               false,
		"# 0 1 a":                  false,
		"<?xml version=\"1.0\"?>":  false,
		"2024 homework\nstart = 1": false,
		"1\nstart = 1":             false,
	} {
		if got := att.Detect([]byte(head)); got != want {
			t.Errorf("%q: got %v", head, got)
		}
	}
}

func TestEpsilonInCapitalsIsASymbolWithAWarning(t *testing.T) {
	document, err := att.Read(strings.NewReader("0 1 <EPS>\n1\n"), source.Options{})
	if err != nil || document.Machine.HasEpsilon() || len(document.Warnings) != 1 || !strings.Contains(document.Warnings[0].Message, "not as the empty word") {
		t.Errorf("got %+v, %v", document, err)
	}
}
