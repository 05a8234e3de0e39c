// Package testenv finds what some tests need beyond Go: the folder of shared
// files beside the repository, and programs such as Perl. Where one is missing
// the test is skipped, saying why; in CI it fails instead, so that no test is
// skipped there unnoticed. It also counts allocations.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root returns the folder that holds go.mod.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod above the working directory")
	return ""
}

// Shared returns the path of a shared file, given with forward slashes. The
// folder is $IRISGP_SHARED, or else "shared" beside the repository.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("IRISGP_SHARED")
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		missing(tb, "the shared file "+name+", which is not part of the repository (set IRISGP_SHARED to its folder)")
	}
	return path
}

// Tool returns the path of a program on PATH.
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(tb, name+" on PATH")
	}
	return path
}

func missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("IRISGP_REQUIRE_ALL") != "" {
		tb.Fatal("needs " + what)
	}
	tb.Skip("needs " + what)
}
