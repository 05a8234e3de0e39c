package cluster

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// slowLink returns the URL of a proxy to a server that carries 1 Mbit/s each way.
func slowLink(t *testing.T, s *server.Server) string {
	const bytesPerSecond = 125_000
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	carry := func(to, from net.Conn) {
		defer func() { _ = to.Close() }()
		buffer := make([]byte, bytesPerSecond/20)
		for {
			n, err := from.Read(buffer)
			time.Sleep(time.Duration(n) * time.Second / bytesPerSecond)
			if _, failed := to.Write(buffer[:n]); err != nil || failed != nil {
				return
			}
		}
	}
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, err := net.Dial("tcp", s.Addr().String())
			if err != nil {
				_ = near.Close()
				continue
			}
			go carry(near, far)
			go carry(far, near)
		}
	}()
	return "nats://" + listener.Addr().String()
}

// The large body takes longer to cross the link than a task may go without a sign of life.
func TestTasksCrossASlowLinkOnce(t *testing.T) {
	t.Parallel()
	for _, slowEnd := range []string{"worker", "coordinator"} {
		t.Run(slowEnd, func(t *testing.T) {
			t.Parallel()
			s := ownServer(t, server.Options{JetStream: true})
			urls := map[string]string{"worker": s.ClientURL(), "coordinator": s.ClientURL()}
			urls[slowEnd] = slowLink(t, s)
			f, said := offer(t, Options{URL: urls["coordinator"]}, "")
			var begun atomic.Int64
			serve(t, Options{URL: urls["worker"]}, jobFunc(func(_ context.Context, task []byte) ([]byte, error) {
				begun.Add(1)
				return task, nil
			}).accept)
			wantPrefixed(t, f, "", noise(700_000), noise(60_000))
			if begun.Load() != 2 || strings.Contains(said.String(), "silent") {
				t.Errorf("%d tasks were begun, and the run says:\n%s", begun.Load(), said)
			}
		})
	}
}

// threeNodes starts a cluster, and returns its nodes by name.
func threeNodes(t *testing.T) (nodes map[string]*server.Server, urls string) {
	var routes []*url.URL
	var ports []net.Listener
	for range 3 {
		ports = append(ports, must(net.Listen("tcp", "127.0.0.1:0")))
		routes = append(routes, &url.URL{Scheme: "nats", Host: ports[len(ports)-1].Addr().String()})
	}
	nodes = map[string]*server.Server{}
	var list []string
	for i, port := range ports {
		_ = port.Close()
		s := ownServer(t, server.Options{
			ServerName: fmt.Sprint("node", i), JetStream: true, Routes: routes,
			Cluster: server.ClusterOpts{Name: "three", Host: "127.0.0.1", Port: port.Addr().(*net.TCPAddr).Port},
		})
		nodes[s.Name()], list = s, append(list, s.ClientURL())
	}
	for ctx := withinAMinute(t); pause(ctx); {
		for _, s := range nodes {
			if len(s.JetStreamClusterPeers()) == len(nodes) {
				return nodes, strings.Join(list, ",")
			}
		}
	}
	t.Fatal("the cluster does not form")
	return nil, ""
}

// loseQueueNode shuts down the node that leads the queue.
func loseQueueNode(t *testing.T, f *Farm, nodes map[string]*server.Server) {
	nodes[must(f.js.Stream(t.Context(), queueName)).CachedInfo().Cluster.Leader].Shutdown()
}

func TestARunOutlastsANodeOfACluster(t *testing.T) {
	t.Parallel()
	nodes, urls := threeNodes(t)
	f, said := offer(t, Options{URL: urls}, "job ")
	serve(t, Options{URL: urls}, prefixing)
	wantPrefixed(t, f, "job ", "a", noise(200_000))
	loseQueueNode(t, f, nodes)
	wantPrefixed(t, f, "job ", "b", noise(200_000))
	if strings.Contains(said.String(), "replicas") {
		t.Error(said)
	}
}

// makeAsOperator makes the streams as the manual says, but with one replica.
func makeAsOperator(t *testing.T, url string, storeBytes int64) {
	conn := must(nats.Connect(url))
	defer conn.Close()
	js := must(jetstream.New(conn))
	must(js.CreateStream(withinAMinute(t), jetstream.StreamConfig{
		Name: "IRISGP", Subjects: []string{"irisgp.queue.>"}, Retention: jetstream.WorkQueuePolicy, MaxAge: time.Hour, MaxBytes: 10 << 20,
	}))
	must(js.CreateObjectStore(withinAMinute(t), jetstream.ObjectStoreConfig{Bucket: "IRISGP", TTL: time.Hour, MaxBytes: storeBytes}))
}

