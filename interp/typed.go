package interp

// A BinaryParser is a [Machine] whose programs also have a binary form.
type BinaryParser interface {
	// BinaryExtension ends the name of such a file, dot included.
	BinaryExtension() string
	// ParseBinary reads a program. Its error says where the file is damaged, and how.
	ParseBinary(data []byte) (Program, error)
}

// A Typer is a [Machine] whose programs have types and are one-to-one. Its cases
// are values in its own notation, which the search sees as numbers.
type Typer interface {
	// Tabulate turns rows of an input and an output into numbers. An empty
	// signature is inferred from them. A fault is a [*RowError] or an [*OptionError].
	Tabulate(signature string, rows [][2]string) (Table, error)
}

// A Table is typed cases as numbers.
type Table struct {
	// Type is the programs' type, for [Options.Type].
	Type string
	// Rows holds each case's inputs and outputs.
	Rows [][2][]Number
	// Lists and OutputLists say which inputs and outputs are lists, as in [Options].
	Lists, OutputLists []bool
	// Domain counts the possible inputs.
	Domain float64
}

// A RowError is a fault in one of the rows given to a [Typer], counted from 0.
type RowError struct {
	Row   int
	Cause string
}

// Error returns the cause.
func (e *RowError) Error() string { return e.Cause }
