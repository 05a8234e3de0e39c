//go:build unix

package main

import (
	"bytes"
	"errors"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// A process runs in the background, until it is stopped or the test ends.
type process struct {
	*exec.Cmd
	t   *testing.T
	log string
}

func spawn(t *testing.T, program string, args ...string) *process {
	t.Helper()
	dir := t.TempDir()
	p := &process{exec.CommandContext(t.Context(), program, args...), t, filepath.Join(dir, "log")}
	log, err := os.Create(p.log)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	p.Stderr, p.Env = log, append(os.Environ(), "TMPDIR="+dir)
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = p.Wait()
		if t.Failed() {
			t.Logf("%v said:\n%s", p.Args, p.said())
		}
	})
	return p
}

func (p *process) said() string { return string(read(p.t, p.log)) }

func (p *process) await(text string) {
	p.t.Helper()
	eventually(p.t, "a process says "+strconv.Quote(text), func() bool { return strings.Contains(p.said(), text) })
}

// wantExit waits for the process to end.
func (p *process) wantExit(status int) {
	p.t.Helper()
	timeout := time.AfterFunc(time.Minute, func() { _ = p.Process.Kill() })
	defer timeout.Stop()
	if err := p.Wait(); p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%v ended with %v, want the status %d", p.Args, err, status)
	}
}

func (p *process) stop(signal syscall.Signal) {
	p.t.Helper()
	if err := p.Process.Signal(signal); err != nil {
		p.t.Fatal(err)
	}
	if signal == syscall.SIGKILL {
		p.wantExit(-1)
	} else {
		p.wantExit(exitInterrupted)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("a minute has passed, and still not:", what)
		}
	}
}

// freeAddress returns a loopback address that nothing listens on yet.
func freeAddress(t *testing.T) string {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err == nil {
		err = l.Close()
	}
	if err != nil {
		t.Fatal(err)
	}
	return l.Addr().String()
}

// standAloneServer returns the path of nats-server, built from the module that go.mod names.
func standAloneServer(t *testing.T) string {
	t.Helper()
	path, err := exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "tool", "-n", "nats-server").Output()
	if err != nil {
		t.Fatal("cannot build nats-server:", err)
	}
	return strings.TrimSpace(string(path))
}

func wantSameRun(t *testing.T, got, want string) {
	t.Helper()
	if !bytes.Equal(read(t, got, "history.csv"), read(t, want, "history.csv")) {
		t.Error("the history differs from the local run's")
	}
	if !bytes.Equal(stdoutOf(t, "ancestry", got, "--json"), stdoutOf(t, "ancestry", want, "--json")) {
		t.Error("the ancestry differs from the local run's")
	}
	picks := []string{"front"}
	if bytes.Contains(read(t, want, "experiment.yaml"), []byte(" top: ")) {
		picks = append(picks, "top")
	}
	for _, pick := range picks {
		programs := func(run string) []byte { return stdoutOf(t, "export", run, "--pick", pick, "--format", "json") }
		if !bytes.Equal(programs(got), programs(want)) {
			t.Errorf("the %s programs differ from the local run's", pick)
		}
	}
	if got, want := outcomeOf(t, got)[0], outcomeOf(t, want)[0]; got != want {
		t.Errorf("the result is\n%s\nand the local run's\n%s", got, want)
	}
}

