package evolve

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func scored(scores []Score) (members []member[int]) {
	for _, score := range scores {
		members = append(members, member[int]{Score: score, Guide: score.Error})
	}
	return members
}

func TestFrontsAreThoseThatPeelingFinds(t *testing.T) {
	s, small := newSearch(t, cubic, Config{Selection: NSGA2}), rapid.IntRange(0, 5)
	score := rapid.Custom(func(t *rapid.T) Score {
		return Score{float64(small.Draw(t, "error")), small.Draw(t, "size"), float64(small.Draw(t, "steps"))}
	})
	rapid.Check(t, func(t *rapid.T) {
		scores := rapid.SliceOfNDistinct(score, 1, 40, rapid.ID).Draw(t, "scores")
		line := count(nil, len(scores))
		s.sortByFronts(new(fronts), scored(scores), line)
		for left := count(nil, len(scores)); len(left) > 0; {
			front := slices.DeleteFunc(slices.Clone(left), func(i int32) bool {
				return slices.ContainsFunc(left, func(j int32) bool { return j != i && s.ranking.covers(&scores[j], &scores[i]) })
			})
			if got := slices.Sorted(slices.Values(line[:len(front)])); !slices.Equal(got, front) {
				t.Fatalf("got the front %v, want %v", got, front)
			}
			line, left = line[len(front):], slices.DeleteFunc(left, func(i int32) bool { return slices.Contains(front, i) })
		}
	})
}

func TestTheLeastCrowdedComeFirst(t *testing.T) {
	// The crowding distances are ∞, 0.5, 0.9, 1.5 and ∞. The last is a copy of the first.
	members := scored([]Score{{0, 10, 1}, {1, 8, 1}, {2, 7, 1}, {6, 4, 1}, {10, 0, 1}, {0, 10, 1}})
	line := count(nil, len(members))
	newSearch(t, cubic, Config{Selection: NSGA2}).sortByFronts(new(fronts), members, line)
	if want := []int32{5, 4, 3, 2, 1, 0}; !slices.Equal(line, want) {
		t.Errorf("got %v, want %v", line, want)
	}
}

// filling wants genes that add up to 30. Each counts for at most 3, so every
// length up to 10 is on the front.
type filling struct{ toy }

func (p filling) NewScorer() Scorer[int] { return p }

func (filling) Score(t *Trial[int]) {
	t.Score = Score{Error: 30, Size: len(t.Genome)}
	for _, g := range t.Genome {
		t.Score.Error -= float64(min(g, 3))
	}
	t.Errors[0] = float32(t.Score.Error)
}

func TestNSGA2KeepsTheWholeTradeOff(t *testing.T) {
	for seed := range uint64(5) {
		c := Config{Seed: seed, Selection: NSGA2, Islands: 1, Population: 20, Restart: -1, Shrink: -1, MaxGenes: 10}
		s, kept := mustRun(t, filling{toy{training: 1}}, c, Stop{Generations: 150}), map[Score]bool{}
		for _, score := range s.Members() {
			kept[score] = true
		}
		for size := 1; size <= 10; size++ {
			if !kept[Score{Error: float64(30 - 3*size), Size: size}] || len(s.Hall()) != 10 {
				t.Fatalf("seed %d: the members are %v, and the hall %v", seed, kept, s.Hall())
			}
		}
	}
}
