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
)

// A link is a connection to a server that outlasts the server's restarts.
type link struct {
	conn   *nats.Conn
	js     jetstream.JetStream
	url    string // without secrets
	server *embedded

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
	l := &link{say: o.Note}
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
		if l.server, err = startServer(o); err != nil {
			return nil, err
		}
		l.url = l.server.url
		return append(options, nats.InProcessServer(l.server)), nil
	}
	if l.url, err = publicURL(o.URL); err != nil {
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
		switch l.conn, err = nats.Connect(url, options...); {
		case err == nil:
			return nil
		case errors.Is(err, nats.ErrAuthorization):
			return fmt.Errorf("the server at %s refuses the token or credentials, or wants some; see --token, --user and --creds", l.url)
		case !absent(err):
			return fmt.Errorf("cannot connect to %s: %w", l.url, err)
		}
		if l.note("no server answers at %s yet; waiting for one", l.url); !pause(ctx) {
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

// retry calls try until it succeeds, ctx ends, or the link is closed. A
// disconnection cancels a try, whose answer would never come. A failure is noted
// once it has outlasted what a restart explains.
func (l *link) retry(ctx context.Context, what string, try func(context.Context) error) error {
	for failures := 0; ; {
		l.mu.Lock()
		spell := l.spell
		l.mu.Unlock()
		if l.conn.IsConnected() {
			within, cancel := context.WithCancel(ctx)
			release := context.AfterFunc(spell, cancel)
			err := try(within)
			if failures++; within.Err() != nil {
				failures = 0
			} else if err != nil && failures == 4 {
				l.note("cannot %s: %v; trying again", what, err)
			}
			release()
			if cancel(); err == nil {
				return nil
			}
		}
		if !pause(ctx) || l.life.Err() != nil {
			return cmp.Or(ctx.Err(), context.Cause(l.life))
		}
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
