package repl_test

import (
	"fmt"

	"github.com/rhol-prover/rhol/repl"
	"github.com/rhol-prover/rhol/tactics"
)

// enter goes into every function at the head of a program, on both sides while it can and then on one.
func enter(c *tactics.Call, g tactics.Goal) tactics.Step {
	for _, rule := range []string{"abs", "abs-l", "abs-r"} {
		step, refusal := tactics.Attempt(func() tactics.Step { return c.Script(g, rule) })
		if refusal == nil {
			return step.Then(func(_ int, body tactics.Goal) tactics.Step { return enter(c, body) })
		}
	}
	return tactics.Keep(g)
}

// A tactic in Go is one more row for the table. A program of your own would give Main os.Args[1:] and
// exit with its result. The script here is
//
//	theorem ignores : (fun x : nat => x) ~ (fun y z : nat => y) | forall a b c. a = b -> r1 a = r2 b c
//	by enter; var; assumption
func Example() {
	row := tactics.Tactic{Name: "enter", Group: tactics.GroupProgram, Summary: "apply ABS for as long as it fits", Run: enter}

	status := repl.Main([]string{"check", "testdata/enter.rhol"}, repl.Options{Tactics: []tactics.Tactic{row}})
	fmt.Println("exit status", status)
	// Output:
	// testdata/enter.rhol: 1 theorem proved
	// exit status 0
}
