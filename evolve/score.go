package evolve

import "cmp"

// A Score holds the three objectives. Less is better in each.
type Score struct {
	// Error is the mean error over the cases; 0 means exact on all.
	Error float64
	// Size is the size of the program, in its machine's unit.
	Size int
	// Steps is the mean number of steps over the cases.
	Steps float64
}

// An Objective names a field of [Score].
type Objective string

// The objectives.
const (
	Error Objective = "error"
	Size  Objective = "size"
	Steps Objective = "steps"
)

// A ranking is a list of objectives, the most important first.
type ranking []field

// A field is an [Objective] that is quick to switch on.
type field uint8

const (
	errorField field = iota
	sizeField
	stepsField
)

var fields = map[Objective]field{Error: errorField, Size: sizeField, Steps: stepsField}

func (f field) of(s *Score) float64 {
	switch f {
	case errorField:
		return s.Error
	case sizeField:
		return float64(s.Size)
	default:
		return s.Steps
	}
}

// compare orders two scores by priority.
func (r ranking) compare(a, b *Score) int {
	for _, f := range r {
		if c := cmp.Compare(f.of(a), f.of(b)); c != 0 {
			return c
		}
	}
	return 0
}

// covers reports whether a is at least as good as b in every objective.
func (r ranking) covers(a, b *Score) bool {
	for _, f := range r {
		if f.of(a) > f.of(b) {
			return false
		}
	}
	return true
}

func rankingOf(objectives []Objective) ranking {
	r := make(ranking, len(objectives))
	for i, o := range objectives {
		r[i] = fields[o]
	}
	return r
}
