package main

import (
	"cmp"
	"math"

	"github.com/urfave/cli/v2"

	"nerode/automaton"
	"nerode/equiv"
	"nerode/internal/cost"
	"nerode/internal/view"
)

const defaultCountedLength = 10

func (s *session) wordsCommand() *cli.Command {
	maxLength := countFlag("max-length", "stop at words of `N` symbols", 0, 0)
	maxLength.DefaultText = "10 with --count"
	return &cli.Command{
		Name:      "words",
		Category:  checkingGroup,
		Usage:     "list the accepted words in order, or count them",
		ArgsUsage: "FILE",
		Description: `Words are listed by length, then in the alphabet's order. With --max-length and no --limit, every
word up to that length is listed.

Examples:
  nerode words mine.toml --limit 8
  nerode words mine.toml --count --max-length 20`,
		Flags: withReadingFlags(
			formatFlag(),
			countFlag("limit", "list the first `N` words", 20, 0),
			maxLength,
			switchFlag("count", "give the number of words of each length"),
		),
		Action: s.words,
	}
}

func (s *session) words(c *cli.Context) error {
	j, err := s.startJob(c, 1, 1, 1)
	if err != nil {
		return err
	}
	list := listWords
	if c.Bool("count") {
		list = countWords
	}
	result, err := list(c, j.inputs[0], j.budget)
	if err != nil {
		return fileError{j.inputs[0].name, err}
	}
	return s.show(c, result)
}

func listWords(c *cli.Context, in input, budget *automaton.Budget) (view.Result, error) {
	limit, maxLength := c.Int("limit"), math.MaxInt
	if c.IsSet("max-length") {
		if maxLength = c.Int("max-length"); !c.IsSet("limit") {
			limit = math.MaxInt
		}
	}
	result := view.Words{File: in.name, Alphabet: in.Machine.Alphabet(), Words: []automaton.Word{}}
	for word := range in.Machine.Words() {
		if result.More = len(result.Words) == limit || len(word) > maxLength; result.More {
			break
		}
		if err := budget.Spend(cost.Shown * (1 + len(word))); err != nil {
			return nil, err
		}
		result.Words = append(result.Words, word)
	}
	return result, nil
}

func countWords(c *cli.Context, in input, budget *automaton.Budget) (view.Result, error) {
	maxLength := defaultCountedLength
	if c.IsSet("max-length") {
		maxLength = c.Int("max-length")
	}
	dfa := equiv.Prepare(in.Machine, budget).Minimal()
	if dfa == nil {
		// Only the subsets that short words reach are needed.
		short, err := upToLength(in.Machine, maxLength, budget)
		if err == nil {
			dfa, err = short.DFA(budget)
		}
		if err != nil {
			return nil, err
		}
	}
	counts, err := dfa.CountWords(maxLength, budget)
	return view.WordCounts{File: in.name, Counts: counts}, err
}

// upToLength returns a machine for just the words of at most this length. Its
// states are those pairs of a state and a length that can be reached.
func upToLength(machine *automaton.NFA, length int, budget *automaton.Budget) (*automaton.NFA, error) {
	type place struct {
		state automaton.State
		read  int
	}
	builder, numbers := automaton.NewBuilder(machine.Alphabet()), map[place]automaton.State{}
	var places []place
	number := func(p place) automaton.State {
		if _, seen := numbers[p]; !seen {
			numbers[p], places = builder.AddState(""), append(places, p)
			builder.SetAccepting(numbers[p], machine.Accepting(p.state))
		}
		return numbers[p]
	}
	for _, start := range machine.Starts() {
		builder.AddStart(number(place{start, 0}))
	}
	for from := automaton.State(0); int(from) < len(places); from++ {
		arrows, read := machine.Arrows(places[from].state), places[from].read
		if err := cmp.Or(budget.Spend((1+len(arrows))*cost.SquaredArrow), budget.AllowStates(len(places))); err != nil {
			return nil, err
		}
		for _, arrow := range arrows {
			if arrow.Symbol == automaton.Epsilon {
				builder.AddArrow(from, arrow.Symbol, number(place{arrow.To, read}))
			} else if read < length {
				builder.AddArrow(from, arrow.Symbol, number(place{arrow.To, read + 1}))
			}
		}
	}
	return builder.Build(), nil
}
