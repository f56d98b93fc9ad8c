package simp

import (
	"slices"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A definition is a defined constant at one type, or a letrec.
//
// The cases on its parameters, and on their fields, are its patterns: a call unfolds when its
// arguments get through them all, as if the function had been given by one equation a pattern.
type definition struct {
	function   kernel.Term // λ over the parameters; recursive calls have the call's own head
	arity      int
	decreasing int // the position of the structural parameter, or -1
	measured   bool
	group      []kernel.Constant // the functions that a measured one is mutually recursive with
	// byPatterns says that a measured function unfolds as a structural one does, where that makes its arguments smaller.
	byPatterns bool
	equation   func(args []kernel.Term) kernel.HOL // ⊢ head args = function at args, if measured
}

func (d *definition) recursive() bool { return d.measured || d.decreasing >= 0 }

// definitionOf is nil for a head that is not to be unfolded.
func (s *Simplifier) definitionOf(head kernel.Term) *definition {
	var info *headInfo
	if head.Kind() == kernel.KindConst {
		info = s.about(head.Constant())
		if info.folded {
			return nil
		}
	} else if head.Kind() != kernel.KindLetrec {
		return nil
	}
	d, ok := s.bodies.Get(head)
	if ok {
		return d
	}
	if info == nil {
		d = structuralDefinition(head)
	} else {
		d = scope.Derived(&info.Memo, func() *definitions { return &definitions{} }).at(head, info.Measured)
	}
	s.bodies.Set(head, d)
	return d
}

// definitions are those of one constant, at the types for which it has been unfolded.
type definitions struct {
	lock   sync.Mutex
	byHead logic.TermMap[*definition]
}

func (all *definitions) at(head kernel.Term, measured *scope.Measured) *definition {
	all.lock.Lock()
	defer all.lock.Unlock()
	d, ok := all.byHead.Get(head)
	if ok {
		return d
	}
	head = head.Styled(0)
	if measured != nil {
		d = measuredDefinition(head, measured)
	} else {
		d = structuralDefinition(head)
	}
	all.byHead.Set(head, d)
	return d
}

func measuredDefinition(head kernel.Term, about *scope.Measured) *definition {
	arity := about.Arity
	equation, params := kernel.InstTypes(about.Equation, match.TypesAt(head)), parameters(head.Type(), arity)
	_, body := logic.Sides(kernel.ForallElim(equation, params...))
	return &definition{
		function: kernel.Lambdas(params, body), arity: arity, decreasing: -1, measured: true, group: about.Group(),
		byPatterns: match.ByPatterns(about),
		equation: func(args []kernel.Term) kernel.HOL {
			return logic.CongFun(kernel.ForallElim(equation, args[:arity]...), args[arity:]...)
		},
	}
}

// calls reports whether t is the function of that head, or another of its group.
func (d *definition) calls(head, t kernel.Term) bool {
	return t.Equal(head) || t.Kind() == kernel.KindConst && slices.Contains(d.group, t.Constant())
}

func (d *definition) occursIn(head, t kernel.Term) bool {
	if d.group == nil {
		return logic.Occurs(head, t)
	}
	return walk.Any(t, func(part kernel.Term) bool { return d.calls(head, part) })
}

// shrinks reports whether each recursive call in the body is a smaller term than the call that it came from.
func (d *definition) shrinks(call, body kernel.Term) bool {
	self, _ := logic.Head(call)
	return !walk.Any(body, func(part kernel.Term) bool {
		head, _ := logic.Head(part)
		return d.calls(self, head) && part.Size() >= call.Size()
	})
}

func structuralDefinition(head kernel.Term) *definition {
	body, defined := head.Definition()
	if !defined {
		body = head
	}
	d := &definition{function: body, decreasing: -1}
	if inner, fixed := walk.UnderLambdas(body); inner.Kind() == kernel.KindLetrec {
		params := parameters(head.Type(), fixed)
		d.function = kernel.Lambdas(params, body.Instantiate(params...).Unroll(kernel.Apply(head, params...)))
		d.decreasing = fixed + inner.Index()
	}
	_, d.arity = walk.UnderLambdas(d.function)
	return d
}

func parameters(function kernel.Type, count int) []kernel.Term {
	types, _ := logic.SplitArrows(function)
	params := make([]kernel.Term, count)
	for i := range params {
		params[i] = kernel.Fresh("x", types[i])
	}
	return params
}

// A patternMatch says how far some arguments get through a definition's patterns.
type patternMatch struct {
	blocker  kernel.Term // the first that shows no constructor where a pattern needs one
	passed   int         // how many cases were decided
	consumed bool        // one of them by a real constructor, rather than by a numeral
	huge     bool        // one of them by a numeral past the unary limit
}

// matchPatterns walks the body without instantiating it, so that a call that does not unfold costs little.
func (s *Simplifier) matchPatterns(d *definition, args []kernel.Term) (f patternMatch) {
	env := slices.Clone(args[:d.arity]) // the zero Term for a value that is computed
	valueOf := func(t kernel.Term) kernel.Term {
		if t.Kind() != kernel.KindBound {
			return kernel.Term{}
		}
		return env[len(env)-1-t.Index()]
	}
	for body, _ := walk.UnderLambdas(d.function); ; {
		if function, arg, ok := body.AsApp(); ok && function.Kind() == kernel.KindLambda {
			env, body = append(env, valueOf(arg)), function.Body()
			continue
		}
		scrutinee, branches, _, ok := logic.AsCase(body)
		if !ok {
			return f
		}
		value := valueOf(scrutinee)
		index, fields, known := 0, []kernel.Term(nil), false
		if !value.IsZero() {
			index, fields, known = logic.AsConstructed(SuccessorForm(value))
		}
		switch {
		case known:
			numeric := value.Kind() == kernel.KindNumeral || !IsValue(value)
			f.passed, f.consumed, f.huge = f.passed+1, f.consumed || !numeric, f.huge || numeric && hasHugeNumeral(value)
		case scrutinee.Type().Datatype() == logic.PairData:
			fields = make([]kernel.Term, 2)
			if !value.IsZero() {
				fields = []kernel.Term{logic.Fst(value), logic.Snd(value)}
			}
		case scrutinee.Type().Equal(kernel.Bool()) && (f.passed > 0 || !d.recursive() && s.ForSearch):
			return f // an `if` is part of the result
		default:
			f.blocker = value
			return f
		}
		body = branches[index]
		for _, field := range fields {
			if body.Kind() != kernel.KindLambda {
				return f
			}
			env, body = append(env, field), body.Body()
		}
	}
}

// enclosingPair is p, if t is fst p or snd p that matchPatterns made up and no argument has. A split on that
// component would not change the call, which mentions only p.
func enclosingPair(t kernel.Term, args []kernel.Term) kernel.Term {
	head, pair, ok := t.AsApp()
	if !ok || head.Constant() != logic.FstConst && head.Constant() != logic.SndConst ||
		slices.ContainsFunc(args, func(arg kernel.Term) bool { return logic.Occurs(t, arg) }) {
		return t
	}
	return enclosingPair(pair, args)
}

// hasHugeNumeral reports whether unfolding a call on t one successor at a time would take too long. The limit for
// n + 100 is far lower than that for 100 alone: f 100 computes to a value, but f (n + 100) would leave a hundred
// nested bodies.
func hasHugeNumeral(t kernel.Term) bool {
	if a, b, ok := logic.AsOp(kernel.Add, t); ok {
		return isPositive(a) && !isSmallOffset(a) || isPositive(b) && !isSmallOffset(b)
	}
	return t.Kind() == kernel.KindNumeral && !clause.IsSmall(t)
}

// maxGuarded bounds unfoldings that only a measure is known to end.
const maxGuarded = 2 * clause.UnaryLimit

// unfolded is the normal form of a call with normal arguments, if unfolding it makes progress.
func (s *Simplifier) unfolded(c *Context, t kernel.Term) (Result, bool) {
	head, count := logic.Head(t)
	d := s.definitionOf(head)
	if d == nil {
		return Result{}, false
	}
	named := slices.Contains(s.Unfold, head.Constant())
	_, args := logic.Spine(t)
	if count < d.arity {
		if d.recursive() || !named && !(s.ForSearch && s.isAbbreviation(head, d)) {
			return Result{}, false
		}
		return s.thenSimplify(c, converted(t, d.function.Instantiate(args...))), true
	}
	if d.recursive() && !t.HasVars() {
		if r, ok := s.evaluated(t); ok {
			return r, true
		}
	}
	f := s.matchPatterns(d, args)
	switch structural := d.decreasing >= 0 && IsValue(SuccessorForm(args[d.decreasing])); {
	case !d.recursive():
		if !named && (!f.blocker.IsZero() || s.isKnownToArith(head) && f.passed == 0 && t.HasVars()) {
			return Result{}, false
		}
	case f.huge && !f.consumed || d.decreasing >= 0 && hasHugeNumeral(args[d.decreasing]) && !f.consumed:
		return Result{}, false
	case structural:
		if !named && !f.blocker.IsZero() {
			return Result{}, false
		}
	case f.blocker.IsZero() && s.guarded < maxGuarded:
		if r, ok := s.unfoldedByGuards(c, t, d, f.consumed); ok || !named || !d.measured {
			return r, ok
		}
		fallthrough
	default:
		if !named || !d.measured {
			return Result{}, false
		}
		all := s.Unfold // once only, since nothing else would stop it
		s.Unfold = slices.DeleteFunc(slices.Clone(all), func(other kernel.Constant) bool { return other == head.Constant() })
		defer func() { s.Unfold = all }()
	}
	s.budget.Spend(d.function.Size() / 8)
	return s.thenSimplify(c, d.unfold(t, args)), true
}

// isAbbreviation reports whether a function has no patterns, so that its name adds nothing.
func (s *Simplifier) isAbbreviation(head kernel.Term, d *definition) bool {
	body, _ := walk.UnderLambdas(d.function)
	_, _, _, isCase := logic.AsCase(body)
	return !isCase && !s.isKnownToArith(head)
}

func (d *definition) unfold(t kernel.Term, args []kernel.Term) Result {
	r := converted(t, d.function.Instantiate(args...))
	switch {
	case d.measured:
		r.proof = clause.Later(func() kernel.HOL { return d.equation(args) })
	case d.decreasing >= 0 && !IsValue(args[d.decreasing]):
		r.proof = clause.Later(func() kernel.HOL {
			equation, _ := logic.Unfold(t)
			return equation
		})
	}
	return r
}

// unfoldedByGuards unfolds a call if no recursive call is left under an undecided case, or if its
// patterns have consumed a constructor and all calls are on less.
func (s *Simplifier) unfoldedByGuards(c *Context, t kernel.Term, d *definition, consumed bool) (Result, bool) {
	s.guarded++
	defer func() { s.guarded-- }()
	r, guard, decided := s.throughGuards(c, t, d)
	head, _ := logic.Head(t)
	if d.occursIn(head, r.To) && (!guard.IsZero() || !decided || !d.measured) && !(d.byPatterns && consumed && d.shrinks(t, r.To)) {
		return Result{}, false
	}
	return s.thenSimplify(c, r), true
}

// throughGuards unfolds a call and takes the branches that c decides, up to a guard that it does not.
func (s *Simplifier) throughGuards(c *Context, t kernel.Term, d *definition) (r Result, guard kernel.Term, decided bool) {
	_, args := logic.Spine(t)
	s.budget.Spend(d.function.Size() / 8)
	for r = d.unfold(t, args); ; {
		head, args := logic.Spine(r.To)
		if head.Kind() == kernel.KindLambda && len(args) > 0 {
			r = r.then(converted(r.To, head.Instantiate(args...)))
			continue
		}
		scrutinee, branches, extra, ok := logic.AsCase(r.To)
		self, _ := logic.Head(t)
		if !ok || logic.Occurs(self, scrutinee) && !(d.byPatterns && logic.Occurs(scrutinee, t)) { // an argument may hold calls already
			return r, guard, decided
		}
		known := s.scrutinized(c, scrutinee)
		known = known.then(s.decidedTest(c, known.To))
		index, fields, ok := logic.AsConstructed(known.To)
		if !ok {
			return r, known.To, decided
		}
		decided = true
		if known.Changed() {
			r = r.then(applied(kernel.Apply(head, scrutinee), same(head), known).appliedTo(args[1:]))
		}
		r = r.then(converted(r.To, branches[index].Instantiate(slices.Concat(fields, extra)...)))
	}
}

// decidedTest asks Decide about a guard. A prover would rather split on it.
func (s *Simplifier) decidedTest(c *Context, t kernel.Term) Result {
	if head, _ := logic.Head(t); s.ForSearch || s.Decide == nil || !s.isTest(head.Constant()) {
		return same(t)
	}
	for _, outcome := range []kernel.Term{logic.Bool(true), logic.Bool(false)} {
		simple := s.simplify(c, logic.Eq(t, outcome))
		if proof := s.Decide(*c, simple.To); proof != nil {
			return proved(t, outcome, func() kernel.HOL { return simple.Backward(s, proof.Force()) })
		}
	}
	return same(t)
}

// Blocker is the term whose constructor a call is waiting for, and how many patterns the call has passed.
func (s *Simplifier) Blocker(c Context, call kernel.Term) (blocker kernel.Term, passed int, recursive, ok bool) {
	head, count := logic.Head(call)
	d := s.definitionOf(head)
	if d == nil || count < d.arity || s.isKnownToArith(head) {
		return blocker, 0, false, false
	}
	_, args := logic.Spine(call)
	f := s.matchPatterns(d, args)
	switch {
	case !f.blocker.IsZero():
		f.blocker = enclosingPair(f.blocker, args)
	case !d.recursive():
	case d.measured:
		_, f.blocker, _ = s.throughGuards(&c, call, d)
	case !IsValue(args[d.decreasing]):
		f.blocker = args[d.decreasing]
	}
	return f.blocker, f.passed, d.recursive(), !f.blocker.IsZero()
}

// IsRecursive reports whether t is a call of a recursive function or of an inductive predicate.
func (s *Simplifier) IsRecursive(t kernel.Term) bool {
	head, _ := logic.Head(t)
	d := s.definitionOf(head)
	return d != nil && d.recursive() || s.Inductive(head) != nil
}

// UnfoldUnguarded is one unfolding of a call whose `decreasing` definition starts with no guard.
func (s *Simplifier) UnfoldUnguarded(c Context, call kernel.Term) (Result, bool) {
	head, count := logic.Head(call)
	d := s.definitionOf(head)
	if d == nil || !d.measured || count < d.arity {
		return Result{}, false
	}
	r, guard, _ := s.throughGuards(&c, call, d)
	return r, guard.IsZero()
}

// evaluationSteps is what the kernel may spend on a term with no variables.
const evaluationSteps = 2_000_000

// evaluated lets the kernel compute a closed number or test, which it does much faster.
func (s *Simplifier) evaluated(t kernel.Term) (Result, bool) {
	// This test holds of any value, but the kernel computes its operands first, within the steps given.
	var forced kernel.Term
	switch {
	case t.Type().Equal(kernel.Bool()):
		forced = logic.Op(kernel.Leb, logic.Num(0), logic.If(t, logic.Num(0), logic.Num(1)))
	case t.Type().Equal(kernel.Nat()):
		forced = logic.Op(kernel.Leb, logic.Num(0), t)
	case number.IsSigned(t.Type()):
		x := kernel.Fresh("x", t.Type())
		forced = logic.Let(x, t, logic.Call(kernel.EqTest.Constant(), x, x))
	default:
		return Result{}, false
	}
	if walk.Any(t, func(part kernel.Term) bool { return logic.HasRole(part, kernel.RoleDeclared) }) { // as unknown as a variable
		return Result{}, false
	}
	if s.tooCostly.Has(t) {
		return same(t), true
	}
	ctx := s.budget.Context()
	if !kernel.Convertible(ctx, forced, logic.Bool(true), evaluationSteps) {
		s.tooCostly.Set(t, true)
		s.budget.Spend(evaluationSteps / 100)
		return same(t), true
	}
	equation := kernel.Evaluate(ctx, t)
	_, value := logic.Sides(equation)
	_, isNumber := number.Value(value)
	return proved(t, value, func() kernel.HOL { return equation }), isNumber || value.Size() == 1 && IsValue(value)
}

// isKnownToArith reports whether head is a library function that `arith` understands by its name.
func (s *Simplifier) isKnownToArith(head kernel.Term) bool {
	switch head.Name() {
	case "min", "max", "dist", "pred":
		return head.Kind() == kernel.KindConst && s.scope.LibraryConstant(head.Name()) == head.Constant()
	}
	return false
}
