package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// fastPath runs forwards through the words that gates are made of, for as long as
// they need no new cell and raise nothing, and returns the count of steps. It calls
// no function, so its state stays in processor registers.
func (vm *vm) fastPath(steps, limit int) int {
	if vm.backward {
		return steps
	}
	words, cells, contexts := vm.words, vm.cells, vm.contexts[:min(cap(vm.contexts), maxContexts)]
	at, top, tag, bare := vm.at, len(vm.contexts)-1, vm.tag, vm.bare
	if top >= len(contexts) {
		return steps
	}
	mid := int(contexts[top].mid)
run:
	for steps < limit {
		if c := &contexts[top]; at == mid {
			switch c.kind {
			case inLeft:
				at, top = int(c.beyond), top-1
				mid = int(contexts[top].mid)
				continue
			case inFirst:
				root := &cells[c.root.index()]
				if tag != 0 && bare != unit || root[1].kind() == kindVariant {
					break run
				}
				c.kind, root[0] = inSecond, bare|field(tag)
				tag, bare = split(root[1])
			}
		}
		switch w := words[at]; w.Op() {
		case code.ID:
			if w.Imm() != 0 { // an extension
				break run
			}
		case code.SwapS:
			if tag < w.LC() {
				tag += w.RC()
			} else {
				tag -= w.LC()
			}
		case code.SumS:
			if top+1 == len(contexts) {
				break run
			}
			top, mid = top+1, at+1+w.L()
			if tag < w.D() {
				contexts[top] = context{kind: inLeft, mid: int32(mid), beyond: int32(mid + w.R() + 1)}
			} else {
				contexts[top] = context{kind: inRight, mid: int32(mid), beyond: int32(at)}
				tag, at = tag-w.D(), mid-1
			}
		case code.SumE:
			if contexts[top].kind != inRight {
				break run
			}
			tag, top = tag+w.D(), top-1
			mid = int(contexts[top].mid)
		case code.ProdS:
			if tag != 0 || bare.kind() != kindPair || top+1 == len(contexts) {
				break run
			}
			kind, side := inFirst, cells[bare.index()][0]
			skip := w.Imm() == 2 && words[at+1] == code.Word(code.ID) && steps+2 <= limit // *{ id * goes straight on
			if skip {
				kind, side = inSecond, cells[bare.index()][1]
			}
			if side.kind() == kindVariant {
				break run
			}
			top, mid = top+1, at+w.Imm()
			contexts[top] = context{kind: kind, mid: int32(mid), root: bare}
			tag, bare = split(side)
			if skip {
				at, steps, mid = at+1, steps+1, -1
			}
		case code.ProdE:
			c := &contexts[top]
			if c.kind != inSecond || tag != 0 && bare != unit {
				break run
			}
			cells[c.root.index()][1] = bare | field(tag)
			tag, bare, top = 0, c.root, top-1
			mid = int(contexts[top].mid)
		case code.Dist, code.Fact, code.SwapP, code.AssRP, code.AssLP:
			if bare.kind() != kindPair {
				break run
			}
			switch c, op := &cells[bare.index()], w.Op(); {
			case op == code.Fact && tag <= 1 && c[0].kind() == kindUnit:
				c[0], tag = c[0]+field(tag*w.LC()), 0
			case tag != 0:
				break run
			case op == code.Dist && c[0].kind() == kindUnit:
				if uint32(c[0]-unit) >= w.LC() {
					c[0], tag = c[0]-field(w.LC()), 1
				} else if next := words[at+1]; next&(1<<23-1) == code.CWord(code.SumS, 1, 1, 0) && at+1 != mid && steps+4 <= limit {
					// A control that is off: dist +{ id + ... }+ fact changes nothing.
					if fact := at + 4 + next.R(); words[at+2] == code.Word(code.ID) && words[fact].Op() == code.Fact && fact != mid {
						at, steps = fact, steps+3
					}
				}
			case op == code.SwapP:
				c[0], c[1] = c[1], c[0]
			case op == code.AssRP && c[0].kind() == kindPair:
				associateRight(c, &cells[c[0].index()])
			case op == code.AssLP && c[1].kind() == kindPair:
				associateLeft(c, &cells[c[1].index()])
			default:
				break run
			}
		default:
			break run
		}
		at, steps = at+1, steps+1
	}
	vm.at, vm.contexts, vm.tag, vm.bare = at, contexts[:top+1], tag, bare
	return steps
}

// split is unpack for a field that is not of kindVariant.
func split(f field) (tag uint32, bare field) {
	if f.kind() == kindUnit {
		return uint32(f - unit), unit
	}
	return 0, f
}
