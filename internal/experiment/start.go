package experiment

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// maxStartGenes is the longest genome that a program may become. It is also the
// most that search.max_genes allows.
const maxStartGenes = 10_000

// StartFault returns a fault in start_from, which names its path.
func (e *Experiment) StartFault(format string, args ...any) error {
	return e.fault("start_from", "%s: %s", e.Spec.StartFrom, fmt.Sprintf(format, args...))
}

// WireFromRun is [Experiment.Wire] for a search that starts from the hall of fame
// of an earlier one. The experiment takes that run's genome, dialect, primitives,
// constants and types, where it names none of its own. The note says how the start does.
func (e *Experiment) WireFromRun(task fitness.Task, workers int, earlier *Wired) (w *Wired, note string, err error) {
	s, old := &e.Spec, &earlier.Spec
	hall := earlier.Search.Hall()
	switch {
	case old.Machine != s.Machine:
		return nil, "", e.StartFault("that run is on the %s machine, and this one on %s", old.Machine, s.Machine)
	case e.given("genome") && old.Genome != s.Genome:
		return nil, "", e.StartFault("that run has the %s genome, and this one %s; leave the key genome out to take that run's", old.Genome, s.Genome)
	case e.given("dialect") && !slices.Equal(old.Dialect, s.Dialect):
		return nil, "", e.StartFault("that run has the dialect %v, and this one %v; leave the key dialect out to take that run's", old.Dialect, s.Dialect)
	case old.Problem.Type != s.Problem.Type:
		return nil, "", e.StartFault("that run's programs have the type %q, and this task needs %q", old.Problem.Type, s.Problem.Type)
	case len(hall) == 0:
		return nil, "", e.StartFault("that run has no program yet; continue it with `evolve resume`")
	}
	if key := e.typedKey(); key != "" && old.Genome != s.Genome {
		return nil, "", e.StartFault("that run has the %s genome, which takes no %s", old.Genome, key)
	}
	if s.Genome == expressionGenome && old.Genome != expressionGenome && !e.given("problem.relative_tolerance") {
		s.Problem.RelativeTolerance = nil
	}
	s.Genome, s.Primitives = old.Genome, cmp.Or(s.Primitives, old.Primitives)
	var own []Constant // without those that were found in the cases
	for i, c := range s.Problem.Constants {
		if e.given(fmt.Sprintf("problem.constants[%d]", i)) {
			own = append(own, c)
		}
	}
	if len(own) <= len(old.Problem.Constants) && slices.Equal(own, old.Problem.Constants[:len(own)]) {
		s.Problem.Constants = old.Problem.Constants
	}
	if s.Problem.Types == nil {
		s.Problem.Types = old.Problem.Types
	}
	if err := e.setDialect(old.Dialect); err != nil {
		return nil, "", err
	}
	w, err = e.Wire(task, workers)
	if err != nil {
		return nil, "", err
	}
	if was, is := earlier.signature(), w.signature(); was != is {
		return nil, "", e.StartFault("that run's programs have the shape %s, and this task needs %s", was, is)
	}
	var genomes [][]interp.Gene
	for i, c := range hall {
		if !sameProgram(earlier.Encoding.Program(c.Genome), w.Encoding.Program(c.Genome), e.Machine.Info().Formats[0]) {
			return nil, "", e.StartFault("that run's genes would be other programs here; give this experiment the same instructions, primitives and constants, and the same kind of problem")
		}
		if most, fixed := s.Search.MaxGenes, s.Search.FixedGenes; i == 0 || (most == 0 || len(c.Genome) <= most) && (fixed == 0 || len(c.Genome) == fixed) {
			genomes = append(genomes, c.Genome)
		}
	}
	note, err = w.start(genomes, "the best programs of "+s.StartFrom)
	return w, note, err
}

