// Package listing has the operators that work a child out from the cases: listing, pairs
// and scaffolding. They propose; only the machine scores.
//
// Listing is bottom-up enumeration. A term is an expression with its column of values on
// a few cases. Terms are built from smaller ones in the order of their cost, and only the
// first with each column is kept (bank.go, bottom_up.go).
//
// A loop is a scope with a row for each turn, so the terms of its body are columns too.
// A fold, such as a sum, makes a term of the outer scope from one of them (loop.go, fold.go).
//
// The wanted outputs are a goal. A goal is met by one term, or by two that a lookup joins
// (pairs.go), by a weighted sum (linear.go), or by several under conditions (split.go).
// Undoing a primitive gives a smaller goal: the elements of a list, or the rest of a
// text (goal.go).
//
// A task of bits also has enumerations that work a circuit out from its truth table (circuit.go).
//
// What meets a goal is written as a program (emit.go), and run on the machine. A case that
// it fails joins the rows, and the listing begins again (enumeration.go).
//
// No listing can hold every primitive and loop, so each enumeration draws a few by the odds
// in odds.go. It keeps nothing afterwards, and counts its work instead of timing it. So a
// child depends only on the seed, and a checkpoint has nothing to save.
package listing
