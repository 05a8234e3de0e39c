package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"
)

// A Farm has the tasks of one job done by workers. Use it from one goroutine.
type Farm struct {
	*link
	announcement announcement
	job          []byte // compressed
	stored       time.Time
	roster       *roster

	tasks, results jetstream.Consumer // nil while they may be missing
	checked        time.Time
	batches        int

	silence    context.CancelFunc
	announcing sync.WaitGroup
}

// Open connects to a server, or starts the embedded one. The farm must be closed.
func Open(ctx context.Context, o Options) (*Farm, error) {
	briefly, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	l, err := dial(briefly, o)
	if err != nil {
		return nil, err
	}
	f := &Farm{link: l, announcement: announcement{Job: rand.Text(), Version: o.Version}}
	if err := f.makeQueue(ctx); err != nil {
		l.close()
		if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) {
			return nil, fmt.Errorf("the server at %s has no JetStream; start it with `nats-server -js`", l.url)
		}
		return nil, fmt.Errorf("the server at %s cannot make a work queue: %w", l.url, err)
	}
	return f, nil
}

// Offer gives the farm its job, and a name for workers to call it by. Call it
// once, before [Farm.Run].
func (f *Farm) Offer(name string, job []byte) error {
	if err := checkSize("the job", job); err != nil {
		return err
	}
	f.announcement.Name, f.job = name, s2.Encode(nil, job)
	f.roster = newRoster(f.announcement.Version, f.url, f.note, time.Now())
	if _, err := f.conn.Subscribe(answerPrefix+f.announcement.Job, func(m *nats.Msg) { f.roster.hear(m.Data, time.Now()) }); err != nil {
		return err
	}
	if f.server != nil {
		f.note("listening on %s", f.url)
	}
	return nil
}

// announce keeps calling for workers, until the farm is closed.
func (f *Farm) announce() {
	var ctx context.Context
	ctx, f.silence = context.WithCancel(f.life)
	f.announcing.Go(func() {
		for more := true; more; more = pause(ctx) {
			tell(f.link, announceSubject, f.announcement)
			f.roster.call(f.conn.IsConnected(), time.Now())
		}
	})
}

// makeQueue makes what all jobs on a server share, unless it is there: an
// operator may have made it with settings of their own.
func (f *Farm) makeQueue(ctx context.Context) error {
	_, err := f.js.CreateStream(ctx, jetstream.StreamConfig{
		Name: queueName, Subjects: []string{queueSubjects}, Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage, MaxAge: keepFor,
	})
	if err != nil && !errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return err
	}
	_, err = f.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName, Storage: jetstream.MemoryStorage, TTL: keepFor})
	if errors.Is(err, jetstream.ErrBucketExists) {
		return nil
	}
	return err
}

// setUp makes whatever the job lacks on the server.
func (f *Farm) setUp(ctx context.Context) error {
	if err := f.makeQueue(ctx); err != nil {
		return err
	}
	if err := f.storeJob(ctx); err != nil {
		return err
	}
	var made [2]jetstream.Consumer
	for i, n := range []lane{taskLane, resultLane} {
		var err error
		made[i], err = f.js.CreateOrUpdateConsumer(ctx, queueName, jetstream.ConsumerConfig{
			Durable: n.consumer(f.announcement.Job), FilterSubject: n.subject(f.announcement.Job),
			AckWait: patience, MaxAckPending: -1, MaxWaiting: 1 << 16, InactiveThreshold: keepFor,
		})
		if err != nil {
			return err
		}
	}
	f.tasks, f.results = made[0], made[1]
	return nil
}

// storeJob stores the job, if it never was or has expired.
func (f *Farm) storeJob(ctx context.Context) error {
	store, err := f.js.ObjectStore(ctx, bucketName)
	if err != nil {
		return err
	}
	// An object expires a chunk at a time, so it is renewed well before.
	_, err = store.GetInfo(ctx, f.announcement.Job)
	if errors.Is(err, jetstream.ErrObjectNotFound) || err == nil && time.Since(f.stored) > keepFor/2 {
		ctx, cancel := context.WithTimeout(ctx, transferTime)
		defer cancel()
		if err = f.put(ctx, f.announcement.Job, f.job); err == nil {
			f.stored = time.Now()
		}
	}
	return err
}

// A batch is the tasks of one [Farm.Run], and the results so far.
type batch struct {
	number         int
	tasks, results [][]byte
	done           []bool
	missing        int
	sent           bool
	failure        error
}