// TestADistributedRunSurvivesEveryLoss takes each kind of process away from a run
// without end, and then lets the run finish. It must be where a local run is.
func TestADistributedRunSurvivesEveryLoss(t *testing.T) {
	t.Parallel()
	for name, embedded := range map[string]bool{"embedded": true, "stand-alone": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const token = "a-well-kept-token"
			address, spread, local := freeAddress(t), filepath.Join(t.TempDir(), "spread"), filepath.Join(t.TempDir(), "local")
			url := "nats://" + token + "@" + address
			start := []string{"-c", "gcd.yaml", "--seed", "5", "--set", "stop={solved: false}", "--set", "search.population=40", "--set", "checkpoint.every=20ms"}
			via := []string{"--listen", address, "--token", token, "--epoch", "30ms"}
			var all []*process
			evolve := func(args ...[]string) *process {
				all = append(all, spawn(t, "evolve", slices.Concat(args...)...))
				return all[len(all)-1]
			}
			worker := func() *process { return evolve([]string{"worker", "--nats", url, "--workers", "1"}) }
			rows := func() int {
				history, _ := os.ReadFile(filepath.Join(spread, "history.csv"))
				return bytes.Count(history, []byte("\n"))
			}
			goesOn := func(when string) {
				t.Helper()
				for range 3 { // the first rows may be of results from before
					before := rows()
					eventually(t, "the run goes on "+when, func() bool { return rows() > before })
				}
			}

			first := worker()
			first.await("no server answers")
			var server *process
			serve := func() {
				host, port, _ := net.SplitHostPort(address)
				server = spawn(t, standAloneServer(t), "-js", "-sd", t.TempDir(), "-a", host, "-p", port, "--auth", token)
				server.await("Server is ready")
			}
			if !embedded {
				serve()
				via = []string{"--nats", url, "--epoch", "30ms"}
			}
			coordinator := evolve(start, via, []string{"--out", spread})
			goesOn("with a worker that came before the server")

			first.stop(syscall.SIGKILL)
			coordinator.await("no worker is present")
			second, third := worker(), worker()
			second.await("working on")
			third.await("working on")
			goesOn("after a worker was killed")
			second.stop(syscall.SIGTERM)
			coordinator.await("has left")
			goesOn("after a worker left")

			if !embedded {
				server.stop(syscall.SIGKILL)
				coordinator.await("lost the server")
				serve()
				goesOn("after the server was killed")
			}
			coordinator.stop(syscall.SIGKILL)
			coordinator = evolve([]string{"resume", spread}, via)
			goesOn("after the coordinator was killed")
			coordinator.stop(syscall.SIGINT)

			budget := []string{"--set", "stop.generations=" + strconv.Itoa(rows()+10)}
			evolve([]string{"resume", spread}, via, budget).wantExit(0)
			third.stop(syscall.SIGINT)
			stdoutOf(t, slices.Concat(start, budget, []string{"--out", local})...)
			wantSameRun(t, spread, local)

			for _, p := range all {
				if strings.Contains(p.said(), token) {
					t.Errorf("%v shows the token", p.Args)
				}
			}
			files, _ := fs.Glob(os.DirFS(spread), "*")
			for _, name := range files {
				if bytes.Contains(read(t, spread, name), []byte(token)) {
					t.Errorf("%s holds the token", name)
				}
			}
		})
	}
}

func TestEveryKindOfRunEndsAsItDoesLocally(t *testing.T) {
	t.Parallel()
	address := freeAddress(t)
	host, port, _ := net.SplitHostPort(address)
	spawn(t, standAloneServer(t), "-js", "-sd", t.TempDir(), "-a", host, "-p", port).await("Server is ready")
	for range 3 {
		spawn(t, "evolve", "worker", "--nats", address, "--workers", "2")
	}
	dir := t.TempDir()
	terms := writeFile(t, dir, "b.txt", []byte("3 9\n4 16\n5 25\n6 36\n7 49\n8 64\n"))
	lists := writeFile(t, dir, "lists.csv", []byte("input1,output1\n[1 2],[2 1]\n[],[]\n[5],[5]\n[3 4 9],[9 4 3]\n[7 1],[1 7]\n"))
	program, earlier := writeFile(t, dir, "start.iris", []byte("# iris dialect: output\n3,1,1,2,0,0,0\n")), filepath.Join(dir, "earlier")
	stdoutOf(t, "-c", "gcd", "--seed", "2", "--set", "machine=stack", "--set", "stop.generations=1", "--out", earlier)
	own := writeFile(t, dir, "own.py", []byte("def cube(v: float) -> float:\n    return v * v * v\n"))
	experiments := [][]string{
		{"-c", "quartic"}, {"-c", "hvm-list-sum"}, {"-c", "3_17"}, {"-c", "add"},
		{"-c", "fib", "--set", "problem={sequence: '" + terms + "'}"},
		{"-c", "fib", "--set", "problem={data: '" + lists + "'}"},
		{"-c", "gcd", "--set", "search={model: steady-state, species: 2, migration: {every: 3, count: 2}, top: 5}"},
		{"-c", "gcd", "--set", "search={model: annealing, top: 3}", "--set", "stop.stagnation=4"},
		{"-c", "quartic", "--set", "stop.error=0.01"},
		{"-c", "quartic", "--set", "primitives=" + own, "--set", "instructions=[add, cube]"},
		{"-c", "fib", "--set", "dialect=[output, merged, else, case, expressions]"},
		{"-c", "fib", "--set", "start_from=" + program, "--set", "search.restart=300"},
		{"-c", "gcd", "--set", "start_from=" + earlier, "--set", "search.restart=300", "--set", "machine=stack"},
	}
	for _, name := range machines.Names() {
		if name != "iris-bytecode" {
			experiments = append(experiments, []string{"-c", "fib", "--set", "machine=" + name})
		}
	}
	for _, e := range experiments {
		e = slices.Concat([]string{"--seed", "1", "--set", "stop={evaluations: 6000}"}, e,
			[]string{"--set", "search.population=50", "--set", "search.shrink=1000", "--out"})
		spread, local := filepath.Join(t.TempDir(), "spread"), filepath.Join(t.TempDir(), "local")
		spawn(t, "evolve", slices.Concat(e, []string{spread, "--nats", address})...).wantExit(0)
		stdoutOf(t, append(e, local)...)
		wantSameRun(t, spread, local)
	}
}

