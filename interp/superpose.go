package interp

// A Brancher is a [Runner] that can run many variants of a program in one run,
// sharing the work that they have in common. Its [Alphabet] may leave a part of
// a gene open; the scorer then runs all candidates for that part, and settles it
// on the best. A genome with an open part still decodes like any other.
type Brancher interface {
	Redirector
	// Superpose loads the variants of a genome, and returns their number. That is
	// 0 if nothing is open.
	Superpose(genome []Gene) (branches int)
	// RunBranches runs the variants, given the limits for one. After a [Done]
	// outcome, it returns the places of each in turn, valid until the next call.
	RunBranches(in []Number, limits Limits) (places []Number, o Outcome)
	// Settle rewrites the genome that was superposed to be one of its variants,
	// with nothing open.
	Settle(genome []Gene, branch int)
}
