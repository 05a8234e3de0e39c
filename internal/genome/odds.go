package genome

import "github.com/iris-gp/irisgp/internal/program"

// odds is every chance with which genes are drawn. None of it changes what a gene means.
//
// A number is a chance in a hundred, unless it is a weight. A list is drawn from evenly,
// and repeats an entry to give it weight; those under "for each set" are drawn once for
// a whole primitive set. Most sets leave out each of the rarer things: a task needs few
// of them, and each that it does not need dilutes every draw.
var odds = struct {
	// groups has the chance that a set has each group of primitives or kind of statement,
	// where the task's types allow it.
	groups map[string]int
	// Quotients seldom come without remainders, nor those without tests.
	modWithDiv, ifWithMod int
	// whileOnLists is the chance that a task with lists keeps a while that it drew.
	whileOnLists int

	// For each set: counts.
	locals []int // of each type of number

	// For each set: the weights of the forms.
	copies, starts, applications, ifs, whiles, soleWhiles, repeats, repeatsBesideWalks, elses, holds int
	chains, whens, counts                                                                            []int

	// For each set: the chance that an operand is a literal, or an element of a list or of a
	// range; and that an element is of the inner loop.
	literals, elements, counters, inner []int
	// For each set: the chance of a lookup, a backward loop, a break and a prepend.
	lookups, backward, breaks, prepends []int
	// For each set: the chance that a condition has arithmetic in it, without and with
	// remainders; that a when updates its target; and that a division is guarded.
	computed, computedWithMod, updates, guards []int

	// For each gene.
	depths                  []uint8
	tests                   []program.Op
	smallLiterals, factors  []int
	small, digit            int // of a literal being from smallLiterals, or else up to 10; the rest go up to 100
	constant                int // of a literal being one of the task's constants, if it has any
	position, length        int // of a position for an element; of a length for a variable
	grows, rewrites, stores int // of a target being a new element, the current one, or one that is looked up
	returns                 int // of a guard or a break ending the function, and not just its loop
	inPlace                 int // of an assignment's target being its first operand
	nonzero                 int // of a test being "!= 0"
	extreme                 int // of a when being `if a < b: a = b`, or the like
	headWalks, headInput    int // of a repeat opening a walk, or else counting an input
	// Of the operands in a new gene, those that would read an unwritten variable and get
	// a written one, and the literals that get one that the genome has.
	rewired, borrowed int

	// For each point mutation: the part to change, by the kind of gene; and the chance that
	// it is instead the arithmetic in a condition, or how a when updates.
	ofStart, ofCopy, ofApplication, ofChain, ofCondition, ofWhen, ofRepeat, ofCount, ofKeyword, ofArithmetic []part
	arithmeticPart, updatePart                                                                               int
}{
	groups: map[string]int{
		"add": 95, "sub": 80, "mul": 60, "div": 40, "pow": 8, "mod": 35,
		"if": 35, "while": 35, "repeat": 85, "for": 50, "else": 10,
		"extremes": 12, "sign": 4, "bits": 3, "tables": 3, "functions-of-the-user": 80,
		"compare": 90, "logic": 90, "convert": 40, "functions": 30, "trigonometry": 15,
		"sequences": 10, "totals": 10, "text": 50, "words": 30,
	},
	modWithDiv: 65, ifWithMod: 50, whileOnLists: 25,

	locals: []int{1, 2, 2, 3, 3, 3},

	copies: 3, starts: 4, applications: 12, ifs: 2, whiles: 2, soleWhiles: 5, repeats: 4, repeatsBesideWalks: 2, elses: 1, holds: 8,
	chains: []int{0, 0, 2, 4}, whens: []int{2, 6, 12}, counts: []int{0, 1, 3},

	literals: []int{10, 15, 20, 30}, elements: []int{25, 35, 50}, counters: []int{10, 20, 30},
	inner:   []int{0, 0, 40},
	lookups: []int{0, 0, 0, 15}, backward: []int{0, 0, 20, 60}, breaks: []int{0, 0, 15, 30}, prepends: []int{0, 0, 50, 80},
	computed: []int{0, 25, 60}, computedWithMod: []int{25, 60, 85}, updates: []int{0, 30, 70}, guards: []int{50, 100, 100},

	depths: []uint8{0, 1, 1, 1, 1, 2, 2, 3},
	tests: []program.Op{
		program.Lt, program.Lt, program.Lt, program.Lt, program.Gt, program.Gt, program.Gt, program.Gt,
		program.Eq, program.Eq, program.Ne, program.Ne, program.Le, program.Ge,
	},
	smallLiterals: []int{0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, -1},
	factors:       []int{2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 10, 10},
	small:         80, digit: 85, constant: 40,
	position: 20, length: 10,
	grows: 30, rewrites: 12, stores: 20,
	returns: 50, inPlace: 50, nonzero: 33, extreme: 50, headWalks: 80, headInput: 70,
	rewired: 70, borrowed: 40,

	ofStart:        []part{partTarget, partA, partA, partA},
	ofCopy:         []part{partForm, partDepth, partTarget, partTarget, partA, partA},
	ofApplication:  []part{partForm, partDepth, partTarget, partTarget, partA, partA, partB, partB, partOp, partOp, partOrder},
	ofChain:        []part{partForm, partDepth, partTarget, partA, partB, partC, partOp, partOuter, partOrder},
	ofCondition:    []part{partForm, partDepth, partA, partA, partB, partB, partTest, partTest},
	ofWhen:         []part{partForm, partDepth, partA, partB, partTest, partTest, partTarget, partC},
	ofRepeat:       []part{partForm, partDepth, partA, partA},
	ofCount:        []part{partForm, partDepth, partA, partTarget, partTarget},
	ofKeyword:      []part{partForm, partDepth},
	ofArithmetic:   []part{partOp, partC, partOrder},
	arithmeticPart: 25, updatePart: 12,
}
