package testenv

import (
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

// AskOracle gives cases ("PROGRAM <tab> R") to the original Iris interpreter,
// with an event limit, and returns its answers ("HALT <tab> EVENTS <tab> R").
func AskOracle(tb testing.TB, cases []string, limit int) []string {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), Tool(tb, "perl"), Shared(tb, "iris/reference.pl"), strconv.Itoa(limit))
	cmd.Stdin = strings.NewReader(strings.Join(cases, "\n") + "\n")
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("the oracle failed: %v", err)
	}
	answers := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if len(answers) != len(cases) {
		tb.Fatalf("the oracle gave %d answers to %d cases", len(answers), len(cases))
	}
	return answers
}
