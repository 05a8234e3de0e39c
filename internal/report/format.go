// Package report shows a run to people: its progress while it goes, a summary
// when it stops, and its curves.
package report

import (
	"bytes"
	"encoding/json"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// english writes counts with thousands separators.
var english = message.NewPrinter(language.English)

// JSON returns v as indented JSON, with program text left as it is.
func JSON[T any](v T) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return text.Bytes(), err
}

// duration writes d to about two digits below a minute, and in seconds above.
func duration(d time.Duration) string {
	switch {
	case d < time.Second:
		return d.Round(time.Millisecond).String()
	case d < time.Minute:
		return d.Round(100 * time.Millisecond).String()
	default:
		return d.Round(time.Second).String()
	}
}

// count writes a number of things, given the plural noun.
func count[N int | int64](n N, nouns string) string {
	if n == 1 {
		nouns = strings.TrimSuffix(nouns, "s")
	}
	return english.Sprintf("%d %s", n, nouns)
}

// shellWord quotes a path, where need be, so that a command can be pasted.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if !strings.ContainsAny(path, " \t\n'\"$&;|<>()*?[]{}#!`~") {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
