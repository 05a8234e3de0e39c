package irisbc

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
		switch w := words[at]; w.op() {
		case opID:
		case opSwapS:
			if tag < w.lc() {
				tag += w.rc()
			} else {
				tag -= w.lc()
			}
		case opSumS:
			if top+1 == len(contexts) {
				break run
			}
			top, mid = top+1, at+1+w.l()
			if tag < w.d() {
				contexts[top] = context{kind: inLeft, mid: int32(mid), beyond: int32(mid + w.r() + 1)}
			} else {
				contexts[top] = context{kind: inRight, mid: int32(mid), beyond: int32(at)}
				tag, at = tag-w.d(), mid-1
			}
		case opSumE:
			if contexts[top].kind != inRight {
				break run
			}
			tag, top = tag+w.d(), top-1
			mid = int(contexts[top].mid)
		case opProdS:
			if tag != 0 || bare.kind() != kindPair || top+1 == len(contexts) {
				break run
			}
			kind, side := inFirst, cells[bare.index()][0]
			skip := w.imm() == 2 && words[at+1] == word(opID) && steps+2 <= limit // *{ id * goes straight on
			if skip {
				kind, side = inSecond, cells[bare.index()][1]
			}
			if side.kind() == kindVariant {
				break run
			}
			top, mid = top+1, at+w.imm()
			contexts[top] = context{kind: kind, mid: int32(mid), root: bare}
			tag, bare = split(side)
			if skip {
				at, steps, mid = at+1, steps+1, -1
			}
		case opProdE:
			c := &contexts[top]
			if c.kind != inSecond || tag != 0 && bare != unit {
				break run
			}
			cells[c.root.index()][1] = bare | field(tag)
			tag, bare, top = 0, c.root, top-1
			mid = int(contexts[top].mid)
		case opDist, opFact, opSwapP, opAssRP, opAssLP:
			if bare.kind() != kindPair {
				break run
			}
			switch c, op := &cells[bare.index()], w.op(); {
			case op == opFact && tag <= 1 && c[0].kind() == kindUnit:
				c[0], tag = c[0]+field(tag*w.lc()), 0
			case tag != 0:
				break run
			case op == opDist && c[0].kind() == kindUnit:
				if uint32(c[0]-unit) >= w.lc() {
					c[0], tag = c[0]-field(w.lc()), 1
				} else if next := words[at+1]; next&(1<<23-1) == cWord(opSumS, 1, 1, 0) && at+1 != mid && steps+4 <= limit {
					// A control that is off: dist +{ id + ... }+ fact changes nothing.
					if fact := at + 4 + next.r(); words[at+2] == word(opID) && words[fact].op() == opFact && fact != mid {
						at, steps = fact, steps+3
					}
				}
			case op == opSwapP:
				c[0], c[1] = c[1], c[0]
			case op == opAssRP && c[0].kind() == kindPair:
				associateRight(c, &cells[c[0].index()])
			case op == opAssLP && c[1].kind() == kindPair:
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
