package butterfly

import (
	"slices"
	"strings"
)

// Link adds copies of the functions of an evolved program, and returns its @main, which gets a name.
func (p *Program) Link(other *Program, name string) Operand {
	functions, names := len(p.Functions)-Main, len(p.Names)
	p.Names = append(slices.Clip(p.Names), other.Names...)
	for i, f := range other.Functions[Main:] {
		linked := *f
		linked.Name += int32(names)
		linked.Locals, linked.Operands = slices.Clone(f.Locals), slices.Clone(f.Operands)
		for k := range linked.Locals {
			linked.Locals[k] += int32(names)
		}
		for k, o := range linked.Operands {
			switch o.Kind {
			case FunctionOperand:
				linked.Operands[k].N += int64(functions)
			case GlobalOperand, SymbolOperand:
				linked.Operands[k].N += int64(names)
			}
		}
		own := name
		if i > 0 {
			own += "_" + other.Names[f.Name]
		}
		for p.FunctionNamed(own) >= 0 || isBuiltin(own) {
			own += "_"
		}
		p.Names[linked.Name], p.Functions = own, append(p.Functions, &linked)
	}
	return Callee(Main + functions)
}

func isBuiltin(name string) bool {
	for m := Mod; m < Mnemonics; m++ {
		if strings.EqualFold(name, m.String()) {
			return true
		}
	}
	return false
}