func TestARunWhoseOnlyCopyOfTheQueueIsLostFails(t *testing.T) {
	t.Parallel()
	nodes, urls := threeNodes(t)
	makeAsOperator(t, urls, 10<<20)
	f, said := offer(t, Options{URL: urls}, "")
	said.await(t, "has fewer than 3 replicas")
	serve(t, Options{URL: urls}, prefixing)
	wantPrefixed(t, f, "", "a")
	loseQueueNode(t, f, nodes)
	f.stallLimit = pulse
	_, err := f.Run(withinAMinute(t), [][]byte{{1}})
	if !errors.Is(err, errStalled) || !strings.Contains(err.Error(), "cannot use the work queue") {
		t.Errorf("got %v", err)
	}
}

// strictServer starts a server whose account has the given limits, and whose user
// "run" has the given permissions. It returns the URLs for "admin" and for "run".
func strictServer(t *testing.T, limits, permissions string) (admin, run string) {
	o := must(server.ProcessConfigFile(fileOf(t, fmt.Appendf(nil,
		"jetstream: {}\naccounts: {A: {jetstream: {%s}, users: [{user: admin, password: p}, {user: run, password: p, permissions: {%s}}]}}", limits, permissions))))
	address := ownServer(t, *o).Addr().String()
	return "nats://admin:p@" + address, "nats://run:p@" + address
}

func TestAnOperatorsStreamsAreUsedAsTheyAre(t *testing.T) {
	t.Parallel()
	const needed = `"irisgp.>", "$O.IRISGP.>", "$JS.ACK.>", "$JS.API.STREAM.INFO.*", "$JS.API.STREAM.PURGE.*", "$JS.API.CONSUMER.>", "$JS.API.DIRECT.GET.>"`
	for name, account := range map[string][2]string{
		"max_bytes_required": {"max_bytes_required: true", ""},
		"no memory":          {"max_mem: 0, max_file: 1G", ""},
		"no right to create": {"", "publish: {allow: [" + needed + "]}"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			admin, run := strictServer(t, account[0], account[1])
			_, err := Open(t.Context(), Options{URL: run, Note: new(notes).add})
			if err == nil || !strings.Contains(err.Error(), "it lacks the stream IRISGP, and does not let this run make it") {
				t.Errorf("without the streams: %v", err)
			}
			makeAsOperator(t, admin, 10<<20)
			f, said := offer(t, Options{URL: run}, "job ")
			heard, _ := serve(t, Options{URL: run}, prefixing)
			wantPrefixed(t, f, "job ", "a", noise(700_000))
			if strings.Contains(said.String()+heard.String(), "ermission") {
				t.Error(said, heard)
			}
		})
	}
}

// A request that is denied goes unanswered, as does one to a node that has just died.
func TestAnAnswerIsNotAwaitedUntilTheRunsDeadline(t *testing.T) {
	t.Parallel()
	_, run := strictServer(t, "", `publish: {deny: ["$JS.API.CONSUMER.>"]}`)
	f, _ := offer(t, Options{URL: run}, "")
	f.stallLimit = pulse
	if _, err := f.Run(withinAMinute(t), [][]byte{{1}}); !errors.Is(err, errStalled) {
		t.Errorf("got %v", err)
	}
}

func TestAStoreThatIsTooSmallIsNamed(t *testing.T) {
	t.Parallel()
	url := ownServer(t, server.Options{JetStream: true}).ClientURL()
	makeAsOperator(t, url, 100_000)
	f, _ := offer(t, Options{URL: url}, "")
	f.stallLimit = pulse
	serve(t, Options{URL: url}, prefixing)
	_, err := f.Run(withinAMinute(t), [][]byte{[]byte(noise(300_000))})
	if !errors.Is(err, errStalled) || !strings.Contains(err.Error(), "maximum bytes exceeded") {
		t.Errorf("got %v", err)
	}
}

func TestAStandstillIsExplained(t *testing.T) {
	t.Parallel()
	s := ownServer(t, server.Options{JetStream: true})
	f, said := offer(t, Options{URL: s.ClientURL()}, "")
	f.lastResult = time.Now().Add(-time.Hour)
	cutOff := func(note string) error {
		ctx, cancel := context.WithCancel(t.Context())
		wait := meanwhile(t, func() { _, _ = f.Run(ctx, [][]byte{{1}}) })
		said.await(t, note)
		cancel()
		wait()
		return f.Stall()
	}
	if err := cutOff("no worker is present"); err == nil || !strings.HasSuffix(err.Error(), "no worker is present") {
		t.Errorf("without a worker: %v", err)
	}
	queue := must(f.js.Consumer(t.Context(), queueName, taskLane.consumer(f.announcement.Job)))
	handBack := must(queue.Consume(func(m jetstream.Msg) { _ = m.NakWithDelay(pulse / 10) }))
	_ = cutOff(futileText)
	handBack.Stop()
	s.Shutdown()
	if err := cutOff("lost the server"); err == nil || !strings.HasSuffix(err.Error(), "is gone") {
		t.Errorf("without the server: %v", err)
	}
}
