// Package interp says what every machine offers to the rest of irisgp.
//
// A [Machine] reads a hand-written [Program], and builds the [Encoding] under
// which programs are evolved. Three promises hold on every machine, and one
// conformance suite checks them:
//
//   - Every genome runs. A genome is a flat slice of [Gene] values, and the
//     decoder from genes to a program is total. So the search may insert,
//     delete, swap and cross genes without knowing what they mean.
//   - Every run ends. A halt, a spent limit and a machine's exception are all
//     an [Outcome], never a panic or an error.
//   - There is one interpreter, for hand-written and evolved programs alike. A
//     [Runner] decodes a genome once, runs it once per case, and allocates
//     nothing when warm.
//
// The package knows nothing of fitness or of the search.
package interp
