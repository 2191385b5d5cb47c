package automatontest

import (
	"fmt"
	"slices"
	"strings"

	"nerode/automaton"
)

// Budget returns a new budget with the default limits.
func Budget() *automaton.Budget { return automaton.NewBudget(automaton.Limits{}) }

// AllWords lists every word up to a length, by length and then in the alphabet's order.
func AllWords(alphabet automaton.Alphabet, maxLength int) []automaton.Word {
	words := []automaton.Word{{}}
	for i := 0; i < len(words) && len(words[i]) < maxLength; i++ {
		for _, symbol := range alphabet.Names() {
			words = append(words, append(slices.Clip(words[i]), symbol))
		}
	}
	return words
}

// Accepts searches for an accepting run, by the definition. It shares no code
// with the machine's own methods for running.
func Accepts(machine *automaton.NFA, word automaton.Word) bool {
	tried := make([]bool, machine.Len()*(len(word)+1))
	var search func(state automaton.State, read int) bool
	search = func(state automaton.State, read int) bool {
		configuration := read*machine.Len() + int(state)
		if tried[configuration] {
			return false
		}
		tried[configuration] = true
		if read == len(word) && machine.Accepting(state) {
			return true
		}
		return slices.ContainsFunc(machine.Arrows(state), func(arrow automaton.Arrow) bool {
			if arrow.Symbol == automaton.Epsilon {
				return search(arrow.To, read)
			}
			return read < len(word) && machine.Alphabet().Name(arrow.Symbol) == word[read] && search(arrow.To, read+1)
		})
	}
	return slices.ContainsFunc(machine.Starts(), func(start automaton.State) bool { return search(start, 0) })
}

// A plainSet has a '1' for each state in it, so that it can be a map's key.
type plainSet string

func plainClosure(machine *automaton.NFA, states []automaton.State) plainSet {
	set := []byte(strings.Repeat("0", machine.Len()))
	for states = slices.Clone(states); len(states) > 0; states = states[1:] {
		if set[states[0]] == '0' {
			set[states[0]] = '1'
			for _, arrow := range machine.Arrows(states[0]) {
				if arrow.Symbol == automaton.Epsilon {
					states = append(states, arrow.To)
				}
			}
		}
	}
	return plainSet(set)
}

func (s plainSet) step(machine *automaton.NFA, symbol string) plainSet {
	var targets []automaton.State
	for state := range automaton.State(len(s)) {
		for _, arrow := range machine.Arrows(state) {
			if s[state] == '1' && arrow.Symbol != automaton.Epsilon && machine.Alphabet().Name(arrow.Symbol) == symbol {
				targets = append(targets, arrow.To)
			}
		}
	}
	return plainClosure(machine, targets)
}

func (s plainSet) accepts(machine *automaton.NFA) bool {
	for state := range automaton.State(len(s)) {
		if s[state] == '1' && machine.Accepting(state) {
			return true
		}
	}
	return false
}

// Equivalent decides exactly whether two machines accept the same words, by
// visiting every reachable pair of subsets.
func Equivalent(left, right *automaton.NFA) bool {
	symbols := slices.Concat(left.Alphabet().Names(), right.Alphabet().Names())
	seen := map[[2]plainSet]bool{}
	queue := [][2]plainSet{{plainClosure(left, left.Starts()), plainClosure(right, right.Starts())}}
	for ; len(queue) > 0; queue = queue[1:] {
		pair := queue[0]
		if seen[pair] {
			continue
		}
		seen[pair] = true
		if pair[0].accepts(left) != pair[1].accepts(right) {
			return false
		}
		for _, symbol := range symbols {
			queue = append(queue, [2]plainSet{pair[0].step(left, symbol), pair[1].step(right, symbol)})
		}
	}
	return true
}

// MinimalStates counts the states of the complete minimal DFA, by refining the
// reachable subsets in rounds until no round tells more of them apart.
func MinimalStates(machine *automaton.NFA) int {
	sets := []plainSet{plainClosure(machine, machine.Starts())}
	next := map[plainSet][]plainSet{}
	class := map[plainSet]int{sets[0]: 0}
	for i := 0; i < len(sets); i++ {
		for _, symbol := range machine.Alphabet().Names() {
			to := sets[i].step(machine, symbol)
			next[sets[i]] = append(next[sets[i]], to)
			if _, seen := class[to]; !seen {
				class[to], sets = 0, append(sets, to)
			}
		}
	}
	for count := 0; ; {
		numbers, refined := map[string]int{}, map[plainSet]int{}
		for _, set := range sets {
			signature := fmt.Sprint(set.accepts(machine), class[set])
			for _, to := range next[set] {
				signature += fmt.Sprint(" ", class[to])
			}
			if _, seen := numbers[signature]; !seen {
				numbers[signature] = len(numbers)
			}
			refined[set] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		class, count = refined, len(numbers)
	}
}
