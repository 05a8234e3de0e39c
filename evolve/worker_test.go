package evolve

import (
	"slices"
	"testing"
)

// A forgetful problem is the toy, but its scorer leaves some results at zero.
type forgetful struct {
	toy
	forget func(*Trial[int])
}

func (p forgetful) NewScorer() Scorer[int] { return p }

func (p forgetful) Score(t *Trial[int]) {
	p.toy.Score(t)
	p.forget(t)
}

func membersOf[G any](s *Search[G]) (scores []Score) {
	for _, score := range s.Members() {
		scores = append(scores, score)
	}
	return scores
}

func TestResultsLeftAtZeroHaveSafeDefaults(t *testing.T) {
	for name, forget := range map[string]func(*Trial[int]){
		"Evaluations": func(t *Trial[int]) { t.Evaluations = 0 },
		"Executions":  func(t *Trial[int]) { t.Executions = 0 },
		"Behaviour":   func(t *Trial[int]) { t.Behaviour = 0 },
		"Errors":      func(t *Trial[int]) { clear(t.Errors) },
		"Score.Error": func(t *Trial[int]) { t.Score.Error = 0 },
	} {
		for reason, stop := range map[string]Stop{"evaluations": {Evaluations: 5000}, "executions": {Executions: 45_000}} {
			s, err := New(forgetful{toy{training: 9, unsolvable: true}, forget}, Config{Seed: 1, Restart: -1})
			if err != nil {
				t.Fatal(err)
			}
			stop.Solved, stop.Generations = true, 6
			got, err := s.Run(t.Context(), stop, nil)
			if got != reason || err != nil || s.Progress().Generations != 5 {
				t.Errorf("without %s: it stopped for %q (%v) at %+v", name, got, err, s.Progress())
			}
			if best, members := s.Hall()[0], len(membersOf(s)); best.Score.Error < 1 || members < 200 {
				t.Errorf("without %s: the best of %d members is %+v", name, members, best)
			}
		}
	}
}

func TestThereAreMembersAfterEveryGeneration(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		s := newSearch(t, toy{training: 9, validation: 3}, c)
		_, err := s.Run(t.Context(), Stop{Solved: true, Generations: 60}, func(p Progress, _ Census) bool {
			for _, isl := range s.islands {
				if len(isl.Former) == 0 && isl.Rescore {
					t.Errorf("island %d shows no members after generation %d", isl.number, p.Generations)
				}
			}
			return true
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestASolvedSearchHasItsSolutionAmongItsMembers(t *testing.T) {
	p, c := toy{training: 9}, Config{Seed: 1, Shrink: 2000}
	solved, restored := runUntil(t, newSearch(t, p, c), Stop{Solved: true}), newSearch(t, p, c)
	if err := restored.UnmarshalBinary(snapshot(t, solved)); err != nil {
		t.Fatal(err)
	}
	for _, s := range []*Search[int]{solved, restored} {
		if members := membersOf(s); !slices.Contains(members, s.Hall()[0].Score) {
			t.Errorf("the members are %v, and the best is %v", members, s.Hall()[0])
		}
	}
}
