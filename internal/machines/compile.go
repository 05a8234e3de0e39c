package machines

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// IsSource reports whether a file's name says that it is in the program language.
func IsSource(path string) bool { return strings.EqualFold(filepath.Ext(path), ".py") }

// ReadSource parses a file in the program language.
func ReadSource(path string) (*program.Program, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	p, err := program.Parse(string(text))
	return p, Locate(path, err)
}

// Compile returns a typed program as the code of m. An error says what m lacks, and
// names the machines that have it.
func Compile(m interp.Machine, p *program.Program) (interp.Program, error) {
	code, err := compile(m, p)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, Instead(func(other interp.Machine) bool {
			_, err := compile(other, p)
			return err == nil
		}))
	}
	return code, nil
}

func compile(m interp.Machine, p *program.Program) (interp.Program, error) {
	backend, _, err := Load(m, p)
	if err != nil {
		return nil, err
	}
	return backend.Program(), nil
}

// Load compiles a typed program for m, ready to run, and returns the size of its code.
func Load(m interp.Machine, p *program.Program) (_ capability.Backend, size int, _ error) {
	c := capability.Of(m).Compiler
	if c == nil {
		return nil, 0, fmt.Errorf("%s takes no typed program", m.Info().Name)
	}
	lowered, err := lower.New(&c.Target).Lower(p)
	if err != nil {
		return nil, 0, err
	}
	backend := c.NewBackend()
	size, err = backend.Load(lowered, nil)
	return backend, size, err
}

// compileFile is [ReadProgram] for a file in the program language.
func compileFile(m interp.Machine, path string) (interp.Program, error) {
	p, err := ReadSource(path)
	if err != nil {
		return nil, err
	}
	code, err := Compile(m, p)
	if err != nil {
		return nil, fault.At(path, "%v", err)
	}
	return code, nil
}

// Instead returns the end of a message that names the machines that can do something,
// or "" if none can.
func Instead(can func(interp.Machine) bool) string {
	var names []string
	for _, m := range All() {
		if can(m) {
			names = append(names, m.Info().Name)
		}
	}
	if names == nil {
		return ""
	}
	return "; use: " + strings.Join(names, ", ")
}
