package automatontest

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"nerode/automaton"
)

// Machine builds a machine from a few words, for tests that stand below the
// readers. Each arrow is "from symbol to...", with ε for an ε-move. States are
// numbered as they first occur: in starts, then in arrows, then in accepting.
//
//	Machine("a b", "p", "q", "p a p q", "q ε p")
func Machine(symbols, starts, accepting string, arrows ...string) *automaton.NFA {
	alphabet := automaton.NewAlphabet(strings.Fields(symbols)...)
	builder := automaton.NewBuilder(alphabet)
	numbers := map[string]automaton.State{}
	state := func(name string) automaton.State {
		if _, known := numbers[name]; !known {
			numbers[name] = builder.AddState(name)
		}
		return numbers[name]
	}
	for name := range strings.FieldsSeq(starts) {
		builder.AddStart(state(name))
	}
	for _, arrow := range arrows {
		fields := strings.Fields(arrow)
		symbol, known := alphabet.Symbol(fields[1])
		if fields[1] == "ε" {
			symbol = automaton.Epsilon
		} else if !known {
			panic("automatontest: no symbol " + fields[1])
		}
		for _, to := range fields[2:] {
			builder.AddArrow(state(fields[0]), symbol, state(to))
		}
	}
	for name := range strings.FieldsSeq(accepting) {
		builder.SetAccepting(state(name), true)
	}
	return builder.Build()
}

// NthFromEnd is the NFA of n+1 states for "the nth symbol from the end is 1",
// whose minimal DFA has 2ⁿ.
func NthFromEnd(n int) *automaton.NFA {
	builder := automaton.NewBuilder(automaton.NewAlphabet("0", "1"))
	builder.AddStart(builder.AddState(""))
	builder.AddArrow(0, 0, 0)
	builder.AddArrow(0, 1, 0)
	for from := range automaton.State(n) {
		to := builder.AddState("")
		builder.AddArrow(from, 1, to)
		if from > 0 {
			builder.AddArrow(from, 0, to)
		}
	}
	builder.SetAccepting(automaton.State(n), true)
	return builder.Build()
}

// Root returns the folder that holds go.mod.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Shared returns a folder of third-party samples, which are kept beside the
// checkout and not in it. It skips the test if the folder is absent.
func Shared(t testing.TB, folder string) string {
	t.Helper()
	path := filepath.Join(Root(), "..", "shared", folder)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the third-party samples in ../shared/%s are not part of the project, and are absent", folder)
	}
	return path
}
