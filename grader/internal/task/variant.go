package task

import (
	"slices"

	"nerode/automaton"
)

// A variant says how a copy of a machine differs from it. A nil field changes nothing.
type variant struct {
	starts    []automaton.State
	accepting func(automaton.State) bool
	arrows    func(automaton.State) []automaton.Arrow
}

// of returns the copy, which has the same states and names.
func (v variant) of(machine *automaton.NFA) *automaton.NFA {
	if v.starts == nil {
		v.starts = machine.Starts()
	}
	if v.accepting == nil {
		v.accepting = machine.Accepting
	}
	if v.arrows == nil {
		v.arrows = machine.Arrows
	}
	builder := automaton.NewBuilder(machine.Alphabet())
	for state := range automaton.State(machine.Len()) {
		builder.SetAccepting(builder.AddState(""), v.accepting(state))
		for _, arrow := range v.arrows(state) {
			builder.AddArrow(state, arrow.Symbol, arrow.To)
		}
	}
	for _, start := range v.starts {
		builder.AddStart(start)
	}
	return builder.Build().WithNames(machine.Name)
}

func startingAt(machine *automaton.NFA, starts []automaton.State) *automaton.NFA {
	return variant{starts: append([]automaton.State{}, starts...)}.of(machine)
}

func swapped(machine *automaton.NFA) *automaton.NFA {
	return variant{accepting: func(state automaton.State) bool { return !machine.Accepting(state) }}.of(machine)
}

// without returns the machine without the arrows that unwanted picks.
func without(machine *automaton.NFA, unwanted func(automaton.Arrow) bool) *automaton.NFA {
	return variant{arrows: func(state automaton.State) []automaton.Arrow {
		return slices.DeleteFunc(slices.Clone(machine.Arrows(state)), unwanted)
	}}.of(machine)
}

// looped returns the machine with ε-moves from its accepting states to its starts.
func looped(machine *automaton.NFA) *automaton.NFA {
	return variant{arrows: func(state automaton.State) []automaton.Arrow {
		arrows := machine.Arrows(state)
		if machine.Accepting(state) {
			for _, start := range machine.Starts() {
				arrows = append(arrows, automaton.Arrow{Symbol: automaton.Epsilon, To: start})
			}
		}
		return arrows
	}}.of(machine)
}

// withoutEpsilon replaces the ε-moves by arrows that take the closure before
// each symbol, after it, or both. It leaves starts and acceptance alone.
func withoutEpsilon(machine *automaton.NFA, before, after bool) *automaton.NFA {
	return variant{arrows: func(state automaton.State) []automaton.Arrow {
		var arrows []automaton.Arrow
		from := []automaton.State{state}
		if before {
			from = machine.Closure(state)
		}
		for symbol := range automaton.Symbol(machine.Alphabet().Len()) {
			targets := machine.Move(from, symbol)
			if after {
				targets = machine.Closure(targets...)
			}
			for _, to := range targets {
				arrows = append(arrows, automaton.Arrow{Symbol: symbol, To: to})
			}
		}
		return arrows
	}}.of(machine)
}

// affordsClosures charges for a few calls of withoutEpsilon.
func affordsClosures(machine *automaton.NFA, budget *automaton.Budget) bool {
	return budget.Spend(machine.Len()*(1+machine.Alphabet().Len())*(machine.Len()+machine.ArrowCount())) == nil
}

// reachablePart returns the machine without its unreachable states.
func reachablePart(machine *automaton.NFA) *automaton.NFA {
	order := breadthFirst(machine)
	if len(order) == machine.Len() {
		return machine
	}
	builder, numbers := automaton.NewBuilder(machine.Alphabet()), make([]automaton.State, machine.Len())
	for _, state := range order {
		numbers[state] = builder.AddState("")
		builder.SetAccepting(numbers[state], machine.Accepting(state))
	}
	for _, state := range order {
		for _, arrow := range machine.Arrows(state) {
			builder.AddArrow(numbers[state], arrow.Symbol, numbers[arrow.To])
		}
	}
	for _, start := range machine.Starts() {
		builder.AddStart(numbers[start])
	}
	return builder.Build()
}

// breadthFirst lists the reachable states in the order in which a table is filled in.
func breadthFirst(machine *automaton.NFA) []automaton.State {
	order, seen := slices.Clone(machine.Starts()), make([]bool, machine.Len())
	for _, start := range order {
		seen[start] = true
	}
	for i := 0; i < len(order); i++ {
		for _, arrow := range machine.Arrows(order[i]) {
			if !seen[arrow.To] {
				seen[arrow.To], order = true, append(order, arrow.To)
			}
		}
	}
	return order
}

func holds(set []automaton.State, state automaton.State) bool {
	_, found := slices.BinarySearch(set, state)
	return found
}

// minus returns the members of one ascending set that another lacks.
func minus(set, other []automaton.State) []automaton.State {
	return slices.DeleteFunc(slices.Clone(set), func(state automaton.State) bool { return holds(other, state) })
}
