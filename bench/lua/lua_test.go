package lua

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/interp"
)

type algorithm struct {
	name string
	n    int
	want func(n int) int // the algorithm in plain Go
}

var algorithms = []algorithm{
	{"fib", 27, fib},
	{"loop", 5_000_000, loop},
	{"counter", 2_000_000, counter},
}

func fib(n int) int {
	if n < 2 {
		return n
	}
	return fib(n-1) + fib(n-2)
}

func loop(n int) (sum int) {
	for i := range n {
		sum += i
		if sum > 1_000_000_000 {
			sum = 0
		}
	}
	return sum
}

func counter(n int) (last int) {
	next := newCounter()
	for range n {
		last = next()
	}
	return last
}

// newCounter is not inlined, so that Go too calls a closure.
//
//go:noinline
func newCounter() func() int {
	count := 0
	return func() int {
		count++
		return count
	}
}

// An entrant runs a program that is already parsed, and returns its output.
type entrant func(n int) string

func luaEntrant(tb testing.TB, a algorithm) entrant {
	tb.Helper()
	state := lua.NewState()
	tb.Cleanup(state.Close)
	chunk, err := state.LoadFile(filepath.Join("testdata", a.name+".lua"))
	if err != nil {
		tb.Fatal(err)
	}
	return func(n int) string {
		if err := state.CallByParam(lua.P{Fn: chunk, NRet: 1, Protect: true}, lua.LNumber(n)); err != nil {
			tb.Fatal(err)
		}
		defer state.Pop(1)
		return state.Get(-1).String()
	}
}

func machineEntrant(tb testing.TB, m interp.Machine, path string) entrant {
	tb.Helper()
	program, err := machines.ReadProgram(m, path, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return func(n int) string {
		input := strconv.Itoa(n)
		result, err := program.Exec(interp.Request{Input: &input, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard})
		if err != nil || result.Kind != interp.Done {
			tb.Fatalf("%s ended with %+v (%v)", path, result, err)
		}
		return strings.Join(result.Values, ",")
	}
}

// A match is one machine's program for one algorithm.
type match struct {
	algorithm
	machine interp.Machine
	path    string
}

func (m match) String() string { return m.machine.Info().Name + "/" + m.name }

func matches(tb testing.TB) (list []match) {
	tb.Helper()
	for _, m := range machines.All() {
		for _, a := range algorithms {
			path := filepath.Join("testdata", a.name+m.Info().Extension)
			if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
				list = append(list, match{a, m, path})
			}
		}
	}
	if len(list) == 0 {
		tb.Fatal("no machine has a program in testdata")
	}
	return list
}

func TestProgramsAgree(t *testing.T) {
	for _, m := range matches(t) {
		t.Run(m.String(), func(t *testing.T) {
			baseline, own := luaEntrant(t, m.algorithm), machineEntrant(t, m.machine, m.path)
			for _, n := range []int{0, 1, 2, m.n / 3} {
				if want, theirs, ours := strconv.Itoa(m.want(n)), baseline(n), own(n); theirs != want || ours != want {
					t.Errorf("n = %d: want %s; Lua gave %s, the machine %s", n, want, theirs, ours)
				}
			}
		})
	}
}

// BenchmarkAgainstLua runs Lua, the machine and plain Go in turns, so that all meet
// the same load. The metric x-lua is how many times faster the machine is than Lua,
// and x-slower-than-go how far it is from the limit.
func BenchmarkAgainstLua(b *testing.B) {
	for _, m := range matches(b) {
		b.Run(m.String(), func(b *testing.B) {
			baseline, own, want := luaEntrant(b, m.algorithm), machineEntrant(b, m.machine, m.path), strconv.Itoa(m.want(m.n))
			timed := func(run entrant) float64 {
				start := time.Now()
				if got := run(m.n); got != want {
					b.Fatalf("got %s, want %s", got, want)
				}
				return 1000 * time.Since(start).Seconds()
			}
			var theirs, ours, plain float64
			for b.Loop() {
				theirs += timed(baseline)
				ours += timed(own)
				plain += timed(func(n int) string { return strconv.Itoa(m.want(n)) })
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(theirs/float64(b.N), "lua-ms")
			b.ReportMetric(ours/float64(b.N), "machine-ms")
			b.ReportMetric(theirs/ours, "x-lua")
			b.ReportMetric(ours/plain, "x-slower-than-go")
		})
	}
}
