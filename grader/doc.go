// Package grader judges answers: one against a reference with [Check], or a
// whole class against an assignment. It returns data and prints nothing.
//
// A result depends only on the files: never on a clock, on the order of a map
// or on the number of cores.
package grader
