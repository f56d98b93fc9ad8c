//go:build !js

package limit

import "context"

const (
	defaultMaxMemory = maxStepMemory
	slowdown         = 1
	timeAdvice       = "Break it into smaller steps, or raise the limit with --timeout"
)

// Go's scheduler preempts a native goroutine, so no step needs to yield.
func yield() {}

func yielding(ctx context.Context) context.Context { return ctx }
