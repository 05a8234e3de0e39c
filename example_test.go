package irisgp_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/iris-gp/irisgp"
)

// scratch returns an empty folder for a run, and a function that removes it.
func scratch() (string, func()) {
	dir, err := os.MkdirTemp("", "run")
	if err != nil {
		log.Fatal(err)
	}
	return dir, func() { _ = os.RemoveAll(dir) }
}

// An experiment is run, and its program is called on a number that it never saw.
func Example() {
	dir, remove := scratch()
	defer remove()

	experiment, err := irisgp.Parse("problem: {sequence: [0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66]}", irisgp.Seed(1))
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
	triangle, err := irisgp.Func[int, int](best)
	if err != nil {
		panic(err)
	}
	fmt.Println(triangle(100))
	// Output: 5050 <nil>
}

func ExampleFromCases() {
	dir, remove := scratch()
	defer remove()

	type input struct {
		Items []int
		Fee   int
	}
	var cases []irisgp.Case[input, int]
	for i := range 30 {
		in := input{Items: []int{i, 7, i * i % 11, 3}[:i%5], Fee: i * 5 % 13}
		total := in.Fee
		for _, item := range in.Items {
			total += item
		}
		cases = append(cases, irisgp.Case[input, int]{In: in, Out: total})
	}
	experiment, err := irisgp.FromCases(cases, irisgp.Seed(1))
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
	bill, err := irisgp.Func[input, int](best)
	if err != nil {
		panic(err)
	}
	fmt.Println(bill(input{Items: []int{100, 200}, Fee: 5}))
	// Output: 305 <nil>
}

func ExampleFromTable() {
	dir, remove := scratch()
	defer remove()

	planets := []irisgp.Column{
		{Name: "distance", Numbers: []float64{0.387, 0.723, 1, 1.524, 5.203, 9.537}},
		{Name: "period", Numbers: []float64{0.241, 0.615, 1, 1.881, 11.862, 29.457}},
	}
	experiment, err := irisgp.FromTable(planets, irisgp.Seed(1), irisgp.Set("stop.generations=5"))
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
	answers, err := best.Predict([]irisgp.Column{{Name: "distance", Numbers: []float64{19.19}}})
	if err != nil {
		panic(err)
	}
	fmt.Printf("Uranus takes %.0f years\n", answers[0].Numbers[0])
	// Output: Uranus takes 84 years
}

// A callback stops a run, which is then continued to the end of its budget.
func ExampleResume() {
	dir, remove := scratch()
	defer remove()

	experiment, err := irisgp.Load("nth-prime", irisgp.Seed(1), irisgp.Set("stop={generations: 4}", "search.population=20"))
	if err != nil {
		panic(err)
	}
	show := func(p irisgp.Progress) bool {
		fmt.Println("generation", p.Generations)
		return p.Generations != 2
	}
	if _, err := experiment.Run(context.Background(), dir, show); err != nil {
		panic(err)
	}
	fmt.Println("paused")
	if _, err := irisgp.Resume(context.Background(), dir, show); err != nil {
		panic(err)
	}
	// Output:
	// generation 1
	// generation 2
	// paused
	// generation 3
	// generation 4
}
