package kernel

import (
	"context"
	"math/big"
	"slices"
)

// A machine reduces terms lazily, by closures. It lives for one check, and what it remembers dies with it.
type machine struct {
	ctx            context.Context
	steps, budget  int
	nesting        int
	definitions    map[*term]*thunk
	compared       map[[2]*thunk]bool
	nextCancelTest int
	forgets        bool // a thunk that comes to a constructor drops the call that it was, to free its arguments
}

// A thunk is a term in an environment, reduced at most once.
type thunk struct {
	term  *term
	env   *env
	value *value
}

// An env holds the values of bound variables, innermost first.
type env struct {
	top  *thunk
	rest *env
}

// A value is a head applied to arguments, where no β, ι or μ step applies at the head.
// A defined constant stays folded until something needs more.
type value struct {
	head     *term
	env      *env // of a λ or letrec
	args     []*thunk
	unfolded *value // the result of unfolding the head until it is no defined constant
}

func (m *machine) spend(steps int) {
	m.steps += steps
	limit(m.steps, m.budget, "the number of evaluation steps")
	if m.steps >= m.nextCancelTest {
		m.nextCancelTest = m.steps + 4096
		if m.ctx.Err() != nil {
			panic(&Error{"evaluation was stopped", context.Cause(m.ctx)})
		}
	}
}

func (m *machine) enter() {
	m.nesting++
	limit(m.nesting, maxNesting, "the depth of evaluation")
}

func (m *machine) leave() { m.nesting-- }

func delay(t *term, e *env) *thunk {
	if t.kind == KindBound {
		for range t.index {
			e = e.rest
		}
		return e.top
	}
	if t.loose == 0 {
		e = nil
	}
	return &thunk{term: t, env: e}
}

func (m *machine) force(t *thunk) *value {
	if t.value == nil {
		m.enter()
		t.value, t.env = m.eval(t.term, t.env, nil), nil
		m.leave()
	}
	return t.value
}

// eval reduces t applied to args.
func (m *machine) eval(t *term, e *env, args []*thunk) *value {
	for {
		var next *thunk // takes the place of t
		switch t.kind {
		case KindApp:
			count := 0
			for f := t; f.kind == KindApp; f = f.left {
				count++
			}
			args = append(make([]*thunk, count, count+len(args)), args...)
			for ; t.kind == KindApp; t = t.left {
				count--
				args[count] = delay(t.right, e)
			}
			continue
		case KindBound:
			next = delay(t, e)
		case KindLambda:
			if len(args) > 0 { // β
				m.spend(1)
				t, e, args = t.left, &env{args[0], e}, args[1:]
				continue
			}
		case KindLetrec:
			if m.unrolls(t, args) { // μ
				t, e = t.left, &env{delay(t, e), e}
				continue
			}
		case KindConst:
			if c := t.constant; c.role == RoleCase && len(args) > len(c.data.constructors) {
				if index, fields, ok := m.constructed(m.reduce(args[0])); ok { // ι
					m.spend(1)
					next, args = args[1+index], slices.Concat(fields, args[1+len(c.data.constructors):])
				}
			} else if c == builtins[EqTest] && len(args) == 2 {
				if next = m.test(t.typ.args[0], args[0], args[1]); next != nil {
					args = nil
				}
			}
		}
		if next == nil {
			if t.loose == 0 {
				e = nil
			}
			return &value{head: t, env: e, args: args}
		}
		v := m.force(next)
		if len(args) == 0 {
			return v
		}
		t, e, args = v.head, v.env, slices.Concat(v.args, args)
	}
}

// test takes one step in testing two values of type t for equality. On naturals that is =?, and on
// constructors it tests their fields in turn. Anything else may be equal whatever its text, and gives nil.
func (m *machine) test(t *typ, a, b *thunk) *thunk {
	if t.data == nat {
		return &thunk{term: Eqb.of(bound(1, t), bound(0, t)), env: &env{b, &env{a, nil}}}
	}
	m.enter() // it takes more stack than a case
	i, left, leftKnown := m.constructed(m.reduce(a))
	j, right, rightKnown := m.constructed(m.reduce(b))
	m.leave()
	if t.kind != KindData || !leftKnown || !rightKnown {
		return nil
	}
	m.spend(1 + len(left))
	if i != j {
		return &thunk{term: ff}
	}
	rest := &thunk{term: tt}
	for k, field := range slices.Backward(left) {
		step := eqTest(bound(1, field.term.typ), bound(0, field.term.typ))
		if k < len(left)-1 {
			step = cases(step, bound(2, boolType), ff)
		}
		rest = &thunk{term: step, env: &env{right[k], &env{field, &env{rest, nil}}}}
	}
	return rest
}

