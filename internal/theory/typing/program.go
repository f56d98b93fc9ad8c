package typing

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// shape is the outermost construct of a program.
type shape uint8

const (
	varExpr       shape = iota // variable
	primitiveExpr              // head args: a numeral, a constructor or an ordinary function
	declaredExpr               // head, an earlier program of the same system
	appExpr                    // body args
	funExpr                    // fun params[0] => body
	letrecExpr                 // letrec variable params = body, which recurs on the last of them
	letExpr                    // let variable = args[0] in body
	caseExpr                   // case args[0] of branches
	ascribeExpr                // (body : written)
	annotatedExpr              // body, where the parameter args[0] was given the type written
	indexExpr                  // the argument [@ index]
	etaExpr                    // eta level body
	bindExpr                   // bind variable = args[0] in body
	noChangeExpr               // nochange body
	switchExpr                 // switch body
)

// expr is a program with its simple types found and its patterns compiled.
type expr struct {
	id       int // of a call, from 1
	shape    shape
	at       diag.Span
	simple   kernel.Type
	variable *variable
	head     kernel.Term
	callee   *declared
	args     []*expr
	params   []*variable
	body     *expr
	branches []branch

	level   string
	written syntax.Type
	index   syntax.Term
	locals  []local // what written or index may mention

	// Of a case, once it has been translated:
	outer      []*variable
	translated []translated
}

type branch struct {
	fields []*variable
	body   *expr
}

type local struct {
	name  string
	value *expr
}

type variable struct {
	id     int
	name   string
	simple kernel.Type
	// isIndex marks the parameter of `Lam`.
	isIndex bool
	// arity is, for a recursive function, the number of parameters up to the one that decreases.
	arity int
	// namesLetrec marks a `let rec`.
	namesLetrec bool
}

// program elaborates a program of the given simple type, for one side.
func (c *checker) program(t syntax.Term, side int, simple kernel.Type, bound locals) *expr {
	e := &eraser{checker: c, side: side, standIns: map[kernel.Constant]*declared{},
		visible: c.scope.With(&scope.Constant{Const: markConst}, &scope.Constant{Const: otherConst})}
	erased := e.marked(t, bound)
	env := c.elab
	env.Scope = e.visible
	term := must(env.Term(erased, simple))
	// A type that nothing determines, such as that of the elements in `length []`, may be any.
	open := map[string]kernel.Type{}
	for _, name := range logic.TypeVars(term) {
		if !slices.Contains(simple.Vars(), name) {
			open[name] = kernel.Nat()
		}
	}
	return (&recovery{eraser: e, variables: map[kernel.Term]*variable{}}).expr(term.SubstTypes(open), t.At())
}

// recovery reads an elaborated term back, with its marks, as an expr.
type recovery struct {
	*eraser
	variables map[kernel.Term]*variable
}

func (r *recovery) newVariable(name string, simple kernel.Type) (*variable, kernel.Term) {
	r.lastID++
	x, term := &variable{id: r.lastID, simple: simple}, kernel.Fresh(name, simple)
	x.name, x.isIndex = strings.CutPrefix(name, indexPrefix)
	r.variables[term] = x
	return x, term
}

// open goes under count binders of a function.
func (r *recovery) open(function kernel.Term, count int) (params []*variable, body kernel.Term) {
	for range count {
		from, _, _ := function.Type().AsArrow()
		name := logic.NameFor(from)
		if function.Kind() == kernel.KindLambda {
			name = function.Name()
		}
		x, term := r.newVariable(name, from)
		params, function = append(params, x), function.Instantiate(term)
	}
	return params, function
}

func (r *recovery) expr(t kernel.Term, at diag.Span) *expr {
	e := &expr{at: at, simple: t.Type()}
	head, args := logic.Spine(t)
	taken := 0
	switch head.Kind() {
	case kernel.KindVar:
		e.shape, e.variable = varExpr, r.variables[head]
	case kernel.KindLetrec:
		self, term := r.newVariable(head.Name(), head.Type())
		self.arity = head.Index() + 1
		params, body := r.open(head.Unroll(term), self.arity)
		e.shape, e.variable, e.params, e.body = letrecExpr, self, params, r.expr(body, at)
	case kernel.KindLambda:
		params, body := r.open(head, 1)
		e.shape, e.params, e.body = funExpr, params, r.expr(body, at)
		if head.Style() == logic.StyleLet && len(args) > 0 {
			e.shape, e.variable, e.params, e.args, taken = letExpr, params[0], nil, []*expr{r.expr(args[0], at)}, 1
			e.variable.namesLetrec = e.args[0].shape == letrecExpr
		}
	default:
		e, taken = r.constant(head, args, at)
	}
	e.simple = kernel.Apply(head, args[:taken]...).Type()
	if taken == len(args) {
		return e
	}
	r.lastID++
	return &expr{id: r.lastID, shape: appExpr, at: at, simple: t.Type(), body: e, args: r.all(args[taken:], at)}
}