// signature describes what the programs take and give.
func (w *Wired) signature() string {
	inputs, outputs, _ := w.Cases.Arity() // Wire has checked it
	values := func(count int, lists []bool) string {
		if !slices.Contains(lists, true) && count > 3 {
			return fmt.Sprintf("%d numbers", count)
		}
		names := slices.Repeat([]string{"number"}, count)
		for i, list := range lists {
			if list {
				names[i] = "list"
			}
		}
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("(%s) -> (%s)", values(inputs, w.Cases.Lists), values(outputs, w.Cases.OutputLists))
}

func sameProgram(a, b interp.Program, format string) bool {
	textA, errA := a.Export(format)
	textB, errB := b.Export(format)
	return errA == nil && errB == nil && bytes.Equal(textA, textB)
}

// WireFromProgram is [Experiment.Wire] for a search that starts from the program in
// the file that start_from names. Where the experiment names no genome, it takes
// the first that can hold the program; where it names no dialect, the file's.
func (e *Experiment) WireFromProgram(task fitness.Task, workers int) (w *Wired, note string, err error) {
	s, info := &e.Spec, e.Machine.Info()
	info.Genomes = startGenomes(e.Machine)
	if machines.IsSource(s.StartFrom) {
		return e.wireFromSource(task, workers)
	}
	typed := capability.Of(e.Machine).Typed != nil // its task has chosen the first genome that can serve
	if !e.given("genome") && e.typedKey() == "" && !typed {
		s.Genome = info.Genomes[0]
		if err := e.checkGenome(); err != nil {
			return nil, "", fmt.Errorf("%w; a start in the machine's own code needs that genome", err)
		}
	}
	if s.Genome != expressionGenome && !e.given("problem.relative_tolerance") {
		s.Problem.RelativeTolerance = nil
	}
	if err := e.checkStartMachine(); err != nil {
		return nil, "", err
	}
	w, err = e.Wire(task, workers)
	if err != nil {
		return nil, "", err
	}
	if _, ok := w.Encoding.(interp.Transcriber); !ok {
		key := cmp.Or(e.typedKey(), "genome")
		return nil, "", e.StartFault("the key %s asks for the genome %s, which cannot start from the machine's own code; name the folder of a run%s", key, s.Genome, sourceHint(e.Machine))
	}
	program, err := machines.ReadProgram(e.Machine, s.StartFrom, nil)
	if err != nil {
		return nil, "", err
	}
	if p, ok := program.(interp.DialectProgram); ok && !e.given("dialect") {
		if err := e.setDialect(p.Dialect()); err != nil {
			return nil, "", err
		}
	}
	if c, ok := program.(reversible.Labelled); ok && c.Lines() != nil && len(c.Lines()) != len(task.Training[0].In) {
		return nil, "", e.StartFault("the circuit has %d lines, and the task has %d", len(c.Lines()), len(task.Training[0].In))
	}
	genomes := info.Genomes
	if typed {
		genomes = genomes[slices.Index(genomes, s.Genome):]
	}
	if e.given("genome") || slices.Contains(s.Objectives, QuantumCost) {
		genomes = []string{s.Genome}
	} else if e.wantsRawStart() {
		genomes = []string{direct.Raw}
	}
	var refusals []string
	for _, s.Genome = range genomes {
		w, err = e.Wire(task, workers)
		if err != nil && refusals != nil {
			return nil, "", fmt.Errorf("%w (the start needs that genome, because %s)", err, refusals[0])
		} else if err != nil {
			return nil, "", err
		}
		genome, err := transcribe(w.Encoding, program)
		if err != nil && refusals != nil && strings.Contains(refusals[0], err.Error()) {
			return nil, "", e.StartFault("%v", err) // no genome is to blame
		} else if err != nil {
			refusals = append(refusals, fmt.Sprintf("the %s genome cannot hold it (%v)", s.Genome, err))
			continue
		}
		if w.givesOtherValues(genome) {
			return nil, "", e.StartFault("it gives something other than the numbers and lists of this task, %s; a Boolean must become 0 or 1, and a String a list of code points", w.signature())
		}
		how := fmt.Sprintf("%s, under the %s genome", filepath.Base(s.StartFrom), s.Genome)
		if refusals != nil {
			how += ", because " + refusals[0]
		}
		note, err = w.start([][]interp.Gene{genome}, how)
		return w, note, err
	}
	if e.given("genome") && len(info.Genomes) > 1 {
		refusals = append(refusals, "leave the key genome out to have one chosen")
	}
	return nil, "", e.StartFault("%s", strings.Join(refusals, "; "))
}

// givesOtherValues reports whether a genome ends well for the machine on the first training
// cases, but never with values that the task can take as its outputs.
func (w *Wired) givesOtherValues(genome []interp.Gene) (others bool) {
	const tries = 16
	runner := w.Encoding.NewRunner()
	runner.Load(genome)
	for _, c := range w.Cases.Training[:min(len(w.Cases.Training), tries)] {
		_, outcome := runner.Run(c.In, interp.Limits{Steps: w.Spec.Limits.Steps})
		if outcome.Kind == interp.Done {
			return false
		}
		others = others || direct.HasBadOutputs(outcome)
	}
	return others
}

// startGenomes lists a machine's genomes, from the first that can be made from its own code.
func startGenomes(m interp.Machine) []string {
	genomes := m.Info().Genomes
	first := slices.IndexFunc(genomes, func(name string) bool {
		encoding, _ := m.Encoding(interp.Options{Inputs: 1, Outputs: 1, Genome: name}) // nil, if it is refused
		_, transcribes := encoding.(interp.Transcriber)
		return transcribes
	})
	return genomes[max(first, 0):]
}

// checkStartMachine refuses a file whose name says that it is for another machine.
func (e *Experiment) checkStartMachine() error {
	if other, err := machines.Choose("", e.Spec.StartFrom); err == nil && other.Info().Name != e.Spec.Machine {
		return e.StartFault("this is a program for the %s machine, and the experiment is on %s", other.Info().Name, e.Spec.Machine)
	}
	return nil
}

func sourceHint(m interp.Machine) string {
	if capability.Of(m).Compiler == nil {
		return ""
	}
	return ", or a .py file in the program language"
}

func transcribe(encoding interp.Encoding, p interp.Program) ([]interp.Gene, error) {
	transcriber, ok := encoding.(interp.Transcriber)
	if !ok {
		return nil, errors.New("it cannot be made from a program")
	}
	genome, err := transcriber.Transcribe(p)
	if len(genome) > maxStartGenes {
		return nil, fmt.Errorf("that takes %d genes, and the most is %d", len(genome), maxStartGenes)
	}
	return genome, err
}

// start hands genomes, the best first, to the search. It returns a note on them.
func (w *Wired) start(genomes [][]interp.Gene, what string) (string, error) {
	if most := w.Spec.Search.MaxGenes; most > 0 && len(genomes[0]) > most {
		return "", w.fault("search.max_genes", "%d is too few for start_from, which has %d genes", most, len(genomes[0]))
	}
	if fixed := w.Spec.Search.FixedGenes; fixed > 0 && len(genomes[0]) != fixed {
		return "", w.fault("search.fixed_genes", "%d does not suit start_from, which has %d genes", fixed, len(genomes[0]))
	}
	defer w.Release() // the run may be only checked
	if err := w.Search.StartFrom(context.Background(), genomes...); err != nil {
		return "", fmt.Errorf("starting from %s: %w", w.Spec.StartFrom, err)
	}
	score, info := w.Search.Hall()[0].Score, w.Info()
	return fmt.Sprintf("starting from %s: error %.6g, %d %s, %.6g %s", what, score.Error, score.Size, info.SizeUnit, score.Steps, info.StepUnit), nil
}
