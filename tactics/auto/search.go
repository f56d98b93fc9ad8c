package auto

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/internal/prover/solve"
	"github.com/rhol-prover/rhol/tactics"
)

func searchTactics() []tactics.Tactic {
	facts := []tactics.Param{{Kind: tactics.ArgFactList, Optional: true}}
	const total = "def total (l : list nat) : nat = case l of [] => 0 | h :: t => h + total t end\n"
	return []tactics.Tactic{{
		Name: "relate", Group: tactics.GroupAutomation, Params: facts,
		Summary: "apply the program rules that the programs' shapes call for, and leave what `auto` does not close",
		Details: "It uses two-sided rules where the programs keep step, and one-sided or asynchronous ones where they do not. " +
			"Each goal that is left is HOL, and labelled with its path through the programs.",
		Example: total + "example : total ~ total | forall l1 l2. All2 (fun a b => a <= b) l1 l2 -> r1 l1 <= r2 l2\nby relate",
		Run:     runRelate,
	}, {
		Name: "solve", Group: tactics.GroupAutomation, Params: facts,
		Summary: "search for a whole proof, with inductions and lemmas of its own, or for a counterexample",
		Details: "At the prompt it prints the plain script that it found, which replays without search.",
		Example: total + "example (l : list nat) : total (rev l) = total l\nby solve",
		Run:     runSolve,
	}, refuteTactic}
}

// givenFacts reads [F, …] both for the search and for the script that it will write.
func givenFacts(c *tactics.Call, g tactics.Goal) solve.Facts {
	facts := solve.Facts{Problem: readFactList(c, g).problem(g.Hyps(), g.Formula())}
	var texts []string
	for _, fact := range c.Args.Facts {
		text, ok := c.Source(fact.Term)
		if name, isName := fact.Term.(*syntax.Var); isName {
			text = name.Name
		} else if ok {
			text = "(" + text + ")"
		} else {
			c.RefuseAt(fact.Term.At(), "inside a named tactic `%s` takes facts by name only\nName this one first with `have`.", c.Name)
		}
		if fact.Reverse {
			text = "<- " + text
		}
		texts = append(texts, text)
	}
	if len(texts) > 0 {
		facts.Text = "[" + strings.Join(texts, ", ") + "]"
	}
	return facts
}

func runRelate(c *tactics.Call, g tactics.Goal) tactics.Step {
	if len(g.Programs) == 0 {
		c.Refuse("`relate` follows programs, but this goal is HOL\n`rhol t1 ~ t2` and `uhol t` take programs out of it; `auto` and `solve` work on it as it is.")
	}
	step, script := solve.Relate(c, g, givenFacts(c, g))
	c.Found(script)
	return step
}

func runSolve(c *tactics.Call, g tactics.Goal) tactics.Step {
	facts := givenFacts(c, g)
	outcome := solve.Solve(c, g, facts)
	if outcome.Refuted != nil {
		panic(counterexample(c, g, outcome.Refuted).refusal())
	}
	if outcome.Script == "" {
		c.Refuse("`solve` found neither a proof nor a counterexample%s\nProve a lemma and give it with `solve [NAME]`, or state something more general.", stuckAt(c, outcome.Stuck, facts))
	}
	c.Found(outcome.Script)
	return outcome.Step
}

func stuckAt(c *tactics.Call, g *tactics.Goal, facts solve.Facts) string {
	if g == nil {
		return ""
	}
	facts.Hyps, facts.Goal = g.Hyps(), g.Formula()
	for _, stuck := range prove.Prove(c.Context(), c.Scope(), facts.Problem, prove.Options{}).Stuck {
		return "\nIts first attempt was stuck on:  " + c.Show(stuck.Goal)
	}
	return ""
}
