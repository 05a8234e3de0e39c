// Package realvec minimises a function of a vector of real numbers within bounds,
// by evolution. It needs no derivatives, and the function may be rough or noisy.
//
// [Minimize] offers three methods:
//
//   - [DifferentialEvolution] moves each point by the difference of two others
//     (rand/1/bin, with a scale drawn for each trial). It is the sturdiest where
//     there are many local minima.
//   - [ParticleSwarm] pulls each point towards its own best place and the swarm's,
//     with constriction. It closes in quickly, at times on a local minimum.
//   - [CMAES] is gonum's covariance matrix adaptation evolution strategy, restarted
//     with twice the population whenever it converges. It suits narrow valleys.
//
// The function is never called outside the bounds, beyond the budget, or twice at
// once. A result depends only on the function and the [Config]. With the first two
// methods it is the same on every processor; CMA-ES uses library arithmetic whose
// last bits may differ between processors.
package realvec
