package cluster

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// noise returns text that does not compress.
func noise(n int) string {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

// meanwhile runs f beside the test, which waits for it before it cleans up.
func meanwhile(t *testing.T, f func()) (wait func()) {
	var running sync.WaitGroup
	running.Go(f)
	t.Cleanup(running.Wait)
	return running.Wait
}

// steal takes a task off the queue as a worker would, and never answers.
func steal(t *testing.T, f *Farm) jetstream.Msg {
	t.Helper()
	for ctx := withinAMinute(t); pause(ctx); {
		if c, err := f.js.Consumer(ctx, queueName, taskLane.consumer(f.announcement.Job)); err == nil {
			if m, err := c.Next(jetstream.FetchMaxWait(time.Second)); err == nil {
				return m
			}
		}
	}
	t.Fatal("no task comes")
	return nil
}

func TestLargeBodiesGoThroughTheStoreAndNothingIsLeft(t *testing.T) {
	t.Parallel()
	s := ownServer(t, server.Options{JetStream: true, MaxPayload: 64 << 10})
	o, job := Options{URL: s.ClientURL()}, noise(300_000)
	said, _ := serve(t, o, prefixing)
	t.Run("run", func(t *testing.T) {
		f, _ := offer(t, o, job)
		wantPrefixed(t, f, job, "small", noise(2_000_000), "", noise(40_000))
	})
	said.await(t, "finished with the run")
	// Closing may run out of time on a busy machine, and then leaves the job to expire.
	if info, err := s.Jsz(nil); err != nil || info.Memory > uint64(len(job))+20_000 {
		t.Errorf("the server still holds %d bytes (%v)", info.Memory, err)
	}
}

func TestRunsShareAServerAndItsWorkers(t *testing.T) {
	t.Parallel()
	o := Options{URL: ownServer(t, server.Options{JetStream: true}).ClientURL()}
	serve(t, o, prefixing)
	for _, job := range []string{"one ", "another "} {
		f, _ := offer(t, o, job)
		defer meanwhile(t, func() {
			for range 10 {
				wantPrefixed(t, f, job, "a", "b", "c")
			}
		})()
	}
}

func TestStaleDuplicateAndDamagedResultsAreIgnored(t *testing.T) {
	t.Parallel()
	f, _ := offer(t, Options{}, "")
	subject := resultLane.subject(f.announcement.Job)
	f.batches = 6
	for _, forged := range []struct {
		label
		body string
	}{
		{label{Batch: 6}, "stale"}, {label{Batch: 6, Failure: "stale"}, ""}, {label{Batch: 7, Index: 2}, "beyond"},
		{label{Batch: 7, Index: 1, Object: object{"LONG.GONE", 1}}, ""}, {label{Batch: 7}, "a"}, {label{Batch: 7}, "duplicate"}, {label{Batch: 7, Index: 1}, "b"},
	} {
		if err := errors.Join(f.conn.Publish(subject, []byte("no label")), f.send(t.Context(), f.announcement.Job, resultLane, forged.label, []byte(forged.body))); err != nil {
			t.Fatal(err)
		}
	}
	wantPrefixed(t, f, "", "a", "b")
}

func TestASilentWorkersTaskIsRedelivered(t *testing.T) {
	t.Parallel()
	f, _ := offer(t, Options{}, "")
	wait := meanwhile(t, func() { wantPrefixed(t, f, "", "a") })
	steal(t, f)
	serve(t, Options{URL: f.url}, prefixing)
	wait()
	if queue, err := f.js.Stream(t.Context(), queueName); err != nil || queue.CachedInfo().State.LastSeq != 2 {
		t.Errorf("want the one task and its result to have passed, and no more (%v)", err)
	}
}

func TestALostTaskIsSentAgain(t *testing.T) {
	t.Parallel()
	f, _ := offer(t, Options{}, "")
	wait := meanwhile(t, func() { wantPrefixed(t, f, "", "a") })
	if err := steal(t, f).DoubleAck(t.Context()); err != nil {
		t.Error(err)
	}
	serve(t, Options{URL: f.url}, prefixing)
	wait()
}

func TestASlowTaskIsNotRedelivered(t *testing.T) {
	t.Parallel()
	f, _ := offer(t, Options{}, "")
	var begun atomic.Int64
	slow := jobFunc(func(_ context.Context, task []byte) ([]byte, error) {
		begun.Add(1)
		time.Sleep(patience + 2*pulse)
		return task, nil
	})
	serve(t, Options{URL: f.url}, slow.accept)
	serve(t, Options{URL: f.url}, slow.accept)
	wantPrefixed(t, f, "", "a")
	if begun.Load() != 1 {
		t.Errorf("the task was begun %d times", begun.Load())
	}
}

func TestAWorkerThatLeavesHandsItsTaskBack(t *testing.T) {
	t.Parallel()
	f, said := offer(t, Options{}, "")
	stuck := new(notes)
	_, leave := serve(t, Options{URL: f.url}, jobFunc(func(ctx context.Context, _ []byte) ([]byte, error) {
		stuck.add("begun")
		<-ctx.Done()
		return nil, ctx.Err()
	}).accept)
	wait := meanwhile(t, func() { wantPrefixed(t, f, "", "a", "b") })
	stuck.await(t, "begun")
	leave()
	said.await(t, "has left (0 present)")
	said.await(t, "no worker is present")
	serve(t, Options{URL: f.url}, prefixing)
	wait()
}

func TestRefusalsAndFailuresReachTheCoordinator(t *testing.T) {
	t.Parallel()
	f, said := offer(t, Options{Version: "v2"}, "")
	wait := meanwhile(t, func() {
		if _, err := f.Run(withinAMinute(t), [][]byte{{1}}); err == nil || !strings.HasSuffix(err.Error(), " failed: it [2Jbroke\nbadly") {
			t.Errorf("got the error %q", err)
		}
	})
	old, _ := serve(t, Options{URL: f.url, Version: "v1"}, prefixing)
	serve(t, Options{URL: f.url, Version: "v2"}, func([]byte) (Job, error) { return nil, errors.New("not today") })
	said.await(t, "is refused: it has version v1, and this run needs version v2")
	old.await(t, "not working on the run: it needs version v2")
	said.await(t, "refuses the run: not today")
	said.await(t, "no worker is present")
	serve(t, Options{URL: f.url, Version: "v2"}, jobFunc(func(context.Context, []byte) ([]byte, error) {
		return nil, errors.New("it \x1b[2Jbroke\nbadly")
	}).accept)
	wait()
}

func TestAServerWithoutJetStreamIsNamed(t *testing.T) {
	t.Parallel()
	_, err := Open(t.Context(), Options{URL: ownServer(t, server.Options{}).ClientURL(), Note: new(notes).add})
	if err == nil || !strings.Contains(err.Error(), "has no JetStream") {
		t.Errorf("got %v", err)
	}
}

// FuzzMessages offers the same bytes as every kind of message.
func FuzzMessages(f *testing.F) {
	f.Add([]byte(`{"job":"A2","id":"w","version":"v","batch":1,"index":2}`))
	f.Add(s2.Encode(nil, []byte("body body body body")))
	f.Fuzz(func(t *testing.T, data []byte) {
		if a, ok := parseAnnouncement(data); ok && strings.ContainsAny(a.Job, ".*> \r\n") {
			t.Errorf("the job %q would name other subjects", a.Job)
		}
		if lab, ok := parseLabel(nats.Header{labelHeader: {string(data)}}); ok && lab.Index < 0 {
			t.Errorf("the label %+v is accepted", lab)
		}
		r := newRoster("v", "", func(string, ...any) {}, time.Time{})
		r.hear(data, time.Time{})
		r.call(true, time.Now())
		if r.working != 0 || len(r.workers) != 0 {
			t.Errorf("%d silent workers remain", r.working)
		}
		if n, _ := s2.DecodedLen(data); n < 1<<20 {
			if body, err := unpack(data); err == nil && len(body) != n {
				t.Errorf("%d bytes, want %d", len(body), n)
			}
		}
	})
}
