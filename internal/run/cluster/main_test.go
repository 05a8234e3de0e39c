package cluster

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// notes collects what one end tells its user.
type notes struct {
	mu    sync.Mutex
	lines []string
}

func (n *notes) add(line string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.lines = append(n.lines, line)
}

func (n *notes) String() string {
	n.mu.Lock()
	defer n.mu.Unlock()
	return strings.Join(n.lines, "\n")
}

func (n *notes) await(t *testing.T, text string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(n.String(), text); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("no note says %q:\n%s", text, n)
		}
	}
}

// A jobFunc is a [Job] without state.
type jobFunc func(ctx context.Context, task []byte) ([]byte, error)

func (f jobFunc) Do(ctx context.Context, task []byte) ([]byte, error) { return f(ctx, task) }
func (jobFunc) Close()                                                {}
func (f jobFunc) accept([]byte) (Job, error)                          { return f, nil }

// prefixing answers a task with the job, and then the task.
func prefixing(job []byte) (Job, error) {
	return jobFunc(func(_ context.Context, task []byte) ([]byte, error) { return slices.Concat(job, task), nil }), nil
}

// offer opens a farm for a job, by default on an embedded server.
func offer(tb testing.TB, o Options, job string) (*Farm, *notes) {
	tb.Helper()
	said := new(notes)
	o.Note = said.add
	if o.URL == "" {
		o.Listen = "127.0.0.1:0"
	}
	f, err := Open(tb.Context(), o)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(f.Close)
	if err := f.Offer("the run", []byte(job)); err != nil {
		tb.Fatal(err)
	}
	return f, said
}

// serve runs a worker until the test ends, or leave is called.
func serve(tb testing.TB, o Options, accept func([]byte) (Job, error)) (said *notes, leave func()) {
	said = new(notes)
	o.Note = said.add
	ctx, cancel := context.WithCancel(context.WithoutCancel(tb.Context()))
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := Serve(ctx, o, 1, accept); !errors.Is(err, context.Canceled) {
			tb.Errorf("the worker ended: %v", err)
		}
	})
	leave = func() { cancel(); serving.Wait() }
	tb.Cleanup(leave)
	return said, leave
}

func withinAMinute(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	return ctx
}

// wantPrefixed runs tasks, and wants each result to be its task after the prefix.
func wantPrefixed(t *testing.T, f *Farm, prefix string, tasks ...string) {
	t.Helper()
	var list [][]byte
	for _, task := range tasks {
		list = append(list, []byte(task))
	}
	results, err := f.Run(withinAMinute(t), list)
	if err != nil || !slices.EqualFunc(results, tasks, func(r []byte, task string) bool { return bytes.Equal(r, []byte(prefix+task)) }) {
		t.Errorf("got %.40q and the error %v, for %.40q", results, err, tasks)
	}
}

// ownServer starts a server on loopback, as an operator would set one up.
func ownServer(tb testing.TB, o server.Options) *server.Server {
	tb.Helper()
	o.Host, o.Port, o.NoSigs, o.StoreDir = "127.0.0.1", server.RANDOM_PORT, true, tb.TempDir()
	s, err := server.NewServer(&o)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(s.Shutdown)
	s.Start()
	if !s.ReadyForConnections(time.Minute) {
		tb.Fatal("the server does not start")
	}
	return s
}
