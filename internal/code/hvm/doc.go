// Package hvm is the code of the HVM machine as data: its syntax tree, and a builder
// of affine terms. The machine's parser and compiler, and the decoder of its direct
// genomes, all make this tree. A [Loop] runs the part of one that only turns numbers over.
package hvm
