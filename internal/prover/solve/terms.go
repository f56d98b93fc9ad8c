package solve

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A sequent is a goal without names.
type sequent struct {
	hyps []kernel.Term
	goal kernel.Term
}

func (q sequent) terms() []kernel.Term { return append(slices.Clip(q.hyps), q.goal) }

func (q sequent) replace(old, with kernel.Term) sequent {
	replaced := sequent{goal: q.goal.Replace(old, with)}
	for _, h := range q.hyps {
		replaced.hyps = append(replaced.hyps, h.Replace(old, with))
	}
	return replaced
}

// closed is the sequent as one formula over all its variables but the fixed ones. The variables get
// names by their types, so that one conjecture reads the same wherever it came from.
func (q sequent) closed(fixed func(kernel.Term) bool) kernel.Term {
	body := logic.Implications(q.hyps, q.goal)
	vars := slices.DeleteFunc(logic.FreeVars(q.goal, body), fixed)
	renamed, counts := make([]kernel.Term, len(vars)), map[string]int{}
	for i, x := range vars {
		name := logic.NameFor(x.Type())
		counts[name]++
		if counts[name] > 1 {
			name += strconv.Itoa(counts[name])
		}
		renamed[i] = kernel.Fresh(name, x.Type())
	}
	return kernel.Foralls(renamed, body.Subst(vars, renamed))
}

func freshFor(t kernel.Term) kernel.Term { return kernel.Fresh(logic.NameFor(t.Type()), t.Type()) }

func isQuantified(formula kernel.Term) bool {
	for t := range walk.Calls(formula) {
		if _, ok := logic.AsForall(t); ok {
			return true
		}
	}
	return false
}

// solved is q without the premises that just say what a variable is.
func (q sequent) solved() sequent {
	for i, h := range q.hyps {
		x, value, ok := logic.AsEq(h)
		if ok && value.Kind() == kernel.KindVar {
			x, value = value, x
		}
		if ok && x.Kind() == kernel.KindVar && !value.Mentions(x) {
			return sequent{slices.Delete(slices.Clone(q.hyps), i, i+1), q.goal}.replace(x, value).solved()
		}
	}
	return q
}

// oriented turns an equation so that it rewrites towards its smaller side.
func (q sequent) oriented() sequent {
	if left, right, ok := logic.AsEq(q.goal); ok && left.Size() < right.Size() && (left.Kind() == kernel.KindVar || logic.Occurs(left, right)) {
		q.goal = logic.Eq(right, left)
	}
	return q
}

// projected is the spine of t, below any fst and snd.
func projected(t kernel.Term) (head kernel.Term, args []kernel.Term) {
	head, args = logic.Spine(t)
	if (head.Constant() == logic.FstConst || head.Constant() == logic.SndConst) && len(args) == 1 {
		return projected(args[0])
	}
	return head, args
}
