package kernel

import "slices"

// rewrite rebuilds t, asking replace about each subterm from the root down. An answer other than
// nil takes the subterm's place and has its type. Depth counts the binders passed.
func (t *term) rewrite(depth int32, replace func(t *term, depth int32) *term) *term {
	if answer := replace(t, depth); answer != nil {
		return answer
	}
	switch t.kind {
	case KindApp:
		if f, a := t.left.rewrite(depth, replace), t.right.rewrite(depth, replace); f != t.left || a != t.right {
			return app(f, a)
		}
	case KindLambda, KindLetrec:
		if body := t.left.rewrite(depth+1, replace); body != t.left {
			return binder(t.kind, t.label, t.style, t.index, t.typ, body)
		}
	}
	return t
}

// replaceVars puts image(i, depth) for each xs[i] in t. Of equal variables the last counts.
func replaceVars(xs []*term, t *term, image func(i int, depth int32) *term) *term {
	var wanted uint32
	last := make(map[uint64]int) // where a search for this hash starts
	for i, x := range xs {
		wanted |= x.free
		last[x.hash] = i + 1
	}
	return t.rewrite(0, func(t *term, depth int32) *term {
		if t.free&wanted == 0 {
			return t
		}
		if t.kind == KindVar {
			for i, x := range slices.Backward(xs[:last[t.hash]]) {
				if x.equal(t) {
					return image(i, depth)
				}
			}
		}
		return nil
	})
}

// abstract turns the variables into the indices that binders for them, outermost first, would have.
func abstract(xs []*term, t *term) *term {
	return replaceVars(xs, t, func(i int, depth int32) *term { return bound(depth+int32(len(xs)-1-i), xs[i].typ) })
}

// bind is wrap(λx₁. … wrap(λxₙ. body)).
func bind(xs []*term, body *term, wrap func(*term) *term) *term {
	body = abstract(xs, body)
	for _, x := range slices.Backward(xs) {
		body = wrap(binder(KindLambda, x.label, 0, 0, arrow(x.typ, body.typ), body))
	}
	return body
}

// open puts whole terms for the variables of all the binders above body, outermost first.
func open(body *term, args []*term) *term {
	return body.rewrite(0, func(t *term, depth int32) *term {
		if t.loose <= depth {
			return t
		}
		if t.kind == KindBound {
			return args[len(args)-1-int(t.index-depth)]
		}
		return nil
	})
}

// instantiate is f applied to args, with f's own leading λs reduced.
func instantiate(f *term, args ...*term) *term {
	taken := 0
	for ; taken < len(args) && f.kind == KindLambda; taken++ {
		require(f.typ.args[0].equal(args[taken].typ), "a term of another type is put for a bound variable")
		f = f.left
	}
	return apply(open(f, args[:taken]), args[taken:]...)
}

// substTypes adds to copied the sizes of the types that it rebuilds, which t's own size does not bound.
func (t *term) substTypes(types map[string]Type, copied *int) *term {
	if t.kind != KindApp && t.typ.generic {
		*copied += t.typ.size
		limit(*copied, maxTermSize, "the size of the types in an instance")
	}
	switch {
	case !t.generic:
		return t
	case t.kind == KindApp:
		return app(t.left.substTypes(types, copied), t.right.substTypes(types, copied))
	case t.kind == KindConst:
		return t.constant.at(t.typ.subst(types), t.style)
	case t.kind == KindBound:
		return bound(t.index, t.typ.subst(types))
	case t.kind == KindVar:
		require(!t.unique, "the type of a fresh variable cannot change")
		return variable(t.name, t.typ.subst(types), false)
	}
	return binder(t.kind, t.label, t.style, t.index, t.typ.subst(types), t.left.substTypes(types, copied))
}

// Instantiate is t applied to the arguments with t's own leading λs reduced: (λx y. b) at u, v is b[u/x, v/y].
func (t Term) Instantiate(args ...Term) Term {
	return Term{instantiate(t.whole(), mapped(args, Term.whole)...)}
}

// Unroll is the body of the letrec t, with self for its recursive calls.
func (t Term) Unroll(self Term) Term {
	require(t.whole().kind == KindLetrec, "only a letrec can be unrolled")
	require(t.term.typ.equal(self.whole().typ), "a term of another type is put for a recursive function")
	return Term{open(t.term.left, []*term{self.term})}
}

// Subst puts values[i] for the variable xs[i], all at once.
func (t Term) Subst(xs, values []Term) Term {
	vars, images := mapped(xs, Term.variable), mapped(values, Term.whole)
	require(slices.EqualFunc(vars, images, func(x, v *term) bool { return x.typ.equal(v.typ) }),
		"variables and their values differ in number or type")
	return Term{replaceVars(vars, t.whole(), func(i int, _ int32) *term { return images[i] })}
}

// Replace puts one term for every occurrence of another.
func (t Term) Replace(old, with Term) Term {
	require(old.whole().typ.equal(with.whole().typ), "a term is replaced by one of another type")
	result := t.whole().rewrite(0, func(t *term, _ int32) *term {
		if t.equal(old.term) {
			return with.term
		}
		if t.size <= old.term.size || t.free&old.term.free != old.term.free {
			return t
		}
		return nil
	})
	result.visit(recheck) // the `case` that made an argument smaller may be what was replaced
	return Term{result}
}

// SubstTypes replaces type variables throughout t.
func (t Term) SubstTypes(types map[string]Type) Term {
	return Term{t.whole().substTypes(copyTypes(types), new(int))}
}

func copyTypes(types map[string]Type) map[string]Type {
	copied := make(map[string]Type, len(types))
	for name, t := range types {
		copied[name] = Type{t.node()}
	}
	return copied
}
