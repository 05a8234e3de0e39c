package genome

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// userGroup is the group of [Options.Library].
const userGroup = "functions-of-the-user"

// groups lists the groups of primitives and the kinds of statement.
var groups = func() (names []string) {
	for _, row := range program.Primitives() {
		if !slices.Contains(names, row.Group) {
			names = append(names, row.Group)
		}
	}
	return slices.Concat(names, statementNames, []string{userGroup})
}()

// An instance is a primitive with a type for T.
type instance struct {
	primitive primitive
	generic   program.Type
}

// A primitiveSet is what one island draws genes from until it restarts. It is an
// [interp.Alphabet]. Its chances are as in odds.
type primitiveSet struct {
	*Encoding
	// values lists the types that statements work on, and counts the variables of each.
	values []program.Type
	counts [program.Types]int
	// operations and predicates have a list for each group: of the primitives whose result
	// is among values, and of those whose result is a bool.
	operations, predicates [][]instance
	has                    map[string]bool // by group
	sketches               []sketch

	// These are variables: those that loops walk, and the sequences that can grow or be looked up in.
	walks, grown, sequences []operand
	onLists                 bool // the walks are sequences, not ranges

	literals, elements, inner, lookups, backward, breaks, prepends, computed, updates, guards int
}

// A sketch is a form, with the parts that a gene of that form is to have.
type sketch struct {
	form               form
	op, outer, counter bool
}

func chance(r *rand.Rand, percent int) bool { return percent > 0 && r.IntN(100) < percent }

// allowsGroup reports whether the instructions have a group, or a primitive of it.
func (e *Encoding) allowsGroup(group string) bool {
	for op, row := range program.Primitives() {
		if row.Group == group && e.names(op) {
			return true
		}
	}
	return group == userGroup || group != program.Gates && e.Allows(group)
}

// drawGroups draws a subset of the allowed groups. The shorter the list that a user
// allows, the more of it every set has.
func (s *primitiveSet) drawGroups(r *rand.Rand) {
	least := 0
	if len(s.Instructions) > 0 {
		least = max(100-8*len(s.Instructions), 20)
	}
	has := map[string]bool{}
	for _, group := range groups {
		has[group] = chance(r, max(odds.groups[group], least))
	}
	has["mod"] = has["mod"] || has["div"] && chance(r, odds.modWithDiv)
	has["if"] = has["if"] || has["mod"] && chance(r, odds.ifWithMod)
	for _, group := range groups {
		has[group] = has[group] && s.allowsGroup(group)
	}
	s.has = has
}

// Alphabet implements [interp.Encoding].
func (e *Encoding) Alphabet(r *rand.Rand) interp.Alphabet {
	s := &primitiveSet{Encoding: e}
	s.drawGroups(r)
	s.drawVariables(r)
	s.gatherPrimitives()
	if len(s.operations) == 0 {
		for _, group := range groups[:slices.Index(groups, "if")] {
			s.has[group] = e.allowsGroup(group)
		}
		s.has[userGroup] = true
		s.gatherPrimitives()
	}
	s.literals = lists.Pick(r, odds.literals)
	if e.onBools {
		s.literals = 0
	}
	s.guards = lists.Pick(r, odds.guards)
	s.drawCompounds(r)
	s.weighForms(r)
	return s
}

// drawVariables settles the types that genes work on, and their variables.
func (s *primitiveSet) drawVariables(r *rand.Rand) {
	locals := lists.Pick(r, odds.locals)
	s.counts = s.own
	if !s.onBools {
		s.counts[program.Int] += locals
	}
	for t := range program.Types {
		if s.own[t] > 0 && t.Element() != program.Int {
			s.counts[t.Element()] = s.own[t.Element()] + locals
		}
	}
	for _, i := range s.callable { // what they take and give needs a place
		for _, t := range append(slices.Clip(s.signatures[i].Params), s.signatures[i].Result) {
			s.counts[t] = max(s.counts[t], 1)
		}
	}
	table := s.counts[program.IntList]
	if s.has["tables"] {
		s.counts[program.IntList]++
		s.grown = append(s.grown, variableOperand(program.IntList, table))
	}
	for i, t := range slices.Concat(s.Inputs, s.Outputs) {
		switch v := variableOperand(t, int(s.numbers[i])); {
		case t.IsSequence() && i < len(s.Inputs):
			s.walks = append(s.walks, v)
		case t.IsSequence():
			s.grown = append(s.grown, v)
		}
	}
	s.sequences, s.onLists = slices.Concat(s.walks, s.grown), len(s.walks) > 0
	for i, t := range s.Inputs {
		if !s.onLists && s.has["for"] && t == program.Int {
			s.walks = append(s.walks, variableOperand(t, int(s.numbers[i])))
		}
	}
	for t := range program.IntList {
		if s.counts[t] > 0 {
			s.values = append(s.values, t)
		}
	}
}

