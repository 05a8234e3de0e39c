package main

import (
	"bytes"
	"os"
	"os/exec"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

func TestColourIsOnlyForTerminalsThatWantIt(t *testing.T) {
	t.Parallel()
	const command = "evolve -c fib.yaml --seed 1 --set stop.generations=1"
	for line, coloured := range map[string]bool{command: true, "NO_COLOR=1 " + command: false, "TERM=dumb " + command: false, command + " | cat": false} {
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "script"), "-qec", line, os.DevNull) // which gives it a terminal
		cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "SHELL=/bin/sh", "TERM=xterm", "NO_COLOR=")
		out, err := cmd.Output()
		if err != nil || !bytes.Contains(out, []byte("Not solved")) || bytes.Contains(out, []byte("\x1b[")) != coloured {
			t.Errorf("%s: %v\n%q", line, err, out)
		}
	}
}
