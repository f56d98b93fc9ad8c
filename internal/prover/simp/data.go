package simp

import (
	"context"
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Rewrites that hold for every datatype, and so are procedures rather than rules.

// scrutinized simplifies a term that a case looks at, showing a constructor wherever one is certain.
func (s *Simplifier) scrutinized(c *Context, t kernel.Term) Result {
	r := s.simplify(c, t)
	t = r.To
	if IsValue(t) {
		return r
	}
	if t.Type().Datatype() == logic.PairData {
		return r.then(proved(t, logic.Pair(logic.Fst(t), logic.Snd(t)), func() kernel.HOL { return kernel.Sym(logic.Instance(pairEta(), t)) }))
	}
	if record := s.scope.RecordOf(t.Type().Datatype()); record != nil {
		return r.then(byFields(record, t))
	}
	return r.then(successorStep(t))
}

// successorStep goes from t to its SuccessorForm.
func successorStep(t kernel.Term) Result {
	shown := SuccessorForm(t)
	a, b, _ := logic.AsOp(kernel.Add, t)
	if shown == t || isPositive(a) {
		return converted(t, shown)
	}
	return proved(t, shown, func() kernel.HOL {
		_, fields, _ := logic.AsConstructed(b)
		return kernel.ForallElim(addSuccessor(), a, fields[0])
	})
}

func isPositive(t kernel.Term) bool {
	n, ok := t.AsNumeral()
	return ok && n.Sign() > 0
}

// SuccessorForm is S (a + b) for a sum with a positive numeral, and otherwise t.
func SuccessorForm(t kernel.Term) kernel.Term {
	a, b, ok := logic.AsOp(kernel.Add, t)
	less := func(numeral kernel.Term) kernel.Term {
		n, _ := numeral.AsNumeral()
		return kernel.Numeral(n.Sub(n, big.NewInt(1)))
	}
	switch {
	case ok && isPositive(a):
		return logic.Succ(logic.Op(kernel.Add, less(a), b))
	case ok && isPositive(b):
		return logic.Succ(logic.Op(kernel.Add, a, less(b)))
	}
	return t
}

// byConstructors proves that two terms over a scrutinee are equal, if they convert at each constructor.
func byConstructors(scrutinee kernel.Term, sides func(x kernel.Term) (left, right kernel.Term)) Result {
	from, to := sides(scrutinee)
	return proved(from, to, func() kernel.HOL {
		x := kernel.Fresh("x", scrutinee.Type())
		var branches []logic.Branch
		for _, constructor := range x.Type().Constructors() {
			fields := logic.FreshFields(constructor)
			left, right := sides(kernel.Apply(constructor, fields...))
			branches = append(branches, logic.Branch{Fields: fields, Proof: kernel.Conv(context.Background(), left, right)})
		}
		return kernel.ForallElim(logic.Induct(kernel.Lambda(x, logic.Eq(sides(x))), branches...), scrutinee)
	})
}

// pushedIntoBranches moves the arguments of a stuck case into its branches.
func pushedIntoBranches(t kernel.Term) Result {
	head, args := logic.Spine(t)
	scrutinee, branches, extra, _ := logic.AsCase(t)
	pushed := make([]kernel.Term, len(branches))
	for i, constructor := range scrutinee.Type().Constructors() {
		fields := logic.FreshFields(constructor)
		pushed[i] = kernel.Lambdas(fields, branches[i].Instantiate(slices.Concat(fields, extra)...))
	}
	return byConstructors(scrutinee, func(x kernel.Term) (left, right kernel.Term) {
		other, parts := logic.Spine(logic.Case(x, pushed...))
		return kernel.Apply(kernel.Apply(head, x), args[1:]...), kernel.Apply(other.Styled(head.Style()), parts...)
	})
}

// constantCase removes a case whose branches are all the same.
func constantCase(t kernel.Term) (Result, bool) {
	scrutinee, branches, _, _ := logic.AsCase(t)
	var common kernel.Term
	for i, constructor := range scrutinee.Type().Datatype().Constructors() {
		body := branches[i]
		for range constructor.Recurs() {
			if body.Kind() != kernel.KindLambda {
				return Result{}, false
			}
			body = body.Body()
		}
		if body.IsLoose() || i > 0 && !body.Equal(common) {
			return Result{}, false
		}
		common = body
	}
	return byConstructors(scrutinee, func(x kernel.Term) (left, right kernel.Term) { return logic.Case(x, branches...), common }), true
}

func projection(_ *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	f, pair, _ := t.AsApp()
	a, b, ok := logic.AsBinary(logic.PairConst, pair)
	if f.Constant() == logic.SndConst {
		a = b
	}
	return converted(t, a), ok
}

func equalityOf(s *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	a, b, _ := logic.AsEq(t)
	switch {
	case a.Equal(b):
		return proved(t, logic.True(), func() kernel.HOL { return logic.EqTrue(kernel.Refl(a)) }), true
	case a.Kind() == kernel.KindNumeral && b.Kind() == kernel.KindNumeral:
		return refuted(t, func(h kernel.HOL) kernel.HOL {
			same := logic.CongArg(logic.Call(kernel.Eqb.Constant(), a), h)
			return logic.Distinct(logic.Reshape(same, logic.Eq(logic.Bool(true), logic.Bool(false))))
		}), true
	case !IsValue(a) || a.Type().Kind() != kernel.KindData:
		return Result{}, false
	case !IsValue(b):
		// With the constructor on the right, one rule serves for both ways of writing it.
		turn := a.Size() == 1 && a.Kind() != kernel.KindNumeral && a.Type().Equal(kernel.Bool()) || s.ForSearch
		if turn && !logic.Occurs(b, a) {
			return equivalence(t, logic.Eq(b, a), kernel.Sym, kernel.Sym), true
		}
		return Result{}, false
	}
	i, as, _ := logic.AsConstructed(a)
	j, bs, _ := logic.AsConstructed(b)
	if i != j {
		return refuted(t, logic.Distinct), true
	}
	parts := make([]kernel.Term, len(as))
	for k := range parts {
		parts[k] = logic.Eq(as[k], bs[k])
	}
	return equivalence(t, logic.Conjunction(parts...), func(h kernel.HOL) kernel.HOL {
		equations := logic.Injective(h)
		all := equations[len(equations)-1]
		for _, e := range slices.Backward(equations[:len(equations)-1]) {
			all = kernel.AndIntro(e, all)
		}
		return all
	}, func(all kernel.HOL) kernel.HOL {
		whole := kernel.Refl(a.Type().Constructors()[i])
		for range parts[1:] {
			var first kernel.HOL
			first, all = kernel.AndElim(all)
			whole = kernel.Cong(whole, first)
		}
		return logic.Reshape(kernel.Cong(whole, all), t)
	}), true
}
