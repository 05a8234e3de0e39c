package listing

import "github.com/iris-gp/irisgp/internal/program"

// odds is every chance with which an enumeration is drawn, and every cost. A number is a chance
// in a hundred, unless it is a cost. A list is drawn from evenly.
var odds = struct {
	// Costs, in about bits.
	variable  int            // of an input, or a loop's own value
	literal   int            // of a cheap literal
	cost      int            // of a cheap primitive
	foldCost  int            // of a cheap fold
	dearness  int            // what a dear rule or literal costs more
	discounts map[string]int // what some rules cost less

	// Rules, literals and types.
	breadths []int    // scale the chances in ruleOdds and numbers
	dear     []int    // that a rule which is not cheap is there at all
	numbers  []number // that each is a cheap literal
	words    int      // of lists of strings, in a task with text
	text     int      // of strings, in a task without
	lists    int      // likewise of lists
	floats   int      // likewise of floats

	// The sample.
	shares  []int     // of the cases, smallest first, that it is drawn from
	lengths []float64 // that its lists are to have instead
	rows    []int     // at the least
	bits    []float64 // in its outputs, at the least
	turns   []float64 // the sum of its inputs at which it ends anyway, if a loop may count up to them

	// Loops.
	loops       []int     // at the top
	straight    int       // of none whatever, under a limit on mean steps
	nests       int       // of one inside the first
	leads       []int     // by which a loop lists ahead of the scope outside
	nestedLeads []int     // the same for nested loops
	matching    int       // of looking for a loop with a turn for each wanted element
	each        [2]int    // of walking a sequence: at the top, and inside a loop
	inside      int       // of beginning that at the second element
	wear        int       // of dividing a number down
	divisors    []word    // by which
	ranges      [][2]word // where one starts, and what is added to the term at which it stops
	fromTerm    int       // of its starting at a term
	stepped     int       // of its then having a step
	cheapest    int       // of going no further than a cost, in picking a term for a head
	fromOutside int       // of picking it in the scope outside
	before      int       // of the leaf s[i - 1]
	after       int       // of s[i + 1]
	opposite    int       // of s[len(s) - 1 - i]
	parts       int       // of each of s[:i], s[:i + 1], s[i:] and s[i + 1:]

	// Searches.
	searches            int    // of one, on numbers
	searchesIfRising    int    // where the output rises with the input
	searchesBesideLists int    // where there are sequences to walk
	starts              []word // from which it counts
	searchFromTerm      int    // of counting from a term instead

	// Iterations.
	iterates   int          // of an enumeration of them, on ints
	readsInput int          // of bodies that read an input
	branches   int          // of a branch, with a single variable
	whiles     []program.Op // the test, or NoOp for a count of turns
	iterated   []word       // the literal beside 0, 1 and 2

	// Goals.
	sums       int   // of weighted sums
	firstTerms []int // in a span
	splits     int   // of splitting the rows
	transforms int   // of a goal times a term, or the like
	reverses   int   // of a goal reversed
	rounds     []int // of listing

	circuits int // of an enumeration on the truth table, in a task of bits

	// Scaffolding.
	rereads int   // of a loop that reads the elements that it has written
	given   []int // terms that begin the sequence
	tables  int   // of the list of all earlier terms
}{
	variable:  2,
	literal:   3,
	cost:      3,
	foldCost:  2,
	dearness:  3,
	discounts: map[string]int{"float": 2, "not": 1, "ord": 1, "len": 1, "compare eq": 1, "compare ne": 1, "compare lt": 1, "compare le": 1},

	breadths: []int{70, 100, 100, 140, 250},
	dear:     []int{0, 0, 40, 100},
	numbers: []number{
		{2, 70}, {10, 20}, {3, 20}, {-1, 10}, {4, 12}, {5, 12}, {100, 8}, {6, 4}, {7, 4}, {8, 4}, {9, 6},
		{12, 3}, {15, 3}, {16, 3}, {24, 2}, {26, 2}, {32, 2}, {60, 4}, {64, 2}, {256, 1}, {1000, 2},
	},
	words:  50,
	text:   10,
	lists:  20,
	floats: 5,

	shares:  []int{0, 15, 30, 60, 100},
	lengths: []float64{4, 6, 9},
	rows:    []int{10, 12, 20},
	bits:    []float64{32, 40, 48, 100},
	turns:   []float64{300, 1000, 1e18},

	loops:       []int{0, 0, 1, 1, 1, 1, 1, 1, 2},
	straight:    60,
	nests:       30,
	leads:       []int{0, 2, 3},
	nestedLeads: []int{3, 4},
	matching:    70,
	each:        [2]int{85, 55},
	inside:      20,
	wear:        25,
	divisors:    []word{10, 10, 2},
	ranges:      [][2]word{{0, 0}, {0, 0}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 0}, {1, 0}, {2, 0}, {2, 0}, {2, 1}},
	fromTerm:    15,
	stepped:     30,
	cheapest:    80,
	fromOutside: 30,
	before:      35,
	after:       20,
	opposite:    15,
	parts:       30,

	searches:            8,
	searchesIfRising:    35,
	searchesBesideLists: 3,
	starts:              []word{0, 1, 1, 2},
	searchFromTerm:      40,

	iterates:   15,
	readsInput: 30,
	branches:   80,
	whiles:     []program.Op{program.Ne, program.Ne, program.Gt, program.Lt, program.NoOp},
	iterated:   []word{3, 3, 10},

	sums:       80,
	firstTerms: []int{1, 2, 3, 4, 6, 8, 12, 16},
	splits:     80,
	transforms: 35,
	reverses:   40,
	rounds:     []int{1, 1, 2},

	circuits: 50,

	rereads: 30,
	given:   []int{1, 1, 2, 2, 2, 3, 4},
	tables:  40,
}

// A number is a literal, with its chance.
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

// ruleOdds has the chances of the commoner rules, and of the rarest.
var ruleOdds = map[string]int{
	"add": 70, "sub": 70, "mul": 60, "floordiv": 35, "mod": 45, "div": 70, "pow": 15, "neg": 4, "abs": 20,
	"extremes min": 25, "extremes max": 25, "float": 100,
	"compare eq": 80, "compare ne": 40, "compare lt": 70, "compare le": 40,
	"and": 15, "or": 15, "not": 50, "choose": 15, "logic int": 15,
	"bitand": 4, "bitor": 3, "bitxor": 4, "shl": 1, "shr": 2,
	"sqrt": 25, "exp": 6, "log": 6, "sin": 4, "cos": 4, "tan": 1, "atan": 1, "asin": 1, "acos": 1, "tanh": 1,

	"len": 70, "index": 50, "concat": 35, "take": 25, "drop": 25, "reversed": 25,
	"sequences eq": 50, "sequences contains": 35, "sequences count": 35, "sequences find": 25,
	"sum": 45, "totals min": 40, "totals max": 40, "sorted": 30,
	"split": 60, "join": 40, "str": 40, "text int": 30, "ord": 30,
	"text find": 25, "text contains": 30, "text count": 35, "replace": 20,

	"loop sum": 85, "loop sum if": 40, "loop running sum": 30, "loop product": 35, "loop carry": 25,
	"loop count": 85, "loop any": 60, "loop all": 50, "loop first if": 35, "loop last if": 25,
	"loop highest": 40, "loop least": 25, "loop most": 20, "loop by highest": 20, "loop by lowest": 15,
	"loop concat": 50, "loop concat if": 25, "loop collect": 45, "loop collect if": 25,

	userFunction: 80,
}
