package listing

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/search/proposal"
)

// A design is what an enumeration has drawn: its types, its loops, and its ways of meeting goals.
type design struct {
	types [program.Types]bool

	// breadth scales the chance that a rule is cheap, and dear is the chance that one that is not is there at all.
	breadth, dear int

	rounds, lead, loops       int
	nests, searches, iterates bool

	sums, splits, transforms, reverses, rereads bool
	// firstTerms is the size of a goal's span.
	firstTerms int

	// Under scaffolding: how many terms begin the sequence, and whether there is a list of all.
	given  int
	tables bool
}

func chance(r *rand.Rand, percent int) bool { return r.IntN(100) < percent }

func (e *enumeration) drawDesign() {
	r := e.Rand
	e.design = design{
		breadth: lists.Pick(r, odds.breadths), dear: lists.Pick(r, odds.dear),
		rounds: lists.Pick(r, odds.rounds), loops: lists.Pick(r, odds.loops), nests: chance(r, odds.nests),
		sums: chance(r, odds.sums), splits: chance(r, odds.splits) && e.Allows("if"),
		transforms: chance(r, odds.transforms), reverses: chance(r, odds.reverses), rereads: chance(r, odds.rereads),
		firstTerms: lists.Pick(r, odds.firstTerms),
	}
	e.parents = nil
	switch e.Operator {
	case proposal.Pairs:
		e.loops = min(e.loops, r.IntN(2))
		for range min(4*e.effort/leastEffort, 100) {
			if parent := e.Parent(); parent != nil {
				e.parents = append(e.parents, parent)
			}
		}
	case proposal.Scaffolding:
		e.given, e.tables = lists.Pick(r, odds.given), chance(r, odds.tables) && e.Allows("tables") && len(e.sequence.known) > 2*leastLinks
		e.loops *= r.IntN(2)
	}
	if e.Outputs[e.output] == program.Int && e.Allows("while") && chance(r, e.oddsOfSearch()) {
		e.searches, e.loops, e.nests = true, 1, r.IntN(3) > 0
	}
	if e.Operator == proposal.Listing && e.Outputs[e.output] == program.Int && !slices.ContainsFunc(e.Inputs, func(t program.Type) bool { return t != program.Int }) {
		e.iterates = chance(r, odds.iterates)
		e.searches = e.searches && !e.iterates
	}
	if e.MeanSteps > 0 && chance(r, odds.straight) {
		e.loops, e.searches, e.iterates = 0, false, false
	}
	e.lead = lists.Pick(r, odds.leads)
	if e.nests {
		e.lead = lists.Pick(r, odds.nestedLeads)
	}
	e.drawTypes()
}

// oddsOfSearch is higher for a task with no sequence, where there are fewer other loops to try.
func (e *enumeration) oddsOfSearch() int {
	if slices.ContainsFunc(e.Inputs, program.Type.IsSequence) {
		return odds.searchesBesideLists
	}
	if e.rises {
		return odds.searchesIfRising
	}
	return odds.searches
}

// drawTypes settles the types that terms may have: those of the task, and perhaps some more.
func (e *enumeration) drawTypes() {
	has := &e.types
	has[program.Int], has[program.Bool] = true, true
	for _, t := range slices.Concat(e.Inputs, e.Outputs) {
		has[t], has[t.Element()] = true, true
	}
	for _, i := range e.Callable() {
		for _, t := range append(e.Library.Functions[i].Inputs(), e.Library.Functions[i].Results...) {
			has[t], has[t.Element()] = true, true
		}
	}
	has[program.StringList] = has[program.StringList] || has[program.String] && chance(e.Rand, odds.words)
	has[program.String] = has[program.String] || chance(e.Rand, odds.text)
	has[program.Float] = has[program.Float] || e.Holds(program.Float) && chance(e.Rand, odds.floats)
	has[program.IntList] = has[program.IntList] || e.tables || e.Allows("tables") && chance(e.Rand, odds.lists)
}

