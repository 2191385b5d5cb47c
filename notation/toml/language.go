package toml

import (
	"fmt"

	"nerode/automaton"
	"nerode/notation/source"
)

// readLanguage reads a regex, a formula or a list of words.
func (r *reader) readLanguage(which field) *source.Document {
	options := r.options
	if r.declared {
		options.Alphabet, options.Context = r.alphabet, automaton.Alphabet{}
	}
	if plus := r.fields[plusField]; plus != nil {
		options.Plus = r.Plus(plus.Value)
	}
	if r.declared && r.alphabet.Len() == 0 {
		r.Fail(r.fields[alphabetField].Span, "the alphabet has no symbols", fmt.Sprintf("list the symbols that %s uses", spellings[which][0]))
	}
	return r.Language(source.Form(spellings[which][0]), r.fields[which].Value, options)
}
