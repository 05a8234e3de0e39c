package report

import (
	"encoding/json"

	"github.com/iris-gp/irisgp/interp"
)

// An execution is what `exec --json` prints.
type execution struct {
	Machine   string  `json:"machine"`
	Halt      string  `json:"halt"`
	Steps     int     `json:"steps"`
	Outputs   []value `json:"outputs"`
	Printed   string  `json:"printed,omitempty"`
	Exception string  `json:"exception,omitempty"`
}

// A value is written as a JSON number if it is one, and else as a string.
type value string

func (v value) MarshalJSON() ([]byte, error) {
	if json.Valid([]byte(v)) && (v[0] == '-' || v[0] >= '0' && v[0] <= '9') {
		return []byte(v), nil
	}
	return json.Marshal(string(v))
}

// Execution returns, as JSON, the result of one program and what it printed.
func Execution(machine string, r interp.Result, printed string) ([]byte, error) {
	e := execution{machine, r.Halt, r.Steps, make([]value, len(r.Values)), printed, r.Exception}
	for i, text := range r.Values {
		e.Outputs[i] = value(text)
	}
	return JSON(e)
}
