package auto

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/prove"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func simpTactic() tactics.Tactic {
	return tactics.Tactic{
		Name: "simp", Aliases: []string{"simp-all"}, Group: tactics.GroupAutomation,
		Params:  []tactics.Param{{Kind: tactics.ArgFactList, Optional: true}, {Kind: tactics.ArgIn, Optional: true}},
		Summary: "rewrite with definitions, `[simp]` lemmas, hypotheses and the facts given",
		Details: "A call unfolds when its arguments show the constructors that the definition asks for. " +
			"`<- F` rewrites from right to left, and a defined name in the list unfolds even where a case is left stuck. " +
			"`in H` simplifies a hypothesis, and `in *` everything. It splits no case.",
		Example: "example (h : nat) (t : list nat) [length t = 2] : length ([0, h] ++ t) = 4\nby simp",
		Run:     runSimp,
	}
}

const (
	simpBaseSteps    = 2_000_000
	simpStepsPerNode = 50
)

// A simpCall is one use of `simp`, on a goal that changes as its hypotheses are simplified.
type simpCall struct {
	*tactics.Call
	engine *simp.Simplifier
	goal   tactics.Goal
	given  simp.Context
	// lemmas prove the new hypotheses from the original ones.
	lemmas []clause.Claim
}

func runSimp(c *tactics.Call, g tactics.Goal) (step tactics.Step) {
	list := readFactList(c, g)
	if hyps, long := g.OuterHyps(quickHyps); long && c.Args.In.Text == "" {
		if step, closed := quickSimp(c, g, list, hyps); closed {
			return step
		}
	}
	size := g.Formula().Size()
	for _, h := range g.Hyps() {
		size += h.Formula.Size()
	}
	steps := budget.New(c.Context(), simpBaseSteps+simpStepsPerNode*size)
	s := newSimpCall(c, g, list, steps)
	defer s.reportLoop()
	if !steps.Run(func() { step = s.run(list) }) {
		c.GiveUp("`simp` gave up: the terms are still changing after %d steps\nGive it fewer facts, or use `rewrite` and `unfold` one step at a time.", steps.Spent())
	}
	return step
}

// quickSimp closes the goal if a few steps with just those hypotheses make it true.
func quickSimp(c *tactics.Call, g tactics.Goal, list factList, hyps []logic.Hyp) (step tactics.Step, closed bool) {
	steps := budget.New(c.Context(), quickSteps)
	s := newSimpCall(c, g, list, steps)
	defer func() {
		caught := recover()
		if _, loops := caught.(*simp.Loop); caught != nil && !loops {
			panic(caught)
		}
	}()
	steps.Run(func() {
		context, _ := s.pass(list.claims(hyps, ""))
		if whole := s.engine.Simplify(context, g.Formula()); logic.IsTrue(whole.To) {
			step, closed = s.done(whole.Backward(s.engine, kernel.TrueIntro())), true
		}
	})
	return step, closed
}

func newSimpCall(c *tactics.Call, g tactics.Goal, list factList, steps *budget.Budget) *simpCall {
	s := &simpCall{Call: c, goal: g, engine: simp.New(c.Scope(), steps, simp.Options{Unfold: list.unfold, Decide: prove.Arithmetic(c.Scope(), steps)})}
	for _, fact := range slices.Backward(list.facts) { // the first in the list is tried first
		direction := simp.AsWritten
		if fact.reversed {
			direction = simp.Reversed
		}
		rules := s.engine.Given(clause.Of(fact.Fact), direction)
		if rules.IsEmpty() {
			c.RefuseAt(fact.at, "`%s` gives `simp` nothing to look for: %s\nGive its variables values, as in `(%[1]s x)`, or pass it to `auto`.", fact.Name, c.Show(fact.Formula))
		}
		s.given = s.engine.With(s.given, rules)
	}
	return s
}

func (s *simpCall) reportLoop() {
	switch caught := recover().(type) {
	case nil:
	case *simp.Loop:
		s.GiveUp("`simp` would never end: rewriting %s goes round in a loop with `%s`\nLeave one out, turn it round with `<-`, or use `rewrite`.",
			s.Show(caught.Term), strings.Join(caught.Rules, "`, `"))
	default:
		panic(caught)
	}
}

func (s *simpCall) run(list factList) tactics.Step {
	target := s.Args.In.Text
	if target == "" && s.Args.Name == "simp-all" {
		target = "*"
	}
	if target != "" && target != "*" {
		s.Hyp(s.goal, s.Args.In)
	}
	// Hypotheses rewrite in their simplified form, since that is the form that their terms take in the goal.
	hyps := list.claims(s.goal.Hyps(), target)
	context, absurd := s.pass(hyps)
	if target == "*" && absurd == nil {
		slices.Reverse(hyps)
		context, absurd = s.pass(hyps)
	}
	if absurd != nil {
		return s.done(kernel.FalseElim(absurd.Force(), s.goal.Formula()))
	}
	for _, h := range hyps {
		if target == "*" || target == h.name {
			s.replace(h)
		}
	}
	back := func(h kernel.HOL) kernel.HOL { return h }
	changed := len(s.lemmas) > 0
	if target == "" || target == "*" {
		whole := s.engine.Simplify(context, s.goal.Formula())
		if logic.IsTrue(whole.To) {
			return s.done(whole.Backward(s.engine, kernel.TrueIntro()))
		}
		if simpler, ok := s.judgment(context, whole); ok {
			back, changed = simpler, true
		}
	}
	if !changed {
		s.refuseUnchanged(target)
	}
	lemmas := make([]kernel.HOL, len(s.lemmas))
	for i, lemma := range s.lemmas {
		lemmas[i] = lemma.Proof.Force()
	}
	s.reportUses()
	return tactics.Replace(s.goal, func(h kernel.HOL) kernel.HOL {
		// All are discharged before any is proved, as the proof of one may assume the formula of another.
		used := slices.DeleteFunc(slices.Clone(lemmas), func(lemma kernel.HOL) bool { return !h.Assumes(lemma.Concl()) })
		for _, lemma := range slices.Backward(used) {
			h = kernel.ImpIntro(lemma.Concl(), h)
		}
		return back(logic.MP(h, used...))
	})
}

