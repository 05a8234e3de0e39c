package butterfly

import ir "github.com/iris-gp/irisgp/internal/code/butterfly"

// A module is a program's code, and what else its text has. It is the machine's
// [interp.Program].
type module struct {
	*ir.Program
	layouts []layout
	// spelling has the case in which the text names each built-in function.
	spelling [ir.Mnemonics]string
	// pseudo is the pseudo-code of a formula, whose genes say more about its
	// structure than its instructions do.
	pseudo string
}

// A layout declares what the closures of a function capture.
type layout struct {
	name     string
	function ir.Operand
	captures []string
	line     int32
}
