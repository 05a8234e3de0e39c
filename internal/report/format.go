// Package report shows a run to people: its progress while it goes, a summary
// with advice when it stops, its curves, and a web page of it all.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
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

// figure writes a score to about four digits.
func figure(x float64) string {
	if size := math.Abs(x); size >= 1000 && size < 1e9 {
		return english.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.4g", x)
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// wrap breaks a sentence into lines for a terminal, the first after a prefix
// and the others indented as far.
func wrap(prefix, sentence string) string {
	const width = 80
	text, line := "", prefix
	for word := range strings.FieldsSeq(sentence) {
		if len(line) > len(prefix) && len(line)+len(word) > width {
			text, line = text+strings.TrimRight(line, " ")+"\n", strings.Repeat(" ", len(prefix))
		}
		line += word + " "
	}
	return text + strings.TrimRight(line, " ") + "\n"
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
