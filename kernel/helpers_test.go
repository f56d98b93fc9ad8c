package kernel_test

import (
	"context"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

var (
	ctx        = context.Background()
	nat, prop  = kernel.Nat(), kernel.Prop()
	alpha      = kernel.TypeVar("a")
	natToNat   = kernel.Arrow(nat, nat)
	x, y       = kernel.Var("x", nat), kernel.Var("y", nat)
	p, q       = kernel.Var("p", prop), kernel.Var("q", prop)
	f          = kernel.Var("f", natToNat)
	zero, one  = logic.Num(0), logic.Num(1)
	tt, falsum = logic.Bool(true), logic.False()
)

// refusal is what the kernel says against try, or "" if it accepts.
func refusal(try func()) string {
	if _, err := kernel.Try(func() bool { try(); return true }); err != nil {
		return err.Error()
	}
	return ""
}

type refused struct {
	name, because string
	try           func()
}

func mustRefuse(t *testing.T, cases []refused) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got := refusal(c.try); got == "" || !strings.Contains(got, c.because) {
				t.Errorf("got refusal %q, want one with %q", got, c.because)
			}
		})
	}
}

func convertible(a, b kernel.Term) bool { return refusal(func() { kernel.Conv(ctx, a, b) }) == "" }

func vars(xs ...kernel.Term) []kernel.Term { return xs }
