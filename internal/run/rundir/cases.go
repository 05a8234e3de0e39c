package rundir

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"strconv"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/interp"
)

const casesVersion = 1

type storedTask struct {
	Version    int          `json:"version"`
	Training   []storedCase `json:"training"`
	Validation []storedCase `json:"validation"`
	Test       []storedCase `json:"test"`
	storedLayout
}

type storedLayout struct {
	// These say which inputs and outputs are lists, each a length and its elements.
	Lists       []bool `json:"lists,omitempty"`
	OutputLists []bool `json:"output_lists,omitempty"`
	// These are left out if the task has only integers.
	Types       []string `json:"types,omitempty"`
	OutputTypes []string `json:"output_types,omitempty"`
	// Weights are those of all the cases in turn, if they have any.
	Weights []float64 `json:"weights,omitempty"`
}

type storedCase struct {
	In  []storedNumber `json:"in"`
	Out []storedNumber `json:"out"`
}

// A storedNumber is a JSON number that keeps all 64 bits of an integer.
type storedNumber struct{ interp.Number }

func (n storedNumber) MarshalJSON() ([]byte, error) { return []byte(n.String()), nil }

func (n *storedNumber) UnmarshalJSON(text []byte) error {
	var ok bool
	n.Number, ok = table.ParseNumber(string(text))
	if !ok {
		return fmt.Errorf("%.40s is not a number", text)
	}
	return nil
}

func each[A, B any](list []A, convert func(A) B) []B {
	converted := make([]B, len(list))
	for i, a := range list {
		converted[i] = convert(a)
	}
	return converted
}

func storeCase(c fitness.Case) storedCase {
	store := func(n interp.Number) storedNumber { return storedNumber{n} }
	return storedCase{each(c.In, store), each(c.Out, store)}
}

func loadCase(c storedCase) fitness.Case {
	load := func(n storedNumber) interp.Number { return n.Number }
	return fitness.Case{In: each(c.In, load), Out: each(c.Out, load)}
}

// EncodeCases returns a task as a run's folder stores it, a case a line. It writes the cases
// itself, since package json would take seconds over a million.
func EncodeCases(t fitness.Task) ([]byte, error) {
	layout, err := json.Marshal(storedLayout{t.Lists, t.OutputLists, t.Types, t.OutputTypes, t.Weights})
	if err != nil {
		return nil, err
	}
	// The first cases show about how long all will be.
	first := t.Training[:min(len(t.Training), 1000)]
	room := len(appendCases(nil, "", first)) * (len(t.Training) + len(t.Validation) + len(t.Test)) / max(len(first), 1)
	data := fmt.Appendf(make([]byte, 0, min(room+room/16, 1<<28)), `{"version":%d`, casesVersion)
	data = appendCases(data, "training", t.Training)
	data = appendCases(data, "validation", t.Validation)
	data = appendCases(data, "test", t.Test)
	if string(layout) != "{}" {
		data = append(data, ',')
	}
	return append(append(data, layout[1:]...), '\n'), nil
}

func appendCases(data []byte, key string, cases []fitness.Case) []byte {
	data = fmt.Appendf(data, `,%q:[`, key)
	for i, c := range cases {
		if i > 0 {
			data = append(data, ',')
		}
		data = appendNumbers(append(data, "\n"+`{"in":[`...), c.In)
		data = appendNumbers(append(data, `],"out":[`...), c.Out)
		data = append(data, "]}"...)
	}
	return append(data, ']')
}

func appendNumbers(data []byte, numbers []interp.Number) []byte {
	for i, n := range numbers {
		if i > 0 {
			data = append(data, ',')
		}
		if n.IsFloat() {
			data = strconv.AppendFloat(data, n.Float64(), 'g', -1, 64)
		} else {
			data = append(data, n.String()...)
		}
	}
	return data
}

// SaveCases stores the task, and returns the file's SHA-256.
func (d *Dir) SaveCases(t fitness.Task) (sum [sha256.Size]byte, err error) {
	data, err := EncodeCases(t)
	if err != nil {
		return sum, err
	}
	return sha256.Sum256(data), d.Write(CasesFile, data)
}

// LoadCases reads the task, which must be the one that had the given SHA-256.
func (d *Dir) LoadCases(sum [sha256.Size]byte) (fitness.Task, error) {
	path := d.File(CasesFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return fitness.Task{}, fault.At(path, "%s", fault.Reason(err))
	}
	if sha256.Sum256(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))) != sum {
		return fitness.Task{}, fault.At(path, "the cases have changed since the run began; restore the file, or start a new run")
	}
	return DecodeCases(path, data)
}

// DecodeCases reads what [EncodeCases] wrote. Its faults are placed at path.
func DecodeCases(path string, data []byte) (fitness.Task, error) {
	var t storedTask
	if err := json.Unmarshal(data, &t); err != nil {
		return fitness.Task{}, fault.At(path, "%v", err)
	}
	return fitness.Task{
		Training: each(t.Training, loadCase), Validation: each(t.Validation, loadCase), Test: each(t.Test, loadCase),
		Lists: t.Lists, OutputLists: t.OutputLists, Types: t.Types, OutputTypes: t.OutputTypes, Weights: t.Weights,
	}, nil
}
