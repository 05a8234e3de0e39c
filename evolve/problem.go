package evolve

import (
	"context"
	"math/rand/v2"
)

// A Problem is what a search solves. Its methods may be called concurrently,
// and must depend on nothing but their arguments.
type Problem[G any] interface {
	// Shape describes the problem.
	Shape() Shape
	// Alphabet draws a way of drawing genes, for one island until it restarts.
	Alphabet(r *rand.Rand) Alphabet[G]
	// NewScorer returns the state for one worker.
	NewScorer() Scorer[G]
}

// Shape is what the search must know about a [Problem].
type Shape struct {
	// Training and Validation count the cases. They are numbered from 0, the
	// training cases first. There is at least one training case.
	Training, Validation int
	// Length is the number of genes in a modest genome.
	Length int
	// Steps is the most steps that a program may take on a case.
	Steps int
	// LeastSteps, if it is set, is what a sound program may need. Many islands
	// allow far less than Steps, but none allows less than this.
	LeastSteps int
	// Measures counts the error measures that [Trial.Measure] may name. Zero
	// means one.
	Measures int
	// Piecewise says that a genome can be put right a few cases at a time, as a
	// circuit can and a loop cannot. More islands then select by lexicase.
	Piecewise bool
	// Steep says that the wanted numbers grow so fast that no program comes near
	// them until its loop is whole. Every archive then prefers programs whose steps
	// vary, and none puts a high price on length.
	Steep bool
	// Layout says which genomes there are.
	Layout Layout
}

// A Layout says which sequences of genes are genomes, and so which operators apply.
//
// If the layout is not [Free] and there is only one case, selection goes by
// [Score.Error] in full precision, which may then be negative.
type Layout uint8

const (
	// Free genomes have any genes, and grow and shrink.
	Free Layout = iota
	// Fixed genomes have exactly [Shape.Length] genes.
	Fixed
	// Permuted genomes are the orders of [Shape.Length] genes. The alphabet must be a
	// [Creator], which deals them.
	Permuted
)

// An Alphabet is a primitive set: it draws genes, and mutates them.
type Alphabet[G any] interface {
	// Draw returns a random gene.
	Draw(r *rand.Rand) G
	// Change returns a gene much like g.
	Change(r *rand.Rand, g G) G
}

// A Creator is an [Alphabet] that makes an island's first genomes as a whole.
type Creator[G any] interface {
	// Create appends a random genome to an empty buffer. Unless lengths are fixed,
	// one beyond the island's cap is cut short.
	Create(r *rand.Rand, buffer []G) []G
}

// A Fitter is an [Alphabet] that can suit a new gene to the genome that it joins.
type Fitter[G any] interface {
	// Fit returns g, or a gene like it that has more to do with the genome.
	Fit(r *rand.Rand, g G, genome []G) G
}

// A Mutator is an [Alphabet] whose genes make sense only together, as a machine's
// instructions do. It takes over three operators of [Variation], and sees the whole
// genome. Each method may change the genome in place, and leaves at least one gene.
type Mutator[G any] interface {
	// Point changes one gene.
	Point(r *rand.Rand, genome []G) []G
	// Insert adds some genes, up to most in all. Given none, it makes one of an island's
	// first genomes.
	Insert(r *rand.Rand, genome []G, most int) []G
	// Delete removes some genes.
	Delete(r *rand.Rand, genome []G) []G
}

// A Blender is an [Alphabet] that can cross two genes. On genomes of a fixed
// length, [Variation.Crossover] then blends the parents place by place.
type Blender[G any] interface {
	// Blend returns a gene that takes after both.
	Blend(r *rand.Rand, g, mate G) G
}

// A Scorer scores genomes for one goroutine.
type Scorer[G any] interface {
	// Score answers the trial by filling in its results, which come zeroed.
	Score(t *Trial[G])
}

// A Trial asks for one genome's score on some cases, and holds the answer.
type Trial[G any] struct {
	// Genome is the genome to score.
	Genome []G
	// Leniency says what to make of a genome that is one rewrite from a better one.
	// No rewrite may take it beyond Room genes.
	Leniency Leniency
	Room     int
	// Cases lists the cases to run, the likeliest to be costly first.
	Cases []int
	// Steps is the most steps allowed on each.
	Steps int
	// Measure names the error measure that guides the island. Under every
	// measure, all errors are 0 if and only if all answers are exact. Under
	// measure 0, that holds case by case.
	Measure int
	// Thorough asks for every case to be run, even if one exhausts its steps.
	Thorough bool
	// FitOnly says that the genome is of no use unless it fits. A scorer may then stop
	// at the first miss, and give all cases the error of that one.
	FitOnly bool
	// MeanOnly says that selection looks only at the mean of Errors. A scorer may then give
	// every case that mean.
	MeanOnly bool
	// Errors has a place for each case's error, under Measure.
	Errors []float32
	// Context, if it is not nil, ends when the answer is no longer wanted. A slow
	// scorer should then return at once, with any results.
	Context context.Context

	Result
}

// Leniency concerns a scorer that can see that a small rewrite would improve a
// genome: one that leaves its answer in the wrong register, say. Other scorers
// ignore it.
type Leniency uint8

const (
	// Strict scores the genome as it is.
	Strict Leniency = iota
	// Credit gives the genome the score that the rewrite promises.
	Credit
	// Mend is repair: it rewrites [Trial.Genome], and scores the result as it is.
	Mend
)

// A Result is the answer to a [Trial]. A scorer need only fill in [Trial.Errors] or
// [Score.Error]: if it leaves one of the two at zero, that follows from the other.
type Result struct {
	// Score has the mean error under measure 0, which is the one reported.
	Score Score
	// Behaviour is a hash of the program's outputs. An island keeps one member for
	// each behaviour. If it is left at zero, a hash of the errors stands in.
	Behaviour uint64
	// Varies is set if the cases did not all take the same number of steps.
	Varies bool
	// Dropped is set if a case exhausted its steps and scoring stopped there.
	Dropped bool
	// Evaluations counts the programs scored, and Executions the cases run. Left
	// at zero, they count as one program, run on every case of the trial.
	Evaluations, Executions int
	// Err says that the scorer itself has failed. [Search.Step] then returns it,
	// and leaves the search as it was.
	Err error
}
