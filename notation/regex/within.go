package regex

import (
	"slices"

	"nerode/notation/internal/expr"
)

// A test of inclusion gives up after this many steps. Those that shorten a
// readable expression take a few dozen.
const inclusionFuel = 200

// within reports whether the shapes of two terms show that every word of
// smaller is one of bigger. It may miss an inclusion, but never invents one.
func (a *algebra) within(smaller, bigger *term) bool {
	a.fuel = inclusionFuel
	found := a.covered(smaller, bigger)
	a.spend(inclusionFuel - a.fuel)
	return found
}

func (a *algebra) covered(smaller, bigger *term) bool {
	all := func(parts []*term) bool {
		return !slices.ContainsFunc(parts, func(part *term) bool { return !a.covered(part, bigger) })
	}
	switch a.fuel--; {
	case smaller == bigger:
		return true
	case smaller == a.epsilon:
		return bigger.nullable
	case a.fuel < 0:
		return false
	case smaller.kind == expr.Union:
		return all(smaller.parts)
	case bigger.kind == expr.Union:
		return slices.ContainsFunc(bigger.parts, func(part *term) bool { return a.covered(smaller, part) })
	case bigger.kind == expr.Star:
		// A star is closed under concatenation and under star.
		return a.covered(smaller, bigger.parts[0]) || len(smaller.parts) > 0 && all(smaller.parts)
	case bigger.kind == expr.Concat:
		return a.coveredInTurn(smaller.factors(), bigger.parts)
	}
	return false
}

// coveredInTurn matches factors in order. A star can take several, and a factor that matches ε none.
func (a *algebra) coveredInTurn(smaller, bigger []*term) bool {
	if a.fuel--; a.fuel < 0 || len(bigger) == 0 {
		return len(smaller) == 0 && len(bigger) == 0
	}
	rest := bigger[1:]
	if bigger[0].kind == expr.Star {
		rest = bigger
	}
	return len(smaller) > 0 && a.covered(smaller[0], bigger[0]) && a.coveredInTurn(smaller[1:], rest) ||
		bigger[0].nullable && a.coveredInTurn(smaller, bigger[1:])
}
