// Package automatontest makes random machines for property tests, and holds
// the plain, slow definitions that the real algorithms are tested against.
package automatontest

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"nerode/automaton"
)

// Check runs a property on this many random cases. The seed is fixed unless
// RAPID_SEED or -rapid.seed gives another; RAPID_CHECKS overrides the count.
// It sets rapid's flags, so tests that call it must not be parallel.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	set := func(name, value string) {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		set("rapid.seed", "1")
	}
	if os.Getenv("RAPID_CHECKS") == "" {
		set("rapid.checks", strconv.Itoa(cases))
	}
	set("rapid.nofailfile", "true")
	rapid.Check(t, property)
}

// Alphabet draws one to three of the symbols a, b and c, in any order.
func Alphabet(t *rapid.T) automaton.Alphabet {
	symbols := rapid.Permutation([]string{"a", "b", "c"}).Draw(t, "symbols")
	return automaton.NewAlphabet(symbols[:rapid.SampledFrom([]int{2, 2, 1, 3}).Draw(t, "alphabet size")]...)
}

// NFA draws a machine of any kind: a DFA, a partial DFA, or an NFA that may
// have ε-cycles and several start states.
func NFA(t *rapid.T, alphabet automaton.Alphabet, maxStates int) *automaton.NFA {
	kind := rapid.IntRange(0, 3).Draw(t, "kind")
	if kind < 2 {
		return DFA(t, alphabet, maxStates, kind == 0)
	}
	builder, state := drawStates(t, alphabet, maxStates)
	for _, start := range rapid.SliceOfN(state, 0, 2).Draw(t, "more starts") {
		builder.AddStart(start)
	}
	lowest := 0
	if kind == 3 {
		lowest = int(automaton.Epsilon)
	}
	for from := range automaton.State(builder.Len()) {
		for symbol := lowest; symbol < alphabet.Len(); symbol++ {
			for range rapid.SampledFrom([]int{1, 0, 2, 1, 0}).Draw(t, "arrows") {
				builder.AddArrow(from, automaton.Symbol(symbol), state.Draw(t, "to"))
			}
		}
	}
	return builder.Build()
}

// DFA draws a deterministic machine that starts at state 0.
func DFA(t *rapid.T, alphabet automaton.Alphabet, maxStates int, complete bool) *automaton.NFA {
	builder, state := drawStates(t, alphabet, maxStates)
	for from := range automaton.State(builder.Len()) {
		for symbol := range automaton.Symbol(alphabet.Len()) {
			if complete || rapid.IntRange(0, 4).Draw(t, "present") < 4 {
				builder.AddArrow(from, symbol, state.Draw(t, "to"))
			}
		}
	}
	return builder.Build()
}

func drawStates(t *rapid.T, alphabet automaton.Alphabet, maxStates int) (*automaton.Builder, *rapid.Generator[automaton.State]) {
	builder := automaton.NewBuilder(alphabet)
	// Counted from the top, since rapid favours small numbers and small machines say little.
	states := make([]automaton.State, maxStates-rapid.IntRange(0, maxStates-1).Draw(t, "fewer states"))
	for i := range states {
		states[i] = builder.AddState("")
		builder.SetAccepting(states[i], rapid.Bool().Draw(t, "accepting"))
	}
	builder.AddStart(0)
	return builder, rapid.SampledFrom(rapid.Permutation(states).Draw(t, "order"))
}
