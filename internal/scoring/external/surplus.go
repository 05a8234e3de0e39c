package external

import (
	"context"
	"errors"
	"time"
)

// An answer does not say which request it is for. So after one line too many,
// every answer would be taken for the next program's, and one would always be left
// over. That surplus line is looked for before each request, and waited for after
// each generation, because a slow scorer has yet to print it.

// ErrSurplus marks the failure of a scorer that printed more lines than it was
// sent. Scores from before the failure may belong to other programs.
var ErrSurplus = errors.New("printed more lines than it was sent, so its answers would go to the wrong programs")

// A surplus line is waited for as long as a few answers take, and a moment more.
const (
	surplusAnswers = 4
	surplusMoment  = 2 * time.Millisecond
)

// checkSurplus fails if the scorer has printed a line unasked.
func (p *process) checkSurplus() error {
	select {
	case line, open := <-p.lines:
		if open { // or else it has ended, which the next exchange reports
			return p.failed("%w; it must print one line for each that it reads, and log to stderr. Left over was %.120q", ErrSurplus, line)
		}
	default:
	}
	return nil
}

// surplusWait returns how long a surplus line may take to come, and starts timing
// the answers anew.
func (p *process) surplusWait() time.Duration {
	if p.answers == 0 {
		return 0
	}
	mean := p.waited / time.Duration(p.answers)
	p.answers, p.waited = 0, 0
	return surplusAnswers*mean + surplusMoment
}

// confirm checks that no scorer has a line left over. It waits no longer than ctx lasts.
func confirm(ctx context.Context, scorers ...*connection) error {
	var wait time.Duration
	for _, s := range scorers {
		if s.process != nil {
			wait = max(wait, s.process.surplusWait())
		}
	}
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
	for _, s := range scorers {
		if s.process == nil {
			continue
		}
		if err := s.process.checkSurplus(); err != nil {
			s.process = nil
			return err
		}
	}
	return nil
}
