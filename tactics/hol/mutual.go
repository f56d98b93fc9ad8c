package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A mutual is a conjunction whose parts are to be proved by one induction.
type mutual struct {
	c          *call
	goal       goal
	statements []*statement
	fixed      []term // the parameters of a group of predicates
}

func mutualInduction(c *call, g goal) step {
	return each(introduceAround(c, g.WithFormula(g.Formula())), func(g goal) step {
		m := &mutual{c: c, goal: g}
		for _, formula := range logic.Conjuncts(g.Formula()) {
			m.statements = append(m.statements, newStatement(c, g, formula))
		}
		for _, name := range c.Args.Names {
			if !slices.ContainsFunc(m.statements, func(s *statement) bool { return s.goal.Has(name.Text) }) {
				requireLocal(c, g, name)
			}
		}
		return m.step(m.principle())
	})
}

// introduceAround introduces the quantifiers and premises that stand around a conjunction. It leaves those of a
// single statement, whose conclusion may be a conjunction too.
func introduceAround(c *call, g goal) step {
	whole := newStatement(c, g, g.Formula())
	parts := logic.Conjuncts(whole.goal.Formula())
	isConjunction := len(parts) > 1
	if isConjunction && !slices.ContainsFunc(parts, isIntroducible) && slices.ContainsFunc(whole.formulas()[1:], isInductive(c)) {
		isConjunction = false
	}
	return introduce(c, g, &namer{c: c}, func(int) bool { return isConjunction }, false)
}

// principle finds what all the statements are about: the group of the fact after `using`, or else some
// predicates, some datatypes or some functions.
func (m *mutual) principle() principle {
	if len(m.c.Args.Facts) > 0 {
		return m.given(m.c.Args.Facts[0].Term)
	}
	for _, find := range []func() (principle, bool){m.onPredicates, m.onData, m.onFunctions} {
		if p, ok := find(); ok {
			return p
		}
	}
	m.c.Refuse("`mutual-induction` needs a conjunction whose parts are all about one group\n" +
		"Every part must assume one of its predicates, have a variable of one of its datatypes, or call one of its functions.")
	return principle{}
}

// given is the principle that `using NAME.induction` asks for.
func (m *mutual) given(arg syntax.Term) principle {
	fact, named := m.c.Fact(m.goal, arg), functionOf(m.c, arg)
	var group []kernel.Constant
	switch {
	case named == nil:
	case named.Inductive != nil:
		group = append(slices.Clip(named.Inductive.Group), named.Const)
	case named.Measured != nil:
		group = append(slices.Clip(named.Measured.Group()), named.Const)
	default:
		group = append(group, named.Const)
	}
	for _, formula := range slices.Concat(m.statements[0].formulas(), m.goal.Assumptions()) {
		for call := range walk.Calls(formula) {
			if head, args := logic.Spine(call); slices.Contains(group, head.Constant()) && !call.IsLoose() {
				if p, ok := m.onGroupOf(head, args); ok {
					return p
				}
			}
		}
	}
	m.c.RefuseAt(arg.At(), "`%s` is not the induction of a group that each part of the goal speaks of\n"+
		"`mutual-induction using NAME.induction` takes a function or an inductive predicate that the goal mentions.", fact.Name)
	return principle{}
}

func (m *mutual) onGroupOf(head term, args []term) (principle, bool) {
	if about := inductiveOf(m.c, head); about != nil {
		return m.onDerivations(head, args[:min(len(args), about.Params)])
	}
	return m.onCalls(head)
}

// isAsked reports whether the user named the variable or hypothesis, or else named none.
func (m *mutual) isAsked(name string) bool {
	return len(m.c.Args.Names) == 0 || slices.ContainsFunc(m.c.Args.Names, func(n syntax.Name) bool { return n.Text == name })
}

// premisesOf are a statement's own, and then the goal's hypotheses about its variables.
func (m *mutual) premisesOf(s *statement) []logic.Hyp {
	return slices.Concat(s.premises, dependents(m.goal, logic.FreeVars(s.goal.Formula())...))
}

func (m *mutual) onPredicates() (principle, bool) {
	var single []term
	for _, h := range m.premisesOf(m.statements[0]) {
		head, args := logic.Spine(h.Formula)
		if about := inductiveOf(m.c, head); about != nil && about.Group == nil {
			single = append(single, h.Formula)
		} else if about != nil {
			if p, ok := m.onDerivations(head, args[:about.Params]); ok {
				return p, true
			}
		}
	}
	if _, isData := m.onData(); !isData {
		for _, formula := range single {
			if p, ok := m.onGroupOf(logic.Spine(formula)); ok {
				return p, true
			}
		}
	}
	return principle{}, false
}

