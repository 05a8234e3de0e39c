package statement

import "github.com/iris-gp/irisgp/interp"

// An Outline is a genome with its blocks worked out. It keeps its buffers from
// one genome to the next.
type Outline struct {
	// Genes is the shape of the programs. It is needed only if it has Loops.
	Genes Genes

	// Starts holds the statements of form [Start], which run first.
	Starts []Statement
	// Body holds the others. Each has its true depth, so that before a statement
	// blocks close until that many are open. No block is empty. Under
	// [Genes.Loops] a gene may have become several statements, all of them plain.
	Body []Statement
	// Registers is one more than the last register that those added statements
	// use. They use none below [Genes.Registers].
	Registers int

	open   uint8 // blocks
	loops  []loop
	hidden []purpose // of each added register
}

// maxDepth is the most blocks that may be open; a further head is left out.
const maxDepth = 15

// Read makes o the outline of genome.
func (o *Outline) Read(genome []interp.Gene) {
	o.Starts, o.Body, o.open, o.hidden = o.Starts[:0], o.Body[:0], 0, o.hidden[:0]
	end, afterHead := len(genome), false
	for end > 0 && (formOf(genome[end-1]).needsBody() || formOf(genome[end-1]) == Start) {
		end--
	}
	var s Statement
	for i, g := range genome {
		s.Unpack(g)
		if s.Form == Start {
			o.Starts = append(o.Starts, s)
			continue
		}
		if i >= end {
			continue
		}
		if !afterHead {
			o.close(s.Depth)
		}
		afterHead = s.Form >= If
		if afterHead && o.open == maxDepth {
			continue
		}
		if o.Genes.Loops && s.compound() && o.open < maxDepth-maxLoops-1 {
			o.expand(&s)
		} else {
			o.add(s)
		}
	}
	o.close(0)
	for n := len(o.Body); n > 0 && o.Body[n-1].Form.needsBody(); n-- {
		o.Body = o.Body[:n-1]
	}
	o.Registers = min(o.Genes.Registers()+len(o.hidden), maxRegisters)
}

// add puts a plain statement in the innermost block, and opens its own if it has one.
func (o *Outline) add(s Statement) {
	s.Depth = o.open
	if s.Form.IsHead() {
		o.open++
	}
	o.Body = append(o.Body, s)
}

// close ends blocks until at most depth of them are open.
func (o *Outline) close(depth uint8) {
	for n := len(o.loops); n > 0 && o.loops[n-1].depth > depth; n-- {
		o.endLoop()
	}
	o.open = min(o.open, depth)
}
