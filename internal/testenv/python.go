package testenv

import (
	"os/exec"
	"testing"
)

// Python returns a Python 3 that can import a module: the one on PATH, or else
// the system's, which is the one that a distribution's packages are for.
func Python(tb testing.TB, module string) string {
	tb.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(tb.Context(), python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	missing(tb, "a Python 3 with the module "+module+" (on Debian, the package python3-"+module+")")
	return ""
}
