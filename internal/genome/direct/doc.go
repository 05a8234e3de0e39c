// Package direct groups the genomes that decode straight to one machine's own code,
// without a typed program: statements, raw, floats, formula, terms, superposed, and the
// reversible gates. Each has its decoder and its odds here, in a package named after its
// machine; those of the reversible bytecode are circuit and combinator. This package
// has what several share: the odds and checks of raw genomes, and the harnesses.
//
// Checkpoints store these genes, so what one means never changes. The tests of
// package machines pin that.
package direct
