package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// pulse is the time between announcements, signs of life, and tries.
	pulse = 500 * time.Millisecond
	// patience is the silence after which a worker or a server is taken for gone.
	patience = 5 * time.Second
	// stallLimit is how long a server that is there may fail at something. A cluster
	// takes up to a third of that to replace a lost node.
	stallLimit = 45 * time.Second
)

// A link is a connection to a server that outlasts the server's restarts.
type link struct {
	conn   *nats.Conn
	js     jetstream.JetStream
	url    string // without secrets
	server *embedded
	window *window
	store  atomic.Pointer[jetstream.Stream] // nil until it is needed

	stallLimit time.Duration

	// life ends, with the cause, once the connection is closed for good.
	life context.Context
	end  context.CancelCauseFunc

	mu     sync.Mutex
	spell  context.Context // ends at the next disconnection
	cut    context.CancelFunc
	noting sync.Mutex
	say    func(string)
	said   string
}

// dial connects, and waits for as long as ctx lasts for a server that is not there.
func dial(ctx context.Context, o Options) (*link, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	l := &link{say: o.Note, window: newWindow(), stallLimit: stallLimit}
	l.life, l.end = context.WithCancelCause(context.Background())
	l.spell, l.cut = context.WithCancel(l.life)
	options, err := l.route(&o)
	if err == nil {
		err = l.connect(ctx, o.URL, append(options, l.handlers()...))
	}
	if err == nil {
		l.js, err = jetstream.New(l.conn)
	}
	if err != nil {
		l.close()
		return nil, err
	}
	return l, nil
}

// route starts the embedded server if one is wanted, and returns the way in.
func (l *link) route(o *Options) (options []nats.Option, err error) {
	options = []nats.Option{nats.Token(o.Token), nats.UserInfo(o.User, o.Password)}
	if o.Listen != "" {
		l.server, err = startServer(o)
		if err != nil {
			return nil, err
		}
		l.url = l.server.url
		return append(options, nats.InProcessServer(l.server)), nil
	}
	l.url, err = publicURL(o.URL)
	if err != nil {
		return nil, err
	}
	if o.Creds != "" {
		options = append(options, nats.UserCredentials(o.Creds))
	}
	config, err := o.tls()
	if config != nil {
		options = append(options, nats.Secure(config))
	}
	return options, err
}

func (l *link) handlers() []nats.Option {
	return []nats.Option{
		nats.Name("evolve"), nats.Timeout(patience), nats.PingInterval(patience), nats.NoCallbacksAfterClientClose(),
		nats.MaxReconnects(-1), nats.ReconnectWait(pulse), nats.ReconnectBufSize(-1),
		nats.DisconnectErrHandler(func(*nats.Conn, error) {
			l.note("lost the server at %s; waiting for it to return", l.url)
			l.mu.Lock()
			defer l.mu.Unlock()
			l.cut()
			l.spell, l.cut = context.WithCancel(l.life)
		}),
		nats.ReconnectHandler(func(*nats.Conn) { l.note("the server at %s is back", l.url) }),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) {
			if !absent(err) {
				l.note("cannot reconnect to %s: %v", l.url, err)
			}
		}),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { l.note("the server at %s: %v", l.url, err) }),
		nats.ClosedHandler(func(c *nats.Conn) {
			l.end(fmt.Errorf("the server at %s has closed the connection: %w", l.url, cmp.Or(c.LastError(), nats.ErrConnectionClosed)))
		}),
	}
}

func (l *link) connect(ctx context.Context, url string, options []nats.Option) error {
	for {
		var err error
		l.conn, err = nats.Connect(url, options...)
		switch {
		case err == nil:
			return nil
		case errors.Is(err, nats.ErrAuthorization):
			return fmt.Errorf("the server at %s refuses the token or credentials, or wants some; see --token, --user and --creds", l.url)
		case !absent(err):
			return fmt.Errorf("cannot connect to %s: %w", l.url, err)
		}
		l.note("no server answers at %s yet; waiting for one", l.url)
		if !pause(ctx) {
			return fmt.Errorf("no server answers at %s: %w", l.url, err)
		}
	}
}

// absent tells a server that is not there from one that refuses or is refused.
func absent(err error) bool {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Op != "remote error" // which is a TLS alert
	}
	return errors.Is(err, nats.ErrNoServers) || errors.Is(err, io.EOF) && !errors.Is(err, nats.ErrTLS)
}

// pause waits for a pulse, and reports whether ctx lasted that long.
func pause(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pulse):
		return true
	}
}

// errStalled marks the error of something that has failed for [stallLimit].
var errStalled = errors.New("no progress is possible")

var errNoAnswer = errors.New("the server does not answer; a cluster may have lost the stream's node, or its quorum")

// A setback is a series of failures at one thing.
type setback struct {
	what  string // as in "cannot send a result"
	since time.Time
	cause error // the latest; nil while all is well
	noted bool
}

// clear ends the series.
func (s *setback) clear() { *s = setback{what: s.what} }

// retry calls try until it succeeds, ctx ends, the link is closed, or the setback
// has lasted for the stall limit. A try that gets somewhere may clear the setback.
// A failure is noted once it has outlasted what a restart explains.
func (l *link) retry(ctx context.Context, s *setback, try func(context.Context) error) error {
	for {
		cutOff, err := l.attempt(ctx, try)
		switch {
		case err == nil:
			s.clear()
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case cutOff:
			s.clear()
		case s.cause == nil:
			s.cause, s.since = err, time.Now()
		case time.Since(s.since) > l.stallLimit:
			return fmt.Errorf("%w: cannot %s at %s, for %v now: %w", errStalled, s.what, l.url, time.Since(s.since).Round(time.Second), err)
		default:
			s.cause = err
			if !s.noted && time.Since(s.since) > 3*pulse {
				s.noted = true
				l.note("cannot %s: %v; trying again", s.what, err)
			}
		}
		if !pause(ctx) || l.life.Err() != nil {
			return cmp.Or(ctx.Err(), context.Cause(l.life))
		}
	}
}

// attempt calls try if the link is connected. A disconnection cuts the try off,
// since its answer would never come.
func (l *link) attempt(ctx context.Context, try func(context.Context) error) (cutOff bool, err error) {
	l.mu.Lock()
	spell := l.spell
	l.mu.Unlock()
	if !l.conn.IsConnected() {
		return true, nats.ErrDisconnected
	}
	// Given the run's deadline, the client library would wait that long for a lost answer.
	within, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, cancel)()
	defer context.AfterFunc(spell, cancel)()
	err = try(within)
	if errors.Is(err, context.DeadlineExceeded) {
		err = errNoAnswer
	}
	return spell.Err() != nil, err
}

// persist is retry without the stall limit.
func (l *link) persist(ctx context.Context, s *setback, try func(context.Context) error) error {
	for {
		if err := l.retry(ctx, s, try); !errors.Is(err, errStalled) {
			return err
		}
		s.clear()
	}
}

// note tells the user, unless it has just said the same.
func (l *link) note(format string, args ...any) {
	line := printable(fmt.Sprintf(format, args...))
	l.noting.Lock()
	defer l.noting.Unlock()
	if line != l.said {
		l.said = line
		l.say(line)
	}
}

// printable keeps another machine's words from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
}

func (l *link) close() {
	if l.conn != nil {
		_ = l.conn.FlushTimeout(pulse) // last words are a courtesy: silence says the same, later
		l.conn.Close()
	}
	l.end(nats.ErrConnectionClosed)
	if l.server != nil {
		l.server.stop()
	}
}

func hostname() string {
	name, _ := os.Hostname()
	return cmp.Or(name, "unnamed")
}
