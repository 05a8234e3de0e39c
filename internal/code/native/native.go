// Package native runs machine code that was made while the program runs. Package
// amd64 writes such code.
//
// The code lies in pages of its own, which are writable while it is copied in and
// executable afterwards, and never both. Where [Code.Load] fails, because the
// processor is no amd64 or the system refuses executable memory, the caller goes
// on with its interpreter.
//
// # What the code must do
//
// It is called with one pointer in RDI, and returns a number in RAX. It may change
// every register but RBP, and use [StackBytes] of the stack, or point RSP to a stack
// of its own until it returns.
//
// Go's runtime cannot stop a goroutine in code that it does not know. A signal is
// handled on another stack, and the code goes on. So nothing that the code points
// to is moved or freed under it. In return, the code must:
//
//   - return within about a millisecond, because a garbage collection waits for it;
//   - keep no address of Go's memory from one call to the next;
//   - write no pointer to Go's memory, which the collector would miss;
//   - never fault, as by dividing by zero, which would end the process.
package native

import (
	"fmt"
	"os"
	"runtime"
	"unsafe"
)

// StackBytes is how much of the stack the code may use.
const StackBytes = 256

// A Code holds one piece of machine code after another. The zero value is empty.
// It is not to be copied, nor loaded while it runs.
type Code struct {
	pages   []byte
	open    int // how many bytes of the pages the last load made executable
	cleanup runtime.Cleanup
}

// Load replaces the code. If it fails, the Code is empty.
//
// It takes two system calls, and allocates only if the code is longer than any before.
func (c *Code) Load(code []byte) error {
	err := c.load(code)
	if err != nil {
		c.Release()
		return fmt.Errorf("no executable memory: %w", err)
	}
	return nil
}

func (c *Code) load(code []byte) error {
	size := (len(code)/os.Getpagesize() + 1) * os.Getpagesize()
	if size > len(c.pages) {
		c.Release()
		pages, err := mapPages(2 * size)
		if err != nil {
			return err
		}
		c.pages = pages
		c.cleanup = runtime.AddCleanup(c, unmapPages, pages)
	} else if err := makeWritable(c.pages[:c.open]); err != nil {
		return err
	}
	copy(c.pages, code)
	c.open = size
	return makeExecutable(c.pages[:size])
}

// Release gives the pages back at once, and leaves the Code empty. Without it,
// they are given back some time after the Code has become garbage.
func (c *Code) Release() {
	if c.pages != nil {
		c.cleanup.Stop()
		unmapPages(c.pages)
	}
	*c = Code{}
}

// Address returns where a byte of the code lies, until the next load.
func (c *Code) Address(offset int) uintptr {
	return uintptr(unsafe.Pointer(&c.pages[:c.open][offset]))
}

// Call runs the code from an offset, with state in RDI, and returns RAX.
func (c *Code) Call(offset int, state unsafe.Pointer) int64 {
	result := call(c.Address(offset), state)
	runtime.KeepAlive(c)
	return result
}
