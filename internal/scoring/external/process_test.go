//go:build unix

package external

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// started starts a scorer that lists a case, and then runs a shell script.
func started(t *testing.T, dir, script string) *process {
	t.Helper()
	c := Command{Words: []string{"sh", "-c", `echo '{"training": [[1]]}'; ` + script}, Directory: dir, Timeout: time.Minute}
	p, _, err := c.start(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.kill)
	return p
}

func oneError(line []byte) error {
	_, err := parseErrors(line, 1)
	return err
}

func TestFailuresAreNamedWithStderr(t *testing.T) {
	for script, want := range map[string]string{
		"read a; echo oops >&2; exit 3":               "ended without an answer (exit status 3)\nIts stderr:\n    oops",
		"read a; sleep 600 & exit 4":                  "ended without an answer (exit status 4)",
		"read a; echo hello; echo why >&2":            `printed "hello": want one line of JSON`,
		"read a; cat /dev/zero":                       "a line of more than 16 MiB",
		"read a; exec >&-; sleep 600":                 "closed its stdin or stdout",
		"read a; seq 100000 >&2; printf 'x\\33y' >&2": "    100000\n    xy",
	} {
		t.Run(script, func(t *testing.T) {
			t.Parallel()
			err := started(t, ".", script).exchange(t.Context(), []byte("{}\n"), oneError)
			if err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 3*tailSize {
				t.Errorf("got %.300v, want %s", err, want)
			}
		})
	}
}

func TestAScorerThatReadsNothingTimesOut(t *testing.T) {
	p := started(t, ".", "sleep 600")
	p.Timeout = 20 * time.Millisecond
	if err := p.exchange(t.Context(), make([]byte, 1<<22), oneError); err == nil || !strings.Contains(err.Error(), "did not answer within 20ms") {
		t.Errorf("got %v", err)
	}
}

func TestCancellingKillsTheScorersChildren(t *testing.T) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "held"), 0o600); err != nil {
		t.Fatal(err)
	}
	p := started(t, dir, "sleep 600 > held & wait")
	held, err := os.Open(filepath.Join(dir, "held")) // returns once the child has the other end
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if err := p.exchange(ctx, []byte("{}\n"), oneError); !Interrupted(err) {
		t.Errorf("got %v", err)
	}
	if _, err := io.ReadAll(held); err != nil { // returns once the child is gone
		t.Error(err)
	}
}

// A scorer that is slower than the search never has its surplus line ready when
// the next request is sent.
func TestASurplusLineIsFoundHoweverSlowTheScorer(t *testing.T) {
	const answer = `echo '{"errors": [0]}'; `
	for name, script := range map[string]string{
		"at once": "read a; " + answer + answer + "while read a; do " + answer + "done",
		"slow":    "read a; " + answer + "sleep 0.05; " + answer + "while read a; do sleep 0.05; " + answer + "done",
		"flood":   "while :; do " + answer + "done",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := &connection{process: started(t, ".", script)}
			var err error
			for generation := 0; generation < 20 && err == nil; generation++ {
				for child := 0; child < 3 && err == nil; child++ {
					err = s.process.exchange(t.Context(), []byte("{}\n"), oneError)
				}
				if err == nil {
					err = confirm(t.Context(), s)
				}
			}
			if !errors.Is(err, ErrSurplus) {
				t.Errorf("got %v", err)
			}
		})
	}
}
