package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// send puts a body on a job's lane, by way of the store if it is large.
func (l *link) send(ctx context.Context, job string, n lane, lab label, body []byte) (err error) {
	m := nats.NewMsg(n.subject(job))
	m.Data = s2.Encode(nil, body)
	if len(m.Data) > l.partSize() {
		lab.Object = l.objectFor(job+"."+rand.Text(), m.Data)
		if err := l.put(ctx, lab.Object, m.Data); err != nil {
			l.remove(ctx, lab.Object.Name)
			return err
		}
		m.Data = nil
	}
	text, err := json.Marshal(lab)
	if err != nil {
		return err
	}
	m.Header.Set(labelHeader, string(text))
	return l.publish(ctx, m)
}

// publish returns once a stream has stored the message.
func (l *link) publish(ctx context.Context, m *nats.Msg) error {
	return l.window.carry(ctx, len(m.Data), func(ctx context.Context) (int, error) {
		_, err := l.js.PublishMsg(ctx, m)
		return len(m.Data), err
	})
}

// body returns what [link.send] sent.
func (l *link) body(ctx context.Context, m *nats.Msg, lab label) ([]byte, error) {
	if lab.Object == (object{}) {
		return unpack(m.Data)
	}
	return l.get(ctx, lab.Object)
}

// settle takes a message off the queue, and its body out of the store. If either
// stays, it is a duplicate or it expires.
func (l *link) settle(ctx context.Context, m *nats.Msg, lab label) {
	_ = m.Ack()
	if lab.Object.valid() {
		l.remove(ctx, lab.Object.Name)
	}
}

// pull hands up to most messages of a job's lane to take as they come, for a second
// or so. It listens until the server says that the time is up. The client library's
// Fetch goes by its own clock, and so drops a message that is still on a slow link.
func (l *link) pull(ctx context.Context, job string, n lane, most int, take func(*nats.Msg)) error {
	messages := make(chan *nats.Msg, most+1)
	inbox, err := l.conn.ChanSubscribe(l.conn.NewInbox(), messages)
	if err != nil {
		return err
	}
	defer func() { _ = inbox.Unsubscribe() }() // it fails only if the link is closed
	subject := jetstream.DefaultAPIPrefix + "CONSUMER.MSG.NEXT." + queueName + "." + n.consumer(job)
	if err := l.conn.PublishRequest(subject, inbox.Subject, fmt.Appendf(nil, `{"batch":%d,"expires":%d}`, most, 2*pulse)); err != nil {
		return err
	}
	for range most {
		var m *nats.Msg
		select {
		case m = <-messages:
		case <-time.After(2*pulse + patience):
			return errNoAnswer
		case <-ctx.Done():
			return ctx.Err()
		}
		switch {
		case m.Reply != "": // where to acknowledge it; a status has none
			l.window.count(len(m.Data))
			take(m)
		case m.Header.Get("Status") == "408": // the time is up
			return nil
		case m.Header.Get("Status") == "503":
			return nats.ErrNoResponders
		default:
			return fmt.Errorf("the queue answers %s %s", m.Header.Get("Status"), m.Header.Get("Description"))
		}
	}
	return nil
}
