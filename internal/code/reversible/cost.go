package reversible

import "math/bits"

// QuantumCost returns the cost of some NOT gates with positive controls, in a circuit of
// so many lines.
func QuantumCost(gates []Gate, lines int) (cost int) {
	for _, g := range gates {
		cost += GateCost(bits.OnesCount16(g.Controls), lines)
	}
	return cost
}

// GateCost returns how many elementary quantum gates make up a NOT with so many controls,
// by the table that RevLib uses. Lines that the gate does not touch make it cheaper.
func GateCost(controls, lines int) int {
	switch spare := lines - controls - 1; {
	case controls < 2:
		return 1
	case controls < 4 || spare < 1 || controls == 4 && spare < 2:
		return 2<<controls - 3
	case spare >= controls-2:
		return 12*controls - 22
	case controls == 5 || controls == 7:
		return 24*controls - 68
	default:
		return 24*controls - 64
	}
}
