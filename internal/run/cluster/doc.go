// Package cluster has tasks done on other machines, through NATS JetStream. It
// knows nothing of what they mean: a job, a task and a result are bytes, and a
// result must depend on its job and task alone.
//
// A coordinator opens a [Farm] for its job. It puts the job in an object store,
// and announces it twice a second. Each worker that hears of it, in [Serve],
// answers that it accepts the job or why it does not, so that the coordinator
// can say who is there. Announcements and answers are JSON whose fields must
// stay as they are: they are all that two different versions exchange.
//
// Tasks and results travel on one work queue, under subjects of their job, and
// in parts through the object store if they are large. A [window] keeps data from
// crowding a slow link. A worker keeps telling the server that
// it is at its task, and acknowledges the task once the result is stored. If it
// falls silent, the server gives the task to another.
//
// The server holds nothing that the coordinator cannot make again, so all of it
// is in memory and expires; in a cluster it is replicated, so that the run need
// not wait for a lost node. There is one repair for every loss: a coordinator
// that lacks results and finds its queues empty or gone sends those tasks again.
// A result names its batch and its place in it, and any but the first to fill a
// place of the current batch is dropped.
package cluster
