package program_test

import (
	"context"
	"fmt"

	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/program"
)

// A tactic in Go is a row for the table. This one enters every function at the head of a program,
// on both sides while it can and then on one.
func Example() {
	var enter func(c *tactics.Call, g tactics.Goal) tactics.Step
	enter = func(c *tactics.Call, g tactics.Goal) tactics.Step {
		for _, rule := range []string{"abs", "abs-l", "abs-r"} {
			step, refusal := tactics.Attempt(func() tactics.Step { return program.Apply(c, g, rule, program.Args{}) })
			if refusal == nil {
				fmt.Println(rule)
				return step.Then(func(_ int, body tactics.Goal) tactics.Step { return enter(c, body) })
			}
		}
		return tactics.Keep(g)
	}
	row := tactics.Tactic{Name: "enter", Group: tactics.GroupProgram, Summary: "apply ABS for as long as it fits", Run: enter}

	report := session.New(session.Config{Library: session.NewLibrary(row)}, "enter.rhol").Check(context.Background(), `
theorem ignores : (fun x : nat => x) ~ (fun y z : nat => y) | forall a b c. a = b -> r1 a = r2 b c
by enter; var; assumption`)
	fmt.Println(report.Final.Theorems()[0].Status)
	// Output:
	// abs
	// abs-r
	// proved
}
