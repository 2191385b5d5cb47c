package grader

import (
	"cmp"

	"nerode/automaton"
)

const (
	// DefaultAnswerStates admits the DFA of any NFA of up to 16 states. Answers
	// in real classes have about 5 states, and the largest about 100.
	DefaultAnswerStates = 1 << 16
	// DefaultAnswerWork holds the worst answer to a fraction of a second, and to
	// a part of the memory that an autograder has.
	DefaultAnswerWork = 1 << 23

	// Readers charge for memory too, and this admits the formulas that people write by hand.
	readingWork = 2 * DefaultAnswerWork

	// With the default limits, this many of the worst answers fit in 512 MB at once.
	concurrentAnswers = 3
)

// Options say how to grade. The zero value has the default limits.
type Options struct {
	// Limits are for each answer on its own.
	Limits               automaton.Limits
	MaxBytes, MaxNesting int
	MaxZipEntries        int
	MaxZipBytes          int64
	// NoRepairs skips the search for repairs, except as partial credit needs it.
	NoRepairs bool
	// Review holds the TA's decisions, or is nil.
	Review *Review
	// Exclude lists files on disk that are not submissions, such as earlier output.
	Exclude []string
	// Progress, if it is not nil, is called from any goroutine as each of total answers is graded.
	Progress func(total int)
}

func (o Options) limits() automaton.Limits {
	return automaton.Limits{States: cmp.Or(o.Limits.States, DefaultAnswerStates), Work: cmp.Or(o.Limits.Work, DefaultAnswerWork)}
}

// budget returns a new budget for one part of the work on an answer. The
// part's usual allowance of work grows and shrinks with the limit.
func (o Options) budget(usual int64) *automaton.Budget {
	limits := o.limits()
	limits.Work = max(1, int64(min(float64(usual)*float64(limits.Work)/DefaultAnswerWork, 1<<62)))
	return automaton.NewBudget(limits)
}

// concurrency runs fewer answers at once as the limits let each take more memory.
func (o Options) concurrency() int {
	return int(max(1, concurrentAnswers*DefaultAnswerWork/max(o.limits().Work, DefaultAnswerWork)))
}
