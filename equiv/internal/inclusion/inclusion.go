// Package inclusion is the second engine: it compares NFAs without making DFAs.
//
// After a glance for short words it merges bisimilar states, in each machine
// and then across the two. No one search then suits every problem, so several
// take turns by work done, and the first to finish settles it:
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
// It is put in several forms, which share one answer.
type question struct {
	*answer
	forward, backward view
}

type answer struct {
	Difference
	count   int
	reserve int64 // the work still allowed for words after the first
}

// Further words are a courtesy. They get this much work, about a millisecond,
// and as much again as it took to find the first.
const courtesyWork = 1 << 16

// Differences looks for up to count words that only left accepts and, if both
// is set, that only right accepts. The machines must have the same alphabet.
// What the budget does not cover is left unsettled.
func Differences(left, right *automaton.NFA, both bool, count int, budget *automaton.Budget) (onlyLeft, onlyRight Difference) {
	c := newContest(both, count, budget)
	c.glance(left, right)
	c.settle(left, right, allSearches()...)
	return c.answers[0].Difference, c.answers[1].Difference
}

// A search works on a question until it has answered it or its meter stops.
type search struct {
	run    func(question, *meter)
	wanted func(*answer) bool // asked before each turn
}

func allSearches() []search {
	return append([]search{{searchByLength, (*answer).short}, {searchPairs, (*answer).open}}, antichainSearches()...)
}

func antichainSearches() []search {
	return []search{{searchForward, (*answer).open}, {searchBackward, (*answer).open}}
}

// A contest is a race to the answers for left and for right.
type contest struct {
	race
	answers [2]*answer
}

func newContest(both bool, count int, budget *automaton.Budget) *contest {
	c := &contest{race: race{budget: budget}}
	for side := range c.answers {
		c.answers[side] = &answer{Difference: Difference{Words: []automaton.Word{}}, count: count}
	}
	if !both {
		c.answers[1].none()
	}
	return c
}

func (c *contest) open() bool { return c.answers[0].open() || c.answers[1].open() }

// glance searches the machines as they are, for about half the work of merging
// their states. That settles most wrong answers, even if too large to merge.
func (c *contest) glance(left, right *automaton.NFA) {
	j := sideBySide(left, right, &meter{budget: c.budget})
	if j == nil {
		return
	}
	until := c.budget.Spent() + 3*int64(buildWork(j.machine))
	for side, a := range c.answers {
		c.enter(func() bool { return a.open() && c.budget.Spent() < until }, func(m *meter) {
			searchPairs(question{answer: a, forward: j.view(side)}, m)
		})
	}
	c.run()
}

// settle races the searches on the merged machines.
func (c *contest) settle(left, right *automaton.NFA, searches ...search) {
	if c.answers[0].Whole && c.answers[1].Whole {
		return
	}
	m := &meter{budget: c.budget}
	plain, ok := mapBoth([2]*automaton.NFA{left, right}, m, tidy)
	if !ok {
		return
	}
	merged, ok := mapBoth(plain, m, merge)
	if !ok {
		return
	}
	c.enterSearches(merged, m, searches...)
	if merged != plain {
		// Merging states with the same past can hide that one simulates another.
		c.enter(c.open, func(m *meter) { c.enterSearches(plain, m, antichainSearches()...) })
	}
	c.run()
}

func mapBoth[From, To any](both [2]From, m *meter, step func(From, *meter) (To, bool)) (result [2]To, ok bool) {
	if result[0], ok = step(both[0], m); ok {
		result[1], ok = step(both[1], m)
	}
	return result, ok
}

func (c *contest) enterSearches(machines [2]twoWay, m *meter, searches ...search) {
	joints, ok := mapBoth([2][2]twoWay{machines, {machines[0].flipped(), machines[1].flipped()}}, m, join)
	if !ok {
		return
	}
	for side, a := range c.answers {
		q := question{a, joints[0].view(side), joints[1].view(side)}
		for _, search := range searches {
			c.enter(func() bool { return search.wanted(a) }, func(m *meter) { search.run(q, m) })
		}
	}
	c.enter(c.open, joints[0].simulate)
	c.enter(c.open, joints[1].simulate)
}

func (a *answer) open() bool { return !a.Settled }

// short reports whether more words are worth a turn, which it takes from the reserve.
func (a *answer) short() bool {
	if a.Settled {
		a.reserve -= turnWork
	}
	return !a.Settled || !a.Whole && a.reserve > 0
}

// none records that there is no word, or no further one.
func (a *answer) none() { a.Settled, a.Whole = true, true }

// record notes the word at this place in the order, unless another search has.
func (q question) record(place int, w word, m *meter) {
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
