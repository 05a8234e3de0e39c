// Package evolve is the search: it breeds genomes, has a [Problem] score them,
// and selects among them. It knows no machine and touches no file.
//
// A genome is a flat slice of genes of any type. The population is split into
// islands. Each island follows a plan (a way of selecting, an error measure,
// an alphabet of genes, a size cap, a sample of the training cases) that it
// draws at random wherever the [Config] leaves a choice, and when it stalls it
// restarts under a new plan. No one plan suits every task; a portfolio of them
// needs no tuning.
//
// One [Search.Step] is one generation, in three stages:
//
//  1. Every island breeds and scores its children, all in parallel.
//  2. Every island's most promising children are judged on all training cases
//     and, if they fit those, on the validation cases.
//  3. The islands take their children in, and the hall of fame takes the
//     judged ones. A case that a child failed after fitting the island's sample
//     joins that sample.
//
// Only the third stage changes the search, so a generation can be cancelled
// and leave no trace. Once the champion fits every case, the islands spend a
// short phase on making it smaller and faster.
//
// A [Model] makes the islands textbook ones instead: generational, steady-state,
// (μ+λ) and others. [FixedLength], [Permutation] and [Adapt] make a problem of a
// plain function or of a genome type of one's own, and [Search.Run] runs a search
// to its end.
//
// All randomness derives from the seed, the island, the generation and the
// child's slot. So a search takes the same course on any number of workers,
// and whether or not it was saved and restored on the way.
package evolve
