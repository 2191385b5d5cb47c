package credit

import (
	"fmt"
	"math/big"

	"nerode/automaton"
	"nerode/product"
)

// Agreement is how well an answer sorts words, corrected for chance.
type Agreement struct {
	// Accepted is the mean, over the lengths that have any, of the share of the
	// reference's words that the answer accepts. Rejected is the same for the
	// other words, rejected.
	Accepted, Rejected *big.Rat
	Share              *big.Rat // Accepted + Rejected − 1, and at least 0
	MaxLength          int      // lengths run from 0 to this
}

func (a *Agreement) explain() string {
	if a.Share.Cmp(big.NewRat(1, 1)) == 0 {
		return "the answer is right on every word over the question's alphabet, but also accepts words with other symbols"
	}
	sentence := fmt.Sprintf("averaged over lengths 0 to %d, the answer accepts %s of the words that it should and rejects %s of the others",
		a.MaxLength, percent(a.Accepted), percent(a.Rejected))
	if a.Share.Sign() == 0 {
		return sentence + ", which is no better than chance"
	}
	return sentence + ", and credit is their sum less 100%"
}

// countWords works out the agreement. The reference must be neither ∅ nor Σ*: then it has
// a word and a non-word shorter than its size, and both means exist.
func (c comparison) countWords(budget *automaton.Budget) (*Agreement, error) {
	pairs, err := product.New(c.reference, c.answer, budget)
	if err != nil {
		return nil, err
	}
	differing := pairs.DFA(product.SymmetricDifference)
	maxLength := max(2*c.reference.Len(), shortestLength(differing))

	// ahead[s] is the number of words of the length in hand that lead to pair s.
	ahead, longer := make([]big.Int, pairs.Len()), make([]big.Int, pairs.Len())
	ahead[0].SetInt64(1)
	var accepted, rejected mean
	for range maxLength + 1 {
		var words, wordsRight, others, othersRight big.Int
		for state := range automaton.State(pairs.Len()) {
			count := &ahead[state]
			if err := budget.Spend((2 + len(count.Bits())) * (2 + c.reference.Alphabet().Len())); err != nil {
				return nil, err
			}
			if count.Sign() == 0 {
				continue
			}
			all, right := &others, &othersRight
			if c.reference.Accepting(pairs.Pair(state).Left) {
				all, right = &words, &wordsRight
			}
			if all.Add(all, count); !differing.Accepting(state) {
				right.Add(right, count)
			}
			for _, to := range differing.Row(state) {
				longer[to].Add(&longer[to], count)
			}
			count.SetInt64(0)
		}
		ahead, longer = longer, ahead
		if err := budget.Spend(accepted.add(&wordsRight, &words) + rejected.add(&othersRight, &others)); err != nil {
			return nil, err
		}
	}

	// Reducing a fraction takes time that grows with the square of its length.
	digits := 1 + len(accepted.denominator.Bits()) + len(rejected.denominator.Bits())
	if err := budget.Spend(digits * digits); err != nil {
		return nil, err
	}
	a := &Agreement{Accepted: accepted.value(), Rejected: rejected.value(), MaxLength: maxLength}
	a.Share = new(big.Rat).Add(a.Accepted, a.Rejected)
	if a.Share.Sub(a.Share, big.NewRat(1, 1)).Sign() < 0 {
		a.Share.SetInt64(0)
	}
	return a, nil
}

// shortestLength returns the length of the first word that a DFA accepts, or 0
// if there is none. Its states must be numbered breadth-first from 0.
func shortestLength(dfa *automaton.DFA) int {
	depths := make([]int, dfa.Len())
	for state := range automaton.State(dfa.Len()) {
		if dfa.Accepting(state) {
			return depths[state]
		}
		for _, to := range dfa.Row(state) {
			if to != 0 && depths[to] == 0 {
				depths[to] = depths[state] + 1
			}
		}
	}
	return 0
}

// A mean sums fractions over their least common denominator. A big.Rat would
// reduce the whole sum after each term.
type mean struct {
	numerator, denominator big.Int
	terms                  int64
	common, scale, term    big.Int // scratch
}

// add takes in part/whole unless whole is 0, and returns the work done.
func (m *mean) add(part, whole *big.Int) int {
	if whole.Sign() == 0 {
		return 0
	}
	if m.terms++; m.terms == 1 {
		m.denominator.SetInt64(1)
	}
	if part.Cmp(whole) == 0 || part.Sign() == 0 {
		part, whole = big.NewInt(int64(part.Sign())), big.NewInt(1)
	}
	m.common.GCD(nil, nil, &m.denominator, whole)
	m.scale.Quo(whole, &m.common)
	m.term.Mul(m.term.Quo(&m.denominator, &m.common), part)
	m.numerator.Add(m.numerator.Mul(&m.numerator, &m.scale), &m.term)
	m.denominator.Mul(&m.denominator, &m.scale)
	return (1 + len(m.denominator.Bits())) * (1 + len(whole.Bits()))
}

func (m *mean) value() *big.Rat {
	return new(big.Rat).SetFrac(&m.numerator, new(big.Int).Mul(&m.denominator, big.NewInt(m.terms)))
}
