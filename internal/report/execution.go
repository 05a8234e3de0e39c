package report

import (
	"encoding/json"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// An execution is what `exec --json` prints.
type execution struct {
	Machine   string            `json:"machine"`
	Halt      string            `json:"halt"`
	Steps     int               `json:"steps"`
	Outputs   []json.RawMessage `json:"outputs"`
	Printed   string            `json:"printed,omitempty"`
	Exception string            `json:"exception,omitempty"`
}

// Execution returns, as JSON, the result of one program and what it printed. An output is a
// number if it is one, a bool or a string if its type is known to be, and else its text.
func Execution(machine string, r interp.Result, types []program.Type, printed string) ([]byte, error) {
	e := execution{machine, r.Halt, r.Steps, make([]json.RawMessage, len(r.Values)), printed, r.Exception}
	for i, text := range r.Values {
		e.Outputs[i] = json.RawMessage(text)
		typed := i < len(types) && (types[i] == program.Bool || types[i] == program.String)
		if !json.Valid(e.Outputs[i]) || !typed && text[0] != '-' && (text[0] < '0' || text[0] > '9') {
			e.Outputs[i], _ = json.Marshal(text) // a string always can be
		}
	}
	return JSON(e)
}
