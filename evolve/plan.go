package evolve

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
)

// A plan is how an island searches from one restart to the next.
type plan struct {
	Started   int64 // the generation in which it was drawn, which seeds its alphabet
	Shrinking bool  // it improves fitting programs instead of looking for one
	Selection Selection
	Measure   int
	// Restless is for an archive that prefers programs whose steps vary from case
	// to case. Without it, curve fits crowd out loops before those can pay off.
	Restless bool
	// Thrift is the parsimony pressure: what an archive charges for a genome of modest
	// length, beyond lengthCost. Under a high one it works outwards from the shortest programs.
	Thrift   float64
	MaxGenes int
	Steps    int
	Patience int // evaluations without progress before a restart; below zero, no limit
	// Rival says that it looks for another program than the champion, which fits already.
	// MeanSteps, unless it is 0, is what the mean steps of its children must stay under.
	Rival     bool
	MeanSteps float64
}

const (
	// basePatience is the shortest patience that is drawn.
	basePatience = 8000
	// leastSteps is the tightest step limit that is drawn.
	leastSteps = 250
)

// drawPlan draws whatever the configuration leaves open, for an island that
// has restarted so many times.
func (s *Search[G]) drawPlan(r *rand.Rand, restarts int) plan {
	c, shape := &s.config, s.shape
	shape.Steps = s.usualSteps
	p := plan{
		Selection: cmp.Or(c.Selection, Archive),
		Measure:   r.IntN(max(shape.Measures, 1)),
		Restless:  r.IntN(4) > 0 || shape.Steep,
		MaxGenes:  cmp.Or(c.MaxGenes, shape.Length*pick(r, 4, 4, 5, 6, 8)/4),
		Steps:     shape.Steps,
		Patience:  cmp.Or(c.Restart, basePatience*luby(restarts+1)),
	}
	if roll := r.IntN(8); c.Selection == "" && (roll == 0 || shape.Piecewise && roll < 6) {
		p.Selection = Lexicase
	}
	if !shape.Piecewise && !shape.Steep && r.IntN(8) < 3 {
		p.Thrift = pick(r, 1.0, 2, 4)
	}
	// Most time goes to programs that loop for ever, so most plans allow few steps.
	if roll := r.IntN(16); roll < 12 {
		p.Steps /= 20
	} else if roll < 15 {
		p.Steps /= 5
	}
	p.Steps = max(p.Steps, min(shape.Steps, max(leastSteps, shape.LeastSteps)))
	return p
}

// drawSample draws the number of training cases that an island starts with.
func drawSample(r *rand.Rand, c *Config, shape Shape) int {
	return min(cmp.Or(c.Sample, pick(r, 16, 16, 16, 32, 32, 64)), shape.Training)
}

// luby returns term i, from 1, of 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8 ...: the restart
// schedule that is within a logarithm of the best one for any task.
func luby(i int) int {
	for {
		half := 1 << (bits.Len(uint(i)) - 1)
		if i == 2*half-1 {
			return half
		}
		i -= half - 1
	}
}