// drawRules draws the cost of each rule. A few are cheap, and of the others some are dear
// and some left out. The shorter the list of instructions, the more are cheap.
func (a *attempt) drawRules() {
	least, breadth := 0, a.breadth
	if len(a.Instructions) > 0 {
		least = max(100-8*len(a.Instructions), 20)
	}
	extras := map[string]int{}
	for _, r := range a.all {
		if !a.types[r.result] || slices.ContainsFunc(r.params, func(t program.Type) bool { return !a.types[t] }) {
			continue
		}
		extra, drawn := extras[r.name]
		if !drawn {
			switch {
			case chance(a.r, max(oddsOf(r.name)*breadth/100, least)):
			case (r.kernel != nil || r.fold != nil) && chance(a.r, a.dear):
				extra = odds.dearness
			default:
				extra = mostCost
			}
			extras[r.name] = extra
		}
		own := *r
		own.cost += extra - odds.discounts[r.name]
		own.given = a.drawGiven(r.rest)
		switch {
		case own.cost >= mostCost-leafCost:
		case r.fold != nil && !r.fold.running:
			a.folds = append(a.folds, &own)
		default:
			a.rules = append(a.rules, &own)
		}
	}
	a.r.Shuffle(len(a.rules), func(i, j int) { a.rules[i], a.rules[j] = a.rules[j], a.rules[i] })
}

// drawGiven draws an input of each of some types, or its zero value where there is none.
func (a *attempt) drawGiven(types []program.Type) (given []*term) {
	for _, t := range types {
		choices := slices.DeleteFunc(slices.Clone(a.inputs), func(input *term) bool { return input.typ != t })
		if len(choices) == 0 {
			choices = append(choices, a.literal(t, 0))
		}
		given = append(given, lists.Pick(a.r, choices))
	}
	return given
}

// topLeaves offers the inputs, literals and members.
func (a *attempt) topLeaves() {
	for _, input := range a.inputs {
		a.leaf(input, odds.variable)
		if input.typ.IsSequence() {
			a.sequences = append(a.sequences, input)
			a.leaf(a.apply(a.top, "len(_)", input.typ, input), odds.variable+1)
		} else if input.typ == program.Int && a.types[program.Float] {
			a.leaf(a.apply(a.top, "float(_)", input.typ, input), odds.variable)
		}
		if input.typ == program.String && a.types[program.StringList] {
			a.leaf(a.apply(a.top, "_.split()", input.typ, input), odds.variable)
		}
	}
	if a.Operator == proposal.Scaffolding {
		a.earlierLeaves()
	}
	a.literals()
	for i := range a.evolved {
		a.leaf(&a.evolved[i], int(a.evolved[i].cost))
	}
}

// literals offers the constants of the task, small numbers, and a few values from the cases.
func (a *attempt) literals() {
	offer := func(t program.Type, value word, cost int) {
		if a.types[t] {
			a.leaf(a.literal(t, value), cost)
		}
	}
	cheapIf := func(percent int) int {
		if chance(a.r, percent) {
			return odds.literal
		}
		return odds.literal + odds.dearness
	}
	offer(program.Bool, 0, odds.literal)
	offer(program.Bool, 1, odds.literal)
	offer(program.Int, 0, odds.variable-1)
	offer(program.Int, 1, odds.literal)
	offer(program.Float, 0, odds.literal)
	offer(program.Float, wordOf(1), odds.literal)
	offer(program.String, 0, odds.literal)
	a.separators = nil
	for _, c := range a.Constants {
		value := c.Value
		if c.Type == program.String {
			value = a.text(c.Text)
		}
		offer(c.Type, value, cheapIf(max(400/len(a.Constants), 30)))
		if c.Type == program.String && value != 0 && len(c.Text) < 4 {
			a.separators = append(a.separators, a.literal(c.Type, value))
		}
	}
	for _, c := range []word{' ', '\n'} {
		a.separators = append(a.separators, a.literal(program.String, a.single(c)))
	}
	offer(program.String, a.single(' '), cheapIf(30))
	for _, n := range odds.numbers {
		cost := cheapIf(n.percent * a.breadth / 100)
		if cost == odds.literal || chance(a.r, n.percent*a.dear/25) {
			offer(program.Int, n.value, cost)
			offer(program.Float, wordOf(float64(n.value)), cost+1)
		}
	}
	for range a.dear / 40 {
		if t, value := a.someValue(); t != program.Float || floatOf(value) == math.Trunc(floatOf(value)) {
			offer(t, value, odds.literal+2)
		}
	}
}

// someValue draws a number or a character from the inputs or the outputs.
func (a *attempt) someValue() (program.Type, word) {
	t, values := a.Outputs[a.output], a.want
	if a.r.IntN(3) > 0 {
		input := lists.Pick(a.r, a.inputs)
		t, values = input.typ, input.values
	}
	value := values[len(values)-1-a.r.IntN(min(len(values), 6))]
	for t.IsSequence() {
		if value == 0 {
			return program.Int, 0
		}
		value = lists.Pick(a.r, a.at(value))
		if t == program.String {
			if value == 0 || value >= 128 { // no gene holds it
				value = ' '
			}
			return t, a.single(value)
		}
		t = t.Element()
	}
	return t, value
}
