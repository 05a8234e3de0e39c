package external

import (
	"context"
	"sync"
)

// A connection is a scorer whose process starts when it is first needed.
type connection struct {
	command Command
	process *process // nil until it is needed, and after it has ended
}

// ask sends a request, and gives the answer to parse.
func (c *connection) ask(ctx context.Context, request []byte, parse func(line []byte) error) (err error) {
	if c.process == nil {
		c.process, _, err = c.command.start(ctx)
		if err != nil {
			return err
		}
	}
	err = c.process.exchange(ctx, request, parse)
	if err != nil {
		c.process = nil
	}
	return err
}

func (c *connection) close() {
	if c.process != nil {
		c.process.close()
		c.process = nil
	}
}

// connections are those of a search's workers.
type connections struct {
	mutex sync.Mutex
	list  []*connection
}

func (all *connections) add(c *connection) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	all.list = append(all.list, c)
}

// Confirm checks that the answers so far went to the right programs, and returns
// [ErrSurplus] if not. No generation may be under way.
func (all *connections) Confirm(ctx context.Context) error {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	return confirm(ctx, all.list...)
}

// Close ends the workers' processes. No generation may be under way; a later one
// starts them again.
func (all *connections) Close() {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	var group sync.WaitGroup
	for _, c := range all.list {
		group.Go(c.close)
	}
	group.Wait()
}
