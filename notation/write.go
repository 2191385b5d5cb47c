package notation

import (
	"fmt"
	"io"

	"nerode/automaton"
	"nerode/notation/att"
	"nerode/notation/jflap"
	"nerode/notation/regex"
	"nerode/notation/source"
	"nerode/notation/toml"
)

// Write writes a machine as TOML, JFLAP, AT&T text or a regular expression on
// one line. It refuses, by name, a symbol that the format cannot hold.
func Write(w io.Writer, machine *automaton.NFA, format source.Format, budget *automaton.Budget) error {
	switch format {
	case source.TOML:
		return toml.Write(w, machine)
	case source.JFLAP:
		return jflap.Write(w, machine)
	case source.ATT:
		return att.Write(w, machine)
	case source.Regex:
		expression, err := regex.Write(machine, budget)
		if err == nil {
			_, err = io.WriteString(w, expression+"\n")
		}
		return err
	default:
		return fmt.Errorf("a machine cannot be written as %q", format)
	}
}
