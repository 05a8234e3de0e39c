package cluster

import (
	"cmp"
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

	health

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
	f.setback.what = "use the work queue"
	if _, err := f.makeStreams(ctx); err != nil {
		l.close()
		if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) {
			return nil, fmt.Errorf("the server at %s has no JetStream; start it with `nats-server -js`", l.url)
		}
		return nil, fmt.Errorf("the server at %s has no usable work queue: %w", l.url, err)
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
	f.announcement.Parts = f.objectFor("", f.job).Parts
	f.lastResult, f.lastAnswer = time.Now(), time.Now()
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

// setUp makes whatever the job lacks on the server.
func (f *Farm) setUp(ctx context.Context) error {
	queue, err := f.makeStreams(ctx)
	if err != nil {
		return err
	}
	if err := f.storeJob(ctx); err != nil {
		return err
	}
	var made [2]jetstream.Consumer
	for i, n := range []lane{taskLane, resultLane} {
		made[i], err = f.js.CreateOrUpdateConsumer(ctx, queueName, jetstream.ConsumerConfig{
			Durable: n.consumer(f.announcement.Job), FilterSubject: n.subject(f.announcement.Job),
			AckWait: patience, MaxAckPending: -1, MaxWaiting: 1 << 16, InactiveThreshold: cmp.Or(queue.ConsumerLimits.InactiveThreshold, keepFor),
		})
		if err != nil {
			return err
		}
	}
	f.tasks, f.results = made[0], made[1]
	return nil
}

// storeJob stores the job, if it never was or is gone. An empty message after its
// parts shows that it is there. Those expire first, so it is renewed well before.
func (f *Farm) storeJob(ctx context.Context) error {
	job := f.announcement.object()
	mark := job.subject(job.Parts)
	if time.Since(f.stored) < keepFor/2 {
		if _, err := f.read(ctx, mark); !errors.Is(err, errDamaged) {
			return err
		}
	}
	if err := f.put(ctx, job, f.job); err != nil {
		return err
	}
	if err := f.publish(ctx, nats.NewMsg(mark)); err != nil {
		return err
	}
	f.stored = time.Now()
	return nil
}

// Run returns the result of each task. It waits out absent workers and servers
// for as long as ctx lasts. A worker's failure at a task is an error, and so is a
// server that is there but keeps failing.
func (f *Farm) Run(ctx context.Context, tasks [][]byte) ([][]byte, error) {
	for _, task := range tasks {
		if err := checkSize("a task", task); err != nil {
			return nil, err
		}
	}
	f.batches++
	b := &batch{number: f.batches, tasks: tasks, results: make([][]byte, len(tasks)), done: make([]bool, len(tasks)), missing: len(tasks)}
	err := f.retry(ctx, &f.setback, func(ctx context.Context) error {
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
		f.checked = (time.Time{})
		if f.silence == nil {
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
		if err := f.collect(ctx, b); err != nil {
			return err
		}
		f.setback.clear()
		f.lastAnswer = time.Now()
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
		if c == f.tasks {
			f.countDeliveries(info.Delivered.Consumer, b)
		}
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
				return f.send(ctx, f.announcement.Job, taskLane, label{Batch: b.number, Index: i}, task)
			})
		}
	}
	return senders.Wait()
}

// collect takes in the results that come within a second or so.
func (f *Farm) collect(ctx context.Context, b *batch) error {
	var takers errgroup.Group
	before := b.missing
	err := f.pull(ctx, f.announcement.Job, resultLane, min(before, f.window.parts(), 64), func(m *nats.Msg) {
		takers.Go(func() error { return f.take(ctx, b, m) })
	})
	err = cmp.Or(takers.Wait(), err)
	if b.missing < before {
		f.lastResult, f.idleDeliveries, f.futile = time.Now(), 0, false
	}
	return err
}

// take enters a result, unless it is stale, a duplicate or damaged.
func (f *Farm) take(ctx context.Context, b *batch, m *nats.Msg) error {
	lab, ok := parseLabel(m.Header)
	if ok && b.lacks(lab) {
		result, err := f.body(ctx, m, lab)
		switch {
		case errors.Is(err, errDamaged):
			f.note("a result is dropped, and its task will be sent again: %v", err)
		case err != nil:
			return err
		default:
			b.enter(lab, result)
		}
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
	tell(f.link, announceSubject, f.announcement)
	if f.server != nil {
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
