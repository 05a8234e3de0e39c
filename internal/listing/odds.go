package listing

import "github.com/iris-gp/irisgp/internal/program"

// odds is every chance with which an episode is drawn, and every cost.
//
// A number is a chance in a hundred, unless it is a cost. A list is drawn from evenly.
var odds = struct {
	// The costs of leaves and of cheap rules, what some rules cost less, and what a dear one costs more.
	variable, literal, cost, foldCost int
	discounts                         map[string]int
	dearness                          int
	// dear is the chance that a rule that is not cheap is there at all, and breadths scale
	// the chance that it is cheap.
	dear, breadths []int
	// numbers has the chance that each is a cheap literal.
	numbers []number

	// The chance of types that the task does not have.
	words, text, lists, floats int

	// For the sample: the share of the cases, smallest first, that it is drawn from, and
	// or the length of their lists; the least rows and bits; and for loops on numbers, the sum of inputs at which it ends anyway.
	shares, rows         []int
	lengths, bits, turns []float64

	// For loops: how many there are, and the chance of one inside the first, and of a search.
	loops                                                                  []int
	nests, searches, searchesIfRising, searchesBesideLists, searchFromTerm int
	// ranges has the start of a range, and what is added to the term at which it stops.
	ranges                                                [][2]word
	each                                                  [2]int // at the top, and inside a loop
	matching, inside, wear, fromTerm, stepped             int
	starts, divisors                                      []word
	cheapest, fromOutside, before, after, opposite, parts int

	// For iterations: the chance of them, that their bodies read an input, and that one of a
	// single variable branches; their tests, of which NoOp counts turns; and their last literal.
	iterates, readsInput, branches int
	whiles                         []program.Op
	iterated                       []word

	// For goals.
	sums, splits, transforms, reverses     int
	firstTerms, rounds, leads, nestedLeads []int

	// For scaffolding.
	given  []int
	tables int
}{
	variable: 2, literal: 3, cost: 3, foldCost: 2, dearness: 3, dear: []int{0, 0, 40, 100},
	discounts: map[string]int{"float": 2, "not": 1, "ord": 1, "len": 1, "compare eq": 1, "compare ne": 1, "compare lt": 1, "compare le": 1},
	breadths:  []int{70, 100, 100, 140, 250},
	numbers: []number{
		{2, 70}, {10, 20}, {3, 20}, {-1, 10}, {4, 12}, {5, 12}, {100, 8}, {6, 4}, {7, 4}, {8, 4}, {9, 6}, {12, 3}, {15, 3}, {16, 3},
		{24, 2}, {26, 2}, {32, 2}, {60, 4}, {64, 2}, {256, 1}, {1000, 2},
	},

	words: 50, text: 10, lists: 20, floats: 5,

	shares: []int{0, 15, 30, 60, 100}, rows: []int{10, 12, 20}, bits: []float64{32, 40, 48, 100}, lengths: []float64{4, 6, 9}, turns: []float64{300, 1000, 1e18},

	loops: []int{0, 0, 1, 1, 1, 1, 1, 1, 2}, nests: 30, searches: 8, searchesIfRising: 35, searchesBesideLists: 3, searchFromTerm: 40,
	matching: 70, each: [2]int{85, 55}, inside: 20, wear: 25, fromTerm: 15, stepped: 30,
	ranges: [][2]word{{0, 0}, {0, 0}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 0}, {1, 0}, {2, 0}, {2, 0}, {2, 1}},
	starts: []word{0, 1, 1, 2}, divisors: []word{10, 10, 2},
	cheapest: 80, fromOutside: 30, before: 35, after: 20, opposite: 15, parts: 30,

	iterates: 15, readsInput: 30, branches: 80,
	whiles: []program.Op{program.Ne, program.Ne, program.Gt, program.Lt, program.NoOp}, iterated: []word{3, 3, 10},

	sums: 80, splits: 80, transforms: 35, reverses: 40,
	firstTerms: []int{1, 2, 3, 4, 6, 8, 12, 16}, rounds: []int{1, 1, 2}, leads: []int{0, 2, 3}, nestedLeads: []int{3, 4},

	given: []int{1, 1, 2, 2, 2, 3, 4}, tables: 40,
}

type number struct {
	value   word
	percent int
}

// oddsOf returns the chance that a rule is cheap.
func oddsOf(name string) int {
	if percent, known := ruleOdds[name]; known {
		return percent
	}
	return 12
}

var ruleOdds = map[string]int{
	"add": 70, "sub": 70, "mul": 60, "floordiv": 35, "mod": 45, "div": 70, "compare eq": 80, "compare ne": 40, "compare lt": 70, "compare le": 40,
	"and": 15, "or": 15, "not": 50, "choose": 15, "logic int": 15, "float": 100, "extremes min": 25, "extremes max": 25, "abs": 20, "pow": 15,
	"bitand": 4, "bitor": 3, "bitxor": 4, "shl": 1, "shr": 2, "neg": 4, "sin": 4, "cos": 4, "tan": 1, "atan": 1, "asin": 1, "acos": 1, "tanh": 1, "exp": 6, "log": 6, "sqrt": 25,
	"len": 70, "index": 50, "concat": 35, "take": 25, "drop": 25, "reversed": 25, "sequences eq": 50, "sequences contains": 35, "sequences count": 35, "sequences find": 25,
	"sum": 45, "totals min": 40, "totals max": 40, "sorted": 30, "split": 60, "join": 40, "str": 40, "text int": 30, "ord": 30, "text find": 25, "text contains": 30, "text count": 35, "replace": 20,
	"loop running sum": 30, "loop by highest": 20, "loop by lowest": 15, "loop sum": 85, "loop count": 85, "loop any": 60, "loop all": 50, "loop sum if": 40, "loop product": 35, "loop highest": 40, "loop least": 25, "loop most": 20,
	"loop first if": 35, "loop last if": 25, "loop carry": 25, "loop concat": 50, "loop concat if": 25, "loop collect": 45, "loop collect if": 25,
	userFunction: 80,
}
