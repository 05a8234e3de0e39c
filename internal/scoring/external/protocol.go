package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

const (
	casesVersion = 1 // of the protocol
	maxOutputs   = 1024
)

// A request is the line that asks for a program's errors, as it is being written.
type request struct{ line []byte }

func (r *request) reset() { r.line = append(r.line[:0], `{"cases":[`...) }

// add appends a case. Outputs of nil mean that the program gave none.
func (r *request) add(in, out []interp.Number) {
	if r.line[len(r.line)-1] != '[' {
		r.line = append(r.line, ',')
	}
	r.line = appendNumbers(append(r.line, `{"in":`...), in)
	r.line = append(r.line, `,"out":`...)
	if out == nil {
		r.line = append(r.line, "null"...)
	} else {
		r.line = appendNumbers(r.line, out)
	}
	r.line = append(r.line, '}')
}

func appendNumbers(line []byte, numbers []interp.Number) []byte {
	line = append(line, '[')
	for i, n := range numbers {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, n.String()...)
	}
	return append(line, ']')
}

// finish appends the program, and returns the line.
func (r *request) finish(program []byte) []byte {
	text, _ := json.Marshal(string(bytes.TrimSuffix(program, []byte("\n")))) // any string can be written
	r.line = fmt.Appendf(r.line, "],\"program\":%s}\n", text)
	return r.line
}

// decodeLine reads a line that holds one JSON object, with no keys but those of T.
func decodeLine[T any](line []byte, example string) (object T, err error) {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(line, []byte("\ufeff"))))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&object)
	if err == nil {
		if _, end := decoder.Token(); !errors.Is(end, io.EOF) {
			err = errors.New("more follows the object")
		}
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s cannot be a JSON %.40s", cmp.Or(mistyped.Field, "the line"), mistyped.Value)
	} else if errors.Is(err, io.EOF) {
		err = errors.New("the line is empty")
	}
	if err != nil {
		err = fmt.Errorf("want one line of JSON such as %s (%w)", example, err)
	}
	return object, err
}

// A greeting is the scorer's first line.
type greeting struct {
	Protocol   *int                `json:"protocol"`
	Outputs    *int                `json:"outputs"`
	Training   [][]json.RawMessage `json:"training"`
	Validation [][]json.RawMessage `json:"validation"`
	Test       [][]json.RawMessage `json:"test"`
}

// parseGreeting returns the cases of a scorer's first line.
func parseGreeting(line []byte) (task fitness.Task, err error) {
	g, err := decodeLine[greeting](line, `{"training": [[1, 2], [3, 4]], "test": [[5, 6]]}`)
	outputs := *cmp.Or(g.Outputs, new(1))
	switch {
	case g.Protocol != nil && *g.Protocol == worldsVersion:
		return task, errors.New("protocol 2 is for simulations, so the experiment needs problem.sensors, problem.actions and problem.ticks")
	case g.Protocol != nil && *g.Protocol != casesVersion:
		return task, fmt.Errorf("this release speaks protocols %d and %d, not %d", casesVersion, worldsVersion, *g.Protocol)
	case err != nil:
		return task, err
	case outputs < 1 || outputs > maxOutputs:
		return task, fmt.Errorf("want outputs from 1 to %d, not %d", maxOutputs, outputs)
	case len(g.Training) == 0:
		return task, errors.New("it lists no training case")
	}
	zeros := make([]interp.Number, outputs)
	cases := func(set string, rows [][]json.RawMessage) (list []fitness.Case) {
		for i, row := range rows {
			if len(row) != len(g.Training[0]) {
				err = cmp.Or(err, fmt.Errorf("%s[%d] has %d inputs, but training[0] has %d", set, i, len(row), len(g.Training[0])))
			}
			in := make([]interp.Number, len(row))
			for k, text := range row {
				var numeric bool
				in[k], numeric = table.ParseNumber(string(text))
				if !numeric {
					err = cmp.Or(err, fmt.Errorf("%s[%d][%d] is not a number", set, i, k))
				}
			}
			list = append(list, fitness.Case{In: in, Out: zeros})
		}
		return list
	}
	task = fitness.Task{Training: cases("training", g.Training), Validation: cases("validation", g.Validation), Test: cases("test", g.Test)}
	return task, err
}

// A reply is the scorer's answer to a request.
type reply struct {
	Errors []json.RawMessage `json:"errors"`
}

// parseErrors returns the errors of a reply: one for each case, finite and not negative.
func parseErrors(line []byte, cases int) ([]float64, error) {
	r, err := decodeLine[reply](line, `{"errors": [0, 2.5]}`)
	if err != nil {
		return nil, err
	}
	if len(r.Errors) != cases {
		return nil, fmt.Errorf("want %d errors, one for each case, not %d", cases, len(r.Errors))
	}
	list := make([]float64, cases)
	for i, text := range r.Errors {
		e, err := strconv.ParseFloat(string(text), 64)
		if errors.Is(err, strconv.ErrRange) && e > 0 { // a long integer
			e, err = episode.MostError, nil
		}
		if err != nil || e < 0 {
			return nil, fmt.Errorf("errors[%d] is %.40s; want a number of 0 or more", i, text)
		}
		list[i] = max(e, 0) // not -0
	}
	return list, nil
}
