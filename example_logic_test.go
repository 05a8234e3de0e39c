package irisgp_test

import (
	"context"
	"fmt"

	"github.com/iris-gp/irisgp"
)

// evolved runs a ready experiment, and returns its best program.
func evolved(name string) *irisgp.Program {
	dir, remove := scratch()
	defer remove()

	experiment, err := irisgp.Load(name, irisgp.Seed(1))
	if err != nil {
		panic(err)
	}
	run, err := experiment.Run(context.Background(), dir, nil)
	if err != nil {
		panic(err)
	}
	best, err := run.Best()
	if err != nil {
		panic(err)
	}
	return best
}

// The 11-multiplexer: three address bits, the lowest first, choose one of eight data bits.
func Example_multiplexer() {
	choose, err := irisgp.Func[[11]bool, bool](evolved("multiplexer-11"))
	if err != nil {
		panic(err)
	}
	fmt.Println(choose([11]bool{0: true, 2: true, 3 + 5: true})) // the address is 5, and data bit 5 is set
	// Output: true <nil>
}

// Even parity of five bits, from the gates and, or, nand and nor.
func Example_parity() {
	even, err := irisgp.Func[[5]bool, bool](evolved("parity-5"))
	if err != nil {
		panic(err)
	}
	fmt.Println(even([5]bool{true, false, true, true, false}))
	// Output: false <nil>
}
