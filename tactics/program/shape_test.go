package program_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/program"
)

func TestShapesAndCandidates(t *testing.T) {
	type seen struct {
		Forms      [2]string
		Recursive  bool
		Candidates []string
	}
	var got []seen
	probe := func(c *tactics.Call, g tactics.Goal) tactics.Step {
		forms, recursive, candidates := program.Survey(c, g)
		got = append(got, seen{forms, recursive, candidates})
		return tactics.Done(kernel.TrueIntro())
	}
	library := session.NewLibrary(tactics.Tactic{Name: "probe", Run: probe})
	sessiontest.Script(t, session.New(session.Config{Library: library}, "probe.rhol"), `
def down (n : nat) : nat = case n of 0 => 0 | S k => down k end
def both (n : nat) = (n, n)
example : down ~ both | True by probe
example (n : nat) : down n ~ (if n = 0 then 1 else 2) | True by probe
example (n : nat) : fst (both n) ~ n + 1 | True by probe`)
	want := []seen{
		{[2]string{"letrec", "lambda"}, false, []string{"abs", "letrec-l", "abs-l", "abs-r"}},
		{[2]string{"case", "case"}, true, []string{"nbcase-a", "natcase-l", "app-l", "boolcase-r"}},
		{[2]string{"projection", "application"}, false, []string{"proj-l", "app-r"}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
