// Package budget bounds a search by steps rather than by time, so that it ends alike on every
// machine, and lets a context cancel it.
package budget

import (
	"context"

	"github.com/rhol-prover/rhol/kernel"
)

// cancelEvery is how many steps may pass between two looks at the context.
const cancelEvery = 1024

// Budget counts the steps of one search.
type Budget struct {
	ctx                    context.Context
	spent, limit, nextLook int
}

// New allows that many steps.
func New(ctx context.Context, steps int) *Budget { return &Budget{ctx: ctx, limit: steps} }

// Context is what cancels the search.
func (b *Budget) Context() context.Context { return b.ctx }

// Spent is the number of steps so far.
func (b *Budget) Spent() int { return b.spent }

// Spend counts steps. Past the limit it unwinds to Run.
func (b *Budget) Spend(steps int) {
	if b.spent += steps; b.spent > b.limit {
		b.GiveUp()
	}
	if b.spent >= b.nextLook {
		b.nextLook = b.spent + cancelEvery
		StopIfCancelled(b.ctx)
	}
}

// GiveUp unwinds to Run.
func (b *Budget) GiveUp() { panic(b) }

// Run reports whether the search ended within the budget.
func (b *Budget) Run(search func()) (ended bool) {
	defer func() {
		if caught := recover(); caught != nil && caught != b {
			panic(caught)
		}
	}()
	search()
	return true
}

// StopIfCancelled unwinds as the kernel does when its context is cancelled.
func StopIfCancelled(ctx context.Context) {
	if ctx.Err() != nil {
		panic(&kernel.Error{Message: "stopped", Cause: context.Cause(ctx)})
	}
}
