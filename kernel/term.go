package kernel

import "math/big"

// Kind says which form a term has. Connectives, constructors and `case` are constants, so there are few.
type Kind uint8

const (
	KindVar     Kind = iota + 1 // a free variable
	KindConst                   // a constant at an instance of its type
	KindNumeral                 // a natural number
	KindApp                     // f a
	KindLambda                  // λx. b
	KindLetrec                  // letrec f x₀ … xₖ = b, structural in xₖ
	KindBound                   // a de Bruijn index, met only below Body
)

// Style records how a constant or a λ was written, for the printer. Like the name of a bound
// variable it has no meaning: Equal and the rules ignore it.
type Style uint8

// Term is a well-typed term; a formula is a term of type prop. Compare terms with Equal.
type Term struct{ term *term }

// Terms are locally nameless: bound variables are indices, so substitution cannot capture.
type term struct {
	kind        Kind
	style       Style
	generic     bool  // a type variable occurs
	unique      bool  // a variable that equals only itself
	index       int32 // of a bound variable, or of a letrec's decreasing parameter
	loose       int32 // one more than the greatest index that points outside the term
	depth, size int32
	free        uint32 // a bit for each free variable: a clear bit says that it does not occur
	hash        uint64
	typ         *typ
	left, right *term // of an application; a binder's body is left
	*label
}

// A label is kept apart, and shared, because most terms have none. It never changes.
type label struct {
	name     string
	constant *constant
	value    *big.Int
}

var blank = new(label)

func leaf(kind Kind, l *label, t *typ, hash uint64) *term {
	return &term{kind: kind, label: l, typ: t, generic: t.generic, depth: 1, size: 1, hash: mix(hash, t.hash)}
}

func variable(name string, t *typ, unique bool) *term {
	v := leaf(KindVar, &label{name: name}, t, hashName(uint64(KindVar), name))
	v.unique, v.free = unique, 1<<(v.hash>>59)
	return v
}

func bound(index int32, t *typ) *term {
	v := leaf(KindBound, blank, t, mix(uint64(KindBound), uint64(index)))
	v.index, v.loose = index, index+1
	return v
}

// numeral keeps the natural number n, which its caller must not share.
func numeral(n *big.Int) *term {
	limit(n.BitLen(), maxNumeralBits, "the number of bits in a numeral")
	return leaf(KindNumeral, &label{value: n}, natType, hashName(uint64(KindNumeral), string(n.Bytes())))
}

// app does not check types: it rebuilds applications that were checked.
func app(f, a *term) *term {
	return checked(&term{
		kind: KindApp, label: blank, typ: f.typ.args[1], left: f, right: a, generic: f.generic || a.generic,
		loose: max(f.loose, a.loose), depth: 1 + max(f.depth, a.depth), size: 1 + f.size + a.size,
		hash: mix(f.hash, a.hash), free: f.free | a.free,
	})
}

// binder is a λ or letrec of type t, with the label of its variable.
func binder(kind Kind, l *label, style Style, index int32, t *typ, body *term) *term {
	return checked(&term{
		kind: kind, label: l, style: style, index: index, typ: t, left: body, generic: t.generic || body.generic,
		loose: max(body.loose-1, 0), depth: 1 + body.depth, size: 1 + body.size,
		hash: mix(mix(uint64(kind), t.hash), body.hash), free: body.free,
	})
}

func checked(t *term) *term {
	limit(int(t.depth), maxTermDepth, "the depth of a term")
	limit(int(t.size), maxTermSize, "the size of a term")
	return t
}

func apply(f *term, args ...*term) *term {
	for _, a := range args {
		require(f.typ.kind == KindArrow, "a term that is no function is applied")
		require(f.typ.args[0].equal(a.typ), "a function is applied to an argument of another type")
		f = app(f, a)
	}
	return f
}

// node is the way in for looking at a term, and whole the way in for building with it.
func (t Term) node() *term {
	require(t.term != nil, "the zero Term is no term")
	return t.term
}

func (t Term) whole() *term {
	require(t.node().loose == 0, "a term from under a binder is used without opening the binder")
	return t.term
}

func (t Term) formula() *term {
	require(t.whole().typ.kind == KindProp, "a term is used as a formula but is not of type prop")
	return t.term
}

func (t Term) variable() *term {
	require(t.Kind() == KindVar, "only a variable can be bound or replaced")
	return t.term
}

func handle(t *term) Term { return Term{t} }

// Var is the free variable of that name and type.
func Var(name string, t Type) Term { return Term{variable(name, t.node(), false)} }

// Fresh is a free variable that differs from every other, whatever its name.
func Fresh(name string, t Type) Term { return Term{variable(name, t.node(), true)} }

// Numeral is the natural number n. It is convertible with S (… (S 0)), but not Equal to it.
func Numeral(n *big.Int) Term {
	require(n != nil, "nil is no number")
	require(n.Sign() >= 0, "a numeral cannot be negative")
	return Term{numeral(new(big.Int).SetBytes(n.Bytes()))} // Set would keep leading zeros written through Bits
}

