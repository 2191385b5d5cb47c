// Package inclusion is the second engine: it compares NFAs without making DFAs.
//
// It first merges bisimilar states, in each machine and then across the two.
// No one search then suits every problem, so several take turns by work done,
// and the first to finish settles it:
//
//   - antichains from the start states, and from the accepting states, both
//     helped by simulation once that has been computed;
//   - pairs of subsets, which is the main path on the fly;
//   - words one length at a time, which alone can list more than the first.
//
// Every search gives the same first word, and the turns are counted in work,
// so the outcome depends only on the machines and the budget.
package inclusion

import "nerode/automaton"

// A Difference is what is known of the words that only one machine accepts.
type Difference struct {
	Exists bool             // there is such a word, even if none is listed
	Words  []automaton.Word // the first ones, and never nil
	// Settled says that Words starts with the first word or that there is none,
	// and Whole that it has as many as were asked for or as there are.
	Settled, Whole bool
}

// A word is spelt in symbols' numbers until it is reported.
type word []int32

// A question asks for the first words that only one of two machines accepts.
type question struct {
	Difference
	forward, backward view
	count             int
	// reserve is the work still allowed for words after the first.
	reserve int64
}

// Further words are a courtesy. They get this much work, about a millisecond,
// and as much again as it took to find the first.
const courtesyWork = 1 << 16

// Differences looks for up to count words that only left accepts and, if both
// is set, that only right accepts. The machines must have the same alphabet.
// What the budget does not cover is left unsettled.
func Differences(left, right *automaton.NFA, both bool, count int, budget *automaton.Budget) (onlyLeft, onlyRight Difference) {
	return differences(left, right, both, count, budget, allSearches())
}

// A search works on a question until it has answered it or its meter stops.
type search func(*question, *meter)

func allSearches() []search {
	return []search{searchByLength, searchForward, searchBackward, searchPairs}
}

func differences(left, right *automaton.NFA, both bool, count int, budget *automaton.Budget, searches []search) (onlyLeft, onlyRight Difference) {
	questions := [2]*question{{count: count}, {count: count}}
	for _, q := range questions {
		q.Words = []automaton.Word{}
	}
	if !both {
		questions[1].Settled, questions[1].Whole = true, true
	}
	if forward, backward := prepare(left, right, budget); forward != nil {
		contest := race{budget: budget}
		for side, q := range questions {
			q.forward, q.backward = forward.view(side), backward.view(side)
			for _, search := range searches {
				contest.enter(q.open, func(m *meter) { search(q, m) })
			}
		}
		unsettled := func() bool { return !questions[0].Settled || !questions[1].Settled }
		contest.enter(unsettled, forward.simulate)
		contest.enter(unsettled, backward.simulate)
		contest.run()
	}
	return questions[0].Difference, questions[1].Difference
}

func (q *question) open() bool { return !q.Settled }

// none records that there is no word, or no further one.
func (q *question) none() { q.Settled, q.Whole = true, true }

// record notes the word at this place in the order, unless another search has.
func (q *question) record(place int, w word, m *meter) {
	if !q.Settled {
		q.Exists, q.Settled, q.reserve = true, true, courtesyWork+m.budget.Spent()
	}
	if place == len(q.Words) && place < q.count {
		spelt := make(automaton.Word, len(w))
		for i, symbol := range w {
			spelt[i] = q.forward.machine.Alphabet().Name(automaton.Symbol(symbol))
		}
		q.Words = append(q.Words, spelt)
	}
	q.Whole = len(q.Words) >= q.count
}
