package gocode

// The files support_*.go are compiled here, for checking a program, and their
// declarations are copied into the exports that name them. A comment in them
// names no other declaration, since that would be copied too.

// catchFault turns a fault of the program into an error.
func catchFault(err *error) {
	switch fault := recover().(type) {
	case nil:
	case error:
		*err = fault
	default:
		panic(fault)
	}
}

// anyNumber is the types that numbers have.
type anyNumber interface {
	int64 | uint64 | float64
}
