package session

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync"
	"time"
)

// maxMemory is how much the process may hold before a running step is stopped.
const maxMemory = 1 << 30

// ErrInterrupted is the reason given for a step that its client cancelled without one.
var ErrInterrupted = errors.New("interrupted; nothing has changed")

// Limited holds other work to the limits of one step, until release is called.
func (s *State) Limited(ctx context.Context) (limited context.Context, release func()) {
	return limitStep(ctx, s.config.Timeout)
}

// limitStep gives a context that is cancelled with ctx, after the timeout, or when memory runs short,
// but only until release is called: justifications keep it, and run long after their step.
func limitStep(ctx context.Context, timeout time.Duration) (limited context.Context, release func()) {
	limited, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	var mu sync.Mutex
	released, started := false, time.Now()
	stop := func(cause error) {
		mu.Lock()
		defer mu.Unlock()
		if !released {
			cancel(cause)
		}
	}
	follow := func() {
		if cause := context.Cause(ctx); errors.Is(cause, context.Canceled) {
			stop(ErrInterrupted)
		} else if cause != nil {
			stop(cause)
		}
	}
	follow()
	unfollow := context.AfterFunc(ctx, follow)

	period := 40 * time.Millisecond
	if timeout > 0 {
		period = min(period, timeout)
	}
	mu.Lock()
	defer mu.Unlock()
	var watch *time.Timer
	watch = time.AfterFunc(period, func() {
		if timeout > 0 && time.Since(started) >= timeout {
			stop(fmt.Errorf("this step ran past the time limit of %v\nBreak it into smaller steps, or raise the limit with --timeout", timeout))
		} else if outOfMemory() {
			stop(fmt.Errorf("this step needs more than the limit of %d MiB of memory", maxMemory>>20))
		}
		mu.Lock()
		defer mu.Unlock()
		if !released && limited.Err() == nil {
			watch.Reset(period)
		}
	})
	return limited, func() {
		unfollow()
		mu.Lock()
		defer mu.Unlock()
		released = true
		watch.Stop()
	}
}

func outOfMemory() bool {
	inUse := func() uint64 {
		samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
		metrics.Read(samples)
		return samples[0].Value.Uint64() + samples[1].Value.Uint64()
	}
	if inUse() <= maxMemory+maxMemory/4 {
		return false
	}
	runtime.GC() // much of it may be garbage
	return inUse() > maxMemory
}
