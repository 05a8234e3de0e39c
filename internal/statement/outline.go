package statement

import "github.com/iris-gp/irisgp/interp"

// An Outline is a genome with its blocks worked out. It keeps its buffers from
// one genome to the next.
type Outline struct {
	// Starts holds the statements of form [Start], which run first.
	Starts []Statement
	// Body holds the others. Each has its true depth, so that before a statement
	// blocks close until that many are open. No block is empty.
	Body []Statement
}

// Read makes o the outline of genome.
func (o *Outline) Read(genome []interp.Gene) {
	o.Starts, o.Body = o.Starts[:0], o.Body[:0]
	var s Statement
	open, afterHead := uint8(0), false
	for _, g := range genome {
		if s.Unpack(g); s.Form == Start {
			o.Starts = append(o.Starts, s)
			continue
		}
		if !afterHead {
			open = min(open, s.Depth)
		}
		if afterHead = s.Form >= If; afterHead && open == maxDepth {
			continue
		}
		if s.Depth = open; afterHead {
			open++
		}
		o.Body = append(o.Body, s)
	}
	for n := len(o.Body); n > 0 && o.Body[n-1].Form.needsBody(); n-- {
		o.Body = o.Body[:n-1]
	}
}

// maxDepth is the most blocks that may be open; a further head is left out.
const maxDepth = 15
