package limit_test

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/rhol-prover/rhol/internal/base/limit"
	"github.com/rhol-prover/rhol/internal/base/limit/limittest"
)

// spin computes until it is stopped, and says why it was.
func spin(ctx context.Context) error {
	for ctx.Err() == nil {
	}
	return context.Cause(ctx)
}

// cancelledSoon is cancelled by an event of the host.
func cancelledSoon(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	limittest.After(10*time.Millisecond, cancel)
	return ctx
}

func TestADerivedContextTimesOutAndHearsAnEvent(t *testing.T) {
	step, release := limit.Step(t.Context(), 0)
	defer release()
	brief, cancel := limit.WithTimeout(step, time.Millisecond)
	defer cancel()
	if err := spin(brief); !errors.Is(err, context.DeadlineExceeded) || step.Err() != nil {
		t.Errorf("got %v, and %v for the step", err, step.Err())
	}

	step, release = limit.Step(cancelledSoon(t), 0)
	defer release()
	long, cancel := limit.WithTimeout(step, time.Minute)
	defer cancel()
	if err := spin(long); err != limit.ErrInterrupted {
		t.Errorf("got %v", err)
	}
}

func TestAnEventReachesStepsThatRunTogether(t *testing.T) {
	ctx := cancelledSoon(t)
	var steps sync.WaitGroup
	for range 4 {
		steps.Go(func() {
			step, release := limit.Step(ctx, time.Minute)
			defer release()
			if err := spin(step); err != limit.ErrInterrupted {
				t.Errorf("got %v", err)
			}
		})
	}
	steps.Wait()
}

func TestAnEventReachesStepsThatNeverAsk(t *testing.T) {
	ctx, cancel := context.WithTimeout(cancelledSoon(t), time.Minute)
	defer cancel()
	for ctx.Err() == nil {
		_, release := limit.Step(ctx, 0)
		release()
	}
	if !errors.Is(ctx.Err(), context.Canceled) {
		t.Errorf("got %v", ctx.Err())
	}
}

func TestAReleasedStepIsNeverCancelled(t *testing.T) {
	ctx := cancelledSoon(t)
	step, release := limit.Step(ctx, 0)
	release()
	stopped := step.Err()
	<-ctx.Done()
	runtime.Gosched()
	if step.Err() != stopped {
		t.Errorf("got %v", step.Err())
	}
}

func TestARecursionThatNeverYieldsMayGoDeep(t *testing.T) {
	var depth func(n int) int
	depth = func(n int) int {
		if n == 0 {
			return 0
		}
		return depth(n-1) + 1
	}
	if got := depth(1_000_000); got != 1_000_000 {
		t.Error(got)
	}
}
