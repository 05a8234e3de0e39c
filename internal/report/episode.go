package report

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
	"github.com/iris-gp/irisgp/interp"
)

// Episodes describes a task of episodes in a line.
func Episodes(r episode.Rules) string {
	starts := english.Sprintf("%d training, %d validation and %d test starts", r.Starts.Training, r.Starts.Validation, r.Starts.Test)
	if r.Starts.Single() {
		starts = "one start"
	}
	return fmt.Sprintf("%s, %s, up to %s; %s", count(len(r.Sensors), "sensors"), count(len(r.Actions), "actions"), count(r.Ticks, "ticks"), starts)
}

// scores is [testResult] for a task that may have starts.
func scores(p *rundir.Program, starts episode.Starts) string {
	if starts.Total() == 0 {
		return testResult(p)
	}
	training := fmt.Sprintf("Training: error %.4g", p.TrainError)
	switch {
	case p.Provisional:
		training += " from a few starts"
	case starts.Single() && p.Fits():
		return "The goal is reached from the only start. No other was tried."
	case starts.Single():
		return fmt.Sprintf("The error from the only start is %.4g.", p.TrainError)
	case p.Fits():
		training = "Training: goal reached from every start"
	case p.ValidationMissed != nil:
		training = "Training: goal reached, but missed from " + count(*p.ValidationMissed, "validation starts")
	}
	switch {
	case p.Untested:
		return training + ". Test: there was no time for it; `evolve resume` runs it."
	case p.TestCases == 0:
		return training + ". Test: the task has no test start."
	default:
		return english.Sprintf("%s. Test: goal reached from %d of %s.", training, p.TestCases-p.TestMissed, count(p.TestCases, "unseen starts"))
	}
}

// An Episode is what a page shows of the best program in its world.
type Episode struct {
	// Record is nil if the world is out of reach, and the run has not stored one.
	Record *episode.Record
	Rules  episode.Rules
	// World is the name of a built-in one, or empty.
	World string
	Setup worlds.Setup
}

// The most charts and rows that a page has of an episode, and the most points of a line.
const (
	shownSignals = 12
	shownTicks   = 100
	signalPoints = 1000
)

// Caption says which episode is drawn.
func (e *Episode) Caption() string {
	r, starts := e.Record, e.Rules.Starts
	ending := r.Endings[slices.IndexFunc(r.Endings, func(e episode.Ending) bool { return e.Start == r.Start })]
	which := "From the only start"
	if !starts.Single() {
		set, rank := "test", "worst"
		if starts.Test == 0 {
			set = "training"
		}
		if ending.Error == 0 {
			rank = "first"
		}
		which = english.Sprintf("From start %d, the %s of the %s starts", r.Start, rank, set)
	}
	switch ticks := count(ending.Ticks, "ticks"); {
	case ending.Halt != "":
		return fmt.Sprintf("%s, the program ends in %q after %s.", which, ending.Halt, ticks)
	case ending.Error == 0:
		return fmt.Sprintf("%s, the goal is reached in an episode of %s.", which, ticks)
	default:
		return fmt.Sprintf("%s, the error is %s after %s.", which, figure(ending.Error), ticks)
	}
}

// A signal is a sensor, an action or a variable of the memory, over an episode.
type signal struct {
	episode.Value
	role   string
	values [][]interp.Number
}

// signals has the sensors, the actions, and then the memory as each tick leaves it.
func (e *Episode) signals() (all []signal) {
	add := func(role string, values []episode.Value) {
		for _, v := range values {
			all = append(all, signal{Value: v, role: role})
		}
	}
	add("sensor", e.Rules.Sensors)
	add("action", e.Rules.Actions)
	add("memory", e.Rules.Memory)
	for _, call := range e.Record.Calls {
		rest := slices.Concat(call.In[:len(call.In)-len(e.Rules.Memory)], call.Out)
		for i := range all {
			var value []interp.Number
			value, rest, _ = all[i].Type.Next(rest)
			all[i].values = append(all[i].values, value)
		}
	}
	return all
}

var signalClasses = map[string]string{"sensor": "other", "action": "picked", "memory": "third"}

// charts draws each signal that is no list over the ticks, and the loss.
func (e *Episode) charts() (charts []chart) {
	if len(e.Record.Calls) == 0 {
		return nil
	}
	signals := slices.DeleteFunc(e.signals(), func(s signal) bool { return s.Type.IsList() })
	if extra := len(signals) - shownSignals; extra > 0 { // the last sensors make room
		sensors := slices.IndexFunc(signals, func(s signal) bool { return s.role != "sensor" })
		signals = slices.Delete(signals, max(sensors-extra, 0), sensors)[:shownSignals]
	}
	for _, s := range signals {
		var values []float64
		for _, value := range s.values {
			values = append(values, value[0].Float64())
		}
		charts = append(charts, overTicks(s.Name, s.role, signalClasses[s.role], values, s.Type != program.Float))
	}
	return append(charts, overTicks("loss", "the error, were the episode to end", "formula", e.Record.Losses, false))
}

// overTicks draws a value that holds from each tick to the next.
func overTicks(title, label, class string, values []float64, whole bool) chart {
	const vast = 1e300 // the span of an axis must be finite
	var points plotter.XYs
	for tick := 0; tick < len(values); tick += len(values)/(signalPoints+1) + 1 {
		y := min(max(values[tick], -vast), vast)
		points = append(points, plotter.XY{X: float64(tick), Y: y}, plotter.XY{X: float64(tick + 1), Y: y})
	}
	finest, ys := 0.0, heights(points)
	if whole {
		finest = 1
	}
	c := chart{
		Title: shortened(title, 32), XLabel: "tick",
		X: linearAxis(0, float64(len(values)), 1, false), Y: linearAxis(slices.Min(ys), slices.Max(ys), finest, true),
	}
	c.draw(class, label, points)
	return c
}

// Ticks returns a table of the first ticks, with its heading first.
func (e *Episode) Ticks() [][]string {
	signals := e.signals()
	rows := [][]string{{"tick"}}
	for tick := range min(len(e.Record.Calls), shownTicks) {
		rows = append(rows, []string{fmt.Sprint(tick)})
	}
	for _, s := range signals {
		rows[0] = append(rows[0], s.Name)
		for tick, row := range rows[1:] {
			rows[1+tick] = append(row, brief(s.Type, s.values[tick]))
		}
	}
	rows[0] = append(rows[0], "loss")
	for tick, row := range rows[1:] {
		rows[1+tick] = append(row, figure(e.Record.Losses[tick]))
	}
	return rows
}

// brief writes a value, with its floats to about four digits.
func brief(t program.Type, value []interp.Number) string {
	if t.Element() != program.Float {
		return t.Format(value)
	}
	var words []string
	for _, n := range value {
		words = append(words, figure(n.Float64()))
	}
	if t.IsList() {
		return "[" + strings.Join(words, " ") + "]"
	}
	return words[0]
}

// Endings returns some of the record's, those that miss the goal first.
func (e *Episode) Endings() []episode.Ending {
	var missed, reached []episode.Ending
	for _, ending := range e.Record.Endings {
		if ending.Error > 0 {
			missed = append(missed, ending)
		} else {
			reached = append(reached, ending)
		}
	}
	return append(missed, reached...)[:min(len(e.Record.Endings), shownTicks)]
}
