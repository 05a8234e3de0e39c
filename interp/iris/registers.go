package iris

const (
	// maxRegisters is the length that R may reach.
	maxRegisters = 1 << 16
	// nearRegisters is the number of cells that a reset clears without asking
	// whether they were written.
	nearRegisters = 64
	// maxFar is the number of writes beyond those that are listed one by one.
	maxFar = 4096
)

// registers is list R. Cells beyond its size hold 0, as unset cells read.
type registers struct {
	size  int
	far   []uint16 // the cells from nearRegisters up that were written
	lists []bool   // which inputs are lists, if any is
	spans []span   // their elements
	cells [maxRegisters]number
}

// reset makes R a copy of input, at the cost of what the last run touched.
func (r *registers) reset(input []number) {
	used := min(r.size, nearRegisters)
	if len(r.far) == maxFar {
		used = r.size
	}
	clear(r.cells[:used])
	for _, i := range r.far {
		r.cells[i] = number{}
	}
	for _, s := range r.spans {
		clear(r.cells[s.from:s.to])
	}
	r.far, r.spans, r.size = r.far[:0], r.spans[:0], 0
	if r.lists != nil {
		r.lay(input)
		return
	}
	for i, n := range input {
		r.set(i, n)
	}
}

func (r *registers) set(i int, n number) {
	if i >= nearRegisters && len(r.far) < maxFar {
		r.far = append(r.far, uint16(i))
	}
	r.size = max(r.size, i+1)
	r.cells[i] = n
}

// get returns R[i]; a negative i counts from the end.
func (r *registers) get(i int64) number {
	if i < 0 {
		i += int64(r.size)
	}
	if uint64(i) >= maxRegisters {
		return number{}
	}
	return r.cells[i]
}

// resolve returns n, or for a negative n the cell that it stands for.
func (r *registers) resolve(n number) number {
	if isNegative(n) {
		return r.get(referent(n))
	}
	return n
}

// load returns the cell at a computed index.
func (r *registers) load(index number) (number, halt) {
	if vast(index) {
		return number{}, haltIndex
	}
	i, _ := whole(index)
	return r.get(i), running
}

// store writes the cell at a computed index.
func (r *registers) store(index, n number) halt {
	i, _ := whole(index)
	if i < 0 {
		i += int64(r.size)
	}
	if uint64(i) >= maxRegisters || index.Float64() <= -maxRegisters {
		return haltIndex
	}
	r.set(int(i), n)
	return running
}
