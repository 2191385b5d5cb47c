// Package automaton holds finite automata and what can be done with one
// machine at a time: runs, ε-closure, the subset construction and the regular
// operations.
//
// An [NFA] is any machine as someone wrote it, deterministic or not. A [DFA]
// is always complete and is one flat table. States and symbols are dense small
// integers; names live beside them and are made only when asked for.
//
// Alphabets and machines never change once made, so goroutines may share them.
// The one argument that a function here changes is its [Budget].
package automaton
