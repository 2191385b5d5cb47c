package grader

import (
	"bytes"
	"math/big"
	"strings"

	"nerode/automaton"
	"nerode/equiv"
	"nerode/grader/internal/credit"
	"nerode/grader/internal/repair"
	"nerode/grader/internal/task"
	"nerode/internal/text"
	"nerode/notation"
	"nerode/notation/source"
)

// ungraded is an answer whose language was never compared.
func (q *Question) ungraded(finding Finding) *Answer {
	answer := &Answer{Question: q, Finding: finding, NeedsReview: finding.Verdict == Undecided}
	answer.Explanation = map[Verdict]string{
		Missing:   "No file was found for this question; it should have a name such as " + q.starterName() + ".",
		Invalid:   "The file cannot be read, so it earns nothing.",
		Undecided: "This answer could not be graded automatically, and needs a person to look at it.",
	}[finding.Verdict]
	return answer
}

// grade reads and grades the contents of one file.
func (q *Question) grade(data []byte, options Options) (answer *Answer) {
	defer containFault(func(undecided Finding) { answer = q.ungraded(undecided) })
	document, err := notation.Read(bytes.NewReader(data), source.Options{
		Context: q.Alphabet, Plus: q.plus, Bare: q.bareForm(), MaxNesting: options.MaxNesting, MaxBytes: len(data) + 1,
		Budget: options.budget(readingWork),
	})
	if err != nil {
		return q.ungraded(unreadFinding(err))
	}
	return q.judge(document, options)
}

// bareForm is what a line with no key is taken for: the one such form that the question allows.
func (q *Question) bareForm() source.Form {
	switch expression, formula := q.Requires(RequireRegex), q.Requires(RequireFormula); {
	case expression && !formula:
		return source.Expression
	case formula && !expression:
		return source.Formula
	}
	return ""
}

// judge grades an answer's language, and then applies the requirements.
func (q *Question) judge(document *source.Document, options Options) *Answer {
	var answer *Answer
	if q.seal != nil {
		answer = q.judgeSealed(document, options)
	} else {
		answer = q.judgeLanguage(document, options)
	}
	var err error
	if answer.Breaches, err = q.breaches(document, automaton.NewBudget(options.limits())); err != nil {
		answer.cutShort(err)
	}
	if q.exercise != nil && document.Form == source.Machine && (answer.Verdict != Equivalent || len(answer.Breaches) > 0) {
		answer.judgeConstruction(options)
	}
	answer.deduct()
	return answer
}

// judgeLanguage gives the answer the benefit of whichever reading suits it best.
func (q *Question) judgeLanguage(document *source.Document, options Options) *Answer {
	language := equiv.Prepare(document.Machine, automaton.NewBudget(options.limits()))
	var readings []*Answer
	var undecided *Answer
	for reading, reference := range q.references {
		answer := q.ungraded(compare(reference.language, document, language, q.examples, automaton.NewBudget(options.limits())))
		switch answer.Reading = reading; answer.Verdict {
		case Equivalent:
			answer.Score, answer.Explanation = q.Points, rightLanguage
			return answer
		case Undecided:
			undecided = answer
		}
		readings = append(readings, answer)
	}
	if undecided != nil {
		return undecided
	}
	best, unsure := readings[0], false
	for _, answer := range readings {
		answer.judgeWrong(options)
		unsure = unsure || answer.NeedsReview
		if answer.Score > best.Score || answer.Score == best.Score && answer.easierToRepair(best) {
			best = answer
		}
	}
	best.NeedsReview = unsure
	if minimal := language.Minimal(); minimal != nil {
		fingerprint := equiv.Fingerprint(minimal)
		best.fingerprint = string(fingerprint[:])
	}
	return best
}

const (
	rightLanguage = "The language is right."
	wrongLanguage = "The language is wrong."
)

func (a *Answer) easierToRepair(other *Answer) bool {
	return len(a.Repair) > 0 && (len(other.Repair) == 0 || len(a.Repair) < len(other.Repair))
}

// judgeWrong finds a repair and the partial credit.
func (a *Answer) judgeWrong(options Options) {
	q, document := a.Question, a.Answer
	a.Explanation = wrongLanguage
	reference := q.references[a.Reading].minimal
	if reference == nil {
		if a.NeedsReview = q.partialCredit; a.NeedsReview {
			a.Explanation += " The reference is too large for partial credit to be worked out."
		}
		return
	}
	scored := credit.Answer{
		Machine: document.Machine, Reference: reference, Cap: big.NewRat(int64(q.creditCap), int64(wholeShare)), NoEdits: document.Form != source.Machine,
		Keep: repair.Options{
			Deterministic: q.Requires(RequireDFA) || q.Requires(RequireMinimal), Complete: q.Requires(RequireComplete), NoEpsilon: q.Requires(RequireNoEpsilon),
		},
	}
	if !scored.NoEdits && !options.NoRepairs {
		found := repair.Find(document.Machine, reference, scored.Keep, options.budget(repair.Work))
		scored.Repair, a.RepairSummary = &found, found.Summary()
		for _, edit := range found.Edits {
			a.Repair = append(a.Repair, newEdit(edit, document.Lines))
		}
	}
	if !q.partialCredit {
		return
	}
	earned := credit.Score(scored, options.budget(credit.Work))
	a.Score = Points(credit.Points(earned.Share, scored.Cap, big.NewRat(int64(q.Points), int64(OnePoint))))
	a.Explanation += " " + earned.Sentence
	if earned.CutShort {
		a.cutShort(earned.Limit)
	}
}

func (a *Answer) cutShort(limit error) {
	a.NeedsReview, a.Problems = true, append(a.Problems, source.ProblemsOf(limit)...)
}

func (a *Answer) judgeConstruction(options Options) {
	exercise, document := a.Question.exercise, a.Answer
	given, err := exercise.HandedBack(document.Machine, options.budget(task.Work))
	if err != nil && a.Score > 0 {
		a.cutShort(err)
	}
	if a.handedBack = given >= 0 && err == nil; a.handedBack {
		a.Score, a.NeedsReview = 0, a.Verdict == Undecided
		a.Explanation = "This is the given machine handed back, which earns nothing."
		return
	}
	// These notes change no score, so a limit that cuts them short needs no review.
	notes, _ := exercise.Diagnose(document.Machine, options.budget(task.Work))
	for _, note := range notes {
		line := 0
		if note.State != automaton.NoState {
			line = document.Lines.State(note.State)
		}
		a.Construction = append(a.Construction, Note{note.Sentence, line})
	}
}

// deduct takes the broken requirements off what the language earned.
func (a *Answer) deduct() {
	a.BeforeDeductions = a.Score
	var costs []string
	var total Points
	for _, breach := range a.Breaches {
		total += breach.Deduction
		cost := breach.Deduction.withUnit()
		if breach.Deduction == a.Question.Points {
			cost = "all the points"
		}
		costs = append(costs, "the requirement "+text.Quote(breach.Requirement.String())+" costs "+cost)
	}
	if len(costs) == 0 || a.handedBack {
		return
	}
	a.Score = max(0, a.Score-total)
	a.Explanation += " Breaking " + strings.Join(costs, ", and breaking ") + "."
	if a.Verdict != Undecided && total >= a.Question.Points {
		a.NeedsReview = false // nothing that a limit cut short could change the score
	}
}
