package reversible

import (
	"fmt"
	"strings"
)

// QASM writes a circuit of NOT gates with positive controls in OpenQASM 3. Line i is
// the qubit q[i]. The circuit neither prepares nor measures them.
func (c Circuit) QASM() []byte {
	text := fmt.Appendf(nil, "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n\n// gates: %d; quantum cost: %d\n", len(c.Gates), QuantumCost(c.Gates, len(c.Lines)))
	for i, l := range c.Lines {
		text = fmt.Appendf(text, "// q[%d]: %s\n", i, l.role())
	}
	text = fmt.Appendf(text, "qubit[%d] q;\n\n", len(c.Lines))
	for _, g := range c.Gates {
		controls := members(g.Controls)
		if len(controls) > 2 {
			text = fmt.Appendf(text, "ctrl(%d) @ x", len(controls))
		} else {
			text = append(text, strings.Repeat("c", len(controls))+"x"...)
		}
		for _, i := range controls {
			text = fmt.Appendf(text, " q[%d],", i)
		}
		text = fmt.Appendf(text, " q[%d];\n", g.Target)
	}
	return text
}
