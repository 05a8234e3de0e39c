package interp

// A Polyglot is a [Machine] whose language has optional switches. A set of them
// is a dialect.
type Polyglot interface {
	// Switches names all that a dialect may have.
	Switches() []string
	// InDialect returns the machine with just these switches on. Its error names
	// a switch that is unknown or listed twice.
	InDialect(switches []string) (Machine, error)
}

// A DialectProgram is a [Program] of a [Polyglot].
type DialectProgram interface {
	// Dialect names its switches, in the order of [Polyglot.Switches].
	Dialect() []string
}
