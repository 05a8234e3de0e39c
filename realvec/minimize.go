package realvec

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A Result is the best point of a search, and what the search has spent.
type Result struct {
	// X is nil if no point has been tried.
	X     []float64
	Value float64
	// Generations counts the whole ones, and Evaluations the calls to the function.
	Generations, Evaluations int
}

var methods = map[Method]func(*search){
	DifferentialEvolution: (*search).differential,
	ParticleSwarm:         (*search).swarm,
	CMAES:                 (*search).cmaes,
}

// Minimize searches for the least value of f, until the budget is spent or the
// callback says to stop. A value of NaN counts as +Inf. The function must not keep
// or change its argument. If ctx ends first, Minimize returns the best so far with
// the context's error.
func Minimize(ctx context.Context, f func(x []float64) float64, config Config) (Result, error) {
	config, err := config.withDefaults()
	if err != nil {
		return Result{}, err
	}
	s := &search{
		Config: config, ctx: ctx, f: f, random: rand.New(rand.NewPCG(config.Seed, 0x7265616c766563)),
		x: make([]float64, len(config.Lower)), best: Result{Value: math.Inf(1)}, startValue: math.Inf(1),
	}
	if s.Start != nil && !s.over() {
		copy(s.x, s.Start)
		s.startValue = s.call()
	}
	methods[s.Method](s)
	return s.best, s.err
}

// A search is what the methods share. They work in the unit cube, which it maps
// to the bounds.
type search struct {
	Config
	ctx    context.Context
	f      func([]float64) float64
	random *rand.Rand

	x          []float64
	startValue float64
	best       Result
	stopped    bool
	err        error
}

// over reports whether the function may no longer be called.
func (s *search) over() bool {
	s.stopped = s.stopped || s.best.Evaluations >= s.Evaluations
	if !s.stopped {
		s.err = s.ctx.Err()
		s.stopped = s.err != nil
	}
	return s.stopped
}

// value returns the function at a point of the unit cube, or +Inf once the search is over.
func (s *search) value(point []float64) float64 {
	if s.over() {
		return math.Inf(1)
	}
	for i, lower := range s.Lower {
		s.x[i] = min(lower+float64(point[i]*(s.Upper[i]-lower)), s.Upper[i])
	}
	return s.call()
}

func (s *search) call() float64 {
	v := s.f(s.x)
	s.best.Evaluations++
	if math.IsNaN(v) {
		v = math.Inf(1)
	}
	if v < s.best.Value || s.best.X == nil {
		s.best.X, s.best.Value = append(s.best.X[:0], s.x...), v
	}
	return v
}

// endGeneration counts a generation and reports it, unless it was cut short.
func (s *search) endGeneration() {
	if s.stopped {
		return
	}
	s.best.Generations++
	if s.Callback != nil {
		so := s.best
		so.X = slices.Clone(so.X)
		s.stopped = !s.Callback(so)
	}
}

// draw returns a random point of the unit cube.
func (s *search) draw() []float64 {
	point := make([]float64, len(s.x))
	for i := range point {
		point[i] = s.random.Float64()
	}
	return point
}

// origin returns the start as a point of the unit cube, or else a random one.
func (s *search) origin() []float64 {
	point := s.draw()
	for i, x := range s.Start {
		if width := s.Upper[i] - s.Lower[i]; width > 0 {
			point[i] = (x - s.Lower[i]) / width
		}
	}
	return point
}

// populate makes the first generation, of the start and random points.
func (s *search) populate(size int) (points [][]float64, values []float64) {
	if s.Start != nil {
		points, values = append(points, s.origin()), append(values, s.startValue)
	}
	for len(points) < size && !s.over() {
		point := s.draw()
		points, values = append(points, point), append(values, s.value(point))
	}
	s.endGeneration()
	return points, values
}
