package listing

import (
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// An OwnCode is a [fitness.Problem] for a genome of a machine's own code that also proposes
// children. Each is a typed program that listing found, compiled and then written as such genes.
// So the islands mutate the machine's instructions, and are still offered other methods.
type OwnCode struct {
	*fitness.Problem
	// Typed is the same task under the program genome.
	Typed       *Problem
	Machine     interp.Machine
	Transcriber interp.Transcriber
}

var _ proposal.Proposer[interp.Gene] = (*OwnCode)(nil)

// UsualSteps implements [proposal.Proposer].
func (p *OwnCode) UsualSteps() int { return p.Typed.UsualSteps() }

// Applies implements [proposal.Proposer]. Pairs would need the members' typed programs.
func (p *OwnCode) Applies(op proposal.Operator) bool {
	return op != proposal.Pairs && p.Typed.Applies(op)
}

// Propose implements [proposal.Proposer].
func (p *OwnCode) Propose(request proposal.Request[interp.Gene]) proposal.Answer[interp.Gene] {
	request.Parent = func() []interp.Gene { return nil }
	answer := p.Typed.Propose(request)
	if answer.Genome != nil {
		answer.Genome = p.transcribe(answer.Genome)
	}
	if len(answer.Genome) > request.Room {
		answer.Genome = nil
	}
	return answer
}

// transcribe returns the code of a typed genome as own genes, or nil if they cannot hold it.
func (p *OwnCode) transcribe(typed []interp.Gene) []interp.Gene {
	text, err := p.Typed.Program(typed).Export(p.Machine.Info().Formats[0])
	if err != nil {
		return nil
	}
	code, err := p.Machine.Parse(text)
	if err != nil {
		return nil
	}
	genome, err := p.Transcriber.Transcribe(code)
	if err != nil {
		return nil
	}
	return genome
}
