package toml

import (
	"slices"
	"strings"

	"nerode/automaton"
	"nerode/internal/text"
	"nerode/notation/source"
)

// usedSymbols returns the symbols of a file that declares no alphabet.
func (d *draft) usedSymbols(cells []writtenCell) []string {
	used := make([]string, 0, len(cells))
	var doubted map[string]bool
	for _, cell := range cells {
		label := cell.label.name
		if parts := source.Alternatives(label, d.options.Context); parts != nil {
			used = append(used, parts...)
			continue
		}
		used = append(used, label)
		if d.options.Context.Contains(label) || doubted[label] {
			continue
		}
		if hint := d.doubtAbout(label); hint != "" {
			d.Warn(cell.label.Span, "no alphabet says otherwise, so "+text.Quote(label)+" is read as one symbol", hint)
			if doubted == nil {
				doubted = map[string]bool{}
			}
			doubted[label] = true
		}
	}
	return slices.DeleteFunc(used, source.IsEpsilon)
}

// doubtAbout returns a hint if a label is probably not meant as the symbol that it spells.
func (d *draft) doubtAbout(label string) string {
	trimmed := strings.TrimSpace(label)
	switch {
	case len(label) < 2 || source.IsEpsilon(label):
		return ""
	case trimmed != label && trimmed != "":
		return "remove the space; or list the symbol in alphabet, if the space is part of it"
	case source.IsEpsilon(strings.ToLower(label)):
		return "for an ε-move, write eps in lower case"
	case strings.Contains(strings.Trim(label, ","), ",") && !strings.ContainsAny(label, "[({<"):
		return `to mean either part, list the parts in the file: alphabet = ["a", "b"]`
	}
	return ""
}

// symbols appends what a label stands for: a symbol, ε, or each part of "a,b".
func (d *draft) symbols(symbols []automaton.Symbol, label mention) []automaton.Symbol {
	if source.IsEpsilon(label.name) {
		return append(symbols, automaton.Epsilon)
	}
	if symbol, known := d.alphabet.Symbol(label.name); known {
		return append(symbols, symbol)
	}
	parts := source.Alternatives(label.name, d.alphabet)
	if parts == nil {
		d.ForeignSymbol(label.Span, label.name, d.alphabet)
	}
	for _, part := range parts {
		symbols = d.symbols(symbols, mention{part, label.Span})
	}
	return symbols
}
