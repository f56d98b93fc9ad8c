package limit

import (
	"context"
	"runtime"
	"time"
)

const (
	// A page keeps all its documents in one memory. That ends at 4 GiB, which must also hold the
	// garbage, and a stack while it is copied.
	defaultMaxMemory = 3 << 29
	// slowdown is about how many times longer the engine takes than natively.
	slowdown   = 5
	timeAdvice = "Break it into smaller steps."
)

// JavaScript delivers events only while every goroutine waits, so all steps pause together.
const (
	pauseEvery = 50 * time.Millisecond
	pauseFor   = 2 * time.Millisecond
)

// pauseEnd needs no lock: there is one thread, and a stale value costs at most one more pause.
var pauseEnd = time.Now()

// yield lets timers fire, and now and then lets JavaScript run. It also empties the host's stack.
func yield() {
	switch since := time.Since(pauseEnd); {
	case since < 0:
		time.Sleep(-since)
	case since > pauseEvery:
		pauseEnd = time.Now().Add(pauseFor)
		time.Sleep(pauseFor)
	default:
		runtime.Gosched()
	}
}

// A yieldingContext yields in Err, which every long computation calls.
type yieldingContext struct{ context.Context }

func yielding(ctx context.Context) context.Context { return yieldingContext{ctx} }

func (c yieldingContext) Err() error {
	yield()
	return c.Context.Err()
}