// onDerivations gives each statement its first premise that is of the predicate's group.
func (m *mutual) onDerivations(predicate term, params []term) (principle, bool) {
	group := groupOf(m.c, predicate)
	applied := slice.Map(group, func(p term) term { return kernel.Apply(p, params...) })
	for _, s := range m.statements {
		s.major = ""
		for _, h := range m.premisesOf(s) {
			head, args := logic.Spine(h.Formula)
			if s.major != "" || len(args) < len(params) {
				continue
			}
			member := slices.IndexFunc(applied, kernel.Apply(head, args[:len(params)]...).Equal)
			if member >= 0 && (m.isAsked(h.Name) || slices.ContainsFunc(args, func(x term) bool { return x.Kind() == kernel.KindVar && m.isAsked(x.Name()) })) {
				s.member, s.values, s.major = member, args[len(params):], h.Name
			}
		}
		if s.major == "" {
			return principle{}, false
		}
		for _, x := range s.quantified() {
			if mentioned(x, params...) {
				m.c.Refuse("`%s` is a fixed parameter of `%s`, so it must be the same in every part\nQuantify it outside the conjunction.", x.Name(), predicate.Name())
			}
		}
	}
	m.fixed = params
	return rulePrinciple(m.c, group, params), true
}

// subjects are the variables of a statement that an induction may be on: first those that a function examines, then its own.
func (m *mutual) subjects(s *statement) (xs []term) {
	for _, formula := range s.formulas() {
		for call := range walk.Calls(formula) {
			head, args := logic.Spine(call)
			for i, arg := range args {
				if arg.Kind() == kernel.KindVar && examines(m.c, head, i) {
					xs = append(xs, arg)
				}
			}
		}
	}
	xs = slices.Concat(xs, s.quantified(), logic.FreeVars(s.formulas()...))
	return slices.DeleteFunc(xs, func(x term) bool { return !m.isAsked(x.Name()) })
}

// examines reports whether a function of the user's has a case on its parameter at that position.
func examines(c *call, function term, position int) bool {
	if !logic.HasRole(function, kernel.RoleDefined) || c.Scope().FromLibrary(function.Constant()) {
		return false
	}
	measured := c.Scope().About(function.Constant()).Measured
	if measured == nil {
		decreasing, recurs := match.Decreasing(function)
		return recurs && decreasing == position
	}
	params, equation := logic.OpenForalls(measured.Equation.Concl())
	return position < len(params) && walk.Any(equation, func(t term) bool {
		scrutinee, _, _, ok := logic.AsCase(t)
		return ok && scrutinee.Equal(params[position])
	})
}

func (m *mutual) onData() (principle, bool) {
	subjects := slice.Map(m.statements, m.subjects)
	for _, member := range slices.Concat(subjects...) {
		n := nest.Of(m.c.Scope(), member.Type())
		if n == nil {
			continue
		}
		var types []kernel.Type
		fits := func(x term) bool { return n.Has(member.Type(), x.Type()) }
		if slices.ContainsFunc(subjects, func(xs []term) bool { return !slices.ContainsFunc(xs, fits) }) {
			continue
		}
		for i, s := range m.statements {
			x := subjects[i][slices.IndexFunc(subjects[i], fits)]
			if !slices.ContainsFunc(types, x.Type().Equal) {
				types = append(types, x.Type())
			}
			s.member, s.values, s.major = slices.IndexFunc(types, x.Type().Equal), []term{x}, ""
		}
		return newPrinciple(len(types), n.Induction(types, m.c.Scope().FreshFields).Principle), true
	}
	return principle{}, false
}

func (m *mutual) onFunctions() (principle, bool) {
	for _, formula := range m.statements[0].formulas() {
		for call := range walk.Calls(formula) {
			head, _ := logic.Head(call)
			if !logic.HasRole(head, kernel.RoleDefined) {
				continue
			}
			if measured := m.c.Scope().About(head.Constant()).Measured; measured != nil && measured.Group() != nil {
				if p, ok := m.onCalls(head); ok {
					return p, true
				}
			}
		}
	}
	return principle{}, false
}

