package inclusion

import (
	"slices"

	"nerode/automaton"
	"nerode/internal/subset"
)

// A joint is two machines as one, with no ε-move and no dead state. They share
// the states that are bisimilar, and differ only in where they start.
type joint struct {
	machine, reversed  *automaton.NFA
	starts             [2]subset.Set
	accepting          subset.Mask
	packed, packedBack *subset.Machine
	// simulating is packed until simulate has finished. Then it also takes in,
	// after each step, every state that a member simulates.
	simulating *subset.Machine
}

// A view is a joint with one machine cast as the smaller: the one whose words
// are looked for outside the bigger.
type view struct {
	*joint
	smaller, bigger subset.Set
}

func (j *joint) view(smaller int) view { return view{j, j.starts[smaller], j.starts[1-smaller]} }

// prepare returns the joints of the two machines and of their reversals, or
// nil if the budget does not cover them.
func prepare(left, right *automaton.NFA, budget *automaton.Budget) (forward, backward *joint) {
	m := &meter{budget: budget}
	var reduced [2]twoWay
	for side, machine := range []*automaton.NFA{left, right} {
		var ok bool
		if reduced[side], ok = reduce(machine, m); !ok {
			return nil, nil
		}
	}
	if forward = join(reduced[0], reduced[1], m); forward == nil {
		return nil, nil
	}
	if backward = join(reduced[0].flipped(), reduced[1].flipped(), m); backward == nil {
		return nil, nil
	}
	return forward, backward
}

func join(left, right twoWay, m *meter) *joint {
	if !m.spend(buildWork(left.machine) + buildWork(right.machine)) {
		return nil
	}
	// Reversed, the union has just the accepting states as its starts.
	builder := automaton.NewBuilder(left.machine.Alphabet())
	builder.Grow(left.machine.Len()+right.machine.Len(), left.machine.ArrowCount()+right.machine.ArrowCount())
	for _, part := range []*automaton.NFA{left.reversed, right.reversed} {
		first := automaton.State(builder.Len())
		for state := range automaton.State(part.Len()) {
			builder.AddState("")
			for _, arrow := range part.Arrows(state) {
				builder.AddArrow(first+state, arrow.Symbol, first+arrow.To)
			}
		}
		for _, start := range part.Starts() {
			builder.AddStart(first + start)
		}
	}
	union := builder.Build()
	classOf, classes, ok := bisimilar(union, m)
	if !ok || !m.spend(2*buildWork(union)) {
		return nil
	}

	j := &joint{reversed: quotient(union, classOf, classes), accepting: subset.NewMask(classes)}
	j.machine = j.reversed.Reverse()
	for _, state := range j.reversed.Starts() {
		j.accepting.Add(int32(state))
	}
	for side, part := range []*automaton.NFA{left.machine, right.machine} {
		var starts []automaton.State
		for _, start := range part.Starts() {
			starts = append(starts, classOf[side*left.machine.Len()+int(start)])
		}
		slices.Sort(starts)
		j.starts[side] = subset.Of(starts)
	}
	symbols := union.Alphabet().Len()
	j.packed, j.packedBack = subset.Pack(classes, symbols, j.machine.Arrows), subset.Pack(classes, symbols, j.reversed.Arrows)
	j.simulating = j.packed
	return j
}
