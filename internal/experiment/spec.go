// Package experiment turns a YAML file into a wired search.
//
// [Load] finds the file, applies --set, and checks every key against [Spec],
// whose field tags are the one description of what an experiment may say. Each
// fault names its file and line. [Experiment.Task] gathers and splits the
// cases, and [Experiment.Wire] builds the problem and the search from them.
package experiment

import (
	"time"

	"github.com/iris-gp/irisgp/interp"
)

// Version is the version of the experiment format, and of the run folder whose
// experiment.yaml carries it.
const Version = 1

// A Spec is what an experiment file says. A zero field was left out.
//
// The tags min and max bound a number, and enum lists a text's values.
type Spec struct {
	Version      int        `yaml:"version,omitempty" min:"1"`
	Machine      string     `yaml:"machine,omitempty"`
	Problem      Problem    `yaml:"problem"`
	Dialect      []string   `yaml:"dialect,omitempty,flow"`
	StartFrom    string     `yaml:"start_from,omitempty"`
	Genome       string     `yaml:"genome,omitempty"`
	Primitives   string     `yaml:"primitives,omitempty"`
	Instructions []string   `yaml:"instructions,omitempty,flow"`
	Objectives   []string   `yaml:"objectives,omitempty,flow" enum:"error,size,steps,quantum-cost"`
	Ranking      string     `yaml:"ranking,omitempty" enum:"priority,pareto"`
	Metric       string     `yaml:"metric,omitempty" enum:"log,ratio,missed,absolute,mse,mae,r2,huber,relative,log-loss,accuracy"`
	Formula      Formula    `yaml:"formula,omitempty"`
	Limits       Limits     `yaml:"limits,omitempty"`
	Search       Search     `yaml:"search,omitempty"`
	Seed         *uint64    `yaml:"seed,omitempty"`
	Stop         Stop       `yaml:"stop,omitempty"`
	Checkpoint   Checkpoint `yaml:"checkpoint,omitempty"`
}

// Problem says where the cases come from: one of the first five fields, Command, World or Sensors, or else the start.
type Problem struct {
	Builtin     string `yaml:"builtin,omitempty"`
	Sequence    Terms  `yaml:"sequence,omitempty,flow"`
	Cases       []Case `yaml:"cases,omitempty"`
	Data        string `yaml:"data,omitempty"`
	Permutation []int  `yaml:"permutation,omitempty,flow" min:"0" max:"4095"`

	// These describe the inputs and outputs of a start that is the specification.
	Ranges  map[string]string `yaml:"ranges,omitempty"`
	Outputs string            `yaml:"outputs,omitempty"`

	Type    string   `yaml:"type,omitempty"`
	Harness string   `yaml:"harness,omitempty" enum:"stream,eval,church"`
	Offset  int      `yaml:"offset,omitempty" min:"-1000000000" max:"1000000000"`
	Test    string   `yaml:"test,omitempty"`
	Edge    string   `yaml:"edge,omitempty"`
	Train   int      `yaml:"train,omitempty" min:"1" max:"100000000"`
	Holdout *float64 `yaml:"holdout,omitempty" min:"0" max:"0.9"`
	Split   string   `yaml:"split,omitempty" enum:"random,ordered"`

	Embed bool  `yaml:"embed,omitempty"`
	Lines Lines `yaml:"lines,omitempty"`

	Header     *bool               `yaml:"header,omitempty"`
	Target     Targets             `yaml:"target,omitempty,flow"`
	Inputs     []string            `yaml:"inputs,omitempty,flow"`
	Exclude    []string            `yaml:"exclude,omitempty,flow"`
	Categories map[string][]string `yaml:"categories,omitempty,flow"`
	Classes    []string            `yaml:"classes,omitempty,flow"`
	Tolerance  *float64            `yaml:"tolerance,omitempty" min:"0" max:"1e300"`

	RelativeTolerance *float64          `yaml:"relative_tolerance,omitempty" min:"0" max:"1"`
	Weights           string            `yaml:"weights,omitempty"`
	Units             map[string]string `yaml:"units,omitempty,flow"`

	Types     map[string]string `yaml:"types,omitempty,flow"`
	Constants []Constant        `yaml:"constants,omitempty,flow"`

	Command   []string      `yaml:"command,omitempty,flow"`
	Timeout   time.Duration `yaml:"timeout,omitempty"`
	Directory string        `yaml:"directory,omitempty"`

	World   string `yaml:"world,omitempty"`
	Sensors Values `yaml:"sensors,omitempty"`
	Actions Values `yaml:"actions,omitempty"`
	Memory  Values `yaml:"memory,omitempty"`
	Ticks   int    `yaml:"ticks,omitempty" min:"1" max:"100000"`
	Starts  Starts `yaml:"starts,omitempty,flow"`
	Trail   string `yaml:"trail,omitempty"`
}

// A Case is an inline case.
type Case struct {
	In  []Number `yaml:"in,flow"`
	Out []Number `yaml:"out,flow"`
}

