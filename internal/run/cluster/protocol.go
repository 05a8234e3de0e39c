package cluster

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names on the server. A prefix is followed by a job's ID.
const (
	queueName  = "IRISGP"
	bucketName = "IRISGP"

	announceSubject = "irisgp.jobs"
	answerPrefix    = "irisgp.workers."
	queueSubjects   = "irisgp.queue.>"
	labelHeader     = "Irisgp-Label"
)

// A lane is one direction of a job's traffic on the queue.
type lane string

const (
	taskLane   lane = "task"
	resultLane lane = "result"
)

func (n lane) subject(job string) string  { return "irisgp.queue." + job + "." + string(n) }
func (n lane) consumer(job string) string { return job + "-" + string(n) }

const (
	// keepFor is how long the server keeps what a killed coordinator left behind.
	keepFor = time.Hour
	// maxInline is the largest body that goes in a message, and maxBody the largest
	// of all, before compression. A body has transferTime to cross the network.
	maxInline    = 512 << 10
	maxBody      = 1 << 30
	transferTime = 5 * time.Minute
	// maxReason bounds the text of a refusal or a failure, in characters.
	maxReason = 4000
)

// An announcement says that a job wants workers, or has ended.
type announcement struct {
	Job     string `json:"job"`
	Name    string `json:"name"`
	Version string `json:"version"`
	Ended   bool   `json:"ended,omitempty"`
}

var jobID = regexp.MustCompile(`^[A-Z0-9]{1,64}$`)

func parseAnnouncement(data []byte) (a announcement, ok bool) {
	err := json.Unmarshal(data, &a)
	return a, err == nil && jobID.MatchString(a.Job)
}

// An answer is a worker's reply to an announcement.
type answer struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Version string `json:"version"`
	Refusal string `json:"refusal,omitempty"`
	Leaving bool   `json:"leaving,omitempty"`
}

// tell publishes a message that is repeated, or whose loss only costs time.
func tell[T announcement | answer](l *link, subject string, message T) {
	if data, err := json.Marshal(message); err == nil {
		_ = l.conn.Publish(subject, data)
	}
}

// A label says what a task or a result is.
type label struct {
	Batch int `json:"batch"`
	Index int `json:"index"`
	// Object names the body in the object store, if the message does not hold it.
	Object string `json:"object,omitempty"`
	// Failure is a worker's name and why it could not do the task.
	Failure string `json:"failure,omitempty"`
}

func parseLabel(header nats.Header) (lab label, ok bool) {
	err := json.Unmarshal([]byte(header.Get(labelHeader)), &lab)
	return lab, err == nil && lab.Index >= 0
}

// errDamaged marks a body that no further try will bring.
var errDamaged = errors.New("the message is damaged, or its body is gone")

func checkSize(what string, body []byte) error {
	if len(body) > maxBody {
		return fmt.Errorf("%s takes %d MiB, and at most %d can be sent", what, len(body)>>20, maxBody>>20)
	}
	return nil
}

func unpack(packed []byte) ([]byte, error) {
	if n, err := s2.DecodedLen(packed); err != nil || n > maxBody {
		return nil, errDamaged
	}
	body, err := s2.Decode(nil, packed)
	if err != nil {
		return nil, errDamaged
	}
	return body, nil
}

// send puts a body on the queue, by way of the object store if it is large.
func (l *link) send(ctx context.Context, subject string, lab label, body []byte) error {
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	m := nats.NewMsg(subject)
	if m.Data = s2.Encode(nil, body); lab.Failure == "" && len(m.Data) > l.inlineLimit() {
		lab.Object = rand.Text()
		if err := l.put(ctx, lab.Object, m.Data); err != nil {
			return err
		}
		m.Data = nil
	}
	text, err := json.Marshal(lab)
	if err != nil {
		return err
	}
	m.Header.Set(labelHeader, string(text))
	ctx, cancel = context.WithTimeout(ctx, 6*patience)
	defer cancel()
	_, err = l.js.PublishMsg(ctx, m)
	return err
}

// inlineLimit leaves room for the headers under the server's own limit.
func (l *link) inlineLimit() int { return int(min(maxInline, l.conn.MaxPayload()/2)) }

// body returns what [link.send] sent.
func (l *link) body(ctx context.Context, m jetstream.Msg, lab label) ([]byte, error) {
	if lab.Object == "" {
		return unpack(m.Data())
	}
	return l.get(ctx, lab.Object)
}

// settle takes a message off the queue, and its body out of the store. If either
// stays, it is a duplicate or it expires.
func (l *link) settle(ctx context.Context, m jetstream.Msg, lab label) {
	if _ = m.Ack(); lab.Object != "" {
		l.remove(ctx, lab.Object)
	}
}

func (l *link) put(ctx context.Context, name string, packed []byte) error {
	store, err := l.js.ObjectStore(ctx, bucketName)
	if err != nil {
		return err
	}
	meta := jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(l.inlineLimit(), 128<<10))}}
	_, err = store.Put(ctx, meta, bytes.NewReader(packed))
	return err
}

func (l *link) get(ctx context.Context, name string) ([]byte, error) {
	store, err := l.js.ObjectStore(ctx, bucketName)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	var packed []byte
	done := make(chan error, 1)
	go func() { // a read heeds its deadline, but no cancellation
		var err error
		packed, err = store.GetBytes(ctx, name)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err = <-done:
	}
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return nil, errDamaged
	} else if err != nil {
		return nil, err
	}
	return unpack(packed)
}

func (l *link) remove(ctx context.Context, name string) {
	if store, err := l.js.ObjectStore(ctx, bucketName); err == nil {
		_ = store.Delete(ctx, name)
	}
}

// pull hands up to n messages to take as they come, for a second or so.
func pull(ctx context.Context, from jetstream.Consumer, n int, take func(jetstream.Msg) (more bool)) error {
	batch, err := from.Fetch(n, jetstream.FetchMaxWait(2*pulse))
	if err != nil {
		return err
	}
	for {
		select {
		case m, open := <-batch.Messages():
			if !open {
				return cmp.Or(batch.Error(), ctx.Err())
			}
			if !take(m) {
				return nil
			}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
