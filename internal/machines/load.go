package machines

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// Choose returns the named machine or, given no name, the one whose programs
// have the extension of path.
func Choose(name, path string) (interp.Machine, error) {
	if m, ok := Named(name); ok {
		return m, nil
	}
	if name != "" {
		return nil, fault.At("--machine", "%s", fault.Unknown("machine", name, Names()))
	}
	for _, m := range All() {
		if strings.EqualFold(filepath.Ext(path), m.Info().Extension) || hasBinaryExtension(m, path) || isCircuit(m, path) {
			return m, nil
		}
	}
	return nil, fault.At(path, "name the machine with -m (one of: %s)", strings.Join(Names(), ", "))
}

// StdinName is what errors call the standard input.
const StdinName = "<stdin>"

func hasBinaryExtension(m interp.Machine, path string) bool {
	binary := capability.Of(m).Binary
	return binary != nil && strings.EqualFold(filepath.Ext(path), binary.BinaryExtension())
}

func isCircuit(m interp.Machine, path string) bool {
	return capability.Of(m).Circuits != nil && strings.EqualFold(filepath.Ext(path), reversible.RealExtension)
}

// ReadProgram parses the program in a file, or on stdin if path is "-". It is
// read as a binary if its name says so, or if it is no text. A file in the program
// language is compiled.
func ReadProgram(m interp.Machine, path string, stdin io.Reader) (interp.Program, error) {
	if IsSource(path) {
		return compileFile(m, path)
	}
	var raw []byte
	var err error
	if path == "-" {
		path = StdinName
		raw, err = textfile.ReadRawFrom(path, stdin)
	} else {
		raw, err = textfile.ReadRaw(path)
	}
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(path, raw)
	if binary := capability.Of(m).Binary; binary != nil && (err != nil || hasBinaryExtension(m, path)) {
		program, err := binary.ParseBinary(raw)
		if err != nil {
			return nil, fault.At(path, "%v", err)
		}
		return program, nil
	}
	if err != nil {
		return nil, err
	}
	parse := m.Parse
	if isCircuit(m, path) {
		parse = capability.Of(m).Circuits
	}
	program, err := parse(text)
	return program, Locate(path, err)
}

// Locate turns a syntax error into a fault in the named file. Any other error,
// or nil, comes back as it is.
func Locate(name string, err error) error {
	if syntax, ok := errors.AsType[*interp.SyntaxError](err); ok {
		return fault.At(fmt.Sprintf("%s:%d:%d", name, syntax.Line, syntax.Column), "%s", syntax.Cause)
	}
	return err
}
