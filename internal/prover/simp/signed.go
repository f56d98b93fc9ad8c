package simp

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// What successors do for naturals by computing, these procedures do for int and rat. They add up the literals of a
// sum and cancel opposite summands, so x + 1 - 1 is x. They take from a comparison what its sides share, so x - 1 < x
// is true, and x + 1 = 3 is x = 2. The other summands keep their order, and nothing is multiplied out.

// maxSumSize bounds the sums that are looked at, since each is looked at again as a part of the next.
const maxSumSize = 400

// signedOperation is the procedure of every abstract operation.
func signedOperation(s *Simplifier, c *Context, t kernel.Term) (Result, bool) {
	if r, ok := onLiterals(s, c, t); ok {
		return r, true
	}
	switch op, args, _ := number.AsCall(s.scope, t); op {
	case number.Add, number.Sub:
		return s.collected(t)
	case number.Le, number.Lt:
		if r, ok := s.onConstructors(t, op, args[0], args[1]); ok {
			return r, true
		}
		return s.cancelled(t)
	}
	return Result{}, false
}

// onConstructors follows the definition of a comparison of integers whose signs show.
func (s *Simplifier) onConstructors(t kernel.Term, op number.Op, a, b kernel.Term) (Result, bool) {
	i, as, leftShows := logic.AsConstructed(a)
	j, bs, rightShows := logic.AsConstructed(b)
	switch {
	case !leftShows || !rightShows || number.Of(a) != number.Int:
		return Result{}, false
	case i != j:
		return converted(t, logic.Holds(logic.Bool(i > j))), true
	case i == 0:
		return converted(t, op.Apply(s.scope, as[0], bs[0])), true
	}
	return converted(t, op.Apply(s.scope, bs[0], as[0])), true
}

// An outline stands for terms by variables, so that a step is proved without looking into those terms.
type outline struct {
	*Simplifier
	kind        number.Kind
	vars, terms []kernel.Term
}

// A sum is in an outline's variables.
type sum struct {
	summands []summand
	constant *big.Rat
	literals int
}

type summand struct {
	term     kernel.Term
	negative bool
}

func (s *Simplifier) outlineFor(t, operand kernel.Term) (*outline, bool) {
	kind := number.Of(operand)
	if kind <= number.Nat || t.Size() > maxSumSize || !number.IsAbstract(s.scope, kind.Constant(s.scope, number.Add)) {
		return nil, false
	}
	s.budget.Spend(1 + t.Size()/16)
	return &outline{Simplifier: s, kind: kind}, true
}

func (o *outline) variable(t kernel.Term) kernel.Term {
	i := slices.IndexFunc(o.terms, t.Equal)
	if i < 0 {
		i, o.vars, o.terms = len(o.vars), append(o.vars, kernel.Fresh("x", t.Type())), append(o.terms, t)
	}
	return o.vars[i]
}

// read adds t to the sum, and gives its outline.
func (o *outline) read(into *sum, t kernel.Term, negative bool) kernel.Term {
	addConstant := func(q *big.Rat) {
		if negative {
			q.Neg(q)
		}
		into.constant.Add(into.constant, q)
		into.literals++
	}
	if q, ok := number.Value(t); ok {
		addConstant(q)
		return t
	}
	switch op, args, _ := number.AsCall(o.scope, t); op {
	case number.Add, number.Sub:
		return op.Apply(o.scope, o.read(into, args[0], negative), o.read(into, args[1], negative != (op == number.Sub)))
	case number.Neg:
		return op.Apply(o.scope, o.read(into, args[0], !negative))
	}
	n, isNatural := number.AsEmbedded(o.scope, t)
	if !isNatural || o.kind != number.Int {
		into.summands = append(into.summands, summand{o.variable(t), negative})
		return o.variable(t)
	}
	base, shape, _ := offsetOf(n, n)
	if shape.left > 0 {
		addConstant(big.NewRat(int64(shape.left), 1))
	}
	into.summands = append(into.summands, summand{o.kind.Embed(o.scope, o.variable(base)), negative})
	n, _ = shape.at(o.variable(base))
	return o.kind.Embed(o.scope, n)
}

func (o *outline) sumOf(t kernel.Term) (*sum, kernel.Term) {
	read := &sum{constant: new(big.Rat)}
	return read, o.read(read, t, false)
}

