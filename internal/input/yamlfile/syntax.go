package yamlfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"
)

// syntaxError places the library's error at the line to correct.
func syntaxError(text []byte, err error) *Error {
	load, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return &Error{1, "not valid YAML: " + err.Error()}
	}
	line, hint := lineAtFault(text, load)
	if slip := likelySlip(text, load.Message); slip != "" {
		hint = slip
	}
	if hint != "" {
		hint = " (" + hint + ")"
	}
	return &Error{max(line, 1), "not valid YAML: " + load.Message + hint}
}

// lineAtFault is mostly the line where the library gave up. But it notices only
// further down that a bracket, a quote or a colon is missing.
func lineAtFault(text []byte, e *yaml.LoadError) (line int, hint string) {
	says := func(part string) bool { return strings.Contains(e.Message, part) }
	lines := bytes.Split(bytes.TrimRight(text, " \t\n"), []byte("\n"))
	line = min(e.Mark.Line, len(lines))
	switch {
	case e.Stage == yaml.ReaderStage:
		return 1 + bytes.Count(text[:min(e.Mark.Index, len(text))], []byte("\n")), ""
	case says("could not find expected ':'"):
		return e.ContextMark.Line, ""
	case says("unexpected end of stream"), says("unexpected document indicator"):
		return e.ContextMark.Line, "a quote on this line is not closed"
	}
	if open := unclosedBracket(lines); open > 0 && open <= line {
		return open, "a bracket on this line is not closed"
	}
	if says("mapping values are not allowed") {
		for above := line - 1; above > 0; above-- {
			content := bytes.TrimSpace(uncommented(lines[above-1]))
			if len(content) == 0 {
				continue
			}
			if !bytes.Contains(content, []byte(": ")) && !bytes.HasSuffix(content, []byte(":")) && content[0] != '-' {
				return above, "write a key as `key: value`, with a space after the colon"
			}
			break
		}
	}
	return line, ""
}

// unclosedBracket returns the line of the last bracket that nothing closes, or 0.
func unclosedBracket(lines [][]byte) int {
	var open []int
	for i, line := range lines {
		for _, c := range quoted.ReplaceAll(uncommented(line), nil) {
			switch {
			case c == '[' || c == '{':
				open = append(open, i+1)
			case (c == ']' || c == '}') && len(open) > 0:
				open = open[:len(open)-1]
			}
		}
	}
	if len(open) == 0 {
		return 0
	}
	return open[len(open)-1]
}

var (
	quoted  = regexp.MustCompile(`"[^"]*"|'[^']*'`)
	comment = regexp.MustCompile(`(^|\s)#.*`)
)

func uncommented(line []byte) []byte { return comment.ReplaceAll(line, nil) }

// likelySlip returns what in the text is apt to give the library's cause, or "".
func likelySlip(text []byte, cause string) string {
	has := func(part string) bool { return bytes.Contains(text, []byte(part)) }
	badStart := strings.Contains(cause, "cannot start any token")
	switch {
	case badStart && has("```"):
		return "remove the lines with ```"
	case strings.Contains(cause, "tab character") || badStart && has("\t"):
		return "indent with spaces, not tabs"
	case strings.Contains(cause, "escape") || strings.Contains(cause, "decimal number"):
		return "put a path with backslashes in single quotes, or in none"
	case has("\u00a0"):
		above, _, _ := bytes.Cut(text, []byte("\u00a0"))
		return fmt.Sprintf("line %d has a no-break space; type a plain one", 1+bytes.Count(above, []byte("\n")))
	default:
		return ""
	}
}
