package external

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

const (
	// maxLine is the length in bytes of the longest line that a scorer may print.
	maxLine = 16 << 20
	// grace is how long a scorer has to end by itself.
	grace = 2 * time.Second
)

// A process is a running scorer. It belongs to one goroutine.
type process struct {
	Command
	cmd           *exec.Cmd
	stdin, stdout *os.File
	stderr        tail
	killGroup     func()
	ended         chan struct{} // closed once cmd has been waited for

	lines   chan []byte // from stdout; closed at its end
	readErr error       // why stdout ended, once lines is closed

	// The answers since the last wait for a surplus line, and the time that they took.
	answers int
	waited  time.Duration
}

// start starts the scorer, and reads its first line.
func (c Command) start(ctx context.Context) (*process, fitness.Task, error) {
	var task fitness.Task
	p := &process{Command: c, ended: make(chan struct{}), lines: make(chan []byte, 1)}
	if err := p.spawn(); err != nil {
		return nil, task, fmt.Errorf("the scorer %s cannot be started in %s: %s", c.name(), c.Directory, fault.Reason(err))
	}
	err := p.exchange(ctx, nil, func(line []byte) (err error) {
		if c.simulates {
			return checkWorldsGreeting(line)
		}
		task, err = parseGreeting(line)
		return err
	})
	if err != nil {
		return nil, task, err
	}
	return p, task, nil
}

func (c Command) name() string { return fmt.Sprintf("%.100q", strings.Join(c.Words, " ")) }

// spawn makes the pipes itself: those of package exec close when the process ends,
// which could lose its last line.
func (p *process) spawn() error {
	if _, err := os.Stat(p.Directory); err != nil {
		return errors.New("the folder cannot be found; problem.directory names another")
	}
	theirStdin, stdin, err := os.Pipe()
	if err != nil {
		return err
	}
	defer theirStdin.Close()
	stdout, theirStdout, err := os.Pipe()
	if err != nil {
		return errors.Join(err, stdin.Close())
	}
	defer theirStdout.Close()
	p.cmd = exec.Command(p.Words[0], p.Words[1:]...)
	p.cmd.Dir, p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = p.Directory, theirStdin, theirStdout, &p.stderr
	p.cmd.SysProcAttr, p.cmd.WaitDelay = ownGroup(), grace/10
	if err := p.cmd.Start(); err != nil {
		return errors.Join(err, stdin.Close(), stdout.Close())
	}
	p.stdin, p.stdout, p.killGroup = stdin, stdout, sync.OnceFunc(guardGroup(p.cmd.Process))
	go p.read()
	go func() {
		_ = p.cmd.Wait() // ProcessState says how it ended
		p.killGroup()    // what it left behind would keep its pipes open
		close(p.ended)
	}()
	return nil
}

// read passes the lines of stdout on, until that ends.
func (p *process) read() {
	defer close(p.lines)
	scanner := bufio.NewScanner(p.stdout)
	scanner.Buffer(nil, maxLine+1) // and the line end
	for scanner.Scan() && scanner.Err() == nil {
		p.lines <- bytes.Clone(scanner.Bytes())
	}
	p.readErr = errors.Join(scanner.Err(), io.EOF)
}

// exchange sends a request, if there is one, and gives the next line to parse.
// After an error the process is gone.
func (p *process) exchange(ctx context.Context, request []byte, parse func(line []byte) error) error {
	if request != nil {
		if err := p.checkSurplus(); err != nil {
			return err
		}
	}
	inTime, cancel := context.WithTimeout(ctx, p.Timeout)
	defer cancel()
	disarm := context.AfterFunc(inTime, p.kill)
	line, err := p.roundTrip(request)
	killed := !disarm()
	switch {
	case ctx.Err() != nil:
		p.kill()
		return ctx.Err()
	case killed && request == nil && p.simulates:
		return p.failed(`did not print {"protocol": 2} within %v (problem.timeout); it must print that first, and flush stdout`, p.Timeout)
	case killed && request == nil:
		return p.failed("did not list its cases within %v (problem.timeout); it must print them first, and flush stdout", p.Timeout)
	case killed:
		return p.failed("did not answer within %v (problem.timeout); it must flush stdout after each line", p.Timeout)
	case errors.Is(err, bufio.ErrTooLong):
		return p.failed("printed a line of more than %d MiB", maxLine>>20)
	case err != nil && p.endsInTime():
		return p.failed("ended without an answer (%v)", p.cmd.ProcessState)
	case err != nil:
		return p.failed("closed its stdin or stdout without an answer")
	}
	if err := parse(line); err != nil {
		p.close() // so that it can finish what it has to say
		return p.failed("printed %.120q: %v", line, err)
	}
	return nil
}

func (p *process) roundTrip(request []byte) ([]byte, error) {
	if request == nil {
		return p.nextLine()
	}
	began := time.Now()
	if _, err := p.stdin.Write(request); err != nil {
		return nil, err
	}
	line, err := p.nextLine()
	p.answers++
	p.waited += time.Since(began)
	return line, err
}

func (p *process) nextLine() ([]byte, error) {
	line, open := <-p.lines
	if !open {
		return nil, p.readErr
	}
	return line, nil
}

// failed ends the process, and returns an error that shows its stderr.
func (p *process) failed(format string, args ...any) error {
	p.kill()
	return fmt.Errorf("the scorer %s %w%s", p.name(), fmt.Errorf(format, args...), p.stderr.quoted())
}

func (p *process) endsInTime() bool {
	select {
	case <-p.ended:
		return true
	case <-time.After(grace):
		return false
	}
}

// kill ends the process at once, and waits for that. It may be called at any time,
// from any goroutine, and wakes one that is reading or writing.
func (p *process) kill() {
	p.killGroup()
	_ = p.cmd.Process.Kill() // in case it has left its group
	p.stdin.Close()
	p.stdout.Close()
	for open := true; open; { // read may be waiting to pass a line on
		_, open = <-p.lines
	}
	<-p.ended
}

// close ends the scorer's input, and kills it if it does not take the hint.
func (p *process) close() {
	p.stdin.Close()
	p.endsInTime()
	p.kill()
}
