package clause

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// UnaryLimit is the greatest numeral that automation will take apart one successor at a time.
const UnaryLimit = 200

// Pattern is a term over a clause's variables, compiled for matching.
type Pattern struct {
	kind patternKind
	head kernel.Term // the head, or the whole of a fixed term or a λ
	slot int         // of a variable among the clause's, or of a local among the binders passed
	args []*Pattern  // of a λ, its body
	term kernel.Term
}

type patternKind uint8

const (
	fixed       patternKind = iota // no variable of the clause occurs
	rigid                          // a constant or a variable of the goal, applied
	flexible                       // a variable of the clause, perhaps applied
	local                          // a variable bound inside the pattern, perhaps applied
	abstraction                    // a λ
)

// Pattern compiles t.
func (c *Clause) Pattern(t kernel.Term) *Pattern { return c.compile(t, nil) }

func (c *Clause) compile(t kernel.Term, locals []kernel.Term) *Pattern {
	untyped := c.Polymorphic && t.IsGeneric()
	if !untyped && !slices.ContainsFunc(c.Vars, t.Mentions) && !slices.ContainsFunc(locals, t.Mentions) {
		return &Pattern{kind: fixed, head: t, term: t}
	}
	if t.Kind() == kernel.KindLambda {
		x, body := logic.Open(t)
		return &Pattern{kind: abstraction, head: t, term: t, args: []*Pattern{c.compile(body, append(slices.Clip(locals), x))}}
	}
	head, args := logic.Spine(t)
	p := &Pattern{kind: rigid, head: head, term: t}
	if slot := c.slot(head); slot >= 0 {
		p.kind, p.slot = flexible, slot
	} else if slot := slices.IndexFunc(locals, head.Equal); slot >= 0 {
		p.kind, p.slot = local, slot
	}
	for _, arg := range args {
		p.args = append(p.args, c.compile(arg, locals))
	}
	return p
}

// Term is what was compiled.
func (p *Pattern) Term() kernel.Term { return p.term }

// IsFlexible reports whether the head is a variable of the clause, so that no index can find it.
func (p *Pattern) IsFlexible() bool { return p.kind == flexible }

// Matcher gives values to the variables of one clause. Each Match extends what earlier ones found.
type Matcher struct {
	// Numerals lets S x match a small numeral.
	Numerals bool
	// Equals, if set, lists terms known to equal t, to be tried where t itself does not match.
	Equals func(t kernel.Term) []kernel.Term

	clause *Clause
	values []kernel.Term
	bound  []int            // the slots filled, in order
	types  [][2]kernel.Type // each a pattern and its instance, solved only when all else fits
	locals []kernel.Term
}

// Mark is a state of a Matcher.
type Mark struct{ bound, types int }

// Start forgets everything and turns to a clause.
func (m *Matcher) Start(c *Clause) {
	m.clause, m.bound, m.types = c, m.bound[:0], m.types[:0]
	m.values = slices.Grow(m.values[:0], len(c.Vars))[:len(c.Vars)]
	clear(m.values)
}

// Mark is the present state, for Undo.
func (m *Matcher) Mark() Mark { return Mark{len(m.bound), len(m.types)} }

// Undo goes back to a state.
func (m *Matcher) Undo(to Mark) {
	for _, slot := range m.bound[to.bound:] {
		m.values[slot] = kernel.Term{}
	}
	m.bound, m.types = m.bound[:to.bound], m.types[:to.types]
}

// Has reports whether the variable in that slot has a value.
func (m *Matcher) Has(slot int) bool { return !m.values[slot].IsZero() }

// Match reports whether t is an instance of p. If it is not, nothing changes.
func (m *Matcher) Match(p *Pattern, t kernel.Term) bool {
	before := m.Mark()
	if m.match(p, t) {
		return true
	}
	m.Undo(before)
	return false
}

func (m *Matcher) matchAny(p *Pattern, t kernel.Term) bool {
	if m.Equals == nil {
		return m.match(p, t)
	}
	return m.Match(p, t) || slices.ContainsFunc(m.Equals(t), func(other kernel.Term) bool { return m.Match(p, other) })
}

