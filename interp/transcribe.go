package interp

// A Transcriber is an [Encoding] that can turn a program back into genes, so
// that a search can start from one that was written by hand.
type Transcriber interface {
	// Transcribe returns a genome of at least one gene whose program gives the
	// outputs of p in as many steps, and is no larger; on the reversible machine, only
	// the outputs are the same. Its error says what in p
	// the genes cannot express.
	Transcribe(p Program) ([]Gene, error)
}
