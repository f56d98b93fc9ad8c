package export_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// convertsTactic proves a conjunction of computations by conversion alone, so that Coq must redo them.
var convertsTactic = tactics.Tactic{Name: "converts", Run: func(c *tactics.Call, g tactics.Goal) tactics.Step {
	var prove func(kernel.Term) kernel.HOL
	prove = func(formula kernel.Term) kernel.HOL {
		if p, q, ok := logic.AsOp(kernel.And, formula); ok {
			return kernel.AndIntro(prove(p), prove(q))
		}
		if predicate, ok := logic.AsForall(formula); ok {
			x, body := logic.Open(predicate)
			return kernel.ForallIntro(prove(body), x)
		}
		if a, b, ok := logic.AsEq(formula); ok {
			return kernel.Conv(c.Context(), a, b)
		}
		truth := kernel.Refl(logic.Bool(true))
		if logic.IsTrue(formula) {
			truth = kernel.TrueIntro()
		}
		return kernel.Transport(kernel.Conv(c.Context(), truth.Concl(), formula), truth)
	}
	return tactics.Refine(func([]kernel.HOL) kernel.HOL { return prove(g.Formula()) })
}}

// everyRuleTactic proves ⊤ by a detour through every rule of the kernel.
var everyRuleTactic = tactics.Tactic{Name: "everyrule", Run: func(c *tactics.Call, g tactics.Goal) tactics.Step {
	a, nat, truth := kernel.TypeVar("a"), kernel.Nat(), kernel.TrueIntro()
	x, sameName, n, p := kernel.Fresh("x", a), kernel.Fresh("x", a), kernel.Var("x", nat), kernel.Var("p", kernel.Prop())
	f := kernel.Var("f", kernel.Arrow(a, logic.ListOf(a)))
	equal := kernel.Assume(logic.Eq(x, sameName))
	shared := kernel.Trans(equal, kernel.Sym(equal))
	for range 40 { // as a tree this proof would never end
		shared = kernel.Trans(shared, shared)
	}
	inhabited := kernel.ExistsIntro(logic.Exists(x, logic.True()), sameName, truth)
	identity := kernel.ImpIntro(p, kernel.Assume(p))
	predicate := kernel.Var("P", kernel.Arrow(logic.OptionData.At(a), kernel.Prop()))
	partial := kernel.Apply(logic.ListData.Case().At(logic.Arrows([]kernel.Type{logic.ListOf(a), nat, logic.Arrows([]kernel.Type{a, logic.ListOf(a)}, nat)}, nat)), logic.Nil(a))
	deep := kernel.Refl(n)
	for range 3000 {
		deep = kernel.Sym(deep)
	}
	theorems := []kernel.HOL{
		kernel.ForallElim(kernel.ForallIntro(kernel.ImpIntro(equal.Concl(), kernel.Cong(kernel.Refl(f), shared)), x, sameName), sameName, x),
		kernel.ImpIntro(equal.Concl(), kernel.Subst(kernel.Lambda(sameName, logic.Eq(x, sameName)), equal, kernel.Refl(x))),
		kernel.Cong(kernel.FunExt(n, deep), kernel.Evaluate(c.Context(), logic.Op(kernel.Mul, logic.Num(2), logic.Num(3)))),
		kernel.ExistsElim(kernel.InstTypes(inhabited, map[string]kernel.Type{"a": kernel.Arrow(nat, kernel.Prop())}), kernel.Fresh("g", kernel.Arrow(nat, kernel.Prop())), truth),
		kernel.ImpElim(kernel.ImpIntro(logic.True(), kernel.Transport(kernel.Refl(identity.Concl()), identity)), truth),
		kernel.OrElim(kernel.ExcludedMiddle(p), kernel.OrLeft(kernel.Assume(p), logic.True()), kernel.OrRight(p, truth)),
		kernel.ImpIntro(logic.False(), kernel.FalseElim(kernel.Assume(logic.False()), p)),
		kernel.PropExt(identity, identity),
		kernel.Induction(predicate),
		kernel.Induction(kernel.Lambda(n, logic.Le(n, n))),
		kernel.Refl(partial),
		kernel.Reflect(kernel.Apply(f, x), logic.Nil(a)),
		kernel.Refl(logic.Call(kernel.Forall.Constant(), predicate)),
	}
	for _, theorem := range theorems {
		swapped, _ := kernel.AndElim(kernel.AndIntro(theorem, truth))
		_, truth = kernel.AndElim(kernel.AndIntro(swapped, truth))
	}
	return tactics.Refine(func([]kernel.HOL) kernel.HOL { return truth })
}}

func TestCoqAcceptsEveryRule(t *testing.T) {
	t.Parallel()
	const script = "theorem detour : True by everyrule"
	used, seen := map[string]bool{"Axiom": true}, map[kernel.HOL]bool{}
	var visit func(kernel.HOL)
	visit = func(h kernel.HOL) {
		if inference, _ := h.Inference(); !seen[h] {
			seen[h], used[inference.Rule] = true, true
			for _, premise := range inference.Premises {
				visit(premise)
			}
		}
	}
	visit(session.New(config(), "").Check(t.Context(), script).Final.Theorems()[0].Fact.Theorem())
	files, _ := filepath.Glob("../../../kernel/*.go")
	for _, file := range files {
		code, _ := os.ReadFile(file)
		for _, rule := range regexp.MustCompile(`(?:infer|derive)\("(\w+)"`).FindAllSubmatch(code, -1) {
			if !used[string(rule[1])] {
				t.Errorf("the kernel's rule %s is not tried", rule[1])
			}
		}
	}

	source, theorems := exportedScript(t, script)
	if !strings.Contains(source, "Theorem detour :\n  True.") {
		t.Error("what occurs only inside the proof shows in the statement")
	}
	if found := assumptions(t, source, theorems...); found != nil {
		t.Errorf("assumes %q", found)
	}
}

// childrenTactic proves ⊤ by way of a function on a list of trees that calls itself on the children of the first.
var childrenTactic = tactics.Tactic{Name: "children", Run: func(*tactics.Call, tactics.Goal) tactics.Step {
	rose := kernel.NewDatatype("rose", nil, "self", []kernel.Variant{{Name: "Rose", Fields: []kernel.Type{logic.ListOf(kernel.TypeVar("self"))}}}).At()
	forest, nat := logic.ListOf(rose), kernel.Nat()
	f, tree := kernel.Var("depth", kernel.Arrow(forest, nat)), kernel.Var("tree", rose)
	l, rest, children := kernel.Var("l", forest), kernel.Var("rest", forest), kernel.Var("children", forest)
	below := logic.Case(tree, kernel.Lambda(children, kernel.Apply(f, children)))
	depth := kernel.Letrec(f, 0, kernel.Lambda(l, logic.Case(l, logic.Num(0), kernel.Lambdas([]kernel.Term{tree, rest}, below))))
	_, truth := kernel.AndElim(kernel.AndIntro(kernel.Refl(depth), kernel.TrueIntro()))
	return tactics.Refine(func([]kernel.HOL) kernel.HOL { return truth })
}}
