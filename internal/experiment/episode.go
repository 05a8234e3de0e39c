package experiment

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/internal/scoring/external"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
)

// This file is the experiment whose programs play episodes. Its world is a built-in one, or
// that of a scorer, or else one that a Go program supplies.

// Starts counts the starts of an episode, in each set.
type Starts struct {
	Training   int  `yaml:"training,omitempty" min:"1" max:"10000"`
	Validation *int `yaml:"validation,omitempty" min:"0" max:"10000"`
	Test       *int `yaml:"test,omitempty" min:"0" max:"10000"`
}

// defaultStarts are those of a user's world.
var defaultStarts = episode.Starts{Training: 50, Validation: 200, Test: 100}

// ErrNoWorld says that an episode was to be played in a world that no Go program has supplied.
var ErrNoWorld = errors.New("there is no world to play in: without problem.command, it must come from a Go program, by the option irisgp.World")

// IsEpisode reports whether the programs act in a world.
func (p *Problem) IsEpisode() bool { return p.World != "" || p.Sensors != nil }

// LacksWorld reports whether the experiment needs a world from Go, and has none.
func (e *Experiment) LacksWorld() bool {
	p := &e.Spec.Problem
	return p.Sensors != nil && p.Command == nil && e.Supplied.World == nil
}

// HasLocalWorld reports whether the experiment has a world in this process.
func (e *Experiment) HasLocalWorld() bool {
	return e.Spec.Problem.World != "" || e.Supplied.World != nil
}

// checkEpisode finds the keys that do not suit an episode, or that need one.
func (e *Experiment) checkEpisode() error {
	p := &e.Spec.Problem
	refuse := func(cause string, keys ...string) error {
		if i := slices.IndexFunc(keys, e.given); i >= 0 {
			return e.fault(keys[i], "%s", cause)
		}
		return nil
	}
	switch {
	case e.given("problem.world") && !slices.Contains(worlds.Names(), p.World):
		return e.fault("problem.world", "%s", fault.Unknown("world", p.World, worlds.Names()))
	case e.given("problem.sensors") && p.Sensors == nil:
		return e.fault("problem.sensors", "there is no sensor")
	case e.Supplied.World != nil && (p.Sensors == nil || p.Command != nil):
		return e.fault("problem", "a world from Go goes with problem.sensors, and not with problem.world or problem.command")
	case e.given("problem.trail") && p.World != worlds.Ant:
		return e.fault("problem.trail", "this key goes only with `world: %s`", worlds.Ant)
	case !p.IsEpisode():
		return refuse("this key goes only with problem.world or problem.sensors", "problem.actions", "problem.memory", "problem.ticks", "problem.starts")
	case p.World != "" && e.given("problem.actions"):
		return e.fault("problem.actions", "a built-in world has its own actions")
	case p.World == "" && p.Actions == nil:
		return e.fault("problem.actions", "problem.sensors needs the names and types of what a program gives, such as {push: bool}")
	case p.World == "" && p.Ticks == 0:
		return e.fault("problem.ticks", "problem.sensors needs the most ticks that an episode may last")
	}
	return refuse("the world measures the error, and its sensors and actions have their types; leave this key out",
		"metric", "problem.tolerance", "problem.types", "formula")
}

// resolveEpisode fills in the ticks and the starts, and the trail of an ant.
func (e *Experiment) resolveEpisode() error {
	p := &e.Spec.Problem
	if !p.IsEpisode() {
		return nil
	}
	starts := defaultStarts
	if p.World != "" {
		kind := worlds.Named(p.World)
		starts = kind.Starts
		p.Ticks = cmp.Or(p.Ticks, kind.Ticks)
	}
	p.Starts = Starts{cmp.Or(p.Starts.Training, starts.Training), cmp.Or(p.Starts.Validation, &starts.Validation), cmp.Or(p.Starts.Test, &starts.Test)}
	rules := e.Rules()
	names := Values(slices.Concat(rules.Sensors, rules.Outputs())).Names()
	for i, name := range names {
		if slices.Index(names, name) != i {
			return e.fault("problem", "the name %.40q is given twice among the sensors, the actions and the memory", name)
		}
	}
	switch {
	case p.World != worlds.Ant:
		return nil
	case !rules.Starts.Single():
		return e.fault("problem.starts", "the ant has one start, which its trail gives")
	default:
		return e.readTrail()
	}
}

// readTrail puts the text of the trail in the place of its path, so that the run keeps it.
func (e *Experiment) readTrail() error {
	const key = "problem.trail"
	text, path := cmp.Or(e.Spec.Problem.Trail, worlds.DefaultTrail), ""
	if !strings.Contains(text, "\n") {
		var err error
		path, err = e.absolute(key, text)
		if err != nil {
			return err
		}
		content, err := textfile.Read(path)
		if err != nil {
			return e.fault(key, "%v", err)
		}
		text = string(content)
	}
	trail, syntax := worlds.ParseTrail(text)
	switch {
	case syntax != nil && path != "":
		return machines.Locate(path, syntax)
	case syntax != nil:
		return e.fault(key, "in its line %d, column %d: %s", syntax.Line, syntax.Column, syntax.Cause)
	}
	e.Spec.Problem.Trail = trail.String()
	return nil
}