// doubler is a scorer that wants 6 for 3, and logs its life in its folder.
const doubler = `echo start >> log
echo '{"training": [[3]], "test": [[100]]}'
while read -r line; do
	[ -e fault ] && . ./fault
	case $line in
	*'"in":[100]'*) echo test >> log; echo '{"errors": [0]}' ;;
	*'"out":[6]'*) echo '{"errors": [0]}' ;;
	*) echo '{"errors": [1]}' ;;
	esac
done
echo end >> log
`

func TestAWorkerRunsAScorerOnlyIfAllowed(t *testing.T) {
	t.Parallel()
	home, away, bare, address := t.TempDir(), t.TempDir(), t.TempDir(), freeAddress(t)
	writeFile(t, home, "scorer.sh", []byte(doubler))
	writeFile(t, away, "scorer.sh", []byte(doubler))
	e := writeFile(t, home, "e.yaml", []byte("{machine: iris, problem: {command: sh scorer.sh}, seed: 1, search: {islands: 2, population: 20}, stop: {generations: 5, solved: false}}"))
	spread, local := filepath.Join(home, "spread"), filepath.Join(home, "local")
	logged := func(dir, event string) int { return bytes.Count(read(t, dir, "log"), []byte(event)) }

	coordinator := spawn(t, "evolve", "-c", e, "--out", spread, "--listen", address)
	spawn(t, "evolve", "worker", "--nats", address)
	coordinator.await(`would run "sh scorer.sh" here; start the worker with --allow-command`)
	spawn(t, "evolve", "worker", "--nats", address, "--allow-command", "--directory", bare)
	coordinator.await(`refuses the run: the scorer "sh scorer.sh" ended without an answer`)
	coordinator.await("no worker is present")
	if n := logged(home, "start"); n != 1 {
		t.Fatalf("the scorer was started %d times, and not just to list its cases", n)
	}

	// A scorer that fails on a worker stops the run, which says where and why.
	crash := writeFile(t, away, "fault", []byte("echo out of cheese >&2; exit 3"))
	worker := spawn(t, "evolve", "worker", "--nats", address, "--allow-command", "--directory", away)
	coordinator.wantExit(exitFailed)
	if said := coordinator.said(); !strings.Contains(said, strconv.Itoa(worker.Process.Pid)+" failed") || !strings.Contains(said, "out of cheese") {
		t.Errorf("the run says %s", said)
	}
	worker.stop(syscall.SIGINT)
	if err := errors.Join(os.Remove(crash), os.Remove(filepath.Join(away, "log"))); err != nil {
		t.Fatal(err)
	}

	spawn(t, "evolve", "worker", "--nats", address, "--allow-command", "--directory", away)
	spawn(t, "evolve", "resume", spread, "--listen", address).wantExit(0)
	eventually(t, "the worker has ended its scorers", func() bool { return logged(away, "end") == logged(away, "start") })
	if logged(away, "start") < 2 || logged(away, "test") != 0 || logged(home, "test") != 1 {
		t.Errorf("the worker's scorers logged %q, and the coordinator's %q", read(t, away, "log"), read(t, home, "log"))
	}
	stdoutOf(t, "-c", e, "--out", local)
	wantSameRun(t, spread, local)
}

func TestAWorkerOfAnotherBuildIsRefusedByName(t *testing.T) {
	t.Parallel()
	other, address := filepath.Join(t.TempDir(), "evolve"), freeAddress(t)
	// A shell writes it, because a file that this process holds open for writing cannot be run.
	script := `cp "$0" "$1" && echo >>"$1"`
	if out, err := exec.CommandContext(t.Context(), "sh", "-c", script, testenv.Tool(t, "evolve"), other).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	coordinator := spawn(t, "evolve", "-c", "add", "--listen", address, "--out", filepath.Join(t.TempDir(), "run"))
	worker := spawn(t, other, "worker", "--nats", address)
	coordinator.await("-" + strconv.Itoa(worker.Process.Pid) + " is refused: it has version")
	worker.await("refuses this worker's version")
	coordinator.await("no worker is present")
	coordinator.stop(syscall.SIGINT)
}

func TestALocalRunOpensNoSocket(t *testing.T) {
	t.Parallel()
	p := spawn(t, "evolve", "-c", "gcd", "--workers", "1", "--set", "stop={solved: false}", "--out", filepath.Join(t.TempDir(), "run"))
	p.await("generation")
	files, _ := filepath.Glob("/proc/" + strconv.Itoa(p.Process.Pid) + "/fd/*")
	if len(files) == 0 {
		t.Skip("needs /proc")
	}
	for _, file := range files {
		if target, _ := os.Readlink(file); strings.HasPrefix(target, "socket:") {
			t.Errorf("%s is %s", file, target)
		}
	}
}
