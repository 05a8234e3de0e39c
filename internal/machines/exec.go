package machines

import (
	"maps"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// outputWords has the types that --outputs may name.
var outputWords = map[string]program.Type{
	"number": program.Int, "int": program.Int, "float": program.Float, "bool": program.Bool, "string": program.String, "list": program.IntList,
	"list of int": program.IntList, "list of float": program.FloatList, "list of bool": program.BoolList, "list of string": program.StringList,
}

// HasFlag reports whether [Exec] takes a flag on a machine.
func HasFlag(m interp.Machine, name string) bool {
	return ownsFlag(m, name) || name == notation.OutputsFlag().Name && capability.Of(m).Compiler != nil
}

func ownsFlag(m interp.Machine, name string) bool {
	return slices.ContainsFunc(m.Info().Flags, func(flag interp.Flag) bool { return flag.Name == name })
}

// Exec runs the code of the file at path. On a machine that takes typed programs, its
// inputs and outputs may be of every type. Those of the outputs come from a file in the
// program language, or else from the flag; they are returned if they are known.
func Exec(m interp.Machine, path string, code interp.Program, req interp.Request) (_ interp.Result, outputs []program.Type, _ error) {
	if capability.Of(m).Compiler == nil || req.Input == nil {
		result, err := code.Exec(req)
		return result, nil, err
	}
	var inputs []program.Type
	if IsSource(path) {
		source, err := ReadSource(path)
		if err != nil {
			return interp.Result{}, nil, err
		}
		inputs, outputs = source.Main().Inputs(), source.Main().Results
	}
	numbers, err := notation.AsNumbers(*req.Input, inputs)
	if err != nil {
		return interp.Result{}, nil, err
	}
	flag := notation.OutputsFlag().Name
	if text, given := req.Flags[flag]; given {
		outputs = namedTypes(text)
	}
	req.Input, req.Flags = &numbers, maps.Clone(req.Flags)
	if outputs != nil {
		req.Flags[flag] = forms(outputs)
	}
	result, err := code.Exec(req)
	for i := range min(len(outputs), len(result.Values)) {
		result.Values[i] = notation.AsType(result.Values[i], outputs[i])
	}
	return result, outputs, err
}

// namedTypes returns those of a value of --outputs, or nil if it is something else.
func namedTypes(flag string) (types []program.Type) {
	for word := range strings.SplitSeq(flag, ",") {
		t, known := outputWords[strings.TrimSpace(word)]
		if !known {
			return nil
		}
		types = append(types, t)
	}
	return types
}

// forms returns the value of --outputs that a machine takes for some types.
func forms(types []program.Type) string {
	words := slices.Repeat([]string{"number"}, len(types))
	for i, t := range types {
		if t.IsSequence() {
			words[i] = "list"
		}
	}
	return strings.Join(words, ",")
}
