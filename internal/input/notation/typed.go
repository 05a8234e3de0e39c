package notation

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file is between values of every type, as a user writes them, and the numbers and
// lists that a machine takes and gives.

// piece matches a string in quotes, a bracket or a comma, or a run of other characters.
var piece = regexp.MustCompile(`"(?s:\\.|[^"\\])*"|[\[\],]|\s+|[^\[\],\s]+`)

// AsNumbers rewrites some inputs with each string as the list of its code points, and
// each bool as 0 or 1. A string is written as in JSON. Where the types are known, and
// say that an input is a string, one without a comma needs no quotes.
func AsNumbers(inputs string, types []program.Type) (string, error) {
	values := splitValues(inputs)
	if types != nil && len(values) != len(types) && (len(types) > 0 || strings.TrimSpace(inputs) != "") {
		return "", fmt.Errorf("--input: the program takes %d values, and here are %d", len(types), len(values))
	}
	for i, value := range values {
		bare := !strings.HasPrefix(strings.TrimSpace(value), `"`) && !table.IsList(strings.TrimSpace(value))
		if i < len(types) && types[i] == program.String && bare {
			values[i] = codePoints(value)
			continue
		}
		var err error
		values[i], err = valueAsNumbers(value)
		if err != nil {
			return "", fmt.Errorf("--input, value %d: %w", i+1, err)
		}
	}
	return strings.Join(values, ","), nil
}

// splitValues cuts a text at the commas outside its strings and brackets.
func splitValues(text string) []string {
	values, depth := []string{""}, 0
	for _, p := range piece.FindAllString(text, -1) {
		switch {
		case p == "," && depth == 0:
			values = append(values, "")
			continue
		case p == "[":
			depth++
		case p == "]":
			depth--
		}
		values[len(values)-1] += p
	}
	return values
}

func valueAsNumbers(value string) (string, error) {
	pieces := piece.FindAllString(value, -1)
	for i, p := range pieces {
		var text string
		switch {
		case strings.EqualFold(p, "true"):
			pieces[i] = "1"
		case strings.EqualFold(p, "false"):
			pieces[i] = "0"
		case p[0] != '"':
		case json.Unmarshal([]byte(p), &text) != nil:
			return "", fmt.Errorf("%.40s is not a string in double quotes, with JSON's escapes", p)
		default:
			pieces[i] = codePoints(text)
		}
	}
	return strings.Join(pieces, ""), nil
}

func codePoints(text string) string { return fmt.Sprint([]rune(text)) }

// AsType rewrites an output that a machine gave as numbers, if it is of a type that is
// not written so. It returns any other as it is.
func AsType(output string, t program.Type) string {
	values, err := NestedInputs(output, func(text string) (interp.Number, error) {
		i, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
		return interp.Int(i), err
	})
	if err != nil || len(values) != 1 || values[0].List != t.IsSequence() || t.Element().IsNumber() {
		return output
	}
	switch v := values[0]; {
	case t == program.String && v.Lists == nil:
		return quoted(v.Elements)
	case t == program.StringList && v.Elements == nil:
		var texts []string
		for _, text := range v.Lists {
			texts = append(texts, quoted(text.Elements))
		}
		return "[" + strings.Join(texts, " ") + "]"
	case t.Element() == program.Bool && v.Lists == nil:
		return t.Format(v.Elements)
	default:
		return output
	}
}

// quoted writes some code points as a string of JSON.
func quoted(codes []interp.Number) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(program.String.Texts(codes)[0]) // a Builder takes every string
	return strings.TrimSuffix(text.String(), "\n")
}
