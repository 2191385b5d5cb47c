package task

import (
	"strings"
	"testing"

	"nerode/automaton"
	"nerode/internal/text"
)

func vocabularyOf(states string) (*vocabulary, []string) {
	names := strings.Fields(states)
	return newVocabulary(len(names), func(state automaton.State) string { return names[state] }), names
}

func TestReadSets(t *testing.T) {
	const unread = "?"
	for _, c := range []struct {
		states, name string
		commas       bool
		want         string
	}{
		{"0 1 2 3", "{0,3}", true, "0 3"},
		{"0 1 2 3", "[3, 0]", true, "0 3"},
		{"0 1 2 3", "03", false, "0 3"},
		{"0 1 2 3", "0_3", false, "0 3"},
		{"0 1 2 3", "q03", false, "0 3"},
		{"0 1 2 3", "∅", false, ""},
		{"0 1 2 3", "{}", false, ""},
		{"0 1 2 3", "dead", false, ""},
		{"0 1 2 3", "{0,4}", true, unread},
		{"0 1 2 3", "00", false, unread},
		{"0 1 2 3", "", false, unread},
		{"q0 q1 q2 q3", "{q0, q3}", true, "q0 q3"},
		{"q0 q1 q2 q3", "q0q3", false, "q0 q3"},
		{"q0 q1 q2 q3", "q₀q₃", false, "q0 q3"},
		{"q0 q1 q2 q3", "q03", false, "q0 q3"},
		{"q0 q1 q2 q3", "{0,3}", true, "q0 q3"},
		{"q0 q1 q2 q3", "q_{0,3}", true, "q0 q3"},
		{"1 2 12", "12", false, unread},
		{"1 2 12", "12", true, unread},
		{"1 2 12", "{12}", false, unread},
		{"1 2 12", "{12}", true, "12"},
		{"1 2 12", "{1,12}", true, "1 12"},
		{"1 2 12", "21", false, "1 2"},
		{"a b a_b", "a_b", false, unread},
		{"a b a,b", `{"a,b",a}`, true, "a a,b"},
		{"a dead", "dead", false, unread},
		{"a dead", "{dead}", false, "dead"},
	} {
		v, names := vocabularyOf(c.states)
		states, ok, _ := read(c.name, c.commas, v)
		got := strings.Join(text.Map(states, func(state automaton.State) string { return names[state] }), " ")
		if !ok {
			got = unread
		}
		if got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestReadPairs(t *testing.T) {
	left, _ := vocabularyOf("p p1 1")
	right, _ := vocabularyOf("q 1 11")
	for name, want := range map[string]bool{
		"(p,q)": true, "p_q": true, "pq": true, "⟨p, q⟩": true, "(p1,1)": true,
		"p11": false, "p": false, "(q,p)": false, "(p,q,q)": false,
	} {
		if states, ok, _ := read(name, false, left, right); ok != want {
			t.Errorf("%s: got %v", name, states)
		}
	}
}

func TestANameWithManyReadingsIsCheap(t *testing.T) {
	var states []string
	for length := range 40 {
		states = append(states, strings.Repeat("a", length+1))
	}
	v, _ := vocabularyOf(strings.Join(states, " "))
	if _, ok, work := read(strings.Repeat("a", 700)+"b", false, v); ok || work > 16*maxReadingSteps {
		t.Errorf("read it: %v, in %d steps", ok, work)
	}
}
