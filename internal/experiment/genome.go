package experiment

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// Genomes lists the values of `genome:` on a machine. The first is the usual default.
func Genomes(m interp.Machine) []string {
	if capability.Of(m).Compiler == nil {
		return m.Info().Genomes
	}
	return slices.Concat([]string{genome.Name}, m.Info().Genomes)
}

// instructions lists the values of `instructions:` on a machine, under any of its genomes.
func instructions(m interp.Machine) []string {
	names := slices.Clone(m.Info().Instructions)
	for _, name := range genome.Instructions() {
		if capability.Of(m).Compiler != nil && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// defaultGenome returns the program genome, unless the experiment asks for something
// that only the machine's own genome has.
func (e *Experiment) defaultGenome() string {
	s, info, can := &e.Spec, e.Machine.Info(), capability.Of(e.Machine)
	if s.Problem.Harness != "" && can.Harnesses != nil {
		return can.Harnesses.Genomes[0]
	}
	within := func(names []string) bool {
		return !slices.ContainsFunc(s.Instructions, func(name string) bool { return !slices.Contains(names, name) })
	}
	opcodes := can.Opcodes && len(s.Instructions) > 0 && within(info.Instructions) && !genome.OnlyLogic(s.Instructions, nil)
	regresses := regression.IsMetric(s.Metric)
	if e.typedKey() == "" && (len(s.Dialect) > 0 || opcodes || regresses || !within(genome.Instructions())) {
		return info.Genomes[0]
	}
	return Genomes(e.Machine)[0]
}

// typedKey returns a key of the experiment that only the program genome reads, or "".
func (e *Experiment) typedKey() string {
	switch s := &e.Spec; {
	case s.Problem.World != "":
		return "problem.world"
	case s.Problem.Sensors != nil:
		return "problem.sensors"
	case s.Primitives != "":
		return "primitives"
	case len(s.Problem.Constants) > 0 && e.given("problem.constants"):
		return "problem.constants"
	case len(s.Problem.Types) > 0:
		return "problem.types"
	case machines.IsSource(s.StartFrom):
		return "start_from"
	default:
		return ""
	}
}

// checkGenome finds what the experiment's genome cannot do.
func (e *Experiment) checkGenome() error {
	s, info := &e.Spec, e.Machine.Info()
	if genomes := Genomes(e.Machine); !slices.Contains(genomes, s.Genome) {
		return e.fault("genome", "%s", fault.Unknown("genome", s.Genome, genomes))
	}
	if e.given("instructions") && len(s.Instructions) == 0 {
		return e.fault("instructions", "the list is empty; leave the key out to allow them all")
	}
	own := info.Instructions
	if s.Genome == genome.Name {
		own = genome.Instructions()
	}
	if s.Genome == expressionGenome || !e.given("genome") && slices.Contains(info.Genomes, expressionGenome) {
		own = slices.Concat(own, slices.DeleteFunc(formula.Instructions(), func(name string) bool { return slices.Contains(own, name) }))
	}
	key := e.typedKey()
	if key != "" && capability.Of(e.Machine).Compiler == nil {
		return e.fault(key, "the %s machine takes no typed program%s", info.Name, machines.Instead(func(m interp.Machine) bool { return capability.Of(m).Compiler != nil }))
	}
	if _, err := e.functions(); err != nil {
		return err
	}
	functions := e.FunctionNames()
	for i, name := range s.Instructions {
		switch key := fmt.Sprintf("instructions[%d]", i); {
		case slices.Contains(own, name) || slices.Contains(functions, name):
		case slices.Contains(instructions(e.Machine), name):
			return e.fault(key, "%s", fault.Unknown("instruction of the genome "+s.Genome, name, own))
		default:
			return e.fault(key, "%s", fault.Unknown("instruction", name, append(functions, instructions(e.Machine)...)))
		}
	}
	if s.Genome == expressionGenome {
		if _, err := e.formulaFunctions(); err != nil {
			return err
		}
		key = e.programKey()
	}
	switch {
	case key != "" && s.Problem.Harness != "":
		return e.fault(key, "this needs a typed program, and under problem.harness the machine's own code is evolved")
	case key != "" && s.Genome != genome.Name:
		return e.fault(key, "this needs the genome %s, and the experiment has %s", genome.Name, s.Genome)
	case s.Genome == genome.Name && len(s.Dialect) > 0:
		return e.fault("dialect", "the genome %s compiles to the plain language; a dialect goes with: %s", genome.Name, info.Genomes[0])
	}
	return nil
}

// encoding returns the experiment's genome for a task.
func (e *Experiment) encoding(task fitness.Task, inputs, outputs int) (interp.Encoding, error) {
	s := &e.Spec
	library, err := e.functions()
	if err != nil {
		return nil, err
	}
	if s.Genome != genome.Name {
		builtIn, _ := genome.Chosen(s.Instructions, library)
		return e.directEncoding(interp.Options{
			Inputs: inputs, Outputs: outputs, Type: s.Problem.Type, Lists: task.Lists, OutputLists: task.OutputLists,
			Genome: s.Genome, Instructions: builtIn, Steep: task.Steep(),
		})
	}
	l := layoutOf(task, inputs, outputs)
	o := genome.Options{Inputs: l.in, Outputs: l.out, Memory: len(s.Problem.Memory), Names: e.columnNames(inputs, outputs), Instructions: s.Instructions, Library: library}
	for _, c := range s.Problem.Constants {
		o.Constants = append(o.Constants, genome.Constant(c))
	}
	return genome.New(capability.Of(e.Machine).Compiler, o)
}