// A Number is a number, or in a case any value. It keeps its text, so that it is written
// back as it was given. On a machine with types only the text counts.
type Number struct {
	value interp.Number
	text  string
	list  []Number // not nil, if it is a list in a case
	// In a case, isWord says that the text is no number, and quoted that it is in quotes.
	isWord, quoted bool
	// isPath marks the one element of [Terms] that name a file.
	isPath bool
}

// Limits are the steps allowed on one case.
type Limits struct {
	Steps     int `yaml:"steps,omitempty" min:"1" max:"1000000"`
	TestSteps int `yaml:"test_steps,omitempty" min:"1" max:"10000000"`
}

// Search overrides what the search would otherwise choose.
type Search struct {
	Islands    int       `yaml:"islands,omitempty" min:"1" max:"1024"`
	Population int       `yaml:"population,omitempty" min:"2" max:"100000"`
	Selection  string    `yaml:"selection,omitempty" enum:"portfolio,archive,tournament,lexicase,downsampled-lexicase,epsilon-lexicase,elitism,roulette,nsga2"`
	Tournament int       `yaml:"tournament,omitempty" min:"1" max:"1000"`
	Downsample float64   `yaml:"downsample,omitempty" min:"0.001" max:"1"`
	Sample     int       `yaml:"sample,omitempty" min:"1" max:"10000"`
	MaxGenes   int       `yaml:"max_genes,omitempty" min:"1" max:"10000"`
	Variation  Variation `yaml:"variation,omitempty"`
	Restart    *int      `yaml:"restart,omitempty" min:"0"`
	Shrink     *int      `yaml:"shrink,omitempty" min:"0"`
	Simplify   *bool     `yaml:"simplify,omitempty"`

	Model       string    `yaml:"model,omitempty" enum:"generational,steady-state,down-to-size,ring,mutation-only,annealing"`
	Elite       *int      `yaml:"elite,omitempty" min:"0" max:"100000"`
	Survivors   int       `yaml:"survivors,omitempty" min:"1" max:"100000"`
	Truncation  float64   `yaml:"truncation,omitempty" min:"0.001" max:"1"`
	Temperature float64   `yaml:"temperature,omitempty" min:"1e-300" max:"1e300"`
	Cooling     float64   `yaml:"cooling,omitempty" min:"0.001" max:"1"`
	Species     int       `yaml:"species,omitempty" min:"1" max:"100"`
	Top         int       `yaml:"top,omitempty" min:"1" max:"1000"`
	FixedGenes  int       `yaml:"fixed_genes,omitempty" min:"1" max:"10000"`
	Points      int       `yaml:"points,omitempty" min:"1" max:"10000"`
	Migration   Migration `yaml:"migration,omitempty"`
	Tuning      string    `yaml:"tuning,omitempty" enum:"gauss-newton,de,pso,cmaes"`
}

// Variation weighs the operators.
type Variation struct {
	Point     float64 `yaml:"point,omitempty" min:"0" max:"1000000"`
	Insert    float64 `yaml:"insert,omitempty" min:"0" max:"1000000"`
	Delete    float64 `yaml:"delete,omitempty" min:"0" max:"1000000"`
	Replace   float64 `yaml:"replace,omitempty" min:"0" max:"1000000"`
	Swap      float64 `yaml:"swap,omitempty" min:"0" max:"1000000"`
	UMAD      float64 `yaml:"umad,omitempty" min:"0" max:"1000000"`
	Crossover float64 `yaml:"crossover,omitempty" min:"0" max:"1000000"`
	Invert    float64 `yaml:"invert,omitempty" min:"0" max:"1000000"`
	Uniform   float64 `yaml:"uniform,omitempty" min:"0" max:"1000000"`
	NPoint    float64 `yaml:"n_point,omitempty" min:"0" max:"1000000"`
	PMX       float64 `yaml:"pmx,omitempty" min:"0" max:"1000000"`
	OX        float64 `yaml:"ox,omitempty" min:"0" max:"1000000"`
	CX        float64 `yaml:"cx,omitempty" min:"0" max:"1000000"`

	Listing     float64 `yaml:"listing,omitempty" min:"0" max:"1000000"`
	Pairs       float64 `yaml:"pairs,omitempty" min:"0" max:"1000000"`
	Scaffolding float64 `yaml:"scaffolding,omitempty" min:"0" max:"1000000"`
	Completion  float64 `yaml:"completion,omitempty" min:"0" max:"1000000"`
	Resynthesis float64 `yaml:"resynthesis,omitempty" min:"0" max:"1000000"`
}

// Stop holds the conditions that end a run.
type Stop struct {
	Time        time.Duration `yaml:"time,omitempty"`
	Generations int64         `yaml:"generations,omitempty" min:"1"`
	Evaluations int64         `yaml:"evaluations,omitempty" min:"1"`
	Executions  int64         `yaml:"executions,omitempty" min:"1"`
	Solved      *bool         `yaml:"solved,omitempty"`
	Stagnation  int64         `yaml:"stagnation,omitempty" min:"1"`
	Error       *float64      `yaml:"error,omitempty" min:"0" max:"1e300"`
}

// Checkpoint says how often a run is saved.
type Checkpoint struct {
	Every time.Duration `yaml:"every,omitempty"`
}
