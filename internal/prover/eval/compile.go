package eval

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

type code func(frame) Value

// A unit is a term being compiled: a program or the body of a definition. Its variables live in one frame.
type unit struct {
	*Machine
	vars []kernel.Term // the free ones, which come first
	size int
	self kernel.Term // the constant that a recursive definition's slot 0 stands for
}

// A definition is a constant at one type, compiled for all its parameters at once.
type definition struct {
	unit
	first, arity int // the slots of its parameters
	body         code
}

func (m *Machine) definitionOf(constant kernel.Term) *definition {
	if d, ok := m.definitions.Get(constant); ok {
		return d
	}
	d := &definition{unit: unit{Machine: m}}
	m.definitions.Set(constant, d)
	body := m.bodyOf(constant)
	if body.Kind() == kernel.KindLetrec {
		d.self, d.first, body = constant, 1, body.Body()
	}
	body, d.arity = walk.UnderLambdas(body)
	d.size = d.first + d.arity
	d.body = d.compile(body, d.size)
	return d
}

// bodyOf is what a constant equals. For the derived kinds that is their equation, not their encoding.
func (m *Machine) bodyOf(constant kernel.Term) kernel.Term {
	var equation kernel.Term
	switch about := m.scope.About(constant.Constant()); {
	case about.Measured != nil:
		equation = about.Measured.Equation.Concl()
	case about.Inductive != nil:
		equation = about.Inductive.Inversion.Concl()
	default:
		body, _ := constant.Definition()
		return body
	}
	params, equation := logic.OpenForalls(equation.SubstTypes(match.TypesAt(constant)))
	_, body, _ := equation.AsApp()
	return kernel.Lambdas(params, body)
}

func giveUp(frame) Value { panic(abandon{}) }

// compile translates t, which has that many variables in scope.
func (u *unit) compile(t kernel.Term, depth int) code {
	u.size = max(u.size, depth)
	head, args := logic.Spine(t)
	slot := -1
	switch head.Kind() {
	case kernel.KindNumeral:
		n, _ := head.AsNumeral()
		if n.BitLen() > maxBits {
			return giveUp
		}
		v := natural(n)
		return func(frame) Value { return v }
	case kernel.KindConst:
		if v, ok := u.literal(t); ok {
			return func(frame) Value { return v }
		}
		return u.constant(head, args, depth)
	case kernel.KindLambda:
		return u.applied(head, u.all(args, depth), depth)
	case kernel.KindLetrec:
		return u.calls(u.letrec(head, depth), u.all(args, depth))
	case kernel.KindVar:
		slot = slices.IndexFunc(u.vars, head.Equal)
		if slot < 0 {
			return giveUp
		}
	case kernel.KindBound:
		slot = depth - 1 - head.Index()
		if slot == 0 && !u.self.IsZero() {
			return u.constant(u.self, args, depth)
		}
	}
	return u.calls(func(f frame) Value { return f[slot] }, u.all(args, depth))
}

// literal is the value of an integer, a fraction or a string that is written out.
func (u *unit) literal(t kernel.Term) (Value, bool) {
	if q, ok := number.Value(t); ok && bitsOf(q) <= maxBits {
		return signed(q), true
	}
	if text, ok := literal.AsString(t); ok {
		return u.mention(text), true
	}
	return Value{}, false
}

func (u *unit) all(terms []kernel.Term, depth int) []code {
	codes := make([]code, len(terms))
	for i, t := range terms {
		codes[i] = u.compile(t, depth)
	}
	return codes
}

// calls applies a function value to arguments, one at a time.
func (u *unit) calls(function code, args []code) code {
	if len(args) == 0 {
		return function
	}
	return func(f frame) Value {
		v := function(f)
		for _, arg := range args {
			v = u.Apply(v, arg(f))
		}
		return v
	}
}

// applied compiles a λ with its arguments: none makes a closure, and the first is a `let`.
func (u *unit) applied(lambda kernel.Term, args []code, depth int) code {
	body := u.compile(lambda.Body(), depth+1)
	if len(args) > 0 {
		return u.calls(func(f frame) Value {
			f[depth] = args[0](f)
			return body(f)
		}, args[1:])
	}
	return func(f frame) Value { return u.closure(slices.Clone(f[:depth]), body) }
}

func (u *unit) closure(captured frame, body code) Value {
	return function(func(arg Value) Value {
		f := u.push(u.size)
		f[copy(f, captured)] = arg
		return u.call(body, f)
	})
}

func (u *unit) letrec(t kernel.Term, depth int) code {
	body := u.compile(t.Body().Body(), depth+2)
	return func(f frame) Value {
		captured := append(f[:depth:depth], Value{})
		captured[depth] = u.closure(captured, body)
		return captured[depth]
	}
}

// bound compiles a function whose arguments the caller puts in the count slots from depth on.
func (u *unit) bound(function kernel.Term, count, depth int) code {
	u.size = max(u.size, depth+count)
	lambdas := 0
	for ; lambdas < count && function.Kind() == kernel.KindLambda; lambdas++ {
		function = function.Body()
	}
	body, from := u.compile(function, depth+lambdas), depth+lambdas
	if lambdas == count {
		return body
	}
	return func(f frame) Value {
		args := slices.Clone(f[from : depth+count])
		v := body(f)
		for _, arg := range args {
			v = u.Apply(v, arg)
		}
		return v
	}
}

