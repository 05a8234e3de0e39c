package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
)

// A Job is what a worker has made of a coordinator's job.
type Job interface {
	// Do returns the result of a task. It is called concurrently.
	Do(ctx context.Context, task []byte) ([]byte, error)
	// Close is called after the last task.
	Close()
}

// forgetAfter is the silence after which a worker takes a coordinator for gone.
const forgetAfter = 3 * patience

type worker struct {
	*link
	self   answer
	accept func(job []byte) (Job, error)
	slots  chan struct{} // holds a token for each task under way

	mu     sync.Mutex
	shifts map[string]*shift
	all    sync.WaitGroup
}

// A shift is a worker's time on one job.
type shift struct {
	end     context.CancelFunc
	timeout *time.Timer
	answer  *answer // nil while the job is being looked at
}

// Serve does tasks, up to slots at once, for every job on the server, until ctx
// ends. It waits for a server that is not there. An error from accept is the
// reason to refuse that job, which its coordinator is told.
func Serve(ctx context.Context, o Options, slots int, accept func(job []byte) (Job, error)) error {
	l, err := dial(ctx, o)
	if err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	defer l.close()
	w := &worker{
		link: l, accept: accept, slots: make(chan struct{}, slots), shifts: map[string]*shift{},
		self: answer{ID: rand.Text(), Name: fmt.Sprintf("%s-%d", hostname(), os.Getpid()), Version: o.Version},
	}
	serving, stop := context.WithCancel(ctx)
	defer stop()
	context.AfterFunc(l.life, stop)
	if _, err := l.conn.Subscribe(announceSubject, func(m *nats.Msg) { w.hear(serving, m.Data) }); err != nil {
		return err
	}
	l.note("worker %s is connected to %s, and waits for a run", w.self.Name, l.url)
	<-serving.Done()

	w.mu.Lock() // after which no shift begins
	farewell := w.self
	farewell.Leaving = true
	for job := range w.shifts {
		tell(l, answerPrefix+job, farewell)
	}
	w.mu.Unlock()
	w.all.Wait()
	return cmp.Or(ctx.Err(), context.Cause(l.life))
}

// hear answers an announcement, and begins or ends the shift on its job.
func (w *worker) hear(ctx context.Context, data []byte) {
	a, ok := parseAnnouncement(data)
	w.mu.Lock()
	defer w.mu.Unlock()
	switch s := w.shifts[a.Job]; {
	case !ok || ctx.Err() != nil || s == nil && a.Ended:
	case s == nil:
		w.begin(ctx, a)
	case a.Ended:
		s.end()
	default:
		s.timeout.Reset(forgetAfter)
		if s.answer != nil {
			tell(w.link, answerPrefix+a.Job, *s.answer)
		}
	}
}

func (w *worker) begin(serving context.Context, a announcement) {
	ctx, end := context.WithCancel(serving)
	s := &shift{end: end, timeout: time.AfterFunc(forgetAfter, end)}
	w.shifts[a.Job] = s
	reply := w.self
	w.all.Go(func() {
		job, err := w.consider(ctx, a)
		if err != nil {
			reply.Refusal = fmt.Sprintf("%.*s", maxReason, err)
		} else {
			defer job.Close()
		}
		w.mu.Lock()
		if ctx.Err() == nil {
			s.answer = &reply
			tell(w.link, answerPrefix+a.Job, reply)
		}
		w.mu.Unlock()
		switch {
		case ctx.Err() != nil:
		case err != nil:
			w.note("not working on %.200s: %v", a.Name, err)
			<-ctx.Done()
		default:
			w.note("working on %.200s", a.Name)
			w.work(ctx, a.Job, job)
			if serving.Err() == nil {
				w.note("finished with %.200s", a.Name)
			}
		}
		w.mu.Lock()
		defer w.mu.Unlock()
		s.timeout.Stop()
		if serving.Err() == nil { // else its coordinator has yet to be told
			delete(w.shifts, a.Job)
		}
	})
}