// Rules returns those of an episode.
func (e *Experiment) Rules() episode.Rules {
	p := &e.Spec.Problem
	r := episode.Rules{Memory: p.Memory, Ticks: p.Ticks, Machine: e.Machine}
	r.Sensors, r.Actions = p.sensorsAndActions()
	r.Starts = episode.Starts{Training: p.Starts.Training, Validation: *p.Starts.Validation, Test: *p.Starts.Test}
	return r
}

func (p *Problem) sensorsAndActions() (sensors, actions Values) {
	if p.World == "" {
		return p.Sensors, p.Actions
	}
	kind := worlds.Named(p.World)
	return kind.Sensors, kind.Actions
}

// Signature returns the inputs and the outputs of a program that plays episodes.
func (p *Problem) Signature() (in, out Values) {
	sensors, actions := p.sensorsAndActions()
	return slices.Concat(sensors, p.Memory), slices.Concat(actions, p.Memory)
}

func (p *Problem) episodeLayout() layout {
	in, out := p.Signature()
	return layout{in.types(), out.types()}
}

// Setup returns what a built-in world is opened with.
func (e *Experiment) Setup() worlds.Setup {
	s := worlds.Setup{Ticks: e.Spec.Problem.Ticks, Starts: e.Rules().Starts.Total()}
	s.Trail, _ = worlds.ParseTrail(e.Spec.Problem.Trail) // an ant's has been checked
	return s
}

// worlds returns a function that readies worlds for so many cores.
func (e *Experiment) worlds(cores int) func() episode.Worlds {
	p := &e.Spec.Problem
	var w episode.Worlds
	switch {
	case p.Command != nil:
		return func() episode.Worlds { return external.NewWorlds(e.command(), e.Rules(), cores) }
	case p.World != "":
		w = worlds.Named(p.World).Open(e.Setup())
	case e.Supplied.World != nil:
		w = episode.Local(e.Supplied.World)
	default:
		w = noWorlds{}
	}
	return func() episode.Worlds { return w }
}

// noWorlds let a run be read where its world is not.
type noWorlds struct{ episode.Local }

func (w noWorlds) NewStage() episode.Stage { return w }

func (noWorlds) Play(context.Context, []episode.Episode) error { return ErrNoWorld }

// TryWorld plays a tick from each start, and returns their cases.
func (e *Experiment) TryWorld() (fitness.Task, error) {
	return e.Rules().Task(context.Background(), e.worlds(1)())
}

// episodeTask is [gatherer.gather] for an episode.
func (g *gatherer) episodeTask() (fitness.Task, error) {
	l := g.Spec.Problem.episodeLayout()
	if err := g.checkHeld(l); err != nil {
		return fitness.Task{}, err
	}
	task, err := g.TryWorld()
	if err != nil {
		return task, g.fault("problem", "%v", err)
	}
	switch starts := g.Rules().Starts; {
	case starts.Single():
		g.note("there is only one start, so it is also the test: solved means that the goal is reached from there, and says nothing of other starts")
	case starts.Test == 0:
		g.note("there is no test start, so the run cannot report the task as solved")
	}
	return l.on(task), nil
}

// wireEpisode is the rest of [Experiment.Wire], once there is an encoding.
func (w *Wired) wireEpisode(cores int) (err error) {
	cores = cmp.Or(cores, runtime.GOMAXPROCS(0))
	workers := cores
	if w.Spec.Problem.Command != nil {
		workers *= external.WorkersPerProcess
	}
	w.Problem = episode.New(w.Rules(), w.worlds(cores), w.Encoding, w.Spec.Limits.Steps)
	w.Search, err = w.search(w.Problem, workers)
	return err
}

// shrinkTicks is about how many ticks without progress end the shrinking.
const shrinkTicks = 20_000_000

// shrinkPatience returns the default of search.shrink for an episode. A program that fits
// plays the whole of each, so an evaluation costs far more than one on cases.
func (p *Problem) shrinkPatience() int {
	return min(max(shrinkTicks/(p.Ticks*min(p.Starts.Training, 16)), 2000), 50_000)
}

// machineOfEpisode returns the machine that suits one, and why.
func (e *Experiment) machineOfEpisode() (name, why string) {
	if e.Spec.Problem.episodeLayout().has(isFloat) {
		return floatMachine, "the task has floats, and it computes with them in full"
	}
	if _, err := e.on(integerMachine); err != nil { // for a Go primitive, say
		return floatMachine, "it is the fastest machine that can take the whole task"
	}
	return integerMachine, "it holds the task's values, and runs programs on them fastest"
}

// PosesEpisodes reports whether the experiment in a file is one of episodes. It needs neither
// the world nor any Go primitive. A file that cannot be read is not.
func PosesEpisodes(path string) bool {
	text, err := textfile.Read(path)
	if err != nil {
		return false
	}
	e, err := decodeFile(path, text, nil)
	return err == nil && e.Spec.Problem.IsEpisode()
}
