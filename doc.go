// Package irisgp runs genetic-programming experiments from Go. The command evolve
// is built on it, so one experiment and one seed give the same run in both.
//
// An [Experiment] comes from a file ([Load]), from YAML text ([Parse]), or from Go
// values ([FromCases], [FromTable]). [Experiment.Run] searches until a stop
// condition is met, and saves the run in a folder as it goes. [Resume] continues
// such a run, and [Open] reads one.
//
// A [Run] has a [Result], and exports, plots and reports itself. Each of its
// programs is a [Program], which predicts the rows of a table, and which [Func]
// turns into a Go function.
//
// Errors call an option by the command's flag for it, such as --set or --pick.
//
// For genes of your own type, without a machine or a folder, see package
// [github.com/iris-gp/irisgp/evolve].
package irisgp
