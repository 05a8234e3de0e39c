package iris

// A Dialect is a set of switches. With none, the language is Iris 0.1.
type Dialect uint8

// The switches.
const (
	WithOutput      Dialect = 1 << iota // a third list, O, and a statement that adds to it
	WithMerged                          // the program lies in R
	WithElse                            // a Flow with an arm for when it does not run
	WithCase                            // a choice among arms
	WithExpressions                     // an expression as an index of R
)

// MergedOrigin is where a merged program lies in R, above all that inputs, outputs
// and the registers of genes take.
const MergedOrigin = 256

// Has reports whether any of some switches is on.
func (d Dialect) Has(some Dialect) bool { return d&some != 0 }

// Origin returns the position of a program's first number.
func (d Dialect) Origin() int {
	if d.Has(WithMerged) {
		return MergedOrigin
	}
	return 0
}
