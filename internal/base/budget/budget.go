// Package budget bounds work by counting steps rather than time, so that it ends alike on every machine.
// As it counts, it looks at whether a context has been cancelled.
//
// A search calls Spend, which unwinds to Run when the steps are used up. Code that refuses in words of
// its own calls Charge, and then asks whether the budget is Exhausted.
package budget

import (
	"context"

	"github.com/rhol-prover/rhol/kernel"
)

// pollEvery is how many steps may pass between two looks at the context.
const pollEvery = 1024

// Budget counts the steps of one piece of work. It belongs to one goroutine.
type Budget struct {
	ctx                    context.Context
	spent, limit, nextPoll int
}

// New allows that many steps.
func New(ctx context.Context, steps int) *Budget {
	return &Budget{ctx: ctx, limit: steps, nextPoll: pollEvery}
}

// Of allows that many steps to work that nothing cancels.
func Of(steps int) Budget { return *New(context.Background(), steps) }

// Context is what cancels the work.
func (b *Budget) Context() context.Context { return b.ctx }

// Spent is the number of steps so far.
func (b *Budget) Spent() int { return b.spent }

// Exhausted reports whether more steps have been counted than are allowed.
func (b *Budget) Exhausted() bool { return b.spent > b.limit }

// Charge counts steps. It unwinds only if the context is cancelled.
func (b *Budget) Charge(steps int) {
	b.spent += steps
	if b.spent >= b.nextPoll {
		b.poll()
	}
}

func (b *Budget) poll() {
	b.nextPoll = b.spent + pollEvery
	StopIfCancelled(b.ctx)
}

// Spend is Charge that unwinds to Run when the budget is exhausted.
func (b *Budget) Spend(steps int) {
	b.Charge(steps)
	if b.Exhausted() {
		b.GiveUp()
	}
}

// GiveUp unwinds to Run.
func (b *Budget) GiveUp() { panic(b) }

// Run reports whether the search ended within the budget. It looks at the context first, so that a
// long series of short searches can be cancelled too.
func (b *Budget) Run(search func()) (ended bool) {
	defer func() {
		if caught := recover(); caught != nil && caught != b {
			panic(caught)
		}
	}()
	b.poll()
	search()
	return true
}

// StopIfCancelled unwinds as the kernel does when its context is cancelled. It asks Err and not Done,
// because under js/wasm that call is where a step lets timers and messages through.
func StopIfCancelled(ctx context.Context) {
	if ctx.Err() != nil {
		panic(&kernel.Error{Message: "stopped", Cause: context.Cause(ctx)})
	}
}
