package credit

import (
	"fmt"

	"nerode/internal/text"
)

func (r Result) cutShortIf(cut bool, limit error) Result {
	if cut {
		r.CutShort, r.Limit = true, limit
		r.Sentence += fmt.Sprintf(" The score may be too low: the scoring %v.", limit)
	}
	return r
}

func (r Result) explain(size int, noEdits bool, edits editCount) string {
	var reason string
	switch {
	case r.Basis == ByEdits:
		reason = fmt.Sprintf("%s would make the machine right, and a minimal DFA for the language has %s",
			text.Count(r.Edits, "edit"), text.Count(size, "state"))
	case r.Agreement != nil:
		reason = r.Agreement.explain()
	case size == 1:
		reason = "agreement on words does not apply to this language"
	default:
		reason = "agreement on words could not be counted"
	}
	switch {
	case r.Basis == ByEdits || noEdits || edits.limit != nil:
	case edits.padded:
		reason += "; a repair that relies on unreachable or duplicate states earns nothing"
	case r.Basis == Nothing:
		reason += "; no repair is short enough to earn credit"
	}
	switch {
	case r.Capped:
		return fmt.Sprintf("Partial credit %s, the most for a wrong answer: %s.", percent(r.Share), reason)
	case r.Basis == Nothing:
		return "No partial credit: " + reason + "."
	}
	return fmt.Sprintf("Partial credit %s: %s.", percent(r.Share), reason)
}
