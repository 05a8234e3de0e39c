package reversible

import "slices"

// Embed returns a table on the fewest lines that a reversible circuit for t can have, or
// false if those are more than [MaxLines]. The inputs are on the first lines, and any others
// start as 0. The outputs are on the last lines, and any others are garbage.
func (t Table) Embed() (Table, bool) {
	for lines := max(len(t.Inputs), len(t.Outputs)); lines <= MaxLines; lines++ {
		garbage := lines - len(t.Outputs)
		wider := Table{
			Inputs:  slices.Concat(t.Inputs, slices.Repeat([]string{"0"}, lines-len(t.Inputs))),
			Outputs: slices.Concat(slices.Repeat([]string{GarbageLabel}, garbage), t.Outputs),
		}
		for _, r := range t.Rows {
			wider.Rows = append(wider.Rows, Row{In: r.In, Out: r.Out << garbage, Care: r.Care << garbage})
		}
		if Assign(wider.Rows, lines, make([]uint16, len(t.Rows))) {
			return wider, true
		}
	}
	return Table{}, false
}

// Assign settles the bits that the rows leave open, so that no two rows have the same output,
// and reports whether that can be done. Outputs has a wish for each row, and gets the result.
// A row keeps its wish where it can.
func Assign(rows []Row, lines int, outputs []uint16) bool {
	m := matching{rows: rows, outputs: outputs, owners: make([]int32, 1<<lines), tried: make([]int32, 1<<lines)}
	var waiting []int
	for i, r := range rows {
		outputs[i] = outputs[i]&^uint16(r.Care) | uint16(r.Out)
		if m.owners[outputs[i]] == 0 {
			m.owners[outputs[i]] = int32(i + 1)
		} else {
			waiting = append(waiting, i)
		}
	}
	for _, i := range waiting {
		m.round++
		if !m.place(i) {
			return false
		}
	}
	return true
}

// A matching gives each row an output of its own, by augmenting paths.
type matching struct {
	rows    []Row
	outputs []uint16
	owners  []int32 // for each output, 1 more than the row that has it, or 0
	tried   []int32 // for each output, the last round in which its owner was asked to move
	round   int32
}

// place finds an output for a row: a free one if there is any, or else one whose owner can move.
func (m *matching) place(row int) bool {
	wish, open := m.outputs[row], uint16(len(m.owners)-1)&^uint16(m.rows[row].Care)
	for _, evict := range [...]bool{false, true} {
		for change, more := uint16(0), true; more; change = (change - open) & open {
			more = change != open
			output := wish ^ change
			if m.owners[output] == 0 || evict && m.vacate(output) {
				m.owners[output], m.outputs[row] = int32(row+1), output
				return true
			}
		}
	}
	return false
}

func (m *matching) vacate(output uint16) bool {
	if m.tried[output] == m.round {
		return false
	}
	m.tried[output] = m.round
	return m.place(int(m.owners[output] - 1))
}
