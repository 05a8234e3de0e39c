package program

import "github.com/iris-gp/irisgp/internal/numeric/fingerprint"

// Hash returns a word that programs share if they were built alike, but for their names.
func (p *Program) Hash() uint64 {
	// Two hashes take turns, so that one need not wait for the other.
	var this, other uint64
	for i := range p.Nodes {
		n := &p.Nodes[i]
		head := uint64(n.Kind) | uint64(n.Type)<<5 | uint64(n.Generic)<<9 | uint64(n.Op)<<13 | uint64(uint32(n.Var))<<22 ^ uint64(n.Position)<<44
		if n.Backward {
			head |= 1 << 21
		}
		this = fingerprint.Fold(this, head)
		other = fingerprint.Fold(other, uint64(n.Value)^pack(n.Args[0], n.Args[1], n.Args[2]))
		if n.Kind >= Item {
			this = fingerprint.Fold(this, pack(n.Body, n.Else, n.Next))
		}
	}
	for _, text := range p.Texts {
		for _, c := range text {
			other = fingerprint.Fold(other, uint64(c))
		}
		other = fingerprint.Fold(other, 1<<32)
	}
	return fingerprint.Fold(fingerprint.Fold(this, uint64(p.Main().Body)), other)
}

func pack(a, b, c Ref) uint64 { return uint64(a) | uint64(b)<<21 | uint64(c)<<42 }
