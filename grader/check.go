package grader

import (
	"fmt"

	"nerode/automaton"
	"nerode/equiv"
	"nerode/internal/text"
	"nerode/notation/source"
)

// A Verdict says whether an answer's language is right.
type Verdict string

// The verdicts.
const (
	Equivalent Verdict = "equivalent"
	Different  Verdict = "different"
	Invalid    Verdict = "invalid"   // the file cannot be read as an automaton
	Undecided  Verdict = "undecided" // a limit was reached, or it is unclear which file is the answer
	Missing    Verdict = "missing"   // nothing was handed in
)

// A Finding is what comparing one answer with a reference showed.
type Finding struct {
	Verdict Verdict
	// Answer is nil if the file could not be read.
	Answer *source.Document
	// MinimalStates counts the states of the answer's complete minimal DFA over
	// its own alphabet. It is 0 if the verdict was reached without one.
	MinimalStates int
	// The first words in each direction, never nil. See [equiv.Comparison].
	WronglyAccepted, WronglyRejected []automaton.Word
	Abridged                         bool
	// AlphabetNote says how the two alphabets differ, if that may explain
	// anything. It is also the first of the problems.
	AlphabetNote string
	Problems     source.Problems // never nil
}

// A Reader reads one answer with the options given.
type Reader func(source.Options) (*source.Document, error)

// Check reads an answer and compares it with a reference, listing up to
// examples words in each direction. It always gives a verdict: a bad file is
// [Invalid], and a limit or a fault of ours makes it [Undecided].
func Check(reference *equiv.Language, read Reader, options source.Options, examples int) (finding Finding) {
	defer containFault(func(undecided Finding) { finding = undecided })
	options.Context, options.Budget = reference.Machine().Alphabet(), options.Meter()
	answer, err := read(options)
	if err != nil {
		return unreadFinding(err)
	}
	return compare(reference, answer, equiv.Prepare(answer.Machine, options.Budget), examples, options.Budget)
}

func newFinding(verdict Verdict, problems ...source.Problem) Finding {
	return Finding{
		Verdict:         verdict,
		WronglyAccepted: []automaton.Word{},
		WronglyRejected: []automaton.Word{},
		Problems:        append(source.Problems{}, problems...),
	}
}

func unreadFinding(err error) Finding {
	problems := source.ProblemsOf(err)
	if problems.ReachedLimit() {
		return newFinding(Undecided, problems...)
	}
	return newFinding(Invalid, problems...)
}

// containFault, when deferred, turns a panic into one answer's finding. It is
// marked as a limit, since it says nothing against the answer.
func containFault(report func(Finding)) {
	if fault := recover(); fault != nil {
		report(newFinding(Undecided, source.Problem{Severity: source.Error, Limit: true,
			Message: fmt.Sprintf("nerode failed on this file, by a fault of its own: %v", fault),
			Hint:    "please report this to nerode's maintainers, with the file"}))
	}
}

// More words than this are no use to a person, and slow to lay out.
const maxExamples = 50_000

func compare(reference *equiv.Language, answer *source.Document, language *equiv.Language, examples int, budget *automaton.Budget) Finding {
	finding := newFinding(Different, answer.Warnings...)
	finding.Answer = answer
	if minimal := language.Minimal(); minimal != nil {
		finding.MinimalStates = minimal.Len()
	}
	comparison, err := equiv.Compare(reference, language, min(examples, maxExamples), budget)
	switch {
	case err != nil:
		finding.Verdict, finding.Problems = Undecided, append(finding.Problems, source.ProblemsOf(err)...)
	case comparison.Equivalent:
		finding.Verdict = Equivalent
	default:
		finding.WronglyAccepted, finding.WronglyRejected = comparison.WronglyAccepted, comparison.WronglyRejected
		longest := max(len(comparison.WronglyAccepted), len(comparison.WronglyRejected))
		finding.Abridged = comparison.Abridged || examples > maxExamples && longest == maxExamples
		finding.dropLongWords(budget.Limits().Work)
		if limit := comparison.StoppedAt; limit != nil {
			finding.Problems = append(finding.Problems, source.Problem{Severity: source.Warning,
				Message: "the languages differ, but the search for counterexamples " + limit.Error(),
				Hint:    "there may be wrong words of a kind that is not shown; raise the limit with " + limit.Flag + " to look further"})
		}
	}
	finding.noteAlphabets(reference.Machine().Alphabet())
	return finding
}

// A long symbol, repeated in a long word, is small in memory and vast in a report.
// This much work buys a byte of each list, so grading lists up to 128 KiB.
const workPerListedByte = 64

// However low the limit, so few bytes cost nothing.
const fewListedBytes = 4096

func (f *Finding) dropLongWords(work int64) {
	lost := false
	for _, words := range []*[]automaton.Word{&f.WronglyAccepted, &f.WronglyRejected} {
		left := max(fewListedBytes, work/workPerListedByte)
		for i, word := range *words {
			for _, symbol := range word {
				left -= int64(len(symbol))
			}
			if left < 0 {
				*words, f.Abridged, lost = append([]automaton.Word{}, (*words)[:i]...), true, lost || i == 0
				break
			}
		}
	}
	if lost {
		f.Problems = append(f.Problems, source.Problem{Severity: source.Warning,
			Message: fmt.Sprintf("a counterexample is too long to list within the limit of %d steps of work (--max-work)", work),
			Hint:    "look for a very long symbol or power"})
	}
}

// noteAlphabets keeps quiet about a right answer that merely never reads some symbol.
func (f *Finding) noteAlphabets(expected automaton.Alphabet) {
	own := f.Answer.Machine.Alphabet()
	extra, lacking := own.Without(expected), expected.Without(own)
	if len(extra) == 0 && (len(lacking) == 0 || f.Verdict == Equivalent && !f.Answer.DeclaresAlphabet) {
		return
	}
	f.AlphabetNote = fmt.Sprintf("the alphabets differ: the answer has %s, but the reference has %s",
		text.Symbols(own.Names()), text.Symbols(expected.Names()))
	hint := "use the reference's symbols, spelt the same way"
	if len(extra) == 0 {
		hint = "every word with " + text.List(text.Map(lacking, text.Quote)) + " in it is rejected; add the missing arrows if that is not meant"
	}
	f.Problems = append(source.Problems{{Severity: source.Warning, Message: f.AlphabetNote, Hint: hint}}, f.Problems...)
}