type namedClaim struct {
	name string
	clause.Claim
}

// claims are the hypotheses that the list does not give already, with the target last.
func (list factList) claims(hyps []logic.Hyp, target string) []namedClaim {
	var claims, last []namedClaim
	for _, h := range hyps {
		isGiven := func(f listedFact) bool { return f.Name == h.Name && f.Formula.Equal(h.Formula) }
		if claim := (namedClaim{h.Name, clause.Assumed(h.Formula)}); h.Name == target {
			last = append(last, claim)
		} else if !slices.ContainsFunc(list.facts, isGiven) {
			claims = append(claims, claim)
		}
	}
	return append(claims, last...)
}

// pass simplifies each hypothesis by those before it. It stops at one that is absurd.
func (s *simpCall) pass(hyps []namedClaim) (context simp.Context, absurd *clause.Proof) {
	context = s.given
	for i, h := range hyps {
		hyps[i].Claim = s.engine.Simplify(context, h.Formula).Forward(s.engine, h.Claim)
		if logic.IsFalse(hyps[i].Formula) {
			return context, hyps[i].Proof
		}
		context = s.engine.With(context, s.engine.Rules(h.name, hyps[i].Claim))
	}
	return context, nil
}

func (s *simpCall) replace(h namedClaim) {
	if old, _ := s.goal.Hyp(h.name); old.Equal(h.Formula) {
		return
	}
	s.lemmas = append(s.lemmas, h.Claim)
	if logic.IsTrue(h.Formula) {
		s.goal = s.goal.Without(h.name)
	} else {
		s.goal = s.goal.WithHyp(h.name, h.Formula)
	}
}

// judgment simplifies the programs and the assertion apart, so that the goal stays in its logic.
func (s *simpCall) judgment(context simp.Context, whole simp.Result) (back func(kernel.HOL) kernel.HOL, changed bool) {
	before := s.goal.Judgment
	assertion := whole
	if len(before.Programs) > 0 {
		assertion = s.engine.SimplifyBody(context, before.Assertion, len(before.Programs))
	}
	parts, programs := []simp.Result{assertion}, []kernel.Term(nil)
	for _, program := range before.Programs {
		r := s.engine.Simplify(context, program)
		parts, programs = append(parts, r), append(programs, r.To)
	}
	if !slices.ContainsFunc(parts, func(r simp.Result) bool { return !r.From.Equal(r.To) }) {
		return nil, false
	}
	equation := s.engine.Prove(assertion)
	for _, r := range parts[1:] {
		equation = kernel.Cong(equation, s.engine.Prove(r))
	}
	s.goal = s.goal.WithJudgment(assertion.To, programs...)
	equation = logic.Reshape(kernel.Sym(equation), logic.Eq(s.goal.Formula(), before.Formula()))
	return func(h kernel.HOL) kernel.HOL { return kernel.Transport(equation, h) }, true
}

func (s *simpCall) done(theorem kernel.HOL) tactics.Step {
	s.reportUses()
	return tactics.Done(theorem)
}

func (s *simpCall) reportUses() {
	for _, fact := range s.engine.Used() {
		s.Uses(fact)
	}
}

func (s *simpCall) refuseUnchanged(target string) {
	what := "the goal"
	if target == "*" {
		what = "the goal or its hypotheses"
	} else if target != "" {
		what = "`" + target + "`"
	}
	s.Refuse("`simp` finds nothing to rewrite in %s\nIt splits no case: try `auto`, `cases` or `induction`, or give it a lemma or a definition with `simp [NAME]`.", what)
}

// A factList is the argument [F, <- G, name] that `simp`, `auto` and `solve` take.
type factList struct {
	facts  []listedFact
	unfold []kernel.Constant
}

type listedFact struct {
	logic.Fact
	reversed bool
	at       diag.Span
}

func readFactList(c *tactics.Call, g tactics.Goal) (list factList) {
	for _, arg := range c.Args.Facts {
		if name, ok := arg.Term.(*syntax.Var); ok && !g.Has(name.Name) && !c.IsFact(g, name) {
			if declared, ok := c.Scope().Constant(name.Name); ok {
				switch {
				case declared.Inductive != nil:
					c.RefuseAt(name.Span, "`%s` is inductive, so it has no definition to unfold\nGive its rules by name, or use `constructor` or `inversion`.", name.Name)
				case declared.Const.Role() != kernel.RoleDefined:
					c.RefuseAt(name.Span, "`%s` has no definition to unfold", name.Name)
				case arg.Reverse:
					c.RefuseAt(name.Span, "`%s` is a definition, which `%s` can unfold but not fold; `change` can", name.Name, c.Name)
				}
				list.unfold = append(list.unfold, number.Namesakes(c.Scope(), name.Name, declared.Const)...)
				continue
			}
		}
		list.facts = append(list.facts, listedFact{c.Fact(g, arg.Term), arg.Reverse, arg.Term.At()})
	}
	return list
}
