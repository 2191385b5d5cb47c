// Package workload makes the machines that benchmarks and the engine's tests
// run on: families that are hard in known ways, and disguises for them.
package workload

import (
	"math/rand/v2"
	"strconv"

	"nerode/automaton"
)

// Digits returns the alphabet 0, 1, 2 and so on.
func Digits(count int) automaton.Alphabet {
	names := make([]string, count)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return automaton.NewAlphabet(names...)
}

// Any stands, in a pattern, for any one symbol, and Gap for any word.
const (
	Any automaton.Symbol = -2
	Gap automaton.Symbol = -3
)

// Run returns a piece of a pattern: one item, count times.
func Run(item automaton.Symbol, count int) []automaton.Symbol {
	run := make([]automaton.Symbol, count)
	for i := range run {
		run[i] = item
	}
	return run
}

// Pattern returns the chain that reads each item in turn.
func Pattern(alphabet automaton.Alphabet, items ...automaton.Symbol) *automaton.NFA {
	builder := automaton.NewBuilder(alphabet)
	from := builder.AddState("")
	builder.AddStart(from)
	for _, item := range items {
		to := from
		if item != Gap {
			to = builder.AddState("")
		}
		if item >= 0 {
			builder.AddArrow(from, item, to)
		} else {
			for symbol := range automaton.Symbol(alphabet.Len()) {
				builder.AddArrow(from, symbol, to)
			}
		}
		from = to
	}
	builder.SetAccepting(from, true)
	return builder.Build()
}

// NthFromEnd accepts the words whose nth symbol from the end is mark. Its
// minimal DFA has 2ⁿ states.
func NthFromEnd(alphabet automaton.Alphabet, mark automaton.Symbol, n int) *automaton.NFA {
	return Pattern(alphabet, append([]automaton.Symbol{Gap, mark}, Run(Any, n-1)...)...)
}

// Echo accepts the words in which some symbol comes again n places later.
// Subsets explode in both directions, and none holds another.
func Echo(alphabet automaton.Alphabet, n int) *automaton.NFA {
	var parts []*automaton.NFA
	for mark := range automaton.Symbol(alphabet.Len()) {
		parts = append(parts, Pattern(alphabet, append(append([]automaton.Symbol{Gap, mark}, Run(Any, n-1)...), mark, Gap)...))
	}
	return Either(parts...)
}

// Cycle accepts the words of one symbol whose length, modulo the period, is wanted.
func Cycle(period int, wanted func(remainder int) bool) *automaton.NFA {
	accepting, next := make([]bool, period), make([]automaton.State, period)
	for state := range period {
		accepting[state], next[state] = wanted(state), automaton.State((state+1)%period)
	}
	return automaton.NewDFA(Digits(1), 0, accepting, next, nil).NFA()
}

// Multiples accepts the words of one symbol whose length some period divides.
// With primes for periods, its minimal DFA has their product for states.
func Multiples(periods ...int) *automaton.NFA { return cycles(periods, true) }

// NonMultiples accepts the empty word, and those whose length some period does
// not divide. The first word that it rejects is as long as the primes' product.
func NonMultiples(periods ...int) *automaton.NFA {
	return Either(cycles(periods, false), Pattern(Digits(1)))
}

func cycles(periods []int, divides bool) *automaton.NFA {
	var parts []*automaton.NFA
	for _, period := range periods {
		parts = append(parts, Cycle(period, func(remainder int) bool { return (remainder == 0) == divides }))
	}
	return Either(parts...)
}

// Either returns the union of one or more machines.
func Either(machines ...*automaton.NFA) *automaton.NFA {
	union := machines[0]
	for _, machine := range machines[1:] {
		union = automaton.Union(union, machine).NFA
	}
	return union.WithNames(nil)
}

// RandomDFA returns a complete DFA in which arrows and acceptance are uniform.
func RandomDFA(random *rand.Rand, alphabet automaton.Alphabet, states int) *automaton.NFA {
	accepting, next := make([]bool, states), make([]automaton.State, states*alphabet.Len())
	for state := range accepting {
		accepting[state] = random.IntN(2) == 0
	}
	for cell := range next {
		next[cell] = automaton.State(random.IntN(states))
	}
	return automaton.NewDFA(alphabet, 0, accepting, next, nil).NFA()
}

// RandomNFA returns a machine in the model of Tabakov and Vardi (LPAR 2005):
// half the states accept, and each symbol has density times as many arrows as
// there are states.
func RandomNFA(random *rand.Rand, alphabet automaton.Alphabet, states int, density float64) *automaton.NFA {
	builder := automaton.NewBuilder(alphabet)
	for state := range states {
		builder.SetAccepting(builder.AddState(""), state%2 == 0)
	}
	builder.AddStart(0)
	for symbol := range automaton.Symbol(alphabet.Len()) {
		builder.AddArrow(0, symbol, automaton.State(random.IntN(states)))
		for range int(density * float64(states)) {
			builder.AddArrow(automaton.State(random.IntN(states)), symbol, automaton.State(random.IntN(states)))
		}
	}
	return builder.Build()
}