// Run returns the result of each task. It waits out absent workers and servers
// for as long as ctx lasts. A worker's failure at a task is an error.
func (f *Farm) Run(ctx context.Context, tasks [][]byte) ([][]byte, error) {
	for _, task := range tasks {
		if err := checkSize("a task", task); err != nil {
			return nil, err
		}
	}
	f.batches++
	b := &batch{number: f.batches, tasks: tasks, results: make([][]byte, len(tasks)), done: make([]bool, len(tasks)), missing: len(tasks)}
	err := f.retry(ctx, "use the work queue", func(ctx context.Context) error {
		err := f.see(ctx, b)
		if err != nil {
			f.tasks, f.results = nil, nil
		}
		return err
	})
	if err := errors.Join(err, b.failure); err != nil {
		return nil, err
	}
	return b.results, nil
}

// see sees a batch through, unless something goes wrong with the server.
func (f *Farm) see(ctx context.Context, b *batch) error {
	if f.tasks == nil {
		if err := f.setUp(ctx); err != nil {
			return err
		}
		if f.checked = (time.Time{}); f.silence == nil {
			f.announce()
		}
	}
	for b.missing > 0 && b.failure == nil {
		if time.Since(f.checked) > 4*pulse {
			if err := f.check(ctx, b); err != nil {
				return err
			}
		}
		if !b.sent {
			b.sent = true // if only some go, a check will find that out
			if err := f.sendMissing(ctx, b); err != nil {
				return err
			}
		}
		var lost error
		err := pull(ctx, f.results, min(b.missing, 64), func(m jetstream.Msg) bool {
			lost = f.take(ctx, b, m)
			return lost == nil && b.failure == nil
		})
		if err := errors.Join(err, lost); err != nil {
			return err
		}
	}
	return nil
}

// check marks the batch as unsent if the server has nothing of it. A worker
// stores a result before it gives up its task, so tasks are looked at first.
func (f *Farm) check(ctx context.Context, b *batch) error {
	underway := false
	for _, c := range []jetstream.Consumer{f.tasks, f.results} {
		info, err := c.Info(ctx)
		if err != nil {
			return err
		}
		underway = underway || info.NumPending > 0 || info.NumAckPending > 0
	}
	b.sent, f.checked = b.sent && underway, time.Now()
	return f.storeJob(ctx)
}

func (f *Farm) sendMissing(ctx context.Context, b *batch) error {
	senders, ctx := errgroup.WithContext(ctx)
	senders.SetLimit(32)
	for i, task := range b.tasks {
		if !b.done[i] {
			senders.Go(func() error {
				return f.send(ctx, taskLane.subject(f.announcement.Job), label{Batch: b.number, Index: i}, task)
			})
		}
	}
	return senders.Wait()
}

// take enters a result, unless it is stale, a duplicate or damaged.
func (f *Farm) take(ctx context.Context, b *batch, m jetstream.Msg) error {
	lab, ok := parseLabel(m.Headers())
	switch {
	case !ok || lab.Batch != b.number || lab.Index >= len(b.done) || b.done[lab.Index]:
	case lab.Failure != "":
		b.failure = errors.New(printable(lab.Failure))
	default:
		result, err := f.body(ctx, m, lab)
		if errors.Is(err, errDamaged) {
			f.note("a result is dropped, and its task will be sent again: %v", err)
			break
		} else if err != nil {
			return err
		}
		b.results[lab.Index], b.done[lab.Index] = result, true
		b.missing--
	}
	f.settle(ctx, m, lab)
	return nil
}

// Close tells the workers that the job has ended, and clears it off the server.
// What cannot be cleared at once is left to expire.
func (f *Farm) Close() {
	defer f.close()
	if f.silence == nil {
		return
	}
	f.silence()
	f.announcing.Wait()
	f.announcement.Ended = true
	if tell(f.link, announceSubject, f.announcement); f.server != nil {
		return
	}
	ctx, cancel := context.WithTimeout(f.life, pulse)
	defer cancel()
	f.remove(ctx, f.announcement.Job)
	if queue, err := f.js.Stream(ctx, queueName); err == nil {
		for _, n := range []lane{taskLane, resultLane} {
			_ = queue.DeleteConsumer(ctx, n.consumer(f.announcement.Job))
			_ = queue.Purge(ctx, jetstream.WithPurgeSubject(n.subject(f.announcement.Job)))
		}
	}
}
