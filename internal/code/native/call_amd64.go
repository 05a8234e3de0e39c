//go:build (unix || windows) && !purego

package native

import "unsafe"

// Supported says whether this build can run machine code. The system may still refuse.
const Supported = true

//go:noescape
func call(address uintptr, state unsafe.Pointer) int64
