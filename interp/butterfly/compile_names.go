package butterfly

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// namedCode returns the code with names for its functions and locals, which a search has no need of.
func (c *compiler) namedCode() *ir.Program {
	code := c.code
	code.Names = slices.Concat(helpers.Names, make([]string, len(c.names)))
	name := func(index int32, taken map[string]bool) {
		code.Names[index] = c.names[int(index)-len(helpers.Names)].spell(taken)
	}
	functionNames := map[string]bool{}
	for _, f := range helpers.Functions[1:] {
		functionNames[helpers.Names[f.Name]] = true
	}
	for _, f := range code.Functions[ir.Main:][:len(c.source.Functions)] {
		name(f.Name, functionNames)
		if f.Native != nil {
			name(int32(f.Operands[0].N), functionNames)
		}
		localNames := map[string]bool{}
		for _, local := range f.Locals {
			name(local, localNames)
		}
	}
	return &code
}

// A name says what to call a function or a local.
type name struct {
	given  string // the typed program's name, which may be empty
	sigil  byte   // '@' for a function, and '%' for a local
	number int    // of the function or the variable, in case the given name cannot serve
	suffix string
}

var identifier = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)

// spell returns a text for the name that is not yet taken, and takes it.
func (n name) spell(taken map[string]bool) string {
	stem := n.given
	_, builtin := builtinNamed[strings.ToLower(stem)]
	switch valid := identifier.MatchString(stem); {
	case n.sigil == '@' && (builtin || !valid):
		stem = fmt.Sprint("f", n.number)
	case !valid:
		stem = fmt.Sprint("v", n.number)
	}
	text := stem + n.suffix
	for i := 2; taken[text]; i++ {
		text = fmt.Sprint(stem, n.suffix, "_", i)
	}
	taken[text] = true
	return text
}
