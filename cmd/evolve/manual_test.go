package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

var codeBlock = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")

// follow does what a page of the manual says, in an empty folder. It runs each
// block marked "sh", after the prelude; saves one marked "LANGUAGE NAME" under
// that name; and wants the lines of one marked "text" from the commands before it,
// with "…" standing for anything.
func follow(t *testing.T, page, prelude string) {
	t.Helper()
	shell, dir, output, ran := testenv.Tool(t, "sh"), t.TempDir(), "", 0
	for _, block := range codeBlock.FindAllStringSubmatch(strings.ReplaceAll(string(read(t, testenv.Root(t), page)), "\r", ""), -1) {
		switch language, name, named := strings.Cut(block[1], " "); {
		case named:
			if err := os.WriteFile(filepath.Join(dir, name), []byte(block[2]), 0o600); err != nil {
				t.Fatal(err)
			}
		case language == "sh":
			cmd := exec.CommandContext(t.Context(), shell, "-ec", prelude+block[2])
			cmd.Dir = dir
			out, err := cmd.CombinedOutput()
			output, ran = string(out), ran+1
			if err != nil {
				t.Fatalf("%s:\n%s%v\n%s", page, block[2], err, out)
			}
		case language == "text":
			for line := range strings.SplitSeq(strings.TrimSpace(block[2]), "\n") {
				if !regexp.MustCompile(`(?m)^` + strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + `$`).MatchString(output) {
					t.Errorf("%s promises %q, but the output is\n%s", page, line, output)
				}
			}
		case strings.HasPrefix(block[2], "evolve ") || strings.HasPrefix(block[2], "go "):
			t.Errorf("%s: mark these commands \"sh\", so that they are run:\n%s", page, block[2])
		}
	}
	if ran == 0 {
		t.Errorf("%s has no commands", page)
	}
}

// fromSource stands in for the go commands that need the source tree. The command
// is built already, this is the test run, and .ci/install installs from a clone.
const fromSource = `go() {
	case "$1 $2" in
	"run ./cmd/evolve") shift 2; evolve "$@" ;;
	"test ./..." | "install ./cmd/evolve") ;;
	*) command go "$@" ;;
	esac
}
`

func TestTheReadmesCommandsRun(t *testing.T) {
	t.Parallel()
	follow(t, "README.md", fromSource)
}

func TestTheTutorialsCommandsRun(t *testing.T) {
	t.Parallel()
	follow(t, filepath.Join("docs", "guides", "tutorial.md"), "")
}

func TestTheOtherPagesCommandsRun(t *testing.T) {
	t.Parallel()
	follow(t, filepath.Join("docs", "machines", "iris-dialects.md"), "")
	follow(t, filepath.Join("docs", "guides", "start-from.md"), "")
	follow(t, filepath.Join("docs", "guides", "optimize.md"), "")
	follow(t, filepath.Join("docs", "guides", "harnesses.md"), "")
	follow(t, filepath.Join("docs", "guides", "circuits.md"), "")
	follow(t, filepath.Join("docs", "reference", "language.md"), "")
	follow(t, filepath.Join("docs", "guides", "primitives.md"), "")
}

// The guide's Go program is built inside this module, and runs to its end. The Python world
// is far slower, so it plays a small search, which must be the one that the Go world gives.
func TestTheGuideToSimulationsRuns(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "python3")
	follow(t, filepath.Join("docs", "guides", "simulations.md"), `
go() { command go build -C '`+testenv.Root(t)+`' -ldflags=-s -o "$PWD/program" "$PWD/$2" && ./program; }
evolve() {
	case "$*" in
	*lander.py*)
		{ grep -v ^search lander.yaml; echo 'search: {islands: 1, population: 40}'; echo 'stop: {generations: 3}'; } > small.yaml
		mv small.yaml lander.yaml && rm -r runs && ./program && command evolve "$@" && cmp runs/go/history.csv runs/python/history.csv ;;
	*) command evolve "$@" ;;
	esac
}
`)
}
