// Package external has programs judged by a scorer that is another process.
//
// The scorer first prints a line that lists the inputs of its cases. From then on
// it is sent a line for each program, with the program's text and what it gave on
// some of those inputs, and answers with a line of errors. Programs are run here,
// so the scorer needs no interpreter, and size and steps mean what they always do.
// docs/guides/scorers.md gives the protocol.
//
// Each worker has a process of its own, started when it first has something to
// score. Test cases go to yet another, so that even a scorer with a memory cannot
// let them steer the search.
//
// Under version 2 of the protocol the scorer simulates worlds instead, in which programs
// play episodes (worlds.go). Its processes are started, watched and ended in the same way.
package external

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// A Command says how to start a scorer.
type Command struct {
	// Words are the program and its arguments. There is at least one.
	Words     []string
	Directory string
	// Timeout is how long the scorer may take over each line.
	Timeout time.Duration

	simulates bool // it speaks version 2
}

// untilSignal is the context of work outside a search. A scorer is out of reach of
// the terminal's Ctrl-C, so the signal has to be passed on.
func untilSignal() (context.Context, context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}

// Interrupted reports whether an error of this package is due to a signal.
func Interrupted(err error) bool { return errors.Is(err, context.Canceled) }

// Task starts the scorer just to learn its cases. Their outputs are zeros, and
// say only how many a program must give.
func (c Command) Task() (fitness.Task, error) {
	ctx, release := untilSignal()
	defer release()
	p, task, err := c.start(ctx)
	if err == nil {
		p.close()
	}
	return task, err
}

// Options say how programs are run and written.
type Options struct {
	// Format is the one in which programs are sent.
	Format string
	// Steps is the most steps that a program may take on a training or validation case.
	Steps int
}

// A Problem is a scorer's task on a machine, as an [evolve.Problem]. It must be
// closed once a search has run on it.
type Problem struct {
	connections
	command  Command
	encoding interp.Encoding
	format   string
	shape    evolve.Shape
	cases    []fitness.Case // the training cases, then the validation cases
}

// New returns the problem of satisfying a scorer on the training and validation
// cases of task. It starts no process.
func New(c Command, task fitness.Task, encoding interp.Encoding, o Options) *Problem {
	return &Problem{
		command: c, encoding: encoding, format: o.Format, cases: slices.Concat(task.Training, task.Validation),
		shape: evolve.Shape{Training: len(task.Training), Validation: len(task.Validation), Length: encoding.Length(), Steps: o.Steps},
	}
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape { return p.shape }

// Alphabet implements [evolve.Problem].
func (p *Problem) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] { return p.encoding.Alphabet(r) }

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	s := p.scorerOf(p.cases)
	p.add(&s.connection)
	return s
}

// Grade has a genome judged on any cases, such as the test cases, allowing so many
// steps on each. It closes the problem first, so that there are never more
// processes than workers, and leaves none behind.
func (p *Problem) Grade(genome []interp.Gene, cases []fitness.Case, steps int) fitness.Grade {
	if len(cases) == 0 {
		return fitness.Grade{}
	}
	ctx, release := untilSignal()
	defer release()
	p.Close()
	t := trial{Genome: genome, Steps: steps, Thorough: true, Errors: make([]float32, len(cases)), Context: ctx}
	for i := range cases {
		t.Cases = append(t.Cases, i)
	}
	s := p.scorerOf(cases)
	defer s.close()
	s.Score(&t)
	g := fitness.Grade{Score: t.Score, Cases: len(cases), Err: cmp.Or(t.Err, confirm(ctx, &s.connection))}
	for _, e := range t.Errors {
		if e > 0 {
			g.Missed++
		}
	}
	return g
}
