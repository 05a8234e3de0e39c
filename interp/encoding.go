package interp

import "math/rand/v2"

// A Gene is 128 bits whose meaning belongs to an [Encoding]. Every bit pattern
// is valid. Checkpoints store genes, so a released meaning never changes.
type Gene [2]uint64

// Options give the shape of the programs to evolve.
type Options struct {
	// Inputs and Outputs count the numbers that a program takes and gives.
	Inputs, Outputs int
	// Type is the type of the programs, on a machine that is a [Typer].
	Type string
	// Lists says which inputs are lists, where [Info.Lists] allows. A list counts
	// as one input; among the numbers of a run it is its length, then its elements.
	Lists []bool
	// OutputLists says the same of the outputs.
	OutputLists []bool
	// Genome is one of [Info.Genomes]; empty means the first.
	Genome string
	// Instructions narrows the genes to these of [Info.Instructions]; empty
	// means all of them.
	Instructions []string
	// Steep hints that the outputs grow far faster than the inputs. It may change
	// which genes are likely, but not what a gene means.
	Steep bool
}

// An OptionError says that a machine cannot honour a field of [Options].
type OptionError struct {
	// Option is "inputs", "outputs", "type", "genome", "instructions" or "dialect".
	Option string
	Cause  string
}

// Error returns the cause.
func (e *OptionError) Error() string { return e.Cause }

// An Encoding maps genomes to programs. It is safe for concurrent use.
type Encoding interface {
	// Length is the number of genes in a modest program. The search takes the
	// lengths of its first genomes, and its size caps, from it.
	Length() int
	// Alphabet draws a way of drawing genes: a subset of the operators, say.
	// Each restart of an island draws its own, so each looks in another place.
	Alphabet(r *rand.Rand) Alphabet
	// NewRunner returns the state for one worker.
	NewRunner() Runner
	// Program decodes a genome to the program that a Runner would run.
	Program(genome []Gene) Program
}

// Piecewise is an [Encoding] that can say whether its programs can be put right a
// few cases at a time, as circuits can. The search then leans on selection that
// rewards single cases.
type Piecewise interface {
	Piecewise() bool
}

// An Alphabet is a primitive set: it draws and mutates genes, with no knowledge of
// the task but its shape. It is safe for concurrent use.
type Alphabet interface {
	// Draw returns a random gene.
	Draw(r *rand.Rand) Gene
	// Change returns g with one part of it drawn afresh.
	Change(r *rand.Rand, g Gene) Gene
}

// A Runner runs genomes. It belongs to one goroutine, and allocates nothing
// once it has met its largest program.
type Runner interface {
	// Load decodes a genome, and returns the size of its program.
	Load(genome []Gene) (size int)
	// Run runs the loaded program from a fresh state. After a [Done] outcome,
	// out holds the outputs until the next call.
	Run(in []Number, limits Limits) (out []Number, o Outcome)
}

// A Redirector is a [Runner] whose programs have several places, such as
// registers, that could hold an answer. A program that computes the right
// thing in the wrong place can then be repaired instead of thrown away.
type Redirector interface {
	// Places returns what each place held when the last Run ended [Done]. The
	// number of places is fixed, and may be asked for before any Run. The slice is
	// valid until the next.
	Places() []Number
	// Place returns the place that an output is read from.
	Place(output int) int
	// Redirect rewrites genome, adding at most one gene, so that the given
	// output takes its value from place. The result is a guess: score it.
	Redirect(genome []Gene, place, output int) []Gene
}

// A Fingerprinter is a [Runner] that can tell when two genomes are one program, so
// that it need not be scored twice.
type Fingerprinter interface {
	// Fingerprint returns a hash of the loaded program.
	Fingerprint() uint64
}
