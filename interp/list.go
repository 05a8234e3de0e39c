package interp

// A Lister is a [Machine] whose programs can take lists of numbers as inputs.
// Only a Lister reads [Options.Lists].
type Lister interface {
	// TakesLists does nothing; it marks the machine.
	TakesLists()
}