// write puts the constant last. A search would rather see of_nat (S n) than of_nat n + 1.
func (o *outline) write(s *sum) kernel.Term {
	if len(s.summands) == 0 {
		return o.kind.Literal(s.constant)
	}
	total, rest, constant := s.summands[0].term, s.summands[1:], s.constant
	switch n, isNatural := number.AsEmbedded(o.scope, total); {
	case s.summands[0].negative && constant.Sign() > 0:
		total, rest, constant = o.kind.Literal(constant), s.summands, new(big.Rat)
	case s.summands[0].negative:
		total = number.Neg.Apply(o.scope, total)
	case isNatural && o.ForSearch && len(rest) == 0 && constant.Sign() > 0:
		return o.kind.Embed(o.scope, number.Add.Apply(o.scope, n, number.Nat.Literal(constant)))
	}
	if constant.Sign() != 0 {
		rest = append(slices.Clip(rest), summand{o.kind.Literal(new(big.Rat).Abs(constant)), constant.Sign() < 0})
	}
	for _, next := range rest {
		op := number.Add
		if next.negative {
			op = number.Sub
		}
		total = op.Apply(o.scope, total, next.term)
	}
	return total
}

// step rewrites t, given a way to prove its outline equal to that of the result.
func (o *outline) step(t, result kernel.Term, prove func() kernel.HOL) Result {
	return proved(t, result.Subst(o.vars, o.terms), func() kernel.HOL {
		return kernel.ForallElim(kernel.ForallIntro(prove(), o.vars...), o.terms...)
	})
}

// collected tidies a sum. A search also moves a lone literal to the end, so that 1 + x and x + 1 are one term.
func (s *Simplifier) collected(t kernel.Term) (Result, bool) {
	o, ok := s.outlineFor(t, t)
	if !ok {
		return Result{}, false
	}
	whole, before := o.sumOf(t)
	var kept []summand
	for _, next := range whole.summands {
		opposite := slices.IndexFunc(kept, func(other summand) bool { return other.negative != next.negative && other.term.Equal(next.term) })
		if opposite < 0 {
			kept = append(kept, next)
		} else {
			kept = slices.Delete(kept, opposite, opposite+1)
		}
	}
	if len(kept) == len(whole.summands) && (whole.literals == 0 || whole.literals == 1 && whole.constant.Sign() != 0 && !s.ForSearch) {
		return Result{}, false
	}
	whole.summands = kept
	after := o.write(whole)
	if after.Equal(before) {
		return Result{}, false
	}
	return o.step(t, after, func() kernel.HOL { return ring.Equal(s.budget.Context(), s.scope, before, after)() }), true
}

// cancelled takes from both sides of t, which is a ≤ b, a < b or a = b, what they share.
func (s *Simplifier) cancelled(t kernel.Term) (Result, bool) {
	_, operand, _ := t.AsApp()
	o, ok := s.outlineFor(t, operand)
	if !ok {
		return Result{}, false
	}
	relation, args := logic.Spine(t)
	left, a := o.sumOf(args[0])
	right, b := o.sumOf(args[1])
	count := len(left.summands)
	left.summands = slices.DeleteFunc(left.summands, func(next summand) bool {
		same := slices.IndexFunc(right.summands, func(other summand) bool { return other.negative == next.negative && other.term.Equal(next.term) })
		if same >= 0 {
			right.summands = slices.Delete(right.summands, same, same+1)
		}
		return same >= 0
	})
	// The constant goes to a side that has nothing else, or if both have one, to where it is positive.
	gap := new(big.Rat).Sub(right.constant, left.constant)
	leftIsBare, rightIsBare := len(left.summands) == 0, len(right.summands) == 0
	bothHaveOne := left.constant.Sign() != 0 && right.constant.Sign() != 0
	switch {
	case rightIsBare && (leftIsBare || left.constant.Sign() != 0), bothHaveOne && !leftIsBare && gap.Sign() >= 0:
		left.constant, right.constant = new(big.Rat), gap
	case leftIsBare && right.constant.Sign() != 0, bothHaveOne:
		left.constant, right.constant = new(big.Rat).Neg(gap), new(big.Rat)
	case len(left.summands) == count:
		return Result{}, false
	}
	before, after := kernel.Apply(relation, a, b), kernel.Apply(relation, o.write(left), o.write(right))
	if leftIsBare && rightIsBare {
		op, _, _ := number.AsCall(s.scope, t)
		after = logic.False()
		if gap.Sign() == 0 && op != number.Lt || gap.Sign() > 0 && op != "" {
			after = logic.True()
		}
	}
	return o.step(t, after, func() kernel.HOL {
		return arith.Decide(s.budget.Context(), s.scope, nil, logic.Eq(before, after), arith.Options{}).Prove()
	}), true
}
