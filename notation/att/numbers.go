package att

import (
	"maps"
	"math/bits"
	"slices"
	"strconv"

	"nerode/automaton"
)

// State numbers below this are kept in a bit set, of 2 MiB at most. That
// covers the files that tools write, and others cost only their own length.
const smallNumbers = 1 << 24

// A ticket stands for a state number until all are known. A small number is
// its own ticket.
type ticket uint32

// stateNumbers turns the numbers in a text, however sparse or large, into
// dense states in the same order.
type stateNumbers struct {
	small []uint64
	large map[uint64]ticket

	// Set by finish.
	count       int
	dense       bool              // the numbers are 0 to count-1
	before      []automaton.State // how many states come before each word of small
	largeStates []automaton.State // by ticket, from smallNumbers
	largeSorted []uint64
}

func (s *stateNumbers) add(number uint64) ticket {
	if number >= smallNumbers {
		return s.addLarge(number)
	}
	if missing := int(number/64) + 1 - len(s.small); missing > 0 {
		s.small = append(s.small, make([]uint64, missing)...)
	}
	s.small[number/64] |= 1 << (number % 64)
	return ticket(number)
}

func (s *stateNumbers) addLarge(number uint64) ticket {
	if s.large == nil {
		s.large = map[uint64]ticket{}
	}
	if _, known := s.large[number]; !known {
		s.large[number] = ticket(smallNumbers + len(s.large))
	}
	return s.large[number]
}

func (s *stateNumbers) finish() {
	s.before = make([]automaton.State, len(s.small))
	highest := -1
	for i, word := range s.small {
		s.before[i] = automaton.State(s.count)
		s.count += bits.OnesCount64(word)
		highest = 64*i + bits.Len64(word) - 1
	}
	s.largeSorted = slices.Sorted(maps.Keys(s.large))
	s.largeStates = make([]automaton.State, len(s.large))
	for _, number := range s.largeSorted {
		s.largeStates[s.large[number]-smallNumbers] = automaton.State(s.count)
		s.count++
	}
	s.dense = s.count == highest+1 && len(s.large) == 0
}

func (s *stateNumbers) state(t ticket) automaton.State {
	switch {
	case s.dense:
		return automaton.State(t)
	case t >= smallNumbers:
		return s.largeStates[t-smallNumbers]
	}
	return s.before[t/64] + automaton.State(bits.OnesCount64(s.small[t/64]&(1<<(t%64)-1)))
}

// names names each state by its number.
func (s *stateNumbers) names() automaton.Names {
	if s.dense {
		return func(state automaton.State) string { return strconv.Itoa(int(state)) }
	}
	numbers := make([]uint64, 0, s.count)
	for i, word := range s.small {
		for ; word != 0; word &= word - 1 {
			numbers = append(numbers, uint64(64*i+bits.TrailingZeros64(word)))
		}
	}
	numbers = append(numbers, s.largeSorted...)
	return func(state automaton.State) string { return strconv.FormatUint(numbers[state], 10) }
}
