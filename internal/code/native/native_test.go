package native

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/iris-gp/irisgp/internal/code/native/amd64"
)

// adder returns code that adds n to its word, one at a time, and returns the word.
// It spoils every register and all of the stack that it may.
func adder(n int32, padding int) []byte {
	var a amd64.Assembler
	for range padding {
		a.Mov(amd64.RAX, amd64.RAX)
	}
	for _, r := range []amd64.Operand{amd64.RBX, amd64.R12, amd64.R13, amd64.R14, amd64.R15} {
		a.Mov(r, amd64.Imm(-1))
	}
	a.Mov(amd64.X0+15, amd64.R14)
	for range StackBytes / 8 {
		a.Push(amd64.R14)
	}
	a.Mov(amd64.RCX, amd64.Imm(n))
	loop := a.NewLabel()
	a.Bind(loop)
	a.Add(amd64.At(amd64.RDI, 0), amd64.Imm(1))
	a.Sub(amd64.RCX, amd64.Imm(1))
	a.Jcc(amd64.NotEqual, loop)
	a.Add(amd64.RSP, amd64.Imm(StackBytes))
	a.Mov(amd64.RAX, amd64.At(amd64.RDI, 0))
	a.Ret()
	return a.Finish()
}

func mustLoad(t *testing.T, c *Code, code []byte) {
	t.Helper()
	err := c.Load(code)
	if (err == nil) != Supported {
		t.Fatalf("Supported is %v, but Load gave %v", Supported, err)
	}
	if err != nil {
		t.Skip(err)
	}
}

func TestCodeIsReplaced(t *testing.T) {
	var c Code
	for i, padding := range []int{0, 2000, 10, 3000, 50_000, 0} {
		mustLoad(t, &c, adder(int32(i+1), padding))
		word := int64(100)
		if got := c.Call(0, unsafe.Pointer(&word)); got != int64(101+i) || word != got {
			t.Errorf("code %d returned %d and left %d", i, got, word)
		}
	}
	code := adder(1, 0)
	if n := testing.AllocsPerRun(10, func() {
		var word int64
		mustLoad(t, &c, code)
		c.Call(0, unsafe.Pointer(&word))
	}); n != 0 {
		t.Errorf("%v allocations in a load and a call", n)
	}
}

func TestCodeIsNotWritable(t *testing.T) {
	var c Code
	mustLoad(t, &c, adder(1, 0))
	defer c.Release()
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Skip(err)
	}
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		var rights string
		if _, err := fmt.Sscanf(line, "%x-%x %s", &from, &to, &rights); err != nil {
			t.Fatal(err)
		}
		if from <= c.Address(0) && c.Address(0) < to && rights != "r-xp" {
			t.Errorf("the code lies in %s", line)
		}
	}
}

// The profiler and the collector both send signals, and the collector waits for every
// goroutine. Calls are made at each depth of a stack that has to grow.
func TestCodeRunsBesideTheRuntime(t *testing.T) {
	const each = 20_000
	var c Code
	mustLoad(t, &c, adder(each, 0))
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	var stop atomic.Bool
	var descend func(depth int)
	descend = func(depth int) {
		word := int64(depth)
		if got := c.Call(0, unsafe.Pointer(&word)); got != int64(depth+each) || word != got {
			t.Errorf("at depth %d the code returned %d and left %d", depth, got, word)
		}
		if depth < 300 {
			descend(depth + 1)
		}
	}
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			descend(0)
			for word := int64(0); !stop.Load(); {
				c.Call(0, unsafe.Pointer(&word))
			}
		})
	}
	for range 5 {
		runtime.GC()
	}
	stop.Store(true)
	group.Wait()
}
