package grader

import (
	"slices"
	"strings"

	"nerode/automaton"
	"nerode/internal/text"
	"nerode/notation/source"
)

// A Requirement is something asked of an answer besides its language.
type Requirement string

// The requirements that an assignment lists. The forms among them (regex,
// formula, words, and a machine for dfa or nfa) are alternatives.
const (
	RequireDFA       Requirement = "dfa"
	RequireNFA       Requirement = "nfa"
	RequireRegex     Requirement = "regex"
	RequireFormula   Requirement = "formula"
	RequireWords     Requirement = "words"
	RequireComplete  Requirement = "complete"
	RequireMinimal   Requirement = "minimal"
	RequireNoEpsilon Requirement = "no-epsilon"
)

// The requirements that an answer can break without their being listed.
const (
	RequireForm      Requirement = "form" // one of [Question.Forms]
	RequireMaxStates Requirement = "max_states"
)

func (r Requirement) String() string { return string(r) }

var (
	listedRequirements = []Requirement{
		RequireDFA, RequireNFA, RequireRegex, RequireFormula, RequireWords, RequireComplete, RequireMinimal, RequireNoEpsilon,
	}
	deductibleRequirements = []Requirement{RequireForm, RequireDFA, RequireComplete, RequireMinimal, RequireNoEpsilon, RequireMaxStates}
	formNames              = map[source.Form]string{
		source.Machine: "a machine", source.Expression: "a regular expression", source.Formula: "a formula", source.WordList: "a list of words",
	}
)

// A Breach is a broken requirement.
type Breach struct {
	Requirement Requirement `json:"requirement"`
	Message     string      `json:"message"` // names the offending states
	Hint        string      `json:"hint"`
	Line        int         `json:"line"` // of the first offence, or 0
	Deduction   Points      `json:"deduction"`
}

func (q *Question) wantsMachine() bool { return q.Forms()[0] == source.Machine }

// breaches judges the requirements over the question's alphabet.
func (q *Question) breaches(answer *source.Document, budget *automaton.Budget) ([]Breach, error) {
	var found []Breach
	add := func(requirement Requirement, offences offences, lead, hint string) {
		if offences.count == 0 {
			return
		}
		deduction, smaller := q.deductions[requirement]
		if !smaller {
			deduction = q.Points
		}
		found = append(found, Breach{requirement, lead + offences.String(), hint, offences.line, min(deduction, q.Points)})
	}
	if forms := q.Forms(); !slices.Contains(forms, answer.Form) {
		wanted := strings.Join(text.Map(forms, func(form source.Form) string { return formNames[form] }), " or ")
		add(RequireForm, oneOffence(answer.Lines.Start, formNames[answer.Form]), "the question asks for "+wanted+", but this is ", "hand in "+wanted)
		return found, nil
	}
	if answer.Form != source.Machine {
		return nil, nil
	}

	m := inspection{answer.Machine.WithAlphabet(q.Alphabet), answer}
	if q.Requires(RequireDFA) {
		add(RequireDFA, m.choices(), "it must be a DFA, but ", "a DFA has one start state, no ε-move, and at most one arrow for a state and a symbol")
	}
	if q.Requires(RequireNoEpsilon) {
		add(RequireNoEpsilon, m.epsilonMoves(offences{}), "it must have no ε-moves, but ", "replace each by the arrows that it leads to")
	}
	if q.Requires(RequireComplete) {
		add(RequireComplete, m.gaps(), "it must be complete, but ", "add the missing arrows; those that should reject can lead to a dead state")
	}
	if q.MaxStates > 0 && m.Len() > q.MaxStates {
		add(RequireMaxStates, m.size(), "it may have at most "+text.Count(q.MaxStates, "state")+", but ", "remove or merge states")
	}
	if q.Requires(RequireMinimal) {
		redundant, err := m.redundancy(budget)
		add(RequireMinimal, redundant, "it must be a minimal DFA, but ", "drop unreachable states, and merge those that accept the same words")
		return found, err
	}
	return found, nil
}
