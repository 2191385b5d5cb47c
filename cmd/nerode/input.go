package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"nerode/automaton"
	"nerode/internal/report"
	"nerode/internal/text"
	"nerode/notation"
	"nerode/notation/logic"
	"nerode/notation/regex"
	"nerode/notation/source"
)

// An input is an operand that has been read.
type input struct {
	name string // as messages show it
	*source.Document
}

// readingOptions turns the flags into options, with a new budget for the
// command to go on spending from.
func readingOptions(c *cli.Context) (source.Options, error) {
	options := source.Options{
		Plus:          source.Plus(c.String("plus")),
		ZeroIsEpsilon: c.Bool("zero-is-epsilon"),
		MaxBytes:      c.Int("max-bytes"),
		MaxNesting:    c.Int("max-nesting"),
		Budget:        automaton.NewBudget(limits(c)),
	}
	if !c.IsSet("alphabet") {
		return options, nil
	}
	symbols := text.Map(strings.Split(text.NFC(c.String("alphabet")), ","), strings.TrimSpace)
	for _, symbol := range symbols {
		if source.IsEpsilon(symbol) {
			return options, hinted("--alphabet has "+text.Quote(symbol)+", which spells ε and is not a symbol", "list the symbols alone, such as --alphabet a,b")
		}
	}
	options.Alphabet = automaton.NewAlphabet(symbols...)
	return options, nil
}

func isInline(operand string) bool {
	return strings.HasPrefix(operand, "re:") || strings.HasPrefix(operand, "logic:")
}

func shownName(operand string) string {
	if isInline(operand) {
		return text.Cut(operand)
	}
	return operand
}

// read reads a file, standard input, re:EXPR or logic:SENTENCE.
func (s *session) read(operand string, options source.Options) (*source.Document, error) {
	if expression, found := strings.CutPrefix(operand, "re:"); found {
		return regex.Read(expression, options)
	}
	if sentence, found := strings.CutPrefix(operand, "logic:"); found {
		return logic.Read(sentence, options)
	}
	if operand != "-" {
		return notation.ReadFile(operand, options)
	}
	if s.stdinTaken.Swap(true) {
		return nil, hinted("standard input can be read only once", "save one of the inputs to a file")
	}
	return notation.Read(s.stdin, options)
}

// load reads an operand that the command cannot do without, and prints its warnings.
func (s *session) load(operand string, options source.Options) (input, error) {
	name := shownName(operand)
	document, err := s.read(operand, options)
	if err != nil {
		return input{}, fileError{name, err}
	}
	if operand != "-" && !isInline(operand) {
		s.outputs.Protect(operand)
	}
	s.say(report.Problems{File: name, List: document.Warnings})
	return input{name, document}, nil
}

// loadOperands reads the first count operands, one or two. The alphabet of one
// settles what the other leaves open, so a file is read before an expression.
func (s *session) loadOperands(c *cli.Context, count int) ([]input, *automaton.Budget, error) {
	options, err := readingOptions(c)
	if err != nil {
		return nil, nil, err
	}
	order := []int{0, 1}[:count]
	if count == 2 && isInline(c.Args().Get(0)) && !isInline(c.Args().Get(1)) {
		order = []int{1, 0}
	}
	inputs := make([]input, count)
	for _, i := range order {
		if inputs[i], err = s.load(c.Args().Get(i), options); err != nil {
			return nil, nil, err
		}
		options.Context = inputs[i].Machine.Alphabet()
	}
	return inputs, options.Budget, nil
}
