package logic

import (
	"math"
	"slices"
	"strconv"

	"nerode/automaton"
	"nerode/equiv"
)

const (
	// The work charged for a cell of a table. Each is hashed, stored, and
	// copied twice more while its table is minimised.
	cellCost = 64
	// A table with more free variables has more than 2³⁰ cells in a row.
	maxTracks = 30
)

// A table is the complete minimal DFA of a formula. A column stands for a class
// of symbols and a bit for each free variable: class<<len(free) | bits. It
// accepts only words in which each position variable's bit is set exactly once.
type table struct {
	free      []variable // by level; free[i] has bit i
	width     int
	next      []automaton.State // state 0 starts
	accepting []bool
	dead      automaton.State // or NoState
}

func (t *table) step(from automaton.State, column int) automaton.State {
	return t.next[int(from)*t.width+column]
}

// width returns the columns of a table, once the budget has allowed for a row.
func (c *compiler) width(free []variable) (int, error) {
	if len(free) > maxTracks {
		return 0, &automaton.LimitError{Unit: "steps of work", Limit: c.budget.Limits().Work, Flag: "--max-work"}
	}
	width := int64(c.classes) << len(free)
	// Four rows' worth: a row's columns also need names, and maps to the operands' columns.
	return int(width), c.budget.Spend(int(min(4*width*cellCost, math.MaxInt)))
}

// A search describes a DFA by states of any comparable type.
type search[S comparable] struct {
	start   S
	step    func(from S, column int) S
	accepts func(S) bool
	weight  func(S) int // the extra work of each step from a state; may be nil
}

// explore finds the reachable states, paying for each row before it is made, and minimises.
func explore[S comparable](c *compiler, free []variable, width int, s search[S]) (*table, error) {
	states, numbers := []S{s.start}, map[S]automaton.State{s.start: 0}
	var next []automaton.State
	var accepting []bool
	for i := 0; i < len(states); i++ {
		cost := cellCost
		if s.weight != nil {
			cost += s.weight(states[i])
		}
		if err := c.budget.Spend(width * cost); err != nil {
			return nil, err
		}
		accepting = append(accepting, s.accepts(states[i]))
		for column := range width {
			to := s.step(states[i], column)
			number, known := numbers[to]
			if !known {
				if err := c.budget.AllowStates(len(states) + 1); err != nil {
					return nil, err
				}
				number = automaton.State(len(states))
				numbers[to], states = number, append(states, to)
			}
			next = append(next, number)
		}
	}
	return newTable(free, equiv.Minimize(automaton.NewDFA(c.columnNames(width), 0, accepting, next, nil))), nil
}

func newTable(free []variable, minimal *automaton.DFA) *table {
	t := &table{free: free, width: minimal.Alphabet().Len(), dead: automaton.NoState}
	t.next = make([]automaton.State, 0, minimal.Len()*t.width)
	for state := range automaton.State(minimal.Len()) {
		row := minimal.Row(state)
		t.next, t.accepting = append(t.next, row...), append(t.accepting, minimal.Accepting(state))
		if !minimal.Accepting(state) && !slices.ContainsFunc(row, func(to automaton.State) bool { return to != state }) {
			t.dead = state
		}
	}
	return t
}

func (c *compiler) columnNames(width int) automaton.Alphabet {
	if _, known := c.columns[width]; !known {
		names := make([]string, width)
		for column := range names {
			names[column] = strconv.Itoa(column)
		}
		c.columns[width] = automaton.NewAlphabet(names...)
	}
	return c.columns[width]
}

// merged returns the variables of both lists, by level.
func merged(left, right []variable) []variable {
	all := slices.Concat(left, right)
	slices.SortFunc(all, func(x, y variable) int { return x.level - y.level })
	return slices.Compact(all)
}

// narrowing maps each column over free to the column over some of those variables.
func narrowing(free, some []variable, width int) []int32 {
	columns := make([]int32, width)
	for column := range columns {
		columns[column] = int32(column >> len(free) << len(some))
	}
	for bit, v := range some {
		wide := slices.Index(free, v)
		for column := range columns {
			columns[column] |= int32(column >> wide & 1 << bit)
		}
	}
	return columns
}

// positionBits returns the bits of the position variables.
func positionBits(free []variable) int {
	bits := 0
	for bit, v := range free {
		if !v.isSet {
			bits |= 1 << bit
		}
	}
	return bits
}