// gatherPrimitives lists the primitives of the set's groups that the machine has, and
// whose types have variables.
func (s *primitiveSet) gatherPrimitives() {
	s.operations, s.predicates = nil, nil
	for _, group := range groups {
		if !s.has[group] {
			continue
		}
		var operations, predicates []instance
		for _, in := range s.members(group) {
			signature := s.signature(in.primitive, in.generic)
			if signature == nil {
				continue
			}
			if s.counts[signature.Result] > 0 {
				operations = append(operations, in)
			}
			if signature.Result == program.Bool && group != "compare" {
				predicates = append(predicates, in)
			}
		}
		if operations != nil {
			s.operations = append(s.operations, operations)
		}
		if predicates != nil {
			s.predicates = append(s.predicates, predicates)
		}
	}
}

// members returns the allowed primitives of a group whose operands have variables.
func (s *primitiveSet) members(group string) (members []instance) {
	switch group {
	case "recursion":
		return []instance{{primitive: selfCall}}
	case userGroup:
		for _, i := range s.callable {
			members = append(members, instance{firstFunction + primitive(i), s.signatures[i].Result})
		}
	}
	lacking := func(t program.Type) bool { return s.counts[t] == 0 }
	for op, row := range program.Primitives() {
		if row.Group != group || !s.names(op) {
			continue
		}
		for _, generic := range row.For {
			if signature := op.Signature(generic); !slices.ContainsFunc(signature.Params, lacking) && (!lacking(signature.Result) || signature.Result == program.Bool) {
				members = append(members, instance{primitive(op), generic})
			}
		}
	}
	return members
}

// drawCompounds draws how much the set uses loops, lists and compound conditions.
func (s *primitiveSet) drawCompounds(r *rand.Rand) {
	s.elements = lists.Pick(r, odds.counters)
	if s.onLists {
		s.elements = lists.Pick(r, odds.elements)
	}
	s.computed = lists.Pick(r, odds.computed)
	if s.has["mod"] {
		s.computed = lists.Pick(r, odds.computedWithMod)
	}
	s.inner = lists.Pick(r, odds.inner)
	s.lookups, s.backward = lists.Pick(r, odds.lookups), lists.Pick(r, odds.backward)
	s.breaks, s.prepends = lists.Pick(r, odds.breaks), lists.Pick(r, odds.prepends)
	s.updates = lists.Pick(r, odds.updates)
	if s.has["tables"] {
		s.lookups = slices.Max(odds.lookups)
	}
	if len(s.operations) == 0 {
		s.computed, s.updates = 0, 0
	}
}

func (s *primitiveSet) weighForms(r *rand.Rand) {
	weigh := func(k sketch, allowed bool, weight int) {
		if allowed {
			s.sketches = append(s.sketches, slices.Repeat([]sketch{k}, weight)...)
		}
	}
	computes, walks := len(s.operations) > 0, len(s.walks) > 0
	weigh(sketch{form: formAssign}, true, odds.copies)
	weigh(sketch{form: formStart}, !s.onBools, odds.starts)
	weigh(sketch{form: formAssign, op: true}, computes, odds.applications)
	weigh(sketch{form: formAssign, op: true, outer: true}, computes, lists.Pick(r, odds.chains))
	weigh(sketch{form: formIf}, s.has["if"], odds.ifs+s.inner/10)
	weigh(sketch{form: formElse}, s.has["if"] && s.has["else"], odds.elses)
	weigh(sketch{form: formWhen}, s.has["if"], lists.Pick(r, odds.whens))
	whiles, repeats := odds.whiles, odds.repeats
	if !s.has["repeat"] && !walks {
		whiles = odds.soleWhiles
	}
	if walks {
		repeats = odds.repeatsBesideWalks
	}
	weigh(sketch{form: formWhile}, s.has["while"] && (!s.onLists || len(s.Instructions) > 0 || chance(r, odds.whileOnLists)), whiles)
	weigh(sketch{form: formRepeat}, s.has["repeat"] || walks && s.Allows("repeat", "for"), repeats)
	weigh(sketch{form: formRepeat, counter: true}, s.has["repeat"] && s.has["add"] && !walks, lists.Pick(r, odds.counts))
	// A gene has three operands, and a call takes any further ones from the values that are held.
	wide := slices.ContainsFunc(s.callable, func(i int) bool { return len(s.signatures[i].Params) > 3 })
	weigh(sketch{form: formHold}, wide && s.has[userGroup], odds.holds)
}
