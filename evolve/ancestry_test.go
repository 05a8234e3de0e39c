package evolve

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
)

// A heirloom is a gene that knows its own descent, so that the search's account can be checked.
type heirloom struct {
	ID, Founder int64
	// Line has the IDs of the genes that it came from, by one change each.
	Line  []int64
	Value int
}

// dynasty is a problem of one such gene, whose value is to be raised for ever.
type dynasty struct{ born *atomic.Int64 }

func (dynasty) Shape() Shape { return Shape{Training: 1, Length: 1, Layout: Fixed} }

func (p dynasty) Alphabet(*rand.Rand) Alphabet[heirloom] { return p }

func (p dynasty) NewScorer() Scorer[heirloom] { return p }

func (p dynasty) Draw(*rand.Rand) heirloom {
	id := p.born.Add(1)
	return heirloom{ID: id, Founder: id}
}

func (p dynasty) Change(r *rand.Rand, g heirloom) heirloom {
	return heirloom{p.born.Add(1), g.Founder, append(slices.Clip(g.Line), g.ID), g.Value + r.IntN(3) - 1}
}

func (dynasty) Score(t *Trial[heirloom]) { t.Score.Error = float64(1_000_000 - t.Genome[0].Value) }

func TestAnAncestryIsTheTrueLineOfDescent(t *testing.T) {
	for name, c := range map[string]Config{
		"archive":      {Selection: Archive},
		"generational": {Model: Generational},
		"steady state": {Model: SteadyState},
		"migration":    {Model: Ring, Migration: Migration{Every: 5}},
		"climbing":     {Model: MutationOnly},
	} {
		c.Seed, c.Workers, c.Islands, c.Population, c.Restart, c.Variation, c.Ancestry = 1, 1, 2, 10, -1, Variation{Point: 1}, true
		s, err := New(dynasty{new(atomic.Int64)}, c)
		if err != nil {
			t.Fatal(err)
		}
		abridged := false
		_, err = s.Run(t.Context(), Stop{Generations: 500}, func(Progress, Census) bool {
			abridged = checkDescent(t, s.Hall()[0]) || abridged
			for _, isl := range s.islands {
				if n := len(isl.Pedigree.Records); n > 2*(4*len(isl.Members)+spareRecords)+spareRecords+maxAncestry {
					t.Errorf("the pedigree of %d members has %d records", len(isl.Members), n)
				}
			}
			return !t.Failed()
		})
		if err != nil || t.Failed() || !abridged {
			t.Fatalf("%s: error %v; a line was abridged: %v", name, err, abridged)
		}
	}
}

// checkDescent reports whether the champion's ancestry has gaps.
func checkDescent(t *testing.T, c Champion[heirloom]) (abridged bool) {
	t.Helper()
	line := c.Ancestry
	if first, last := line[0], line[len(line)-1]; len(line) > maxAncestry || first.Origin != drawnAtRandom ||
		first.Genome[0].ID != c.Genome[0].Founder || last.Genome[0].ID != c.Genome[0].ID {
		t.Fatalf("%d ancestors go from %+v to %+v", len(line), first, last)
	}
	for i, a := range line[1:] {
		before, g := line[i], a.Genome[0]
		// A birth makes one to three changes.
		changes, births := len(g.Line)-slices.Index(g.Line, before.Genome[0].ID), a.Skipped+1
		if changes > len(g.Line) || changes < births || changes > 3*births || a.Generation < before.Generation ||
			a.Origin != 1<<opPoint || a.Score.Error != float64(1_000_000-g.Value) {
			t.Fatalf("after %d changes, %+v follows %+v", changes, a, before)
		}
		abridged = abridged || a.Skipped > 0
	}
	return abridged
}

func TestAncestryDoesNotChangeTheCourse(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		stop := Stop{Solved: true, Generations: 30}
		c.Ancestry = true
		with := runUntil(t, newSearch(t, cubic, c), stop)
		c.Ancestry = false
		if without := runUntil(t, newSearch(t, cubic, c), stop); with.Progress() != without.Progress() || without.Hall()[0].Ancestry != nil {
			t.Errorf("got %+v, and without it %+v", with.Progress(), without.Progress())
		}
		for _, champion := range with.Hall() {
			if line := champion.Ancestry; line[0].Origin != drawnAtRandom || !slices.Equal(line[len(line)-1].Genome, champion.Genome) {
				t.Errorf("%v has the ancestry %+v", champion.Genome, line)
			}
		}
	})
}

// lengths is a problem in which only a longer genome is better.
type lengths struct{ toy }

func (p lengths) NewScorer() Scorer[int] { return p }

func (lengths) Score(t *Trial[int]) { t.Score.Error = 1 / float64(len(t.Genome)) }

func TestEachOperatorIsCreditedWithItsOwnChildren(t *testing.T) {
	for _, v := range []Variation{{Insert: 1}, {Swap: 1, Delete: 1}} {
		s, err := New(lengths{toy{training: 1}}, Config{Seed: 1, Islands: 2, Population: 50, MaxGenes: 1000, Shrink: -1, Variation: v})
		if err != nil {
			t.Fatal(err)
		}
		first, _ := s.Step(t.Context())
		second, _ := s.Step(t.Context())
		if got := s.Operators(first); got[0].Children != 0 {
			t.Errorf("random genomes count as %v", got)
		}
		got := s.Operators(second)
		if v.Insert > 0 && !slices.Equal(got, []OperatorCount{{"insert", 100, 100}}) {
			t.Errorf("got %v, want every child to be an insertion and a success", got)
		}
		if v.Insert == 0 && (len(got) != 2 || got[0].Name != "delete" || got[0].Successes+got[1].Successes > 0 ||
			got[0].Children+got[1].Children <= 100 || max(got[0].Children, got[1].Children) == 100) {
			t.Errorf("got %v, want some children of both, and no success", got)
		}
	}
}

// BenchmarkAncestry gives its cost on a problem whose evaluations take next to no time.
func BenchmarkAncestry(b *testing.B) {
	for _, name := range []string{"off", "on"} {
		b.Run(name, func(b *testing.B) {
			s := newSearch(b, toy{training: 9, unsolvable: true}, Config{Seed: 1, Workers: 1, Ancestry: name == "on"})
			for b.Loop() {
				if _, err := s.Step(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*DefaultIslands*DefaultPopulation), "ns/child")
		})
	}
}