func (r *recovery) all(terms []kernel.Term, at diag.Span) []*expr {
	return slice.Map(terms, func(t kernel.Term) *expr { return r.expr(t, at) })
}

// constant reads a constant with as many of the arguments as are its own.
func (r *recovery) constant(head kernel.Term, args []kernel.Term, at diag.Span) (e *expr, taken int) {
	c := head.Constant()
	if c.IsZero() {
		return &expr{shape: primitiveExpr, at: at, head: head}, 0
	}
	if c.Role() == kernel.RoleCase {
		if carried, ok := logic.AsUnary(markConst, args[0]); ok {
			return r.marked(carried, args[1]), 3
		}
		e = &expr{shape: caseExpr, at: at, head: head, args: r.all(args[:1], at)}
		for i, constructor := range c.Datatype().Constructors() {
			fields, body := r.open(args[1+i], len(constructor.Recurs()))
			e.branches = append(e.branches, branch{fields, r.expr(body, at)})
		}
		return e, 1 + len(e.branches)
	}
	callee := r.standIns[c]
	if d := r.declaredOf(c); callee == nil && d != nil {
		callee = d.callee(c)
	}
	if callee != nil {
		return &expr{shape: declaredExpr, at: at, head: head, callee: callee}, 0
	}
	params, _ := logic.SplitArrows(c.Type())
	if r.costs {
		r.requireFirstOrder(head, at)
		if len(args) < len(params) { // only whole calls have a translation
			x := kernel.Fresh("x", kernel.Apply(head, args...).Type().Args()[0])
			return r.expr(kernel.Lambda(x, kernel.Apply(kernel.Apply(head, args...), x)), at), len(args)
		}
	}
	taken = min(len(args), len(params))
	return &expr{shape: primitiveExpr, at: at, head: head, args: r.all(args[:taken], at)}, taken
}

func (r *recovery) requireFirstOrder(head kernel.Term, at diag.Span) {
	params, result := logic.SplitArrows(head.Constant().Type())
	if slices.ContainsFunc(append(params, result), func(t kernel.Type) bool { return !isFirstOrder(t) }) {
		refuse(at, "`%s` handles functions but has no cost type, so their calls could not be counted\nDeclare it with `cost` or `relcost`.", head.Name())
	}
}

func (r *recovery) marked(carried, inner kernel.Term) *expr {
	number, carried, _ := logic.AsBinary(logic.PairConst, carried)
	id, _ := number.AsNumeral()
	n := r.notes[id.Int64()]
	at := n.source.At()
	e := r.expr(inner, at)
	around := &expr{at: at, simple: e.simple, body: e}
	for _, name := range n.locals {
		var value kernel.Term
		value, carried, _ = logic.AsBinary(logic.PairConst, carried)
		around.locals = append(around.locals, local{name, r.expr(value, at)})
	}
	switch source := n.source.(type) {
	case *syntax.Var:
		if n.declared == nil || isPartial(n.declared) {
			return e
		}
		param := around.locals[slices.Index(n.locals, source.Name)].value
		around.shape, around.written, around.args = annotatedExpr, n.declared, []*expr{param}
	case *syntax.Ascribe:
		if isPartial(source.Type) {
			return e
		}
		around.shape, around.written = ascribeExpr, source.Type
	case indexArgument:
		around.shape, around.index, around.at = indexExpr, source.Index, source.Index.At()
	case *syntax.Eta:
		around.shape, around.level = etaExpr, r.levels.require(source.Level)
	case *syntax.NoChange:
		around.shape = noChangeExpr
	case *syntax.Switch:
		around.shape = switchExpr
	case *syntax.Bind:
		e.shape = bindExpr
		return e
	default:
		place(e, source)
		return e
	}
	if (around.shape == noChangeExpr || around.shape == switchExpr) && r.system != relCost {
		refuse(at, "`nochange` and `switch` compare two runs, so they belong in a `relcost` program")
	}
	return around
}

// place gives their own places to the operands that went in without a mark.
func place(e *expr, source syntax.Term) {
	var operands []syntax.Term
	switch source := source.(type) {
	case *syntax.App:
		operands = source.Args
	case *syntax.Binary:
		operands = []syntax.Term{source.Left, source.Right}
		if source.Op == syntax.Greater || source.Op == syntax.GreaterEqual {
			slices.Reverse(operands)
		}
	case *syntax.Pair:
		operands = []syntax.Term{source.First, source.Second}
	case *syntax.Case:
		operands = []syntax.Term{source.Scrutinee}
	case *syntax.Let:
		operands = []syntax.Term{source.Value}
	}
	for i, arg := range e.args {
		if len(operands) == len(e.args) && arg.at == e.at {
			arg.at = operands[i].At()
			place(arg, operands[i])
		}
	}
}
