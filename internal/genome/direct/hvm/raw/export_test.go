package raw

import (
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

// TreeOf returns the tree of a genome.
func TreeOf(e interp.Encoding, genome []interp.Gene) *code.Tree {
	d := e.(*encoding).newDecoder()
	d.decode(genome)
	return &d.Tree
}
