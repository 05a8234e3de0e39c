package evolve

import (
	"cmp"
	"slices"
)

// A Champion is a genome in the hall of fame.
type Champion[G any] struct {
	Genome []G
	// Score is measured on all training cases.
	Score Score
	// Missed counts the validation cases that it fails. Only a genome that fits
	// the training cases is put to them; for any other, Missed is 0.
	Missed int
	// Behaviour is a hash of what it does on the training cases.
	Behaviour uint64
	// Ancestry is its line of first parents, from the oldest down to itself, under
	// [Config.Ancestry]. Of a line beyond 32, those that made progress are kept.
	// The champions of [Search.Top] have none.
	Ancestry []Ancestor[G]
}

// Fits reports whether the genome is exact on all training and validation cases.
func (c Champion[G]) Fits() bool { return c.Score.Error == 0 && c.Missed == 0 }

// standing is the score by which champions are ranked. Missed validation cases
// count as an error, but less than any error on a training case.
func (c *Champion[G]) standing() *Score {
	score := c.Score
	score.Error += float64(float64(c.Missed) * 0x1p-900)
	return &score
}

// induct offers c to the hall, which is a Pareto front sorted by error and
// then by the other objectives in order. It reports whether c is the new best.
// It also offers c to the list of [Search.Top], which it replaces and never changes.
func (s *Search[G]) induct(c Champion[G]) bool {
	s.favour(c)
	s.state.Top = s.enlist(slices.Clone(s.state.Top), c)
	hall, score := s.state.Hall, c.standing()
	if slices.ContainsFunc(hall, func(old Champion[G]) bool { return s.ranking.covers(old.standing(), score) }) {
		return false
	}
	hall = slices.DeleteFunc(hall, func(old Champion[G]) bool { return s.ranking.covers(score, old.standing()) })
	at, _ := slices.BinarySearchFunc(hall, score, func(old Champion[G], score *Score) int {
		return s.hallRanking.compare(old.standing(), score)
	})
	s.state.Hall = thin(slices.Insert(hall, at, c))
	return at == 0
}

// thin keeps the hall within its size by dropping the champion whose error is
// nearest to a better one's. It spares the best, and of those with the least
// error the smallest and the fastest.
func thin[G any](hall []Champion[G]) []Champion[G] {
	if len(hall) <= maxFront {
		return hall
	}
	smallest, fastest := least(hall, ranking{errorField, sizeField, stepsField}), least(hall, ranking{errorField, stepsField, sizeField})
	gap := func(i int) float64 {
		a, b := hall[i-1].Score.Error, hall[i].Score.Error
		return max(a-b, b-a)
	}
	drop := -1
	for i := 1; i < len(hall); i++ {
		if i != smallest && i != fastest && (drop < 0 || cmp.Less(gap(i), gap(drop))) {
			drop = i
		}
	}
	return slices.Delete(hall, drop, drop+1)
}

// least returns the index of the first champion under a ranking.
func least[G any](hall []Champion[G], r ranking) int {
	best := 0
	for i := range hall {
		if r.compare(hall[i].standing(), hall[best].standing()) < 0 {
			best = i
		}
	}
	return best
}

// Hall returns the hall of fame: the genomes that no other judged genome beats
// in every objective, by error and then by the other objectives in order.
// The first never gets worse. It is empty until a generation has run. The
// genomes must not be changed.
func (s *Search[G]) Hall() []Champion[G] { return slices.Clone(s.state.Hall) }
