package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"nerode/automaton"
	"nerode/notation/internal/expr"
	"nerode/notation/internal/findings"
	"nerode/notation/source"
)

// A factor that is repeated to this many characters is written as a power.
const shortestPower = 8

// How tightly what is written must hold together.
type binding int

const (
	asAlternative binding = iota
	asFactor
	asOperand // of a postfix operator
)

// A printer writes terms with | for union and ^+ for one or more, which no
// reader can take for each other.
type printer struct {
	*algebra
	spellings []string
	// spaced says that single characters side by side might spell a longer symbol.
	spaced      bool
	out         strings.Builder
	afterSymbol bool
	depth       int
}

func newPrinter(a *algebra, alphabet automaton.Alphabet) *printer {
	p := &printer{algebra: a}
	for _, name := range alphabet.Names() {
		p.spellings = append(p.spellings, expr.Spell(name))
		p.spaced = p.spaced || utf8.RuneCountInString(name) > 1
	}
	return p
}

func (p *printer) show(t *term) string {
	p.out.Reset()
	p.afterSymbol = false
	p.term(t, asAlternative)
	return p.out.String()
}

// write charges what reading the text back will.
func (p *printer) write(text string) {
	if p.spend(len(text) * findings.ByteCost) {
		p.out.WriteString(text)
	}
	p.afterSymbol = false
}

func (p *printer) group(needed bool, inner func()) {
	if !needed {
		inner()
		return
	}
	if p.depth++; p.depth > source.DefaultMaxExpressionNesting && p.stopped == nil {
		p.stopped = source.TooDeep(source.DefaultMaxExpressionNesting)
	}
	p.write("(")
	inner()
	p.write(")")
	p.depth--
}

func (p *printer) term(t *term, context binding) {
	switch {
	case p.stopped != nil:
	case t.kind == expr.Empty:
		p.write("∅")
	case t.kind == expr.Epsilon:
		p.write("ε")
	case t.kind == expr.Symbol:
		p.symbol(p.spellings[t.symbol])
	case t.kind == expr.Star:
		p.postfix(t.parts[0], "*", context)
	case t.kind == expr.Concat:
		p.group(context == asOperand, func() { p.factors(t.parts) })
	case t.parts[0] != p.epsilon:
		p.group(context > asAlternative, func() { p.alternatives(t.parts) })
	case len(t.parts) == 2:
		p.postfix(t.parts[1], "?", context)
	case context == asAlternative:
		p.alternatives(t.parts)
	default:
		p.postfix(&term{kind: expr.Union, parts: t.parts[1:]}, "?", context)
	}
}

func (p *printer) symbol(spelling string) {
	bare := !strings.HasPrefix(spelling, "⟨")
	if p.spaced && p.afterSymbol && bare {
		p.write(" ")
	}
	p.write(spelling)
	p.afterSymbol = bare
}

func (p *printer) postfix(operand *term, sign string, context binding) {
	p.group(context == asOperand, func() {
		p.term(operand, asOperand)
		p.write(sign)
	})
}

func (p *printer) alternatives(parts []*term) {
	for i, part := range parts {
		if i > 0 {
			p.write("|")
		}
		p.term(part, asFactor)
	}
}

func (p *printer) factors(parts []*term) {
	// plus[i] is the star x* that ends an xx* which starts at i.
	plus := map[int]int{}
	for i, free := 0, 0; i < len(parts); i++ {
		if star := parts[i]; star.kind == expr.Star && star.parts[0].size > 1 {
			body := star.parts[0].factors()
			if first := i - len(body); first >= free && slices.Equal(parts[first:i], body) {
				plus[first], free = i, i+1
			}
		}
	}
	for i := 0; i < len(parts); i++ {
		if star, found := plus[i]; found {
			p.postfix(parts[star].parts[0], "^+", asFactor)
			i = star
			continue
		}
		count := 1
		for i+count < len(parts) && parts[i+count] == parts[i] && plus[i+count] == 0 {
			count++
		}
		if count > 1 && count*parts[i].size >= shortestPower {
			p.postfix(parts[i], "^{"+strconv.Itoa(count)+"}", asFactor)
			i += count - 1
		} else {
			p.term(parts[i], asFactor)
		}
	}
}
