package interp

// Limits bound one run. Each machine also has fixed bounds on memory and depth.
type Limits struct {
	// Steps is the most steps a run may take, as its machine counts them.
	Steps int
}

// An Outcome says how a run ended.
type Outcome struct {
	// Halt is the machine's own name for the ending, such as "end" or "divzero".
	Halt string
	// Kind says what the ending means for the program's outputs.
	Kind HaltKind
	// Steps is the number of steps taken.
	Steps int
	// Early marks a [Done] run that the machine ended before the end of its typed program.
	// Its outputs are the machine's, so they are graded. But a search counts them as wrong,
	// or it would breed programs that do not do what their text says.
	Early bool
}

// HaltKind sorts the endings of all machines into three groups.
type HaltKind uint8

const (
	// Done is a run whose outputs count.
	Done HaltKind = iota
	// Faulted is a run that ended in an exception, with no outputs.
	Faulted
	// Exhausted is a run that was cut off by a limit, with no outputs.
	Exhausted
)
