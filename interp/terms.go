package interp

// A TermLister is an [Encoding] whose programs are a weighted sum of terms, and
// which offers the terms one at a time.
type TermLister interface {
	// NewTermList returns the state for one worker.
	NewTermList() TermList
}

// A TermList holds the terms of one genome after another.
type TermList interface {
	// Read takes in a genome. It returns a hash of what each term computes, and a
	// hash of all that the program depends on but its weights and offset.
	Read(genome []Gene) (keys []uint64, shape uint64)
	// Compute fills out with term i, unweighted, given a column for each input and
	// for each term before it.
	Compute(out []float64, i int, in, earlier [][]float64)
	// Size returns that of the program with these weights, none of them 1 or -1,
	// and an offset other than 0.
	Size(weights []float64) int
}
