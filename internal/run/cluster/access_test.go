package cluster

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
)

// The addresses here are only ever parsed.
func TestOnlyASecretOpensTheServerBeyondLoopback(t *testing.T) {
	for listen, want := range map[string][2]string{ // without a secret, and with one
		":4222":          {"127.0.0.1 4222", "0.0.0.0 4222"},
		"4222":           {"127.0.0.1 4222", "0.0.0.0 4222"},
		"localhost:0":    {"127.0.0.1 0", "127.0.0.1 0"},
		"[::1]:1":        {"::1 1", "::1 1"},
		"0.0.0.0:1":      {"not a loopback", "0.0.0.0 1"},
		"[::]:1":         {"not a loopback", ":: 1"},
		"192.0.2.1:1":    {"not a loopback", "192.0.2.1 1"},
		"lab.example:1":  {"not a loopback", "lab.example 1"},
		"127.0.0.1":      {"want HOST:PORT", "want HOST:PORT"},
		":65536":         {"want HOST:PORT", "want HOST:PORT"},
		"secret@there:1": {"want HOST:PORT", "want HOST:PORT"},
	} {
		for i, guarded := range []bool{false, true} {
			host, port, err := bindAddress(listen, guarded)
			if got := fmt.Sprintln(host, port, err); !strings.Contains(got, want[i]) || strings.Contains(got, "secret") {
				t.Errorf("%s, guarded %v: got %s", listen, guarded, got)
			}
		}
	}
}

func FuzzAddresses(f *testing.F) {
	f.Add("127.0.0.1:4222", "p,a/s@s")
	f.Add("[::1]:0", "")
	f.Fuzz(func(t *testing.T, address, secret string) {
		if host, _, err := bindAddress(address, false); err == nil && !net.ParseIP(strings.Split(host, "%")[0]).IsLoopback() {
			t.Errorf("%q would bind %s", address, host)
		}
		if public, _ := publicURL(address); strings.Contains(public, "@") {
			t.Errorf("%q is shown as %s", address, public)
		}
		if public, err := publicURL("tls://" + url.QueryEscape(secret) + "@there:1"); public != "tls://there:1" {
			t.Errorf("with the secret %q: %q, %v", secret, public, err)
		}
	})
}

func TestNoSecretOfAURLIsShown(t *testing.T) {
	for _, list := range []string{
		"nats://me:secret@a:1", "secret@a", "nats://secret@a,tls://secret@b", "nats://secret/x@a", "nats://secret,x@a",
		"nats://me:secret%@a", "nats://secret#x@a", "http://secret@a",
	} {
		if got := fmt.Sprint(publicURL(list)); strings.Contains(got, "secret") {
			t.Errorf("%s gives %s", list, got)
		}
	}
}

func wantShutOut(t *testing.T, o Options, reason string) {
	t.Helper()
	o.Note = new(notes).add
	if err := Serve(withinAMinute(t), o, 1, prefixing); !strings.Contains(err.Error(), reason) || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %q, want %q", err, reason)
	}
}

func TestTheEmbeddedServerAsksForItsSecret(t *testing.T) {
	t.Parallel()
	for _, o := range []Options{{Token: "secret"}, {User: "me", Password: "secret"}} {
		f, said := offer(t, o, "")
		wantShutOut(t, Options{URL: f.url}, "refuses the token or credentials")
		wantShutOut(t, Options{URL: strings.Replace(f.url, "//", "//me:secret2@", 1)}, "refuses the token or credentials")
		o.URL = f.url
		heard, _ := serve(t, o, prefixing)
		wantPrefixed(t, f, "", "a")
		if strings.Contains(said.String()+heard.String(), "secret") {
			t.Errorf("the secret is in the notes:\n%s\n%s", said, heard)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fileOf(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// selfSigned returns the files of a certificate for loopback that is its own authority.
func selfSigned(t *testing.T) (cert, key string) {
	private := ed25519.NewKeyFromSeed([]byte(rand.Text() + rand.Text())[:ed25519.SeedSize])
	template := &x509.Certificate{
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA: true, BasicConstraintsValid: true,
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, private.Public(), private))
	return fileOf(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})),
		fileOf(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}))
}

func TestTLS(t *testing.T) {
	t.Parallel()
	cert, key := selfSigned(t)
	workerCert, workerKey := selfSigned(t)

	f, _ := offer(t, Options{Cert: cert, Key: key}, "")
	wantShutOut(t, Options{URL: f.url, CA: workerCert}, "certificate")
	serve(t, Options{URL: f.url, CA: cert}, prefixing)
	wantPrefixed(t, f, "", "a")

	mutual, _ := offer(t, Options{Cert: cert, Key: key, CA: workerCert}, "")
	wantShutOut(t, Options{URL: mutual.url, CA: cert}, "tls")
	serve(t, Options{URL: mutual.url, CA: cert, Cert: workerCert, Key: workerKey}, prefixing)
	wantPrefixed(t, mutual, "", "a")

	plain, _ := offer(t, Options{}, "")
	wantShutOut(t, Options{URL: plain.url, CA: cert}, "secure connection not available")
}

func TestACredentialsFileOpensAnOperatorsServer(t *testing.T) {
	t.Parallel()
	operator, user := must(nkeys.CreateOperator()), must(nkeys.CreateUser())
	account, system := must(nkeys.CreateAccount()), must(nkeys.CreateAccount())
	accounts := new(server.MemAccResolver)
	for _, keys := range []nkeys.KeyPair{account, system} {
		claims := jwt.NewAccountClaims(must(keys.PublicKey()))
		if keys == account {
			claims.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: jwt.NoLimit, Streams: jwt.NoLimit, Consumer: jwt.NoLimit}
		}
		if err := accounts.Store(claims.Subject, must(claims.Encode(operator))); err != nil {
			t.Fatal(err)
		}
	}
	s := ownServer(t, server.Options{
		JetStream: true, TrustedKeys: []string{must(operator.PublicKey())}, AccountResolver: accounts, SystemAccount: must(system.PublicKey()),
		AuthTimeout: time.Minute.Seconds(),
	})
	token := must(jwt.NewUserClaims(must(user.PublicKey())).Encode(account))
	o := Options{URL: s.ClientURL(), Creds: fileOf(t, must(jwt.FormatUserConfig(token, must(user.Seed()))))}
	wantShutOut(t, Options{URL: o.URL}, "refuses the token or credentials")
	f, _ := offer(t, o, "")
	serve(t, o, prefixing)
	wantPrefixed(t, f, "", "a")
}

func TestATakenPortIsNamed(t *testing.T) {
	t.Parallel()
	f, _ := offer(t, Options{}, "")
	address := strings.TrimPrefix(f.url, "nats://")
	if _, err := Open(t.Context(), Options{Listen: address}); err == nil || !strings.Contains(err.Error(), "listening on port: "+address) {
		t.Errorf("got %v", err)
	}
}
