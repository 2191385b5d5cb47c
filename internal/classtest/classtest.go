// Package classtest makes up a class of any size, for tests and benchmarks.
package classtest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"nerode/automaton"
	"nerode/equiv"
	"nerode/internal/downloadtest"
	"nerode/notation/toml"
)

// A table is a complete DFA over {0, 1} that starts in state 0.
type table struct {
	accepting []bool
	next      []automaton.State
}

func (t table) dfa(names automaton.Names) *automaton.DFA {
	return automaton.NewDFA(automaton.NewAlphabet("0", "1"), 0, t.accepting, t.next, names)
}

// minimalTable draws until the DFA is minimal, as references and most answers are.
func minimalTable(random *rand.Rand, states int) table {
	for {
		var t table
		for range states {
			t.accepting = append(t.accepting, random.IntN(3) == 0)
			t.next = append(t.next, automaton.State(random.IntN(states)), automaton.State(random.IntN(states)))
		}
		if equiv.Minimize(t.dfa(nil)).Len() == states {
			return t
		}
	}
}

// slipped returns a copy with one state flipped or one arrow redirected.
func (t table) slipped(random *rand.Rand) table {
	states := len(t.accepting)
	t = table{append([]bool(nil), t.accepting...), append([]automaton.State(nil), t.next...)}
	if at := random.IntN(3 * states); at < states {
		t.accepting[at] = !t.accepting[at]
	} else {
		t.next[at-states] = (t.next[at-states] + automaton.State(1+random.IntN(states-1))) % automaton.State(states)
	}
	return t
}

// TOML writes a machine whose symbols TOML can hold.
func TOML(machine *automaton.NFA) string {
	var written strings.Builder
	if err := toml.Write(&written, machine); err != nil {
		panic(err)
	}
	return written.String()
}

// New returns an assignment, as hw.toml and its references of 5 to 10 states,
// and a class. Half the answers are right. Of the others, half have one slip,
// a quarter have two, and a quarter are unrelated machines. top is added to the assignment's top.
func New(students, questions int, top string) (downloadtest.Files, []downloadtest.Student) {
	random := rand.New(rand.NewPCG(1, 2))
	assignment := downloadtest.Files{"hw.toml": "points = 10\n" + top + "\n"}
	class := make([]downloadtest.Student, students)
	for i := range class {
		class[i] = downloadtest.Student{ID: fmt.Sprint(4000 + i), Name: fmt.Sprintf("Student %c%c", 'A'+i/26%26, 'a'+i%26), Files: downloadtest.Files{}}
	}
	for question := range questions {
		id, reference := fmt.Sprint("q", question+1), minimalTable(random, 5+question%6)
		assignment["hw.toml"] += fmt.Sprintf("[[question]]\nid = %q\nreference = \"%[1]s.toml\"\n", id)
		assignment[id+".toml"] = TOML(reference.dfa(func(state automaton.State) string { return fmt.Sprint("secret", state) }).NFA())
		for _, student := range class {
			answer := reference
			switch random.IntN(8) {
			case 0, 1:
				answer = reference.slipped(random)
			case 2:
				answer = reference.slipped(random).slipped(random)
			case 3:
				answer = minimalTable(random, len(reference.accepting))
			}
			student.Files[id+".toml"] = TOML(answer.dfa(nil).NFA())
		}
	}
	return assignment, class
}
