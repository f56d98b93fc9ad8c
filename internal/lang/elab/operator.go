package elab

import (
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An operator is one use of an infix operator.
type operator struct {
	left, right, result *ty
	apply               func(a, b kernel.Term) kernel.Term
}

// constantOf is the constant of an operator that has only one meaning.
func constantOf(op syntax.Op) (c kernel.Constant, ok bool) {
	switch op {
	case syntax.Iff:
		c = logic.IffConst
	case syntax.Implies:
		c = kernel.Implies.Constant()
	case syntax.Or:
		c = kernel.Or.Constant()
	case syntax.And:
		c = kernel.And.Constant()
	case syntax.OrElse:
		c = logic.OrbConst
	case syntax.AndAlso:
		c = logic.AndbConst
	case syntax.Precedes:
		c = logic.PrecConst
	case syntax.TestEqual:
		c = kernel.Eqb.Constant()
	case syntax.TestAtMost:
		c = kernel.Leb.Constant()
	case syntax.TestLess:
		c = kernel.Ltb.Constant()
	case syntax.Cons:
		c = logic.ConsConst
	case syntax.Append:
		c = logic.AppendConst
	case syntax.Plus:
		c = kernel.Add.Constant()
	case syntax.Minus:
		c = kernel.Sub.Constant()
	case syntax.Times:
		c = kernel.Mul.Constant()
	case syntax.Divide:
		c = kernel.Div.Constant()
	case syntax.Modulo:
		c = kernel.Mod.Constant()
	}
	return c, !c.IsZero()
}

// operator is op as it is used in t. A comparison takes its result type from want if it can.
func (e *elaborator) operator(t syntax.Term, op syntax.Op, want *ty) operator {
	if c, ok := constantOf(op); ok {
		whole := e.instance(c)
		rest := whole.parts()[1].parts()
		return operator{whole.parts()[0], rest[0], rest[1], func(a, b kernel.Term) kernel.Term {
			return kernel.Apply(c.At(e.resolve(whole)), a, b)
		}}
	}
	operand := natType
	if op == syntax.Equal || op == syntax.NotEqual {
		operand = new(ty)
	}
	truth := e.truthValue(t, operand, want)
	return operator{operand, operand, truth, func(a, b kernel.Term) kernel.Term {
		if truth.find() == boolType {
			return e.test(op, a, b)
		}
		return relation(op, a, b)
	}}
}

// truthValue is the type of t, which is a formula unless a bool turns out to be needed.
func (e *elaborator) truthValue(t syntax.Term, operand, want *ty) *ty {
	if want.find() == propType {
		return propType
	}
	truth := &ty{likely: propType}
	e.expect(t, truth, want)
	e.comparisons = append(e.comparisons, comparison{t, operand, truth})
	return truth
}

func relation(op syntax.Op, a, b kernel.Term) kernel.Term {
	switch op {
	case syntax.Equal:
		return logic.Eq(a, b)
	case syntax.NotEqual:
		return logic.Not(logic.Eq(a, b))
	case syntax.LessEqual:
		return logic.Le(a, b)
	case syntax.Less:
		return logic.Lt(a, b)
	case syntax.GreaterEqual:
		return styled(logic.Le(b, a), logic.StyleFlipped)
	}
	return styled(logic.Lt(b, a), logic.StyleFlipped)
}

// test is a comparison as a bool. No test is spelt flipped, so that style also says that it is implicit.
func (e *elaborator) test(op syntax.Op, a, b kernel.Term) kernel.Term {
	switch op {
	case syntax.Equal:
		return styled(logic.Op(kernel.Eqb, a, b), logic.StyleImplicit)
	case syntax.NotEqual:
		return e.negb(e.test(syntax.Equal, a, b))
	case syntax.LessEqual:
		return styled(logic.Op(kernel.Leb, a, b), logic.StyleImplicit)
	case syntax.Less:
		return styled(logic.Op(kernel.Ltb, a, b), logic.StyleImplicit)
	case syntax.GreaterEqual:
		return styled(logic.Op(kernel.Leb, b, a), logic.StyleFlipped)
	}
	return styled(logic.Op(kernel.Ltb, b, a), logic.StyleFlipped)
}

func (e *elaborator) negb(b kernel.Term) kernel.Term {
	if c := e.Scope.LibraryConstant("negb"); !c.IsZero() {
		return styled(logic.Call(c, b), logic.StyleImplicit)
	}
	return logic.If(b, logic.Bool(false), logic.Bool(true))
}

func (e *elaborator) binary(t *syntax.Binary, want *ty) builder {
	if isChain(t) {
		truth := e.truthValue(t, nil, want)
		left, right := e.check(t.Left, truth), e.check(t.Right, truth)
		return func() kernel.Term {
			if truth.find() == boolType {
				return logic.Call(logic.AndbConst, left(), right())
			}
			return logic.And(left(), right())
		}
	}
	op := e.operator(t, t.Op, want)
	left, right := e.check(t.Left, op.left), e.check(t.Right, op.right)
	return e.coerce(t, func() kernel.Term { return op.apply(left(), right()) }, op.result, want)
}

// isChain reports whether a conjunction was written `a <= b < c`: then its sides overlap.
func isChain(t *syntax.Binary) bool {
	if t.Op != syntax.And {
		return false
	}
	left, ok := t.Left.(*syntax.Binary)
	right, alsoOK := t.Right.(*syntax.Binary)
	if !ok || !alsoOK {
		return false
	}
	if last, ok := left.Right.(*syntax.Binary); ok && left.Op == syntax.And {
		left = last
	}
	if first, ok := right.Left.(*syntax.Binary); ok && right.Op == syntax.And {
		right = first
	}
	return left.Right == right.Left
}

func (e *elaborator) section(t *syntax.Section, want *ty) builder {
	op := e.operator(t, t.Op, new(ty))
	e.expect(t, arrow(op.left, arrow(op.right, op.result)), want)
	return func() kernel.Term {
		a, b := kernel.Fresh("a", e.resolve(op.left)), kernel.Fresh("b", e.resolve(op.right))
		body := op.apply(a, b)
		if head, args := logic.Spine(body); len(args) == 2 && args[0] == a {
			return head.Styled(0)
		}
		return kernel.Lambdas([]kernel.Term{a, b}, body)
	}
}

func (e *elaborator) negation(t *syntax.Not, want *ty) builder {
	truth := e.truthValue(t, nil, want)
	var body builder
	if truth.find().isOpen() {
		operand := &ty{likely: propType}
		body = e.postpone(&coercion{term: t.Body, found: operand, want: truth, weak: true}, e.check(t.Body, operand))
	} else {
		body = e.check(t.Body, truth)
	}
	return func() kernel.Term {
		if truth.find() == boolType {
			return e.negb(body())
		}
		return logic.Not(body())
	}
}
