// Package fitness holds tasks, and scores programs on them.
//
// A [Task] is three sets of cases. Training cases score programs. Validation
// cases challenge a program that fits the training cases. Test cases are run
// only on what is reported, and a [Problem], which is all that the search sees,
// does not hold them.
//
// A Problem joins a task to a machine's encoding: it has the machine decode a
// genome once, runs it on each case, and measures the outputs with a [Metric].
// Where it can, it runs sixteen cases at once, and it remembers recent scores.
// Neither changes anything but the time.
//
// A task may also be to act in a simulation, which is a [World].
package fitness
