package irisgp_test

import (
	"context"
	"fmt"
	"log"
	"math/bits"

	"github.com/iris-gp/irisgp"
)

func ones(n int) int { return bits.OnesCount(uint(n)) }

func main() {
	// In how many bits do two numbers differ?
	cases := []irisgp.Case[[2]int, int]{
		{In: [2]int{0, 0}, Out: 0}, {In: [2]int{5, 6}, Out: 2}, {In: [2]int{255, 1}, Out: 7}, {In: [2]int{9, 9}, Out: 0},
		{In: [2]int{12, 3}, Out: 4}, {In: [2]int{100, 37}, Out: 2}, {In: [2]int{77, 200}, Out: 3}, {In: [2]int{31, 64}, Out: 6},
		{In: [2]int{7, 2}, Out: 2}, {In: [2]int{90, 91}, Out: 1}, {In: [2]int{170, 85}, Out: 8}, {In: [2]int{60, 15}, Out: 4},
	}
	experiment, err := irisgp.FromCases(cases, irisgp.Primitive("ones", ones), irisgp.Seed(1))
	if err != nil {
		log.Fatal(err)
	}
	run, err := experiment.Run(context.Background(), "distance", nil)
	if err != nil {
		log.Fatal(err)
	}
	best, err := run.Best()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(best)
}
