package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	genome "github.com/iris-gp/irisgp/internal/genome/direct/butterfly"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Genome == "raw" {
		return newRawEncoding(o, "")
	}
	return genome.NewEncoding(host{}, o)
}

// A host is the machine as the genomes that decode straight to its code see it.
type host struct{}

func (host) Parse(src string) (*ir.Program, error) {
	p, err := parse(src)
	if err != nil {
		return nil, err
	}
	return p.Program, nil
}

func (host) Program(code *ir.Program, pseudo string) interp.Program {
	return &module{Program: code, pseudo: pseudo}
}

func (host) Compile(p *program.Program) (*ir.Program, error) {
	lowered := &program.Program{Functions: p.Functions[p.Entry:][:1], Nodes: p.Nodes} // a native needs no function round it
	if p.Main().Native == nil {
		var err error
		lowered, err = lower.New(&machine{}.Capabilities().Compiler.Target).Lower(p)
		if err != nil {
			return nil, err
		}
	}
	var c compiler
	if !c.compile(lowered) {
		return nil, errTooLarge
	}
	return c.namedCode(), nil
}

func (host) NewInterpreter(code *ir.Program, lists []bool) genome.Interpreter {
	depths := make([]int, code.Functions[ir.Main].Params)
	for i := range depths {
		if i < len(lists) && lists[i] {
			depths[i] = 1
		}
	}
	return &runner{code: code, depths: depths}
}

func (host) NewColumnInterpreter() genome.ColumnInterpreter { return new(columnProgram) }

func (host) OperateOnColumns(op ir.Mnemonic, dst, a, b []float64) { operateOnColumns(op, dst, a, b) }
