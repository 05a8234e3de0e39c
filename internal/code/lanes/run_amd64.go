//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

// Available reports whether this processor can run a [Program].
func Available() bool { return cpu.X86.HasAVX2 }

// resume runs the code after r.at. It returns at the end, at an instruction that has
// lanes in trouble, or at the top of a loop when the fuel is spent.
//
//go:noescape
func resume(r *run, code *instruction, memory *Vector)

// laneMasks has, for four bits of a Mask, a word of ones for each that is set.
//
//nolint:unused // the assembly reads it
var laneMasks = func() (table [16][4]int64) {
	for bits := range table {
		for lane := range 4 {
			table[bits][lane] = -int64(bits >> lane & 1)
		}
	}
	return table
}()
