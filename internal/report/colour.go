package report

import (
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"
)

// Highlight colours the first line of a summary, if out is a terminal that shows
// colour and NO_COLOR is not set.
func Highlight(out io.Writer, summary string, succeeded bool) string {
	f, ok := out.(*os.File)
	plainConsole := runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == ""
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" || plainConsole {
		return summary
	}
	const green, yellow, plain = "\x1b[1;32m", "\x1b[1;33m", "\x1b[0m"
	colour := yellow
	if succeeded {
		colour = green
	}
	return colour + strings.Replace(summary, "\n", plain+"\n", 1)
}
