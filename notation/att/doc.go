// Package att reads and writes AT&T text, the format that foma and OpenFst
// exchange automata in.
//
// A line is an arrow, "from to label" with the label optionally repeated, or
// the number of an accepting state. The state that opens the first line is the
// start, and the labels @0@ and <eps> are ε. Fields are parted by tabs or
// spaces; a label may hold spaces only as foma writes it, twice and after tabs.
//
// The format can say more than a finite automaton can. What changes nothing is
// read: a weight of 0, and the weight Infinity, which takes its arrow or its
// acceptance away. Other weights, transducers, and foma's wildcards and flag
// diacritics are refused.
package att
