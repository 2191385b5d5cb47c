// Package equiv answers questions about languages: the minimal DFA, a
// fingerprint, whether two machines are equivalent or one is within the other,
// and the first words that tell them apart.
package equiv