func (m *machine) apply(f *value, args ...*thunk) *value {
	if len(args) == 0 {
		return f
	}
	return m.eval(f.head, f.env, slices.Concat(f.args, args))
}

// unrolls reports whether the letrec t has a constructor in its decreasing position.
func (m *machine) unrolls(t *term, args []*thunk) bool {
	if int(t.index) >= len(args) {
		return false
	}
	return m.reduce(args[t.index]).isConstructed()
}

func (v *value) isConstructed() bool {
	return v.head.kind == KindNumeral || v.head.kind == KindConst && v.head.constant.role == RoleConstructor
}

// constructed takes apart a value of a datatype, if its constructor is known.
func (m *machine) constructed(v *value) (index int, fields []*thunk, ok bool) {
	switch head := v.head; {
	case head.kind == KindNumeral && head.value.Sign() == 0:
		return 0, nil, true
	case head.kind == KindNumeral:
		m.spend(head.value.BitLen() / 64)
		return 1, []*thunk{{term: numeral(new(big.Int).Sub(head.value, big.NewInt(1)))}}, true
	case head.kind == KindConst && head.constant.role == RoleConstructor:
		return head.constant.index, v.args, true
	}
	return 0, nil, false
}

// height is positive exactly when v can be unfolded.
func (v *value) height() int {
	if v.head.kind != KindConst {
		return 0
	}
	return v.head.constant.height
}

// unfold makes one δ step. A recursive definition keeps its name in its own calls.
func (m *machine) unfold(v *value) *value {
	m.spend(1)
	if native := v.head.constant.native; native != nil && len(v.args) == 2 {
		if a := m.number(v.args[0]); a != nil {
			if b := m.number(v.args[1]); b != nil {
				m.spend((a.BitLen() + b.BitLen()) / 64)
				return &value{head: native(a, b)}
			}
		}
	}
	body := m.definitions[v.head]
	if body == nil {
		if m.definitions == nil {
			m.definitions = map[*term]*thunk{}
		}
		copied := 0
		body = &thunk{term: v.head.definition(&copied)}
		if v.head.constant.body.generic {
			m.spend(int(body.term.size)/16 + copied/256) // it was copied, with its types
		}
		m.definitions[v.head] = body
	}
	if t := body.term; t.kind == KindLetrec && m.unrolls(t, v.args) {
		return m.eval(t.left, &env{top: &thunk{term: v.head}}, v.args)
	}
	return m.apply(m.force(body), v.args...)
}

// reduce evaluates t until its head is no defined constant.
func (m *machine) reduce(t *thunk) *value {
	start := m.force(t)
	if start.height() == 0 {
		return start
	}
	if start.unfolded == nil {
		m.enter()
		v := start
		for v.height() > 0 && v.unfolded == nil {
			v = m.unfold(v)
		}
		if v.unfolded != nil {
			v = v.unfolded
		}
		start.unfolded = v
		m.leave()
	}
	if m.forgets && start.unfolded.isConstructed() {
		t.value = start.unfolded
	}
	return start.unfolded
}

// number is the value of a natural, or nil if that depends on something unknown.
func (m *machine) number(t *thunk) *big.Int {
	v, successors := m.reduce(t), 0
	for ; v.head.constant == succ.constant; successors++ {
		m.spend(1)
		limit(successors, maxSuccessors, "the length of a chain of successors")
		v = m.reduce(v.args[0])
	}
	if v.head.kind != KindNumeral {
		return nil
	}
	if successors == 0 {
		return v.head.value
	}
	t.value = &value{head: numeral(new(big.Int).Add(v.head.value, big.NewInt(int64(successors))))}
	return t.value.head.value
}
