package iris

import "github.com/iris-gp/irisgp/interp"

// A statementRunner is an [interp.Redirector] whose places are the registers.
type statementRunner struct{ *runner }

func (r statementRunner) Places() []interp.Number { return r.vm.r.cells[:r.registers()] }

// Redirect trades the names of two registers, which costs no size. An input
// cannot be renamed, nor can another output, so those are copied at the end.
func (r statementRunner) Redirect(genome []interp.Gene, place, output int) []interp.Gene {
	target := r.inputs + output
	if place < r.inputs+r.outputs {
		final := statement{
			form: formCopy, test: equal,
			target: makeOperand(modeRegister, target), a: makeOperand(modeRegister, place),
		}
		final.b, final.c = final.a, final.a
		return append(genome, final.pack())
	}
	rename := func(o operand) operand {
		switch {
		case o.mode() == modeLiteral:
			return o
		case o.register() == place:
			return makeOperand(o.mode(), target)
		case o.register() == target:
			return makeOperand(o.mode(), place)
		default:
			return o
		}
	}
	var s statement
	for i, g := range genome {
		s.unpack(g)
		s.target, s.a, s.b, s.c = rename(s.target), rename(s.a), rename(s.b), rename(s.c)
		genome[i] = s.pack()
	}
	return genome
}
