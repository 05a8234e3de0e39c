//go:build !amd64 || purego

package lanes

// Available reports whether this processor can run a [Program].
func Available() bool { return false }

// resume leaves every case to the interpreter.
func resume(r *run, _ *instruction, _ *Vector) { r.running, r.trouble = 0, 0 }
