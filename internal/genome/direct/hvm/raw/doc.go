// Package raw is the genome `raw` of the HVM machine, whose genes are the nodes of its terms.
//
// A genome is a term in prefix order, and then more definitions. Every sequence of genes decodes
// to a program that loads. A variable means the nearest binder of its name, or else some binder
// in scope; one that is used more than once gets dups; and a term that is cut short is filled
// with variables. Nothing keeps a term well typed, so a run may end in any of the machine's halts.
//
//   - gene.go has the genes, and genome.go joins them to the machine.
//   - decode.go, scope.go and match.go turn genes into a tree, and names.go makes it printable.
//   - transcribe.go turns a tree into genes.
//   - primitives.go draws genes, grow.go terms that suit a role (role.go), and mutate.go changes
//     one subterm at a time.
//   - church.go is the harness that hands a term its inputs as functions.
package raw
