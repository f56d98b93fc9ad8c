package program_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/session/sessiontest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/program"
)

// withProbe checks a script in which `probe` is the given tactic.
func withProbe(t *testing.T, probe func(*tactics.Call, tactics.Goal) tactics.Step, script string) {
	t.Helper()
	library := session.NewLibrary(tactics.Tactic{Name: "probe", Run: probe})
	sessiontest.Script(t, session.New(session.Config{Library: library}, "probe.rhol"), script)
}

func TestApplyTakesKernelTerms(t *testing.T) {
	withProbe(t, func(c *tactics.Call, g tactics.Goal) tactics.Step {
		r := kernel.Var("r", kernel.Nat())
		return program.Apply(c, g, "let-l", program.Args{
			Terms: []kernel.Term{kernel.Lambda(r, logic.Eq(r, logic.Num(2)))},
			Names: []string{"two", "Two"},
		})
	}, `
example : (let x = 1 + 1 in x) ~ 2 | r1 = r2
by probe; [hol; refl | var-l]

example : 2 ~ 2 | r1 = r2
by probe -- error: needs a `+"`let`"+` on the left`)
}

func TestShapesAndCandidates(t *testing.T) {
	type seen struct {
		Forms      [2]program.Form
		Recursive  bool
		Candidates []string
	}
	var got []seen
	withProbe(t, func(c *tactics.Call, g tactics.Goal) tactics.Step {
		left, right := program.ShapeOf(c.Scope(), g.Programs[0]), program.ShapeOf(c.Scope(), g.Programs[1])
		got = append(got, seen{[2]program.Form{left.Form, right.Form}, left.Recursive, program.Candidates(c.Scope(), g.Judgment)})
		return tactics.Done(kernel.TrueIntro())
	}, `
def down (n : nat) : nat = case n of 0 => 0 | S k => down k end
def both (n : nat) = (n, n)
example : down ~ both | True by probe
example (n : nat) : down n ~ (if n = 0 then 1 else 2) | True by probe
example (n : nat) : fst (both n) ~ n + 1 | True by probe`)
	want := []seen{
		{[2]program.Form{program.Letrec, program.Lambda}, false, []string{"abs", "letrec-l", "abs-l", "abs-r"}},
		{[2]program.Form{program.Case, program.Case}, true, []string{"nbcase-a", "natcase-l", "app-l", "boolcase-r"}},
		{[2]program.Form{program.Projection, program.Application}, false, []string{"proj-l", "app-r"}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
