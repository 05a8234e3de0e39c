package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
)

// replicas is the fewest copies of a stream that outlast the loss of a node.
const replicas = 3

// makeStreams makes what all jobs on a server share, unless it is there, and
// returns the queue's settings. An operator may have made them with settings of
// their own, on an account that would refuse these.
func (f *Farm) makeStreams(ctx context.Context) (queue jetstream.StreamConfig, err error) {
	queue, err = f.findOrMake(ctx, queueName, func(replicas int) error {
		_, err := f.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: queueName, Subjects: []string{queueSubjects}, Retention: jetstream.WorkQueuePolicy,
			Storage: jetstream.MemoryStorage, MaxAge: keepFor, Replicas: replicas,
		})
		return err
	})
	if err != nil {
		return queue, err
	}
	takesTasks := func(subject string) bool {
		return server.SubjectsCollide(subject, taskLane.subject(f.announcement.Job))
	}
	if !slices.ContainsFunc(queue.Subjects, takesTasks) {
		return queue, fmt.Errorf("its stream %s lacks the subject %s", queueName, queueSubjects)
	}
	bucket, err := f.findOrMake(ctx, bucketStream, func(replicas int) error {
		_, err := f.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName, Storage: jetstream.MemoryStorage, TTL: keepFor, Replicas: replicas})
		return err
	})
	if err == nil && f.clustered() && min(queue.Replicas, bucket.Replicas) < replicas {
		f.note("the stream %s or %s has fewer than %d replicas, so the loss of one node of the cluster can stop the run", queueName, bucketStream, replicas)
	}
	return queue, err
}

func (f *Farm) clustered() bool { return f.conn.ConnectedClusterName() != "" }

// findOrMake returns the settings of a stream. If there is none it makes one,
// replicated where the cluster allows.
func (f *Farm) findOrMake(ctx context.Context, name string, create func(replicas int) error) (jetstream.StreamConfig, error) {
	stream, err := f.js.Stream(ctx, name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		var refusal error
		if !f.clustered() || create(replicas) != nil {
			refusal = create(1)
		}
		stream, err = f.js.Stream(ctx, name) // another run may have made it meanwhile
		if err != nil && refusal != nil {
			return jetstream.StreamConfig{}, fmt.Errorf("it lacks the stream %s, and does not let this run make it (%w); an operator can, as the manual's page on many machines shows", name, refusal)
		}
	}
	if err != nil {
		return jetstream.StreamConfig{}, fmt.Errorf("the stream %s: %w", name, err)
	}
	return stream.CachedInfo().Config, nil
}
