package fitness

// A World is a simulation in which a program acts. In each tick of an episode the program
// is called once, with the world's sensors, and its results are the actions.
//
// An experiment names the sensors and actions and gives their types, and they are laid out
// here in that order. A bool is 0 or 1, and a list is its length and then its elements.
//
// Each worker has a World of its own, and uses it for one episode after another. What happens
// in an episode must follow from its start and the actions alone. A slice need only
// stay as it is until the next call.
type World interface {
	// Reset begins an episode, and returns the sensors. Starts are numbered from 0: those for
	// training, then validation, then the test. The number serves well as a seed.
	Reset(start int) (sensors []float64)
	// Step takes one tick's actions. The loss is the episode's error if it ends here, as it does
	// when done is true or its ticks are used up: 0 if the goal is reached, and otherwise more.
	Step(actions []float64) (sensors []float64, loss float64, done bool)
}