// onCalls gives each statement its first call of a function of the group: one that no earlier statement has, if it can.
func (m *mutual) onCalls(function term) (principle, bool) {
	fact, ok := m.c.Scope().Induction(function.Constant())
	if !ok {
		return principle{}, false
	}
	group := []kernel.Constant{function.Constant()}
	if measured := m.c.Scope().About(function.Constant()).Measured; measured != nil && measured.Group() != nil {
		group = measured.Group()
	}
	general := newPrinciple(len(group), fact.Theorem())
	types, taken := map[string]kernel.Type{}, make([]bool, len(group))
	for _, s := range m.statements {
		s.values, s.major = nil, ""
		for _, formula := range s.formulas() {
			for call := range walk.Calls(formula) {
				head, args := logic.Spine(call)
				member := slices.Index(group, head.Constant())
				if member < 0 || call.IsLoose() || s.values != nil && (!taken[s.member] || taken[member]) {
					continue
				}
				params, _ := logic.SplitArrows(general.predicates[member].Type())
				isSubject := func(x term) bool { return x.Kind() == kernel.KindVar && m.isAsked(x.Name()) }
				if len(args) >= len(params) && slices.ContainsFunc(args[:len(params)], isSubject) {
					s.member, s.values = member, args[:len(params)]
				}
			}
		}
		if s.values == nil {
			return principle{}, false
		}
		taken[s.member] = true
		if !general.predicates[s.member].Type().Match(logic.Arrows(slice.Map(s.values, term.Type), kernel.Prop()), types) {
			return principle{}, false
		}
	}
	m.c.Uses(fact)
	return newPrinciple(len(group), kernel.InstTypes(fact.Theorem(), types)), true
}

// step applies the principle. The predicate of a member is the conjunction of the statements about it.
func (m *mutual) step(p principle) step {
	var shared []term // the goal's variables that vary
	for _, name := range m.c.Args.Generalizing {
		if y := variableNamed(m.c, m.goal, name); mentioned(y, m.fixed...) {
			m.c.RefuseAt(name.Span, "`%s` cannot be generalised, since it is a fixed parameter of the predicates", name.Text)
		} else {
			shared = append(shared, y)
		}
	}
	for _, s := range m.statements {
		for _, x := range s.values {
			if x.Kind() == kernel.KindVar && m.goal.Has(x.Name()) && !mentioned(x, m.fixed...) {
				shared = append(shared, x)
			}
		}
	}
	own := slice.Map(m.statements, func(s *statement) frame { return s.frame(shared, m.fixed) })
	about := make([][]int, len(p.predicates)) // the statements of each member
	for i, s := range m.statements {
		about[s.member] = append(about[s.member], i)
	}
	frames := slice.Map(about, func(statements []int) *frame {
		return m.joined(slice.Map(statements, func(i int) frame { return own[i] }), shared)
	})
	in := p.on(m.c, frames...)
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		var proved []kernel.HOL
		for i, s := range m.statements {
			parts := logic.SplitConjunction(in.prove(proofs, s.member, s.values, s.majors()...), len(about[s.member]))
			proved = append(proved, s.prove(own[i], parts[slices.Index(about[s.member], i)]))
		}
		return rebuilt(m.goal.Formula(), &proved)
	}, in.goals...)
}

// joined is the frame whose motive is the conjunction of those of the frames, or nil if there are none.
func (m *mutual) joined(frames []frame, shared []term) *frame {
	switch len(frames) {
	case 0:
		return nil
	case 1:
		return &frames[0]
	}
	g := m.goal
	for _, h := range dependents(g, shared...) {
		g = g.Without(h.Name)
	}
	for _, x := range shared {
		g = g.Without(x.Name())
	}
	vars := slice.Map(frames[0].vars, func(x term) term { return kernel.Fresh(x.Name(), x.Type()) })
	claims := slice.Map(frames, func(f frame) term { return f.motive().Instantiate(vars...) })
	return &frame{base: g.WithFormula(logic.Conjunction(claims...)), vars: vars}
}

// rebuilt proves a conjunction, however it is bracketed, from the proofs of its parts, which it uses up.
func rebuilt(formula term, parts *[]kernel.HOL) (h kernel.HOL) {
	if p, q, ok := logic.AsOp(kernel.And, formula); ok {
		first := rebuilt(p, parts)
		return kernel.AndIntro(first, rebuilt(q, parts))
	}
	h, *parts = (*parts)[0], (*parts)[1:]
	return logic.Reshape(h, formula)
}
