package program

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

const mutualDetails = "For functions that call each other, state the judgment on their tuple, with a conjunct for each component: " +
	"`(even, odd) ~ (even, odd) | (forall a b. a = b -> fst r1 a = fst r2 b) /\\ (forall a b. a = b -> snd r1 a = snd r2 b)`. " +
	"Each conjunct becomes a goal, with an induction hypothesis for every conjunct."

const tupleAdvice = "for an IH on the whole group, state the judgment on the tuple"

// groupOf is the functions that call each other with the head of t, or nil.
func groupOf(s *scope.Scope, t kernel.Term) []kernel.Constant {
	if head, _ := logic.Head(t); logic.HasRole(head, kernel.RoleDefined) {
		if m := s.About(head.Constant()).Measured; m != nil {
			return m.Group()
		}
	}
	return nil
}

// isGroup reports whether t is a tuple with a member of a group in it that LETREC applies to.
func isGroup(s *scope.Scope, t kernel.Term) bool {
	isMember := func(f kernel.Term) bool { return groupOf(s, f) != nil && awaitsArgument(s, f) }
	first, rest, ok := logic.AsBinary(logic.PairConst, t)
	return ok && (isMember(first) || isMember(rest) || isGroup(s, rest))
}

// mutual is LETREC on tuples. The measures keep their ranks, by which a member may call another at the same measure.
func (u *use) mutual(j logic.Judgment) tactics.Step {
	s := u.call.Scope()
	return u.infer(func() rules.Inference {
		return rules.Mutual(j, u.on, u.variable, func(f kernel.Term) rules.Recursion {
			if !awaitsArgument(s, f) {
				logic.Require(false, "`"+u.call.Show(f)+"` is no recursive function that has yet to get its arguments")
			}
			return recursionOf(s, f)
		})
	})
}

// adviseTuple labels the goal of LETREC on one member of a group with how to state all of them.
func (u *use) adviseTuple(j logic.Judgment, step tactics.Step) tactics.Step {
	s := u.call.Scope()
	at := slices.IndexFunc(u.positions(), func(i int) bool { return groupOf(s, j.Programs[i]) != nil })
	if at < 0 {
		return step
	}
	members := slice.Map(groupOf(s, j.Programs[u.positions()[at]]), s.NameOf)
	if _, supplied := logic.Head(j.Programs[u.positions()[at]]); supplied > 0 {
		members = slice.Map(members, func(name string) string { return name + " ..." })
	}
	return step.Then(func(_ int, g tactics.Goal) tactics.Step {
		g.Label = tupleAdvice + " (" + strings.Join(members, ", ") + "), with a conjunct for each component: see `help letrec`"
		return tactics.Keep(g)
	})
}
