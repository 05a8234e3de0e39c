// Package irisbc is the IRIS reversible bytecode machine, after David Bernado's
// design of 2022. Every instruction is an isomorphism between algebraic types,
// so every program also runs backwards.
//
// The machine has one value, a direction, a position between two words, and a
// stack of contexts that say which part of the value is being worked on. Going
// forwards it performs the word after the position, and going backwards the
// inverse of the word before it. There are no jumps: a loop is made by two
// instructions that turn the machine round.
//
// Nested sums are stored flat, as one variant number, so the words carry counts
// of variants, and these come from types. The stages are:
//
//   - scan.go and parse.go read text, and binary.go reads words, into items.
//   - infer.go gives each function its most general type (types.go).
//   - assemble.go makes an image: a copy of each function, as words, for each
//     type at which it is used.
//   - vm.go runs an image on the cells of heap.go. It consults no type, except
//     where a value becomes text (channel.go, trace.go).
//   - link.go orders and names the copies, for print.go and binary.go to write.
//
// Evolution skips inference: the decoders of packages circuit and combinator write words that
// are well typed by construction, and runner.go runs them on the numbers of numbers.go. On a
// tuple of booleans, slice.go translates the words to operations on 64 rows at once.
package irisbc
