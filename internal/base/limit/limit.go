// Package limit stops a step that is cancelled, or takes too much time or memory.
//
// Under js/wasm it also lets the step share its one thread: see host_js.go and stack_js.go.
package limit

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// ErrInterrupted is the reason given for a step that its client cancelled without one.
var ErrInterrupted = errors.New("interrupted; nothing has changed")

// WasmFlags are the flags that `go build` needs for js/wasm. stack_js.go says why.
const WasmFlags = "-gcflags=all=-d=maymorestack=github.com/rhol-prover/rhol/internal/base/limit.beforeCall -gcflags=std="

// watchPeriod is how often a running step's time and memory are read.
const watchPeriod = 40 * time.Millisecond

// Step gives a context that is cancelled with ctx, after the timeout, or when memory runs short,
// but only until release is called: justifications keep it, and run long after their step.
func Step(ctx context.Context, timeout time.Duration) (limited context.Context, release func()) {
	yield() // a run of short steps may never ask its context
	watched, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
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

	period := watchPeriod
	if timeout > 0 {
		period = min(period, timeout)
	}
	mu.Lock()
	defer mu.Unlock()
	var memory meter
	var watch *time.Timer
	watch = time.AfterFunc(period, func() {
		if timeout > 0 && time.Since(started) >= timeout {
			stop(fmt.Errorf("this step ran past the time limit of %v\n%s", timeout, timeAdvice))
		} else if err := memory.check(); err != nil {
			stop(err)
		}
		mu.Lock()
		defer mu.Unlock()
		if !released && watched.Err() == nil {
			watch.Reset(period)
		}
	})
	return yielding(watched), func() {
		unfollow()
		mu.Lock()
		defer mu.Unlock()
		released = true
		watch.Stop()
	}
}

// WithTimeout is context.WithTimeout for the engine. Under js/wasm the context yields, which one of
// the standard library does not even if its parent does, and the time is stretched to allow the same work.
func WithTimeout(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	timed, cancel := context.WithTimeout(ctx, slowdown*timeout)
	return yielding(timed), cancel
}
