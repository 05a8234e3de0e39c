package evolve

import "time"

// Progress says how far a search has come.
type Progress struct {
	// Generations counts batches of evaluations, Evaluations the programs
	// scored, and Executions the runs of one program on one case.
	Generations, Evaluations, Executions int64
	// Restarts counts the times that an island stalled and began anew.
	Restarts int
	// Best is the score of the first of the hall of fame.
	Best Score
	// ImprovedIn is the generation in which Best last changed.
	ImprovedIn int64
	// FitAt is the number of evaluations when a genome first fitted all training
	// and validation cases, or 0.
	FitAt int64
	// Shrinking is set while a fitting genome is being made smaller and faster.
	Shrinking bool
}

// A Census is the statistics of one generation: of its children, each on its own
// island's cases. Dropped children count in nothing else.
type Census struct {
	Children, Dropped int
	// Distinct counts the different behaviours on each island, added up.
	Distinct int
	// Quartiles are the first quartile, the median and the third of the error.
	Quartiles [3]float64
	// Size and Steps are means.
	Size, Steps float64

	operators operatorTally // for [Search.Operators]
}

// Stop holds the conditions that end a search. A budget of zero does not apply.
type Stop struct {
	Time                                 time.Duration
	Generations, Evaluations, Executions int64
	// Solved stops once a genome fits every case and has been shrunk.
	Solved bool
	// Stagnation stops after so many generations without a better champion.
	Stagnation int64
	// Error, if it is not nil, stops once the champion's error is at most this.
	Error *float64
}

// Reason names the first condition that is met ("solved", "error",
// "stagnation", "generations", "evaluations", "executions" or "time"), or returns "". Ask between
// generations: a generation is never cut short by a budget, so that a larger
// budget only ever continues the same search.
func (s Stop) Reason(p Progress, elapsed time.Duration) string {
	spent := func(used, budget int64) bool { return budget > 0 && used >= budget }
	switch {
	case s.Solved && p.FitAt > 0 && !p.Shrinking:
		return "solved"
	case s.Error != nil && p.Generations > 0 && p.Best.Error <= *s.Error:
		return "error"
	case spent(p.Generations-p.ImprovedIn, s.Stagnation):
		return "stagnation"
	case spent(p.Generations, s.Generations):
		return "generations"
	case spent(p.Evaluations, s.Evaluations):
		return "evaluations"
	case spent(p.Executions, s.Executions):
		return "executions"
	case spent(int64(elapsed), int64(s.Time)):
		return "time"
	default:
		return ""
	}
}
