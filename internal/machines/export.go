package machines

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// Export writes a program of m in one of its formats, by default its own text.
// The other formats that the caller takes are named if this one is unknown.
func Export(m interp.Machine, p interp.Program, format string, others ...string) ([]byte, error) {
	formats := m.Info().Formats
	format = cmp.Or(format, formats[0])
	if !slices.Contains(formats, format) {
		return nil, fault.At("--format", "%s", fault.Unknown("format", format, slices.Concat(formats, others)))
	}
	text, err := p.Export(format)
	if err != nil {
		return nil, fault.At("--format "+format, "%v", err)
	}
	return text, nil
}
