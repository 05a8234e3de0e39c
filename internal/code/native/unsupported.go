//go:build !amd64 || purego || !(unix || windows)

package native

import (
	"errors"
	"unsafe"
)

// Supported says whether this build can run machine code. The system may still refuse.
const Supported = false

// No pages are ever mapped here, so the other functions are never reached.
func mapPages(int) ([]byte, error) { return nil, errors.ErrUnsupported }

func unmapPages([]byte)                  {}
func makeWritable([]byte) error          { return errors.ErrUnsupported }
func makeExecutable([]byte) error        { return errors.ErrUnsupported }
func call(uintptr, unsafe.Pointer) int64 { return 0 }
