package evolve

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A pedigree is the family tree of an island's members. Records are numbered from 1, a
// parent's before its child's. They are only ever appended, and now and then those without
// a living descendant are swept out, so a warm pedigree allocates nothing.
type pedigree[G any] struct {
	Records []ancestorRecord
	Genes   []G // of all the records, one after another
	// Kept is the number of records that the last sweep left.
	Kept int
}

// An ancestorRecord is an [Ancestor] without its genome.
type ancestorRecord struct {
	Score           Score
	Generation      int64
	Island, Skipped int
	End             int // of its genes
	Origin          Origin
	Parent          int32
}

func (p *pedigree[G]) clear() { *p = pedigree[G]{Records: p.Records[:0], Genes: p.Genes[:0]} }

// add appends a record, and returns its number.
func (p *pedigree[G]) add(a Ancestor[G], parent int32) int32 {
	p.Genes = append(p.Genes, a.Genome...)
	p.Records = append(p.Records, ancestorRecord{
		Score: a.Score, Generation: a.Generation, Island: a.Island, Skipped: a.Skipped, End: len(p.Genes), Origin: a.Origin, Parent: parent,
	})
	return int32(len(p.Records))
}

// ancestor returns a record by its number. Its genome lasts until the next sweep.
func (p *pedigree[G]) ancestor(number int32) Ancestor[G] {
	r, start := &p.Records[number-1], 0
	if number > 1 {
		start = p.Records[number-2].End
	}
	return Ancestor[G]{Individual[G]{p.Genes[start:r.End], r.Score, r.Island, r.Generation, r.Origin}, r.Skipped}
}

// holds reports whether a saved pedigree is sound, and has the records that some births link to.
func (p *pedigree[G]) holds(members []member[G], arrivals []birth) bool {
	end := 0
	for i, r := range p.Records {
		if r.Parent < 0 || int(r.Parent) > i || r.End <= end || r.End > len(p.Genes) {
			return false
		}
		end = r.End
	}
	broken := func(b birth) bool { return b.Link < 0 || int(b.Link) > len(p.Records) || b.Recorded && b.Link == 0 }
	return !slices.ContainsFunc(arrivals, broken) && !slices.ContainsFunc(members, func(m member[G]) bool { return broken(m.Birth) })
}

// spareRecords is how many records an island may keep, beyond a few for each member.
const spareRecords = 512

// prune sweeps the pedigree once it has doubled. If too many records have living
// descendants, as after a long climb, it thins them out as [abridged] does a line.
func (isl *island[G]) prune() {
	p := &isl.Pedigree
	if len(p.Records) <= 2*p.Kept+spareRecords {
		return
	}
	isl.sweep(func(int) bool { return false })
	// Thinning spares the tree's roots, forks and leaves, which are at most three for each member.
	for round := 0; len(p.Records) > 4*len(isl.Members)+spareRecords; round++ {
		candidates := 0
		isl.sweep(func(i int) bool {
			candidates++
			return isSpared(round, candidates, p.Records[i].Score, p.Records[p.Records[i].Parent-1].Score)
		})
	}
	p.Kept = len(p.Records)
}

// sweep removes the records that have no living descendant. It asks spare about
// each one that lies on a line without a fork, and removes those too if it may.
func (isl *island[G]) sweep(spare func(index int) bool) {
	p := &isl.Pedigree
	// By a record's number, heirs counts the links to it. A member's counts twice, like a fork.
	heirs := lists.Resize(isl.heirCounts, len(p.Records)+1)
	isl.heirCounts = heirs
	clear(heirs)
	for i := range isl.Members {
		heirs[isl.Members[i].Birth.Link] += 2
	}
	for i := len(p.Records) - 1; i >= 0; i-- {
		r := &p.Records[i]
		if heirs[i+1] > 0 {
			heirs[r.Parent]++
		}
		if heirs[i+1] == 1 && r.Parent > 0 && spare(i) {
			heirs[i+1] = -1
		}
	}
	for i := range p.Records { // a line passes over those that are spared
		if r := &p.Records[i]; r.Parent > 0 && heirs[r.Parent] < 0 {
			gone := &p.Records[r.Parent-1]
			r.Parent, r.Skipped = gone.Parent, r.Skipped+gone.Skipped+1
		}
	}
	numbers, records, genes, start := heirs, p.Records[:0], p.Genes[:0], 0 // each count gives way to the record's new number
	numbers[0] = 0
	for i, r := range p.Records {
		genome := p.Genes[start:r.End]
		start = r.End
		if heirs[i+1] > 0 {
			genes = append(genes, genome...)
			r.Parent, r.End = numbers[r.Parent], len(genes)
			records = append(records, r)
			numbers[i+1] = int32(len(records))
		}
	}
	p.Records, p.Genes = records, genes
	for i := range isl.Members {
		isl.Members[i].Birth.Link = numbers[isl.Members[i].Birth.Link]
	}
}
