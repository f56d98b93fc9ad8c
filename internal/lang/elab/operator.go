package elab

import (
	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An operator is one use of an infix operator.
type operator struct {
	left, right, result *ty
	// function is nil for a comparison, which may be more than a constant applied to its operands.
	function builder
	apply    func(a, b kernel.Term) kernel.Term
}

// operator is op as it is used in t. A comparison takes its result type from want if it can.
func (e *elaborator) operator(t syntax.Term, o *syntax.Operator, want *ty) operator {
	if o.Test == "" {
		whole := e.operatorType(t, o)
		rest := whole.Parts()[1].Parts()
		function := func() kernel.Term {
			return e.overloaded(o.Constant, e.resolve(whole.Parts()[0]), t.At()).At(e.resolve(whole))
		}
		return operator{whole.Parts()[0], rest[0], rest[1], function, func(a, b kernel.Term) kernel.Term { return kernel.Apply(function(), a, b) }}
	}
	operand := e.number()
	if o.Test == syntax.TestEqual {
		operand = new(ty)
	}
	truth := e.truthValue(t, operand, want)
	return operator{operand, operand, truth, nil, func(a, b kernel.Term) kernel.Term {
		if truth.Find() == infer.Bool {
			return e.test(o.Op, a, b, t.At())
		}
		return e.applied(o, a, b, t.At())
	}}
}

// operatorType is the type of one use of an operator that is no comparison.
func (e *elaborator) operatorType(t syntax.Term, o *syntax.Operator) *ty {
	var operand, result *ty
	switch o.Op {
	case syntax.TestEqual:
		operand, result = new(ty), infer.Bool
		e.comparisons = append(e.comparisons, comparison{t, operand, result})
	case syntax.TestAtMost, syntax.TestLess:
		if e.signed {
			operand, result = e.number(), infer.Bool
		}
	case syntax.Plus, syntax.Minus, syntax.Times, syntax.Divide, syntax.Modulo:
		if e.signed {
			operand = e.number()
			result = operand
		}
	case syntax.Append:
		if scope.HasDatatype(e.Scope, literal.StringData) {
			operand = &ty{Class: infer.Sequence}
			result = operand
		}
	}
	if operand == nil {
		return e.instance(o.Constant)
	}
	return infer.Arrow(operand, infer.Arrow(operand, result))
}

// applied is `a op b` with the constant that the operator is at their type.
func (e *elaborator) applied(o *syntax.Operator, a, b kernel.Term, at diag.Span) kernel.Term {
	typed := *o
	typed.Constant = e.overloaded(o.Constant, a.Type(), at)
	return typed.Apply(a, b)
}

// truthValue is the type of t, which is a formula unless a bool turns out to be needed.
func (e *elaborator) truthValue(t syntax.Term, operand, want *ty) *ty {
	if want.Find() == infer.Prop {
		return infer.Prop
	}
	truth := &ty{Likely: infer.Prop}
	e.expect(t, truth, want)
	e.comparisons = append(e.comparisons, comparison{t, operand, truth})
	return truth
}

// test is a comparison as a bool. Its style tells the printer that it was not written `a <? b`: no test
// has a flipped spelling, so StyleFlipped says that as well as StyleImplicit does.
func (e *elaborator) test(comparison syntax.Op, a, b kernel.Term, at diag.Span) kernel.Term {
	o := syntax.OperatorSpelled(comparison)
	test := syntax.OperatorSpelled(o.Test)
	switch o.Form {
	case syntax.FormFlipped:
		return styled(e.applied(test, b, a, at), logic.StyleFlipped)
	case syntax.FormNegated:
		return e.negb(styled(e.applied(test, a, b, at), logic.StyleImplicit))
	}
	return styled(e.applied(test, a, b, at), logic.StyleImplicit)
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
			if truth.Find() == infer.Bool {
				return logic.Call(logic.AndbConst, left(), right())
			}
			return logic.And(left(), right())
		}
	}
	op := e.operator(t, syntax.OperatorSpelled(t.Op), want)
	left, right := e.check(t.Left, op.left), e.check(t.Right, op.right)
	return e.coerce(t, func() kernel.Term {
		if op.result.Find().Data == literal.RatData {
			if q, ok := fractionIn(t); ok {
				return literal.Rat(q)
			}
		}
		return op.apply(left(), right())
	}, op.result, want)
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
	o := syntax.SectionSpelled(t.Op)
	switch {
	case o.Constant == logic.NotConst:
		return e.negationSection(t, want)
	case syntax.OperatorSpelled(t.Op) == nil:
		whole := e.instance(o.Constant)
		e.expect(t, whole, want)
		return func() kernel.Term { return o.Constant.At(e.resolve(whole)) }
	}
	op := e.operator(t, o, new(ty))
	e.expect(t, infer.Arrow(op.left, infer.Arrow(op.right, op.result)), want)
	if op.function != nil {
		return op.function
	}
	return func() kernel.Term {
		a, b := kernel.Fresh("a", e.resolve(op.left)), kernel.Fresh("b", e.resolve(op.right))
		body := op.apply(a, b)
		if head, args := logic.Spine(body); len(args) == 2 && args[0] == a {
			return head.Styled(0)
		}
		return kernel.Lambdas([]kernel.Term{a, b}, body)
	}
}

// negationSection is `(not)`, on formulas unless it is needed on bools.
func (e *elaborator) negationSection(t *syntax.Section, want *ty) builder {
	truth := e.truthValue(t, nil, new(ty))
	e.expect(t, infer.Arrow(truth, truth), want)
	return func() kernel.Term {
		if truth.Find() != infer.Bool {
			return logic.Call(logic.NotConst)
		}
		b := kernel.Fresh("b", kernel.Bool())
		return kernel.Lambda(b, e.negb(b))
	}
}

func (e *elaborator) negation(t *syntax.Not, want *ty) builder {
	truth := e.truthValue(t, nil, want)
	var body builder
	if truth.Find().IsOpen() {
		operand := &ty{Likely: infer.Prop}
		body = e.postpone(&coercion{term: t.Body, found: operand, want: truth, weak: true}, e.check(t.Body, operand))
	} else {
		body = e.check(t.Body, truth)
	}
	return func() kernel.Term {
		if truth.Find() == infer.Bool {
			return e.negb(body())
		}
		return logic.Not(body())
	}
}