func (m *Matcher) match(p *Pattern, t kernel.Term) bool {
	switch p.kind {
	case fixed:
		return p.head.Equal(t)
	case abstraction:
		if !m.sameType(p.head.Type(), t.Type()) || t.Type().Kind() != kernel.KindArrow {
			return false
		}
		x, body := logic.Open(t)
		m.locals = append(m.locals, x)
		matches := m.match(p.args[0], body)
		m.locals = m.locals[:len(m.locals)-1]
		return matches
	case flexible:
		if xs, ok := m.distinctLocals(p.args); ok {
			return m.bind(p, etaLambdas(xs, t))
		}
	case rigid:
		if m.Numerals && t.Kind() == kernel.KindNumeral && p.head.Constant() == logic.SuccConst && len(p.args) == 1 {
			index, fields, _ := logic.AsConstructed(t)
			return index == 1 && IsSmall(t) && m.match(p.args[0], fields[0])
		}
	}
	head := t
	for range p.args {
		var ok bool
		head, _, ok = head.AsApp()
		if !ok {
			return false
		}
	}
	if !m.matchHead(p, head) {
		return false
	}
	for _, arg := range slices.Backward(p.args) {
		f, last, _ := t.AsApp()
		t = f
		if !m.matchAny(arg, last) {
			return false
		}
	}
	return true
}

func (m *Matcher) matchHead(p *Pattern, head kernel.Term) bool {
	switch {
	case p.kind == flexible:
		return m.bind(p, head)
	case p.kind == local:
		return m.locals[p.slot].Equal(head)
	case p.head.Kind() == kernel.KindConst:
		return p.head.Constant() == head.Constant() && m.sameType(p.head.Type(), head.Type())
	}
	return p.head.Equal(head)
}

// distinctLocals recognises the arguments of F x y, whose one solution abstracts x and y.
func (m *Matcher) distinctLocals(args []*Pattern) (xs []kernel.Term, ok bool) {
	for _, arg := range args {
		if arg.kind != local || len(arg.args) > 0 || slices.Contains(xs, m.locals[arg.slot]) {
			return nil, false
		}
		xs = append(xs, m.locals[arg.slot])
	}
	return xs, true
}

// etaLambdas is λxs. body, with f for λx. f x.
func etaLambdas(xs []kernel.Term, body kernel.Term) kernel.Term {
	for _, x := range slices.Backward(xs) {
		if f, arg, ok := body.AsApp(); ok && arg.Equal(x) && !f.Mentions(x) {
			body = f
		} else {
			body = kernel.Lambda(x, body)
		}
	}
	return body
}

func (m *Matcher) bind(p *Pattern, value kernel.Term) bool {
	if m.Has(p.slot) {
		return m.values[p.slot].Equal(value)
	}
	if slices.ContainsFunc(m.locals, value.Mentions) || !m.sameType(p.head.Type(), value.Type()) {
		return false
	}
	m.values[p.slot], m.bound = value, append(m.bound, p.slot)
	return true
}

func (m *Matcher) sameType(pattern, instance kernel.Type) bool {
	if m.clause.Polymorphic && pattern.IsGeneric() {
		m.types = append(m.types, [2]kernel.Type{pattern, instance})
		return true
	}
	return pattern.Equal(instance)
}

// Instance is what has been found, if its types agree. A variable with no value gets `arbitrary`.
func (m *Matcher) Instance() (Instance, bool) {
	instance := Instance{Clause: m.clause}
	if m.clause.Polymorphic {
		instance.types = map[string]kernel.Type{}
		for _, name := range m.clause.rigid {
			instance.types[name] = kernel.TypeVar(name)
		}
		for _, pair := range m.types {
			if !pair[0].Match(pair[1], instance.types) {
				return Instance{}, false
			}
		}
	}
	instance.Values = slices.Clone(m.values)
	for i, value := range instance.Values {
		if value.IsZero() {
			instance.Values[i] = logic.ArbitraryConst.At(instance.typed(m.clause.Vars[i]).Type())
		}
	}
	return instance, true
}

// IsSmall reports whether t is a numeral within UnaryLimit.
func IsSmall(t kernel.Term) bool {
	n, ok := t.AsNumeral()
	return ok && n.IsInt64() && n.Int64() <= UnaryLimit
}
