package evolve

import (
	"context"
	"errors"
	"time"
)

// Run runs generations until a condition of stop is met, and returns its name, as
// [Stop.Reason] does. The time counts from this call, and cuts a generation off,
// but never the first of the search.
//
// After each generation it calls each, unless that is nil. The callback may look
// at the search and save it. If it returns false, Run returns "callback".
//
// If ctx ends or a scorer fails, Run returns the error. The search is then as the
// last whole generation left it, and can be run again.
func (s *Search[G]) Run(ctx context.Context, stop Stop, each func(Progress, Census) bool) (reason string, err error) {
	if stop == (Stop{}) && each == nil && ctx.Done() == nil {
		return "", errors.New("the search would never end: give it a stop condition, a callback or a context that ends")
	}
	began, inTime := time.Now(), ctx
	if stop.Time > 0 {
		var cancel context.CancelFunc
		inTime, cancel = context.WithDeadline(ctx, began.Add(stop.Time))
		defer cancel()
	}
	for {
		within := ctx
		if s.Progress().Generations > 0 {
			reason = stop.Reason(s.Progress(), time.Since(began))
			if reason != "" {
				return reason, nil
			}
			within = inTime
		}
		switch statistics, err := s.Step(within); {
		case err != nil && ctx.Err() == nil && errors.Is(err, within.Err()):
			return "time", nil
		case err != nil:
			return "", err
		case each != nil && !each(s.Progress(), statistics):
			return "callback", nil
		}
	}
}
