// Package episode scores programs that act in a world.
//
// The program is an ordinary typed one, and is called once a tick. It takes the sensors and
// then its memory, and gives the actions and then its memory for the next tick. So it needs
// nothing of a machine that other programs do not.
//
// A start plays the part of a case, and the world's loss at the end of the episode is the
// error on it. The task's case for a start holds the program's inputs in the first tick, and
// zeros for its outputs.
//
// An [Episode] is the program's side of the loop, and a [Stage] is the world's. [Local] plays
// episodes one after another in this process; package external plays many at once over a pipe.
package episode
