package budget_test

import (
	"context"
	"errors"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/kernel"
)

func TestASearchGetsExactlyItsSteps(t *testing.T) {
	for steps, want := range map[int]bool{10: true, 11: false} {
		b := budget.New(t.Context(), 10)
		ended := b.Run(func() {
			for range steps {
				b.Spend(1)
			}
		})
		if ended != want || b.Spent() != steps {
			t.Errorf("%d steps: ended is %t after %d", steps, ended, b.Spent())
		}
	}
}

func TestAnOuterBudgetUnwindsThroughAnInnerSearch(t *testing.T) {
	outer, inner := budget.New(t.Context(), 1), budget.New(t.Context(), 100)
	ended := outer.Run(func() {
		inner.Run(func() { outer.Spend(2) })
		t.Error("the inner search stopped the unwinding")
	})
	if ended {
		t.Error("the outer search ended")
	}
}

func TestChargeLeavesTheRefusalToItsCaller(t *testing.T) {
	b := budget.Of(5000)
	b.Charge(5000)
	before := b.Exhausted()
	b.Charge(1)
	if before || !b.Exhausted() {
		t.Errorf("exhausted is %t at the limit and %t past it", before, b.Exhausted())
	}
}

// polled is cancelled by being asked, as a context is under js/wasm. Its Done never says so.
type polled struct {
	context.Context
	left int
}

func (p *polled) Err() error {
	p.left--
	if p.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationIsSeenThroughErr(t *testing.T) {
	for name, work := range map[string]func(context.Context){
		"one long search": func(ctx context.Context) {
			b := budget.New(ctx, 1_000_000)
			for !b.Exhausted() {
				b.Charge(1)
			}
		},
		"many short ones": func(ctx context.Context) {
			for range 10 {
				budget.New(ctx, 1).Run(func() {})
			}
		},
	} {
		_, err := kernel.Try(func() bool {
			work(&polled{context.Background(), 3})
			return true
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
