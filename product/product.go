// Package product runs two DFAs side by side: the pair construction, from
// which intersection, union, difference and symmetric difference all follow.
package product

import (
	"nerode/automaton"
	"nerode/internal/statename"
)

// An Operation says which pairs accept.
type Operation int

// The operations, by what a word must do to be in the result.
const (
	Intersection        Operation = iota // both accept
	Union                                // either accepts
	Difference                           // only the left accepts
	ReverseDifference                    // only the right accepts
	SymmetricDifference                  // exactly one accepts
)

// Accepts applies the operation to the verdicts of the two machines.
func (op Operation) Accepts(left, right bool) bool {
	switch op {
	case Intersection:
		return left && right
	case Union:
		return left || right
	case Difference:
		return left && !right
	case ReverseDifference:
		return right && !left
	default:
		return left != right
	}
}

// A Pair is where the two machines are after the same word. A machine that has
// read a symbol outside its own alphabet is at [automaton.NoState], and rejects.
type Pair struct{ Left, Right automaton.State }

// A Product is the reachable pairs of two DFAs, numbered breadth-first from
// the pair of start states. Its alphabet is the left machine's, followed by the
// right's other symbols.
type Product struct {
	left, right *automaton.DFA
	alphabet    automaton.Alphabet
	pairs       []Pair
	next        []automaton.State
}

// New builds the product, which has at most (m+1)(n+1) pairs.
func New(left, right *automaton.DFA, budget *automaton.Budget) (*Product, error) {
	p := &Product{left: left, right: right, alphabet: left.Alphabet().Union(right.Alphabet())}
	leftSide, rightSide := newSide(left, p.alphabet), newSide(right, p.alphabet)
	p.pairs = []Pair{{left.Start(), right.Start()}}
	numbers := map[Pair]automaton.State{p.pairs[0]: 0}
	for i := 0; i < len(p.pairs); i++ {
		if err := budget.Spend(1 + p.alphabet.Len()); err != nil {
			return nil, err
		}
		from := p.pairs[i]
		for symbol := range p.alphabet.Len() {
			to := Pair{leftSide.next(from.Left, symbol), rightSide.next(from.Right, symbol)}
			number, known := numbers[to]
			if !known {
				number = automaton.State(len(p.pairs))
				numbers[to], p.pairs = number, append(p.pairs, to)
			}
			p.next = append(p.next, number)
		}
		if err := budget.AllowStates(len(p.pairs)); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Len returns the number of pairs.
func (p *Product) Len() int { return len(p.pairs) }

// Pair returns the pair that a state of the product stands for.
func (p *Product) Pair(state automaton.State) Pair { return p.pairs[state] }

// IsEmpty reports whether the operation leaves no word.
func (p *Product) IsEmpty(op Operation) bool {
	for _, pair := range p.pairs {
		if p.accepts(op, pair) {
			return false
		}
	}
	return true
}

// DFA returns the machine for an operation, with states named (p,q).
func (p *Product) DFA(op Operation) *automaton.DFA {
	accepting := make([]bool, len(p.pairs))
	for state, pair := range p.pairs {
		accepting[state] = p.accepts(op, pair)
	}
	leftName, rightName := sideNames(p.left), sideNames(p.right)
	return automaton.NewDFA(p.alphabet, 0, accepting, p.next, func(state automaton.State) string {
		return statename.Pair(leftName(p.pairs[state].Left), rightName(p.pairs[state].Right))
	})
}

// FirstWords returns up to count of the operation's words, by length and then
// in the alphabet's order. The result is never nil.
func (p *Product) FirstWords(op Operation, count int) []automaton.Word {
	if count <= 0 || p.IsEmpty(op) {
		return []automaton.Word{}
	}
	return p.DFA(op).NFA().FirstWords(count)
}

func (p *Product) accepts(op Operation, pair Pair) bool {
	return op.Accepts(
		pair.Left != automaton.NoState && p.left.Accepting(pair.Left),
		pair.Right != automaton.NoState && p.right.Accepting(pair.Right))
}