// constant compiles a constant with its arguments.
func (u *unit) constant(head kernel.Term, args []kernel.Term, depth int) code {
	c := head.Constant()
	if c.Role() == kernel.RoleDeclared {
		return giveUp
	}
	var d *definition
	params, result := logic.SplitArrows(c.Type())
	arity := len(params)
	native := arithmetic(c)
	if native == nil {
		native = u.signedArithmetic(c)
	}
	if c.Role() == kernel.RoleDefined && native == nil && c != logic.AndbConst && c != logic.OrbConst {
		d = u.definitionOf(head)
		arity = d.arity
	}
	if len(args) < arity {
		types, _ := logic.SplitArrows(head.Type())
		xs := make([]kernel.Term, arity)
		for i := range xs {
			xs[i] = kernel.Fresh("x", types[i])
		}
		// The expansion is closed, so it needs none of this unit's frame.
		expanded := u.Compile(kernel.Lambdas(xs, kernel.Apply(head, xs...)), nil)
		return u.calls(func(frame) Value { return expanded.Run(nil) }, u.all(args, depth))
	}
	args, extra := args[:arity], u.all(args[arity:], depth)
	switch {
	case d != nil:
		return u.calls(u.defined(d, u.all(args, depth)), extra)
	case c.Role() == kernel.RoleCase:
		return u.calls(u.cases(args[0], args[1:], depth), extra)
	case c == kernel.EqTest.Constant():
		return u.test(args[0], args[1], depth)
	case c.Role() == kernel.RoleLogical:
		return u.formula(c, args, depth)
	case native != nil:
		return u.computed(native, u.all(args, depth))
	case c.Role() == kernel.RoleConstructor && number.IsSigned(result):
		s, fields := u.shapeOf(result), u.all(args, depth)
		return func(f frame) Value {
			return u.build(s, c.Index(), slice.Map(fields, func(field code) Value { return field(f) }))
		}
	}
	return u.primitive(c, u.all(args, depth))
}

// test compiles the test of equality. It goes by what functions and formulas mean, so on those it mostly gives up.
func (u *unit) test(left, right kernel.Term, depth int) code {
	s, a, b := u.shapeOf(left.Type()), u.compile(left, depth), u.compile(right, depth)
	return func(f frame) Value {
		truth := u.equal(s, a(f), b(f))
		if truth != True && truth != False {
			panic(abandon{})
		}
		return boolean(truth == True)
	}
}

func (u *unit) computed(op func(a, b Value) Value, args []code) code {
	if len(args) == 1 {
		return func(f frame) Value { return op(u.force(args[0](f)), Value{}) }
	}
	return func(f frame) Value { return op(u.force(args[0](f)), u.force(args[1](f))) }
}

func (u *unit) defined(d *definition, args []code) code {
	return func(f frame) Value {
		inner := u.push(d.size)
		for i, arg := range args {
			inner[d.first+i] = arg(f)
		}
		return u.call(d.body, inner)
	}
}

func (u *unit) primitive(c kernel.Constant, args []code) code {
	switch c {
	case logic.SuccConst:
		return func(f frame) Value { return add(u.force(args[0](f)), one) }
	case logic.AndbConst, logic.OrbConst:
		decides := boolean(c == logic.OrbConst)
		return func(f frame) Value {
			if u.force(args[0](f)) == decides {
				return decides
			}
			return args[1](f)
		}
	}
	index := c.Index()
	if len(args) == 2 { // lists and pairs, in one allocation
		return func(f frame) Value {
			cell := &struct {
				node
				two [2]Value
			}{two: [2]Value{args[0](f), args[1](f)}}
			cell.fields = cell.two[:]
			return Value{uint64(index), &cell.node}
		}
	}
	return func(f frame) Value {
		fields := make([]Value, len(args))
		for i, arg := range args {
			fields[i] = arg(f)
		}
		return constructed(index, fields)
	}
}

func (u *unit) cases(scrutinee kernel.Term, branches []kernel.Term, depth int) code {
	subject, bodies := u.compile(scrutinee, depth), make([]code, len(branches))
	for i, constructor := range scrutinee.Type().Datatype().Constructors() {
		bodies[i] = u.bound(branches[i], len(constructor.Recurs()), depth)
	}
	if scrutinee.Type().Equal(kernel.Nat()) {
		return func(f frame) Value {
			n := u.force(subject(f))
			if n == (Value{}) {
				return bodies[0](f)
			}
			f[depth] = subtract(n, one)
			return bodies[1](f)
		}
	}
	if number.IsSigned(scrutinee.Type()) {
		s, whole := u.shapeOf(scrutinee.Type()), subject
		subject = func(f frame) Value { return u.unbuild(s, u.force(whole(f))) }
	}
	return func(f frame) Value {
		v := u.force(subject(f))
		copy(f[depth:], v.fields())
		return bodies[v.n](f)
	}
}