// consider fetches a job, and returns it or the reason to refuse it.
func (w *worker) consider(ctx context.Context, a announcement) (Job, error) {
	if a.Version != w.self.Version {
		return nil, fmt.Errorf("it needs version %.100s, and refuses this worker's version %s", a.Version, w.self.Version)
	}
	var data []byte
	err := w.persist(ctx, &setback{what: "fetch a run's job"}, func(ctx context.Context) (err error) {
		data, err = w.get(ctx, a.object())
		return err
	})
	if err != nil {
		return nil, err
	}
	return w.accept(data)
}

// work takes a job's tasks until ctx ends. It asks for one at a time, and only
// with a slot free, so that the server deals them round all who are waiting.
func (w *worker) work(ctx context.Context, id string, job Job) {
	var tasks sync.WaitGroup
	defer tasks.Wait()
	start := func(m *nats.Msg) {
		release := hold(m)
		occupied := w.occupy(ctx)
		tasks.Go(func() {
			done := occupied && w.do(ctx, id, job, m)
			release()
			if !done {
				_ = m.Nak() // it spares the next worker a wait
			}
		})
	}
	taking := &setback{what: "take a task"}
	_ = w.persist(ctx, taking, func(connected context.Context) error { // it fails only as the shift ends
		for w.occupy(connected) {
			<-w.slots // another job may use it while this one has no task
			if err := w.pull(connected, id, taskLane, 1, start); err != nil {
				return err
			}
			taking.clear()
		}
		return connected.Err()
	})
}

// occupy waits for a slot, and reports whether it got one before ctx ended.
func (w *worker) occupy(ctx context.Context) bool {
	select {
	case w.slots <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// hold keeps the server from giving a task to another worker, until it is released.
func hold(m *nats.Msg) (release func()) {
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		for pause(ctx) {
			_ = m.InProgress() // at worst the task is done twice
		}
	}()
	return cancel
}

// do does a task in an occupied slot, frees the slot, and reports whether the
// task is off the queue.
func (w *worker) do(ctx context.Context, id string, job Job, m *nats.Msg) bool {
	free := sync.OnceFunc(func() { <-w.slots })
	defer free()
	lab, task, err := w.fetch(ctx, m)
	if errors.Is(err, errDamaged) {
		w.note("a task is dropped, for its run to send again: %v", err)
		w.settle(ctx, m, lab)
		return true
	} else if err != nil {
		return false
	}
	result, err := job.Do(ctx, task)
	free()
	if ctx.Err() != nil {
		return false
	}
	reply := label{Batch: lab.Batch, Index: lab.Index}
	failure := cmp.Or(err, checkSize("a result", result))
	if failure == nil {
		err = w.reply(ctx, id, reply, result)
		if errors.Is(err, errStalled) { // the store may be too small for it, and the run should hear that
			failure = err
		}
	}
	if failure != nil {
		w.note("a task failed: %v", failure)
		reply.Failure = fmt.Sprintf("worker %s failed: %.*s", w.self.Name, maxReason, failure)
		err = w.reply(ctx, id, reply, nil)
	}
	if err == nil {
		w.settle(ctx, m, lab)
	}
	return err == nil
}

// fetch returns the label and the body of a task.
func (w *worker) fetch(ctx context.Context, m *nats.Msg) (lab label, task []byte, err error) {
	lab, ok := parseLabel(m.Header)
	if !ok {
		return lab, nil, errDamaged
	}
	var damage error
	err = w.retry(ctx, &setback{what: "fetch a task"}, func(ctx context.Context) (err error) {
		task, err = w.body(ctx, m, lab)
		if errors.Is(err, errDamaged) {
			damage, err = err, nil
		}
		return err
	})
	return lab, task, cmp.Or(damage, err)
}

func (w *worker) reply(ctx context.Context, id string, lab label, result []byte) error {
	return w.retry(ctx, &setback{what: "send a result"}, func(ctx context.Context) error { return w.send(ctx, id, resultLane, lab, result) })
}
