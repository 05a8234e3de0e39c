package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"
)

// Large bodies are kept in the object store's stream, a part to a subject. The
// client library's own Put and Get send as fast as they can, which starves a slow
// link of everything else, so parts are moved here, through the link's window.

const (
	bucketStream = "OBJ_" + bucketName
	partPrefix   = "$O." + bucketName + ".C."

	// partsAtOnce is the most parts of one body that are under way.
	partsAtOnce = 64
	// maxParts allows for the largest body on a server that takes only 2 KiB at once.
	maxParts = maxBody >> 10
)

// An object is a body in the store. Its name begins with its job's ID and a dot.
type object struct {
	Name  string `json:"name"`
	Parts int    `json:"parts"`
}

func (o object) subject(part int) string { return fmt.Sprint(partPrefix, o.Name, ".", part) }

// partSize leaves room for the headers under the server's own limit.
func (l *link) partSize() int { return int(max(min(maxPart, l.conn.MaxPayload()/2), 1)) }

// objectFor returns the object of a name that would hold a packed body.
func (l *link) objectFor(name string, packed []byte) object {
	return object{name, (len(packed) + l.partSize() - 1) / l.partSize()}
}

// bucket returns the store's stream, which it looks up only once.
func (l *link) bucket(ctx context.Context) (jetstream.Stream, error) {
	if known := l.store.Load(); known != nil {
		return *known, nil
	}
	stream, err := l.js.Stream(ctx, bucketStream)
	if err == nil {
		l.store.Store(&stream)
	}
	return stream, err
}

func eachPart(ctx context.Context, o object, move func(ctx context.Context, part int) error) error {
	movers, within := errgroup.WithContext(ctx)
	movers.SetLimit(partsAtOnce)
	for part := 0; part < o.Parts && within.Err() == nil; part++ {
		movers.Go(func() error { return move(within, part) })
	}
	return cmp.Or(movers.Wait(), ctx.Err())
}

// put stores a body in parts of about equal size.
func (l *link) put(ctx context.Context, o object, packed []byte) error {
	size := (len(packed) + o.Parts - 1) / o.Parts
	return eachPart(ctx, o, func(ctx context.Context, part int) error {
		from := min(part*size, len(packed))
		return l.publish(ctx, &nats.Msg{Subject: o.subject(part), Data: packed[from:min(from+size, len(packed))]})
	})
}

// get returns the unpacked body.
func (l *link) get(ctx context.Context, o object) ([]byte, error) {
	if !o.valid() {
		return nil, errDamaged
	}
	parts := make([][]byte, o.Parts)
	err := eachPart(ctx, o, func(ctx context.Context, part int) (err error) {
		parts[part], err = l.read(ctx, o.subject(part))
		return err
	})
	if err != nil {
		return nil, err
	}
	return unpack(slices.Concat(parts...))
}

// read returns what the store has under a subject. A replica may lag a little, so
// it asks a few times before it gives [errDamaged].
func (l *link) read(ctx context.Context, subject string) (data []byte, err error) {
	stream, err := l.bucket(ctx)
	if err != nil {
		return nil, err
	}
	for wait := pulse / 64; wait < pulse; wait *= 4 {
		err = l.window.carry(ctx, maxPart, func(ctx context.Context) (int, error) {
			m, err := stream.GetLastMsgForSubject(ctx, subject)
			if err == nil {
				data = m.Data
			}
			return len(data), err
		})
		if !errors.Is(err, jetstream.ErrMsgNotFound) {
			return data, err
		}
		time.Sleep(wait)
	}
	return nil, errDamaged
}

// remove takes an object out of the store or, given a job's ID, all of the job's.
// What stays expires.
func (l *link) remove(ctx context.Context, name string) {
	if stream, err := l.bucket(ctx); err == nil {
		_ = stream.Purge(ctx, jetstream.WithPurgeSubject(partPrefix+name+".>"))
	}
}

var objectName = regexp.MustCompile(`^[A-Z0-9]{1,64}\.[A-Z0-9]{1,64}$`)

func (o object) valid() bool {
	return objectName.MatchString(o.Name) && o.Parts > 0 && o.Parts <= maxParts
}
