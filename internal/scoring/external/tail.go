package external

import (
	"strings"
	"unicode"
)

// tailSize is how many bytes of a scorer's stderr are kept.
const tailSize = 4096

// A tail keeps the end of what is written to it.
type tail struct {
	kept []byte
	cut  bool
}

func (t *tail) Write(data []byte) (int, error) {
	t.kept = append(t.kept, data...)
	if len(t.kept) > tailSize {
		t.kept, t.cut = append(t.kept[:0], t.kept[len(t.kept)-tailSize:]...), true
	}
	return len(data), nil
}

// quoted returns the text as the end of an error message, without control characters.
func (t *tail) quoted() string {
	text := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, strings.TrimSpace(string(t.kept)))
	if text == "" {
		return ""
	}
	if t.cut {
		text = "..." + text
	}
	return "\nIts stderr:\n    " + strings.ReplaceAll(text, "\n", "\n    ")
}
