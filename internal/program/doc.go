// Package program is the typed program that stands between genes and machines.
//
// Genes decode to a [Program], and so does text. A program is then printed for a
// reader, exported to another language, or lowered and compiled to a machine's own
// code. Every stage shares this one syntax tree.
//
// The tree is flat: its nodes lie in one slice and name each other by index, so a
// decoder can build one program after another without allocation. Expressions have
// no effects, and one may be shared by several nodes. Lists and strings are values:
// no two variables ever hold the same one.
//
// Expressions are made of primitives, which one table describes (table.go). A few
// are basic, and each machine and export language has a case for them. The others
// have a definition in the program language, which serves wherever there is no
// such case. Those definitions are the prelude.
//
// The text of a program is a small subset of Python. Its arithmetic is that of the
// machine that runs it; see [Arithmetic].
package program
