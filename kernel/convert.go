package kernel

import (
	"context"
	"errors"
	"slices"
)

// Convertible reports whether two terms are found equal under β, η, ι, μ and δ within the given
// number of steps. It is for search; Conv makes the theorem.
func Convertible(ctx context.Context, a, b Term, steps int) bool {
	s, t := a.whole(), b.whole()
	same, err := Try(func() bool { return convertible(ctx, s, t, min(steps, maxSteps)) })
	if err != nil && (ctx.Err() != nil || !errors.Is(err, ErrLimit)) {
		panic(err)
	}
	return same
}

func convertible(ctx context.Context, a, b *term, steps int) bool {
	m := machine{ctx: ctx, budget: steps}
	return a.typ.equal(b.typ) && m.same(delay(a, nil), delay(b, nil))
}

// unknown is a value of which nothing is known but its type.
func unknown(name string, t *typ) *thunk { return &thunk{term: variable(name, t, true)} }

// same compares two thunks of one type.
func (m *machine) same(a, b *thunk) bool {
	if a == b || a.term.loose == 0 && a.term.equal(b.term) {
		return true
	}
	pair := [2]*thunk{a, b}
	if answer, ok := m.compared[pair]; ok {
		return answer
	}
	m.enter()
	before := m.steps
	answer := m.sameValue(m.force(a), m.force(b))
	m.leave()
	if m.steps-before > 32 { // costly enough to remember
		if m.compared == nil {
			m.compared = map[[2]*thunk]bool{}
		}
		m.compared[pair] = answer
	}
	return answer
}

// sameValue unfolds only when the folded forms differ, and then the later definition first.
func (m *machine) sameValue(a, b *value) bool {
	for {
		m.spend(1)
		if b.head.kind == KindLambda {
			a, b = b, a
		}
		if a.head.kind == KindLambda {
			x := unknown(a.head.name, a.head.typ.args[0])
			a, b = m.apply(a, x), m.apply(b, x)
			continue
		}
		if m.sameHeadAndArgs(a, b) {
			return true
		}
		highest := max(a.height(), b.height())
		if highest == 0 {
			return false
		}
		if a.height() == highest {
			a = m.unfold(a)
		}
		if b.height() == highest {
			b = m.unfold(b)
		}
	}
}

func (m *machine) sameHeadAndArgs(a, b *value) bool {
	s, t := a.head, b.head
	if (s.kind == KindNumeral) != (t.kind == KindNumeral) {
		i, aFields, aKnown := m.constructed(a)
		j, bFields, bKnown := m.constructed(b)
		return aKnown && bKnown && i == j && slices.EqualFunc(aFields, bFields, m.same)
	}
	if s.loose > 0 || !s.equal(t) {
		if s.kind != KindLetrec || t.kind != KindLetrec || s.index != t.index || !s.typ.equal(t.typ) {
			return false
		}
		self := unknown(s.name, s.typ)
		if !m.same(delay(s.left, &env{self, a.env}), delay(t.left, &env{self, b.env})) {
			return false
		}
	}
	return slices.EqualFunc(a.args, b.args, m.same)
}

// quote reads a thunk back as a term, reduced throughout. A name stays folded where unfolding it
// would only show a λ, or a case or letrec that is stuck.
func (m *machine) quote(t *thunk) *term {
	m.spend(1)
	m.enter()
	defer m.leave()
	stuck := func(v *value) bool {
		return v.head.kind == KindLambda || v.head.kind == KindLetrec || v.head.kind == KindConst && v.head.constant.role == RoleCase
	}
	folded, v := m.force(t), m.reduce(t)
	if stuck(v) {
		for v = folded; v.height() > 0; {
			next := m.unfold(v)
			if stuck(next) {
				break
			}
			v = next
		}
	}
	if v.head.constant == succ.constant && len(v.args) == 1 {
		if n := m.number(t); n != nil {
			return numeral(n)
		}
	}
	result := v.head
	switch head := v.head; head.kind {
	case KindLambda:
		x := unknown(head.name, head.typ.args[0])
		result = Lambda(Term{x.term}, Term{m.quote(delay(head.left, &env{x, v.env}))}).Styled(head.style).term
	case KindLetrec:
		self := unknown(head.name, head.typ)
		result = Letrec(Term{self.term}, int(head.index), Term{m.quote(delay(head.left, &env{self, v.env}))}).term
	}
	for _, arg := range v.args {
		result = apply(result, m.quote(arg))
	}
	return result
}
