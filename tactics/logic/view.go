package logic

import (
	"iter"
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
)

// The functions here only look at the shape of a term: none reduces anything.

// SplitArrows takes from₁ → … → fromₙ → to apart.
func SplitArrows(t kernel.Type) (from []kernel.Type, to kernel.Type) {
	for {
		a, b, ok := t.AsArrow()
		if !ok {
			return from, t
		}
		from, t = append(from, a), b
	}
}

// Head is the f of f a₁ … aₙ, with n.
func Head(t kernel.Term) (head kernel.Term, args int) {
	for ; t.Kind() == kernel.KindApp; args++ {
		t, _, _ = t.AsApp()
	}
	return t, args
}

// Spine takes f a₁ … aₙ apart.
func Spine(t kernel.Term) (head kernel.Term, args []kernel.Term) {
	head, count := Head(t)
	args = make([]kernel.Term, count)
	for i := count - 1; i >= 0; i-- {
		t, args[i], _ = t.AsApp()
	}
	return head, args
}

// AsUnary matches c a.
func AsUnary(c kernel.Constant, t kernel.Term) (a kernel.Term, ok bool) {
	if f, a, ok := t.AsApp(); ok && f.Constant() == c {
		return a, true
	}
	return kernel.Term{}, false
}

// AsBinary matches c a b.
func AsBinary(c kernel.Constant, t kernel.Term) (a, b kernel.Term, ok bool) {
	if f, b, ok := t.AsApp(); ok {
		if a, ok := AsUnary(c, f); ok {
			return a, b, true
		}
	}
	return kernel.Term{}, kernel.Term{}, false
}

// AsOp matches one of the kernel's binary operators, such as kernel.And or kernel.Add.
func AsOp(op kernel.Builtin, t kernel.Term) (a, b kernel.Term, ok bool) {
	return AsBinary(op.Constant(), t)
}

// AsEq matches a = b.
func AsEq(t kernel.Term) (a, b kernel.Term, ok bool) { return AsOp(kernel.Equals, t) }

// AsImplies matches p ⇒ q.
func AsImplies(t kernel.Term) (p, q kernel.Term, ok bool) { return AsOp(kernel.Implies, t) }

// AsNot matches ¬p and p ⇒ ⊥.
func AsNot(t kernel.Term) (p kernel.Term, ok bool) {
	if p, q, ok := AsImplies(t); ok && IsFalse(q) {
		return p, true
	}
	return AsUnary(NotConst, t)
}

// AsForall matches ∀x. φ and gives λx. φ.
func AsForall(t kernel.Term) (predicate kernel.Term, ok bool) {
	return AsUnary(kernel.Forall.Constant(), t)
}

// AsExists matches ∃x. φ and gives λx. φ.
func AsExists(t kernel.Term) (predicate kernel.Term, ok bool) {
	return AsUnary(kernel.Exists.Constant(), t)
}

// IsTrue reports whether t is ⊤.
func IsTrue(t kernel.Term) bool { return t.Constant() == kernel.True.Constant() }

// IsFalse reports whether t is ⊥.
func IsFalse(t kernel.Term) bool { return t.Constant() == kernel.False.Constant() }

// IsFormula reports whether t has type prop.
func IsFormula(t kernel.Term) bool { return t.Type().Kind() == kernel.KindProp }

// HasRole reports whether t is a constant with that role.
func HasRole(t kernel.Term, role kernel.Role) bool {
	return t.Kind() == kernel.KindConst && t.Constant().Role() == role
}

// AsConstructed matches a constructor with all its fields, and gives its position in its datatype.
// A numeral counts: 0 is constructor 0, and 5 is constructor 1 with the field 4.
func AsConstructed(t kernel.Term) (index int, fields []kernel.Term, ok bool) {
	if n, ok := t.AsNumeral(); ok {
		if n.Sign() == 0 {
			return 0, nil, true
		}
		return 1, []kernel.Term{kernel.Numeral(n.Sub(n, big.NewInt(1)))}, true
	}
	if head, _ := Head(t); !HasRole(head, kernel.RoleConstructor) || t.Type().Kind() != kernel.KindData {
		return 0, nil, false
	}
	head, fields := Spine(t)
	return head.Constant().Index(), fields, true
}

// AsCase matches a case with all its branches. If the case is a function, it may be applied to extra arguments.
func AsCase(t kernel.Term) (scrutinee kernel.Term, branches, extra []kernel.Term, ok bool) {
	if head, count := Head(t); HasRole(head, kernel.RoleCase) {
		if end := 1 + len(head.Constant().Datatype().Constructors()); count >= end {
			_, args := Spine(t)
			return args[0], args[1:end:end], args[end:], true
		}
	}
	return kernel.Term{}, nil, nil, false
}

// Conjuncts are the parts of a conjunction, however it is bracketed.
func Conjuncts(t kernel.Term) []kernel.Term { return appendConjuncts(nil, t) }

func appendConjuncts(parts []kernel.Term, t kernel.Term) []kernel.Term {
	if p, q, ok := AsOp(kernel.And, t); ok {
		return appendConjuncts(appendConjuncts(parts, p), q)
	}
	return append(parts, t)
}

// Open applies the function f to a fresh variable named after its parameter, reducing f's own λ.
func Open(f kernel.Term) (x, body kernel.Term) {
	from, _, ok := f.Type().AsArrow()
	Require(ok, "a term that is no function is opened")
	name := NameFor(from)
	if f.Kind() == kernel.KindLambda {
		name = f.Name()
	}
	x = kernel.Fresh(name, from)
	return x, f.Instantiate(x)
}

// Subterms yields t and its subterms, outermost and leftmost first. Those from under a binder may be loose.
func Subterms(t kernel.Term) iter.Seq[kernel.Term] {
	return walk.Within(t, func(kernel.Term) bool { return true })
}

// FreeVars are the free variables of the terms, in order of first occurrence.
func FreeVars(terms ...kernel.Term) []kernel.Term {
	var vars []kernel.Term
	var seen TermMap[bool]
	for _, t := range terms {
		for v := range walk.Within(t, kernel.Term.HasVars) {
			if v.Kind() == kernel.KindVar && !seen.Has(v) {
				seen.Set(v, true)
				vars = append(vars, v)
			}
		}
	}
	return vars
}

// TypeVars are the names of the type variables of the terms, in order of first occurrence.
func TypeVars(terms ...kernel.Term) []string {
	var names []string
	for _, t := range terms {
		for sub := range walk.Within(t, kernel.Term.IsGeneric) {
			if sub.Kind() != kernel.KindApp {
				for _, name := range sub.Type().Vars() {
					if !slices.Contains(names, name) {
						names = append(names, name)
					}
				}
			}
		}
	}
	return names
}

// Occurs reports whether part is a subterm of t.
func Occurs(part, t kernel.Term) bool {
	return walk.AnyWithin(t, func(sub kernel.Term) bool { return sub.Size() >= part.Size() }, part.Equal)
}

// OpenForalls puts fresh variables for all the leading quantifiers of ∀x₁ … xₙ. φ, in one pass.
func OpenForalls(t kernel.Term) (xs []kernel.Term, body kernel.Term) {
	for body = t; ; {
		predicate, ok := AsForall(body)
		if !ok || predicate.Kind() != kernel.KindLambda {
			break
		}
		from, _, _ := predicate.Type().AsArrow()
		xs, body = append(xs, kernel.Fresh(predicate.Name(), from)), predicate.Body()
	}
	if len(xs) == 0 {
		return nil, t
	}
	return xs, kernel.ForallElim(kernel.Assume(t), xs...).Concl()
}
