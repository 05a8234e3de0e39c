package genome

import (
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/program"
)

// hash returns a word for the decoded entry. Genes that have left no statement in it, such as
// a head with nothing under it, make no difference to that. So a child that differs from its
// parent only in those is known for the same program.
func (d *decoder) hash() uint64 {
	var hash uint64
	if d.f.Recursive {
		hash = 1
	}
	for i := range d.states {
		hash = fingerprint.Fold(hash, uint64(d.states[i].typ))
	}
	return d.hashOf(d.f.Body, hash)
}

// hashOf adds a node to a hash, with all that is inside it and after it.
func (d *decoder) hashOf(r ref, hash uint64) uint64 {
	nodes := d.Nodes
	for r != none {
		n := &nodes[r]
		head := uint64(n.Kind) | uint64(n.Type)<<8 | uint64(n.Op)<<16 | uint64(n.Generic)<<24 | uint64(n.Var)<<32
		hash = fingerprint.FoldPair(hash, head, uint64(n.Value))
		for _, arg := range &n.Args {
			if arg == none {
				break
			}
			if a := &nodes[arg]; a.IsLeaf() && a.Type != program.String {
				hash = fingerprint.FoldPair(hash, uint64(a.Kind)|uint64(a.Type)<<8|uint64(a.Var)<<32, uint64(a.Value))
			} else {
				hash = d.hashOf(arg, hash)
			}
		}
		switch {
		case n.Kind >= program.If:
			hash = d.hashOfBlocks(n, hash)
		case n.Kind == program.Literal && n.Type == program.String:
			for _, c := range d.Texts[n.Value] {
				hash = fingerprint.Fold(hash, uint64(c))
			}
		}
		r = n.Next
	}
	return fingerprint.Fold(hash, 0)
}

func (d *decoder) hashOfBlocks(head *program.Node, hash uint64) uint64 {
	if head.Backward {
		hash++
	}
	hash = d.hashOf(head.Body, fingerprint.Fold(hash, uint64(head.Position)))
	return d.hashOf(head.Else, hash)
}
