package kernel

// What the guard knows of a bound variable.
type rank uint8

const (
	unrelated rank = iota
	recursive      // the function being defined
	parameter      // its decreasing parameter, or no more than that
	smaller        // a proper part of that parameter
)

// guard refuses the body of a letrec unless the function occurs only applied, in the decreasing
// position, to a smaller variable: one that is bound by a branch of a case on that parameter or on
// a smaller variable. Values are finite trees, so each call is on a lower one, and the function is total.
//
// An inner letrec that is applied to such a variable has passed its own guard, so it only ever gets
// that value or a part of it, and its decreasing parameter has the variable's rank.
func guard(body *term, decreasing int) {
	require(decreasing >= 0, "a recursive function has no such parameter")
	ranks := []rank{recursive}
	for i := 0; i <= decreasing; i++ {
		require(body.kind == KindLambda, "a recursive function has no such parameter")
		ranks = append(ranks, unrelated)
		if i == decreasing {
			require(body.typ.args[0].kind == KindData, "a function can only recur on a datatype")
			ranks[i+1] = parameter
		}
		body = body.left
	}
	guarded(body, decreasing, ranks)
}

// recheck runs the guard on t if it is a letrec.
func recheck(t *term) {
	if t.kind == KindLetrec {
		guard(t.left, int(t.index))
	}
}

// guarded checks t under binders of the given ranks, outermost first.
func guarded(t *term, decreasing int, ranks []rank) {
	if int(t.loose) < len(ranks) {
		return // the function does not occur
	}
	rankOf := func(v *term) rank {
		if v.kind != KindBound || int(v.index) >= len(ranks) {
			return unrelated
		}
		return ranks[len(ranks)-1-int(v.index)]
	}
	head, args := t.spine()
	var branches []*constant
	switch {
	case rankOf(head) == recursive:
		require(decreasing < len(args) && rankOf(args[decreasing]) == smaller,
			"a recursive call is not on a proper part of the decreasing parameter")
	case head.kind == KindLetrec && int(head.index) < len(args) && rankOf(args[head.index]) >= parameter:
		body, inner := head.left, append(ranks, unrelated)
		for range head.index {
			body, inner = body.left, append(inner, unrelated)
		}
		guarded(body.left, decreasing, append(inner, rankOf(args[head.index])))
	case head.kind == KindLambda || head.kind == KindLetrec:
		guarded(head.left, decreasing, append(ranks, unrelated))
	case head.kind == KindConst && head.constant.role == RoleCase && len(args) > 0 && rankOf(args[0]) >= parameter:
		branches = head.constant.data.constructors
	}
	for i, arg := range args {
		inner := ranks
		if 1 <= i && i <= len(branches) {
			for range branches[i-1].recurs {
				if arg.kind != KindLambda {
					break
				}
				arg, inner = arg.left, append(inner, smaller)
			}
		}
		guarded(arg, decreasing, inner)
	}
}
