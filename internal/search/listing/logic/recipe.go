package logic

import (
	"cmp"
	"math/bits"
	"slices"
)

// A function is one of three signals: a [Gate.Table].
type function = uint8

// variables has the function that is each of the three signals.
var variables = [3]function{0xAA, 0xCC, 0xF0}

// A recipe is the cheapest known way to a function: a gate on other functions.
type recipe struct {
	gate     int
	operands [3]function
	// parts has the functions that take a gate on the way.
	parts parts
}

// parts is a set of functions.
type parts [4]uint64

func (p parts) with(other parts) parts {
	for i := range p {
		p[i] |= other[i]
	}
	return p
}

// cost counts the gates. A constant counts twice, so that it is a last resort.
func (p parts) cost() int {
	cost := int(p[0]&1 + p[3]>>63)
	for _, word := range p {
		cost += bits.OnesCount64(word)
	}
	return cost
}

// recipes is what a set of gates can make of three signals.
type recipes struct {
	of [256]*recipe
	// made lists the functions that have a recipe, the cheapest first.
	made       []function
	partitions []partition
}

// Recipes are listed up to mostCost. The operands of a gate that has three cost at most mostOfThree in all.
const (
	mostCost    = 16
	mostOfThree = 5
)

// listRecipes lists functions bottom-up, in the order of their cost.
func listRecipes(gates []Gate) *recipes {
	all := &recipes{made: slices.Clone(variables[:])}
	for _, v := range variables {
		all.of[v] = &recipe{gate: -1}
	}
	var offers [256]*recipe
	for cost, known := 1, 0; cost <= mostCost && len(all.made) < len(all.of); cost++ {
		for gate, g := range gates {
			all.eachOperands(g.Arity, known, func(operands [3]function, used parts) {
				f := function(g.on(uint64(operands[0]), uint64(operands[1]), uint64(operands[2])))
				used[f/64] |= 1 << (f % 64)
				if offers[f] == nil || used.cost() < offers[f].parts.cost() {
					offers[f] = &recipe{gate, operands, used}
				}
			})
		}
		known = len(all.made)
		for f, offer := range offers {
			if all.of[f] == nil && offer != nil && offer.parts.cost() <= cost {
				all.of[f], all.made = offer, append(all.made, function(f))
			}
		}
	}
	all.listPartitions()
	return all
}

// eachOperands visits the operands of a gate, but not those that are all among so many known functions.
func (all *recipes) eachOperands(arity, known int, visit func(operands [3]function, used parts)) {
	var choose func(place int, operands [3]function, used parts, fresh bool)
	choose = func(place int, operands [3]function, used parts, fresh bool) {
		if place == arity {
			visit(operands, used)
			return
		}
		for i, f := range all.made {
			own := all.of[f].parts
			if arity == 3 && own.cost()+used.cost() > mostOfThree {
				return
			}
			if fresh || i >= known || place < arity-1 {
				operands[place] = f
				choose(place+1, operands, used.with(own), fresh || i >= known)
			}
		}
	}
	choose(0, [3]function{}, parts{}, false)
}

// A partition sorts the eight patterns of three signals into up to four classes.
type partition struct {
	// apart has bit 8p+q set if the patterns p and q are in different classes.
	apart uint64
	// codes has the ways to tell the classes, the cheapest first.
	codes []code
}

// A code is two functions that take the place of three signals. If they are the same, it is one.
type code struct {
	functions [2]function
	cost      int
}

func (all *recipes) listPartitions() {
	var apart [256]uint64
	for f := range apart {
		for pair := range 64 {
			apart[f] |= uint64((f>>(pair/8)^f>>(pair%8))&1) << pair
		}
	}
	places := map[uint64]int{}
	for i, f := range all.made {
		for _, g := range all.made[:i+1] {
			key := apart[f] | apart[g]
			if f != g && (key == apart[f] || key == apart[g]) {
				continue
			}
			if _, known := places[key]; !known {
				places[key], all.partitions = len(all.partitions), append(all.partitions, partition{apart: key})
			}
			p := &all.partitions[places[key]]
			p.codes = append(p.codes, code{[2]function{f, g}, all.of[f].parts.with(all.of[g].parts).cost()})
		}
	}
	for _, p := range all.partitions {
		slices.SortStableFunc(p.codes, func(a, b code) int { return cmp.Compare(a.cost, b.cost) })
	}
}

// follow adds the gates of a function's recipe on three nodes, and returns the last.
func (s *search) follow(f function, nodes [3]int) int {
	if i := slices.Index(variables[:], f); i >= 0 {
		return nodes[i]
	}
	r := s.of[f]
	var operands [3]int
	for i := range s.gates[r.gate].Arity {
		operands[i] = s.follow(r.operands[i], nodes)
	}
	return s.add(r.gate, operands)
}
