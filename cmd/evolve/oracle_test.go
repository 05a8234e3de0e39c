package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

func TestTheEvolvedFibonacciRunsOnTheOriginal(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "run")
	stdoutOf(t, "-c", "fib.yaml", "--seed", "2", "--out", dir)
	program := stdoutOf(t, "export", dir)
	var cases []string
	for n := range 91 {
		cases = append(cases, fmt.Sprintf("%s\t%d", strings.TrimSpace(string(program)), n))
	}
	want, next := uint64(0), uint64(1)
	for n, answer := range testenv.AskOracle(t, cases, 10000) {
		r := append(strings.Split(strings.Split(answer, "\t")[2], ","), "0") // an unset R[1] is 0
		if r[1] != fmt.Sprint(want) {
			t.Fatalf("F(%d) = %d, but the oracle answers %s", n, want, answer)
		}
		want, next = next, want+next
	}
}
