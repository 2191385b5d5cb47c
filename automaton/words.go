package automaton

import (
	"iter"
	"math/big"
)

// Words yields the accepted words by length, and within a length in the
// alphabet's order. It ends only if the language is finite.
//
// It deepens a depth-first search from one word length to the next, guided by
// each state's exact distance to acceptance. So it only ever visits prefixes
// of words that it yields, and needs no DFA.
func (n *NFA) Words() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		search := wordSearch{nfa: n, distances: n.distancesToAcceptance(), set: newStateSet(n)}
		for length := 0; length != never; length = search.nextLength {
			if !search.wordsOfLength(length, yield) {
				return
			}
		}
	}
}

// FirstWords returns up to count words from the start of [NFA.Words]. The
// result is never nil.
func (n *NFA) FirstWords(count int) []Word {
	words := []Word{}
	if count > 0 {
		for word := range n.Words() {
			if words = append(words, word); len(words) == count {
				break
			}
		}
	}
	return words
}

type wordSearch struct {
	nfa        *NFA
	distances  []int32
	set        *stateSet
	path       []prefix
	members    []State // the sets of the prefixes on the path, end to end
	nextLength int     // of the shortest word that the round in hand was too short for
}

// A prefix is one node on the path of the search.
type prefix struct {
	first int    // where its set starts in members
	next  Symbol // the first symbol not yet tried after it
}

// wordsOfLength reports false if yield asked it to stop.
func (s *wordSearch) wordsOfLength(length int, yield func(Word) bool) bool {
	s.nextLength = never
	s.set.clear()
	s.set.start()
	if s.enter(length) && !yield(Word{}) {
		return false
	}
	for len(s.path) > 0 {
		last := &s.path[len(s.path)-1]
		if int(last.next) == s.nfa.alphabet.Len() {
			s.members, s.path = s.members[:last.first], s.path[:len(s.path)-1]
			continue
		}
		s.set.clear()
		s.set.move(s.members[last.first:], last.next)
		s.set.close()
		last.next++
		if s.enter(length) && !yield(s.word(length)) {
			return false
		}
	}
	return true
}

// enter extends the path by the set in hand if a word of at most this length
// lies beyond it. It reports whether the path now spells a word of this length.
func (s *wordSearch) enter(length int) bool {
	distance := int32(never)
	for _, state := range s.set.members {
		distance = min(distance, s.distances[state])
	}
	if distance == never {
		return false
	}
	depth := len(s.path)
	if shortest := depth + int(distance); shortest > length {
		s.nextLength = min(s.nextLength, shortest)
		return false
	}
	s.path = append(s.path, prefix{first: len(s.members)})
	s.members = append(s.members, s.set.members...)
	return depth == length
}

func (s *wordSearch) word(length int) Word {
	word := make(Word, length)
	for i := range word {
		word[i] = s.nfa.alphabet.Name(s.path[i].next - 1)
	}
	return word
}

// CountWords returns exactly how many words are accepted, for each length from
// 0 to maxLength.
func (d *DFA) CountWords(maxLength int, budget *Budget) ([]*big.Int, error) {
	// fromHere[s] is the number of words of the length in hand that s accepts.
	fromHere, longer := make([]big.Int, d.Len()), make([]big.Int, d.Len())
	for state, accepting := range d.accepting {
		if accepting {
			fromHere[state].SetInt64(1)
		}
	}
	counts := []*big.Int{new(big.Int).Set(&fromHere[d.start])}
	for range maxLength {
		for state := range State(d.Len()) {
			sum := longer[state].SetInt64(0)
			for _, to := range d.Row(state) {
				sum.Add(sum, &fromHere[to])
			}
			if err := budget.Spend((1 + d.alphabet.Len()) * (1 + len(sum.Bits()))); err != nil {
				return nil, err
			}
		}
		fromHere, longer = longer, fromHere
		counts = append(counts, new(big.Int).Set(&fromHere[d.start]))
	}
	return counts, nil
}
