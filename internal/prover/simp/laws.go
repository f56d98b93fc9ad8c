package simp

import (
	"sync"

	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The laws of the connectives and of bool. They are stated here rather than in the library so that
// the library's own proofs have them, and each is proved when it is first used.

// A lawBook collects laws as rules.
type lawBook struct{ index }

// add states left = right, to be proved by trying every value of its variables.
func (b *lawBook) add(left, right kernel.Term) {
	formula := logic.Eq(left, right)
	b.addProved(formula, func() kernel.HOL { return byTruthTable(formula) })
}

// addProved states a formula whose proof is closed by quantifying its variables in order of occurrence.
func (b *lawBook) addProved(formula kernel.Term, prove func() kernel.HOL) {
	fact := logic.Polymorphic("", kernel.Foralls(logic.FreeVars(formula), formula), sync.OnceValue(prove))
	law := newRule(clause.Of(fact)[0], AsWritten)
	law.terminates = true
	b.index = b.with(law)
}

func vars(t kernel.Type, first, second string) (kernel.Term, kernel.Term) {
	return kernel.Var(first, t), kernel.Var(second, t)
}

func andb(a, b kernel.Term) kernel.Term { return logic.Call(logic.AndbConst, a, b) }
func orb(a, b kernel.Term) kernel.Term  { return logic.Call(logic.OrbConst, a, b) }

var laws = sync.OnceValue(func() *index {
	var book lawBook
	p, q := vars(kernel.Prop(), "p", "q")
	top, bottom := logic.True(), logic.False()
	for _, connective := range []struct {
		join func(p, q kernel.Term) kernel.Term
		// What it is with ⊤ or ⊥ on the left, with those on the right, and with p on both sides.
		results [5]kernel.Term
	}{
		{logic.And, [...]kernel.Term{p, bottom, p, bottom, p}},
		{logic.Or, [...]kernel.Term{top, p, top, p, p}},
		{logic.Implies, [...]kernel.Term{p, top, top, logic.Not(p), top}},
		{logic.Iff, [...]kernel.Term{p, logic.Not(p), p, logic.Not(p), top}},
	} {
		for i, operands := range [5][2]kernel.Term{{top, p}, {bottom, p}, {p, top}, {p, bottom}, {p, p}} {
			book.add(connective.join(operands[0], operands[1]), connective.results[i])
		}
	}
	book.add(logic.Eq(p, q), logic.Iff(p, q))
	book.add(logic.Not(top), bottom)
	book.add(logic.Not(bottom), top)
	book.add(logic.Not(logic.Not(p)), p)
	book.add(logic.And(p, logic.Not(p)), bottom)
	book.add(logic.And(logic.Not(p), p), bottom)
	book.add(logic.Or(p, logic.Not(p)), top)
	book.add(logic.Or(logic.Not(p), p), top)

	a, b := vars(kernel.Bool(), "a", "b")
	tt, ff := logic.Bool(true), logic.Bool(false)
	for _, operands := range [][2]kernel.Term{{tt, ff}, {ff, tt}} {
		unit, zero, join := operands[0], operands[1], andb
		if unit.Equal(ff) {
			join = orb
		}
		book.add(join(unit, a), a)
		book.add(join(a, unit), a)
		book.add(join(zero, a), zero)
		book.add(join(a, zero), zero)
		book.add(join(a, a), a)
	}
	book.add(logic.If(a, tt, ff), a)
	book.add(logic.Holds(andb(a, b)), logic.And(logic.Holds(a), logic.Holds(b)))
	book.add(logic.Holds(orb(a, b)), logic.Or(logic.Holds(a), logic.Holds(b)))

	m, n := vars(kernel.Nat(), "m", "n")
	for _, op := range []kernel.Builtin{kernel.Eqb, kernel.Leb, kernel.Ltb} {
		test := logic.Op(op, m, n)
		meaning := builtinMeaning(test)
		book.addProved(logic.Eq(logic.Holds(test), meaning), func() kernel.HOL { return kernel.ForallIntro(reflected(test, meaning), m, n) })
		book.addProved(logic.Eq(logic.Eq(test, ff), logic.Not(meaning)), func() kernel.HOL { return kernel.ForallIntro(denied(test, meaning), m, n) })
	}
	pair := somePair("p")
	book.addProved(logic.Eq(logic.Pair(logic.Fst(pair), logic.Snd(pair)), pair), pairEta)
	return &book.index
})

// searchLaws leave fewer forms for a prover to know.
var searchLaws = sync.OnceValue(func() *index {
	var book lawBook
	a, b := vars(kernel.Bool(), "a", "b")
	tt, ff := logic.Bool(true), logic.Bool(false)
	book.addProved(logic.Eq(logic.Eq(a, ff), logic.Not(logic.Holds(a))), falseIsUntrue)
	book.add(logic.Holds(logic.If(a, ff, tt)), logic.Not(logic.Holds(a)))
	book.add(logic.If(logic.If(a, ff, tt), ff, tt), a)
	book.add(logic.If(a, b, ff), andb(a, b))
	book.add(logic.If(a, tt, b), orb(a, b))

	p, q := vars(kernel.Prop(), "p", "q")
	book.add(logic.Not(logic.And(p, q)), logic.Implies(p, logic.Not(q)))
	book.add(logic.Not(logic.Or(p, q)), logic.And(logic.Not(p), logic.Not(q)))
	book.add(logic.Not(logic.Implies(p, q)), logic.And(p, logic.Not(q)))
	book.add(logic.Not(logic.Iff(p, q)), logic.Iff(p, logic.Not(q)))
	for _, law := range negatedQuantifiers() {
		book.addProved(logic.Eq(law.From, law.To), func() kernel.HOL { return kernel.ForallIntro(law.proof.Force(), logic.FreeVars(law.From)...) })
	}
	return &book.index
})

var (
	falseIsUntrue = sync.OnceValue(func() kernel.HOL {
		b := kernel.Var("b", kernel.Bool())
		return byTruthTable(logic.Eq(logic.Eq(b, logic.Bool(false)), logic.Not(logic.Holds(b))))
	})
	untrueIsFalse = sync.OnceValue(func() kernel.HOL {
		b := kernel.Var("b", kernel.Bool())
		return byTruthTable(logic.Implies(logic.Not(logic.Holds(b)), logic.Eq(b, logic.Bool(false))))
	})
	// impliesCongruence is ⊢ ∀p q r. (p ⇒ q = r) ⇒ (p ⇒ q) = (p ⇒ r).
	impliesCongruence = sync.OnceValue(func() kernel.HOL {
		p, q := vars(kernel.Prop(), "p", "q")
		r := kernel.Var("r", kernel.Prop())
		return byTruthTable(logic.Implies(logic.Implies(p, logic.Eq(q, r)), logic.Eq(logic.Implies(p, q), logic.Implies(p, r))))
	})
)

// ifCongruence is ⊢ ∀b x y u v. (b = tt ⇒ x = u) ⇒ (b = ff ⇒ y = v) ⇒ (if b then x else y) = (if b then u else v).
var ifCongruence = sync.OnceValue(func() kernel.HOL {
	b := kernel.Var("b", kernel.Bool())
	x, y := vars(kernel.TypeVar("a"), "x", "y")
	u, v := vars(kernel.TypeVar("a"), "u", "v")
	motive := kernel.Lambda(b, logic.Eq(logic.If(b, x, y), logic.If(b, u, v)))
	var premises []kernel.Term
	var branches []logic.Branch
	for i, equation := range []kernel.Term{logic.Eq(x, u), logic.Eq(y, v)} {
		value := logic.Bool(i == 0)
		outcome := kernel.Assume(logic.Eq(b, value))
		premises = append(premises, logic.Implies(outcome.Concl(), equation))
		atValue := logic.Reshape(kernel.ImpElim(kernel.Assume(premises[i]), outcome), motive.Instantiate(value))
		branches = append(branches, logic.Branch{Proof: kernel.Subst(motive, kernel.Sym(outcome), atValue)})
	}
	return kernel.ForallIntro(logic.Discharge(logic.Cases(b, branches...), premises...), b, x, y, u, v)
})

func somePair(name string) kernel.Term {
	return kernel.Var(name, logic.PairOf(kernel.TypeVar("a"), kernel.TypeVar("b")))
}

// pairEta is ⊢ ∀p. (fst p, snd p) = p.
var pairEta = sync.OnceValue(func() kernel.HOL {
	p := somePair("p")
	eta := byConstructors(p, func(x kernel.Term) (left, right kernel.Term) { return logic.Pair(logic.Fst(x), logic.Snd(x)), x })
	return kernel.ForallIntro(eta.proof.Force(), p)
})

// PairsEqual derives p = q from fst p = fst q and snd p = snd q.
func PairsEqual(p, q kernel.Term, firsts, seconds kernel.HOL) kernel.HOL {
	parts := kernel.Cong(logic.CongArg(p.Type().Constructors()[0], firsts), seconds)
	return kernel.Trans(kernel.Sym(logic.Instance(pairEta(), p)), kernel.Trans(parts, logic.Instance(pairEta(), q)))
}

// addSuccessor is ⊢ ∀m n. m + S n = S (m + n).
var addSuccessor = sync.OnceValue(func() kernel.HOL {
	m, n := vars(kernel.Nat(), "m", "n")
	motive := kernel.Lambda(m, logic.Eq(logic.Op(kernel.Add, m, logic.Succ(n)), logic.Succ(logic.Op(kernel.Add, m, n))))
	step := logic.CongArg(logic.Call(logic.SuccConst), kernel.Assume(motive.Instantiate(m)))
	all := logic.Induct(motive,
		logic.Branch{Proof: logic.Reshape(kernel.Refl(logic.Succ(n)), motive.Instantiate(logic.Num(0)))},
		logic.Branch{Fields: []kernel.Term{m}, Proof: logic.Reshape(step, motive.Instantiate(logic.Succ(m)))})
	return kernel.ForallIntro(kernel.ForallElim(all, m), m, n)
})

// eqbMeaning is ⊢ ∀m n. ((m =? n) = tt) = (m = n).
var eqbMeaning = sync.OnceValue(func() kernel.HOL {
	m, n := vars(kernel.Nat(), "m", "n")
	zero := logic.Num(0)
	passes := func(a, b kernel.Term) kernel.Term { return logic.Holds(logic.Op(kernel.Eqb, a, b)) }
	means := func(a, b kernel.Term) kernel.Term { return logic.Eq(passes(a, b), logic.Eq(a, b)) }
	// With constructors on both sides, the test computes to a formula of which the equation is known.
	by := func(a, b kernel.Term, known Result) kernel.HOL {
		return logic.Reshape(kernel.Sym(known.proof.Force()), means(a, b))
	}
	reduced := func(a, b kernel.Term) Result {
		r, _ := equalityOf(nil, nil, logic.Eq(a, b))
		return r
	}
	decided := func(a, b kernel.Term) kernel.HOL {
		outcome := reduced(logic.Bool(a.Equal(b)), logic.Bool(true))
		return by(a, b, reduced(a, b).then(proved(outcome.To, outcome.From, func() kernel.HOL { return kernel.Sym(outcome.proof.Force()) })))
	}
	onN := func(a kernel.Term, ifZero, ifSucc kernel.HOL) kernel.HOL {
		return logic.Induct(kernel.Lambda(n, means(a, n)), logic.Branch{Proof: ifZero}, logic.Branch{Fields: []kernel.Term{n}, Proof: ifSucc})
	}
	motive := kernel.Lambda(m, logic.Forall(n, means(m, n)))
	hypothesis := proved(logic.Eq(m, n), passes(m, n), func() kernel.HOL { return kernel.Sym(kernel.ForallElim(kernel.Assume(motive.Instantiate(m)), n)) })
	sm, sn := logic.Succ(m), logic.Succ(n)
	return logic.Induct(motive,
		logic.Branch{Proof: onN(zero, decided(zero, zero), decided(zero, sn))},
		logic.Branch{Fields: []kernel.Term{m}, Proof: onN(sm, decided(sm, zero), by(sm, sn, reduced(sm, sn).then(hypothesis)))})
})
