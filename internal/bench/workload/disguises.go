package workload

import (
	"math/rand/v2"

	"nerode/automaton"
)

// copies starts a machine in which state s has the copies s, s+n, s+2n and so
// on. They all accept as s does, and there are no arrows yet.
func copies(machine *automaton.NFA, count int) (builder *automaton.Builder, n automaton.State) {
	builder, n = automaton.NewBuilder(machine.Alphabet()), automaton.State(machine.Len())
	for state := range automaton.State(count) * n {
		builder.SetAccepting(builder.AddState(""), machine.Accepting(state%n))
	}
	for _, start := range machine.Starts() {
		builder.AddStart(start)
	}
	return builder, n
}

func eachArrow(machine *automaton.NFA, visit func(from automaton.State, arrow automaton.Arrow)) {
	for from := range automaton.State(machine.Len()) {
		for _, arrow := range machine.Arrows(from) {
			visit(from, arrow)
		}
	}
}

// Doubled splits each state in two, and sends each arrow to either copy of its
// target. A DFA stays a DFA.
func Doubled(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	return Split(random, machine, machine.Len())
}

// Split is Doubled for the first count states only.
func Split(random *rand.Rand, machine *automaton.NFA, count int) *automaton.NFA {
	builder, n := copies(machine, 1)
	for state := range automaton.State(count) {
		builder.SetAccepting(builder.AddState(""), machine.Accepting(state))
	}
	for from := range automaton.State(builder.Len()) {
		for _, arrow := range machine.Arrows(from % n) {
			if int(arrow.To) < count {
				arrow.To += n * automaton.State(random.IntN(2))
			}
			builder.AddArrow(from, arrow.Symbol, arrow.To)
		}
	}
	return builder.Build()
}

// Guessing splits each state in two that share out its arrows, so that a run
// has to guess which copy it will need. The copies are not bisimilar.
func Guessing(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, n := copies(machine, 2)
	for _, start := range machine.Starts() {
		builder.AddStart(start + n)
	}
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		from += n * automaton.State(random.IntN(2))
		builder.AddArrow(from, arrow.Symbol, arrow.To)
		builder.AddArrow(from, arrow.Symbol, arrow.To+n)
	})
	return builder.Build()
}

// Weakened adds to each state a copy that lacks some of its arrows. It is
// simulated by the original, and bisimilar to it in neither direction.
func Weakened(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, n := copies(machine, 2)
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		builder.AddArrow(from, arrow.Symbol, arrow.To)
		for _, move := range [][2]automaton.State{{0, n}, {n, 0}, {n, n}} {
			if random.IntN(3) > 0 {
				builder.AddArrow(from+move[0], arrow.Symbol, arrow.To+move[1])
			}
		}
	})
	return builder.Build()
}

// Padded puts an ε-cycle of three states in the place of each state.
func Padded(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, n := copies(machine, 3)
	for state := range 3 * n {
		builder.AddArrow(state, automaton.Epsilon, (state+n)%(3*n))
	}
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		builder.AddArrow(from+n*automaton.State(random.IntN(3)), arrow.Symbol, arrow.To+n*automaton.State(random.IntN(3)))
	})
	return builder.Build()
}

// Spelt gives each arrow two states of its own, joined to the rest by ε-moves,
// as a machine made from a regular expression has.
func Spelt(_ *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, _ := copies(machine, 1)
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		before, after := builder.AddState(""), builder.AddState("")
		builder.AddArrow(from, automaton.Epsilon, before)
		builder.AddArrow(before, arrow.Symbol, after)
		builder.AddArrow(after, automaton.Epsilon, arrow.To)
	})
	return builder.Build()
}

// Shuffled numbers the states in another order.
func Shuffled(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, order := automaton.NewBuilder(machine.Alphabet()), random.Perm(machine.Len())
	for range order {
		builder.AddState("")
	}
	for _, start := range machine.Starts() {
		builder.AddStart(automaton.State(order[start]))
	}
	for state, moved := range order {
		builder.SetAccepting(automaton.State(moved), machine.Accepting(automaton.State(state)))
	}
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		builder.AddArrow(automaton.State(order[from]), arrow.Symbol, automaton.State(order[arrow.To]))
	})
	return builder.Build()
}

// Slipped sends one arrow to a random state, which may change the language.
func Slipped(random *rand.Rand, machine *automaton.NFA) *automaton.NFA {
	builder, _ := copies(machine, 1)
	countdown := random.IntN(max(1, machine.ArrowCount()))
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		if countdown--; countdown == -1 {
			arrow.To = automaton.State(random.IntN(machine.Len()))
		}
		builder.AddArrow(from, arrow.Symbol, arrow.To)
	})
	return builder.Build()
}

// Skippable puts an ε-move beside each arrow, so it accepts every subsequence
// of the machine's words, and its closures are as large as they can be.
func Skippable(machine *automaton.NFA) *automaton.NFA {
	builder, _ := copies(machine, 1)
	eachArrow(machine, func(from automaton.State, arrow automaton.Arrow) {
		builder.AddArrow(from, arrow.Symbol, arrow.To)
		builder.AddArrow(from, automaton.Epsilon, arrow.To)
	})
	return builder.Build()
}
