// Package fault holds the error for bad usage and bad input, which the command
// reports with exit status 2, and helps to word it.
package fault

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// An Input is a fault in what the user gave.
type Input struct {
	// Place is a file, with a line and column where known, or a flag. It may be empty.
	Place string
	Cause string
}

func (e *Input) Error() string {
	if e.Place == "" {
		return Printable(e.Cause)
	}
	return Printable(e.Place + ": " + e.Cause)
}

// ErrInput matches every [Input] under [errors.Is].
var ErrInput = errors.New("bad input")

// Is reports whether target is [ErrInput].
func (e *Input) Is(target error) bool { return target == ErrInput }

// Printable replaces the characters in a user's text that a terminal would obey,
// or that XML cannot hold. It keeps tabs and line ends.
func Printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) && c != '\t' && c != '\n' || c == 0xfffe || c == 0xffff {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

// At returns an [Input] fault.
func At(place, format string, args ...any) error {
	return &Input{Place: place, Cause: fmt.Sprintf(format, args...)}
}

// Reason returns why a file operation failed, without the path and the name of
// the system call.
func Reason(err error) string {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err.Error()
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err.Error()
	}
	return err.Error()
}

// Nearest returns the choice that is most like word, and whether it is near
// enough to be a likely slip. There must be a choice.
func Nearest(word string, choices []string) (nearest string, likely bool) {
	word = strings.ToLower(fmt.Sprintf("%.64s", word))
	least := 0
	for _, choice := range choices {
		distance := levenshtein.ComputeDistance(word, choice)
		if len(word) >= 3 && (strings.HasPrefix(choice, word) || strings.HasPrefix(word, choice)) {
			distance = min(distance, 2)
		}
		if nearest == "" || distance < least {
			nearest, least = choice, distance
		}
	}
	return nearest, least <= max(2, len(word)/3)
}

// Unknown words the refusal of a word that is not among the choices.
func Unknown(what, word string, choices []string) string {
	nearest, likely := Nearest(word, choices)
	hint := "the nearest is %q"
	if likely {
		hint = "did you mean %q?"
	}
	return fmt.Sprintf("unknown %s %.64q; "+hint+" (valid: %s)", what, word, nearest, strings.Join(choices, ", "))
}