// Apply is f applied to the arguments, with nothing reduced.
func Apply(f Term, args ...Term) Term {
	result := f.whole()
	for _, a := range args {
		result = apply(result, a.whole())
	}
	return Term{result}
}

// Lambda is λx. body.
func Lambda(x, body Term) Term { return Lambdas([]Term{x}, body) }

// Lambdas is λx₁ … xₙ. body.
func Lambdas(xs []Term, body Term) Term {
	return Term{bind(mapped(xs, Term.variable), body.whole(), func(t *term) *term { return t })}
}

// Letrec is the function f with f = body, where body is λx₀ … xₖ. e and k is decreasing.
// The body must pass the guard.
func Letrec(f Term, decreasing int, body Term) Term {
	self := f.variable()
	require(self.typ.equal(body.whole().typ), "a recursive function and its body differ in type")
	closed := abstract([]*term{self}, body.term)
	guard(closed, decreasing)
	return Term{binder(KindLetrec, self.label, 0, int32(decreasing), self.typ, closed)}
}

// Styled is the constant or λ t with another style.
func (t Term) Styled(style Style) Term {
	require(t.Kind() == KindConst || t.Kind() == KindLambda, "only a constant or a λ has a style")
	styled := *t.term
	styled.style = style
	return Term{&styled}
}

// IsZero reports whether t is the zero handle, which is no term.
func (t Term) IsZero() bool { return t.term == nil }

// Kind is the form of t.
func (t Term) Kind() Kind { return t.node().kind }

// Type is the type of t.
func (t Term) Type() Type { return Type{t.node().typ} }

// Style is how t was written.
func (t Term) Style() Style { return t.node().style }

// Name is the name of a variable or constant, or the one written for a binder's variable.
func (t Term) Name() string { return t.node().name }

// Hash is the same for Equal terms, in every run.
func (t Term) Hash() uint64 { return t.node().hash }

// Size is the number of nodes in t.
func (t Term) Size() int { return int(t.node().size) }

// Constant is the constant of which t is an instance, or else the zero handle.
func (t Term) Constant() Constant { return Constant{t.node().constant} }

// Index is the de Bruijn index of a bound variable, or the decreasing position of a letrec.
func (t Term) Index() int { return int(t.node().index) }

// HasVars reports whether a free variable occurs in t.
func (t Term) HasVars() bool { return t.node().free != 0 }

// IsGeneric reports whether a type variable occurs in t.
func (t Term) IsGeneric() bool { return t.node().generic }

// IsLoose reports whether t comes from under a binder whose variable it mentions.
func (t Term) IsLoose() bool { return t.node().loose > 0 }

// AsNumeral is the value of a numeral.
func (t Term) AsNumeral() (*big.Int, bool) {
	if t.Kind() != KindNumeral {
		return nil, false
	}
	return new(big.Int).Set(t.term.value), true
}

// AsApp takes an application apart.
func (t Term) AsApp() (f, arg Term, ok bool) {
	if t.Kind() != KindApp {
		return Term{}, Term{}, false
	}
	return Term{t.term.left}, Term{t.term.right}, true
}

// Body is what lies under a binder, without the cost of opening it. If it IsLoose it can be looked
// at but not built with: use Instantiate for that.
func (t Term) Body() Term {
	require(t.Kind() == KindLambda || t.Kind() == KindLetrec, "only a binder has a body")
	return Term{t.term.left}
}

// Equal reports whether two terms are the same up to the names of bound variables.
func (t Term) Equal(other Term) bool { return t.node().equal(other.node()) }

// Mentions reports whether the variable x occurs in t.
func (t Term) Mentions(x Term) bool { return t.node().mentions(x.variable()) }

func (t *term) equal(u *term) bool {
	if t == u {
		return true
	}
	if t.hash != u.hash || t.kind != u.kind || t.index != u.index {
		return false
	}
	switch t.kind {
	case KindApp:
		return t.left.equal(u.left) && t.right.equal(u.right)
	case KindLambda, KindLetrec:
		return t.typ.equal(u.typ) && t.left.equal(u.left)
	case KindNumeral:
		return t.value.Cmp(u.value) == 0
	}
	return !t.unique && !u.unique && t.name == u.name && t.constant == u.constant && t.typ.equal(u.typ)
}

func (t *term) mentions(x *term) bool {
	if t == nil || t.free&x.free == 0 {
		return false
	}
	return t.equal(x) || t.left.mentions(x) || t.right.mentions(x)
}

// spine splits f a₁ … aₙ into f and its arguments.
func (t *term) spine() (*term, []*term) {
	count := 0
	for f := t; f.kind == KindApp; f = f.left {
		count++
	}
	args := make([]*term, count)
	for ; t.kind == KindApp; t = t.left {
		count--
		args[count] = t.right
	}
	return t, args
}

// visit calls f on every subterm, and on each after its parts: the guard relies on that of an inner letrec.
func (t *term) visit(f func(*term)) {
	if t != nil {
		t.left.visit(f)
		t.right.visit(f)
		f(t)
	}
}
