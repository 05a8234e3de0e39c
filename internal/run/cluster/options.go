package cluster

import (
	"crypto/tls"
	"crypto/x509"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// Options say how to reach a server, or how to be one. Faults in them are
// reported under the names of the command's flags.
type Options struct {
	// URL names a server, or several with commas between. Listen is instead the
	// address of an embedded one.
	URL, Listen string
	// Token, or User and Password, are shown to a server or asked for by the
	// embedded one. Creds is a NATS credentials file.
	Token, User, Password, Creds string
	// Cert and Key are the files of this end's TLS certificate, and CA that of the
	// authority that vouches for the other end's.
	Cert, Key, CA string

	// Version must be the same for a coordinator and its workers.
	Version string
	// Note is told, a line at a time, what the user should know.
	Note func(string)
}

func (o *Options) check() error {
	switch {
	case o.URL != "" && o.Listen != "":
		return fault.At("--listen", "this starts a server, and --nats names another; give one of the two")
	case (o.User == "") != (o.Password == ""):
		return fault.At("--user", "a user and a password go together")
	case o.Token != "" && o.User != "":
		return fault.At("--token", "give a token or a user, not both")
	case (o.Cert == "") != (o.Key == ""):
		return fault.At("--tls-cert", "this and --tls-key go together")
	case o.Listen != "" && o.Creds != "":
		return fault.At("--creds", "the embedded server takes --token, or --user and --password; a credentials file goes with --nats")
	case o.Listen != "" && o.CA != "" && o.Cert == "":
		return fault.At("--tls-ca", "the embedded server can check its workers' certificates only if it has its own, from --tls-cert and --tls-key")
	}
	if o.Creds != "" {
		if _, err := os.ReadFile(o.Creds); err != nil {
			return fault.At("--creds", "cannot read the file: %s", fault.Reason(err))
		}
	}
	return nil
}

// tls returns the configuration for either end, or nil if no file is named.
func (o *Options) tls() (*tls.Config, error) {
	if o.Cert == "" && o.CA == "" {
		return nil, nil
	}
	c := &tls.Config{MinVersion: tls.VersionTLS12}
	if o.Cert != "" {
		pair, err := tls.LoadX509KeyPair(o.Cert, o.Key)
		if err != nil {
			return nil, fault.At("--tls-cert", "cannot use %s with the key %s: %s", o.Cert, o.Key, fault.Reason(err))
		}
		c.Certificates = []tls.Certificate{pair}
	}
	if o.CA != "" {
		text, err := os.ReadFile(o.CA)
		if err != nil {
			return nil, fault.At("--tls-ca", "cannot read %s: %s", o.CA, fault.Reason(err))
		}
		pool := x509.NewCertPool()
		if !pool.AppendCertsFromPEM(text) {
			return nil, fault.At("--tls-ca", "%s holds no certificate in PEM form", o.CA)
		}
		c.RootCAs, c.ClientCAs, c.ClientAuth = pool, pool, tls.RequireAndVerifyClientCert
	}
	return c, nil
}

// publicURL checks a list of servers, and returns it without the secrets that it
// may hold. Its error quotes none of the list, for the same reason.
func publicURL(list string) (string, error) {
	var public []string
	for text := range strings.SplitSeq(list, ",") {
		// In a list the scheme is needed, to tell a server from the rest of a password.
		text = strings.TrimSpace(text)
		if !strings.Contains(list, ",") && !strings.Contains(text, "://") {
			text = "nats://" + text
		}
		u, err := url.Parse(text)
		if err != nil || u.Hostname() == "" || !slices.Contains([]string{"nats", "tls", "ws", "wss"}, u.Scheme) ||
			strings.ContainsAny(text, "?#") || strings.Contains(u.Path, "@") {
			return "", fault.At("--nats", "want a URL such as nats://HOST:4222 or tls://HOST:4222, with any token or password in it percent-encoded")
		}
		public = append(public, u.Scheme+"://"+u.Host)
	}
	return strings.Join(public, ","), nil
}
