package cluster

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// An embedded is a NATS server in this process.
type embedded struct {
	*server.Server
	url string
	dir string // JetStream wants a folder, though it stores nothing there
}

// bindAddress returns where the embedded server is to listen. Without a secret
// to ask of its clients, that is loopback or nowhere.
func bindAddress(listen string, guarded bool) (host string, port int, err error) {
	if !strings.Contains(listen, ":") {
		listen = ":" + listen
	}
	host, digits, err := net.SplitHostPort(listen)
	number, badPort := strconv.ParseUint(digits, 10, 16)
	if err != nil || badPort != nil || strings.ContainsAny(host, "@/") {
		return "", 0, fault.At("--listen", "want HOST:PORT or :PORT, with a port up to 65535, or 0 for any free one")
	}
	switch {
	case host == "" && guarded:
		host = "0.0.0.0"
	case host == "" || strings.EqualFold(host, "localhost"):
		host = "127.0.0.1"
	case !guarded && !isLoopback(host):
		return "", 0, fault.At("--listen", "%s is not a loopback address, so anyone who reached it could read the cases and forge results; "+
			"add --token, or --user and --password", host)
	}
	return host, int(number), nil
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback()
}

func startServer(o *Options) (*embedded, error) {
	host, port, err := bindAddress(o.Listen, o.Token != "" || o.Password != "")
	if err != nil {
		return nil, err
	}
	config := &server.Options{
		Host: host, Port: port, JetStream: true, NoSigs: true,
		Authorization: o.Token, Username: o.User, Password: o.Password, AuthTimeout: patience.Seconds(), TLSTimeout: patience.Seconds(),
	}
	if port == 0 {
		config.Port = server.RANDOM_PORT
	}
	config.TLSConfig, err = o.tls()
	if err != nil {
		return nil, err
	}
	scheme := "nats"
	if config.TLSConfig != nil {
		scheme, config.TLSVerify = "tls", o.CA != ""
	}
	e := new(embedded)
	e.dir, err = os.MkdirTemp("", "evolve-nats-")
	if err != nil {
		return nil, fmt.Errorf("cannot start the embedded server: %w", err)
	}
	config.StoreDir = e.dir
	e.Server, err = server.NewServer(config)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot start the embedded server: %w", err), os.RemoveAll(e.dir))
	}
	fatal := make(fatalLog, 1)
	e.SetLogger(fatal, false, false)
	e.Start()
	for deadline := time.Now().Add(time.Minute); !e.ReadyForConnections(50 * time.Millisecond); {
		if len(fatal) > 0 || time.Now().After(deadline) {
			fatal.Fatalf("it took over a minute")
			e.stop()
			return nil, fmt.Errorf("cannot start the embedded server on %s: %s", net.JoinHostPort(host, strconv.Itoa(port)), <-fatal)
		}
	}
	port = e.Addr().(*net.TCPAddr).Port
	if address, err := netip.ParseAddr(host); err == nil && address.IsUnspecified() {
		host = hostname()
	}
	e.url = scheme + "://" + net.JoinHostPort(host, strconv.Itoa(port))
	if !isLoopback(host) && config.TLSConfig == nil {
		o.Note("the server's secret and the cases cross the network in the clear; --tls-cert and --tls-key encrypt them")
	}
	return e, nil
}

func (e *embedded) stop() {
	e.Shutdown()
	e.WaitForShutdown()
	_ = os.RemoveAll(e.dir) // empty folders in the temporary one
}

// A fatalLog keeps the first fatal line of a server's log, which is the only
// place where the server says why it could not start.
type fatalLog chan string

func (l fatalLog) Fatalf(format string, args ...any) {
	select {
	case l <- fmt.Sprintf(format, args...):
	default:
	}
}

func (fatalLog) Noticef(string, ...any) {}
func (fatalLog) Warnf(string, ...any)   {}
func (fatalLog) Errorf(string, ...any)  {}
func (fatalLog) Debugf(string, ...any)  {}
func (fatalLog) Tracef(string, ...any)  {}
