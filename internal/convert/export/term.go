package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// term writes t for a place that takes at most the given level. If the place says what type t has, it is typed.
func (w *writer) term(t kernel.Term, most int, typed bool) string {
	if w.readable() || t.IsLoose() {
		return w.form(t, most, typed)
	}
	p := w.phrase(t)
	w.needs, w.weight = w.needs.union(p.needs), w.weight+p.weight
	return p.text
}

// form is term without sharing t itself.
func (w *writer) form(t kernel.Term, most int, typed bool) string {
	w.enter()
	defer w.leave()
	w.weight++
	w.noteCodePoints(t)
	if w.readable() {
		if text, level, ok := w.notation(t, typed); ok {
			return bracket(text, level, most)
		}
	}
	head, args := logic.Spine(t)
	switch c := head.Constant(); {
	case c.IsZero():
		if len(args) == 0 {
			return w.unapplied(t, most, typed)
		}
		return applied(w.term(head, levelAtom, false), w.arguments(args), most)
	case c == logic.ArbitraryConst && head.Type().Kind() == kernel.KindTypeVar:
		return w.param(w.evidenceParam(kindInhabitant, head.Type().Name()))
	case c == kernel.EqTest.Constant():
		if len(args) == 0 {
			return w.decider(kindTest, head.Type().Args()[0], most)
		}
		return applied(w.decider(kindTest, head.Type().Args()[0], levelApp), w.arguments(args), most)
	case hasOwnForm(c):
		return w.ownForm(head, args, most, typed)
	}
	return w.call(head, args, most, typed)
}

func (w *writer) arguments(args []kernel.Term) []string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = w.term(arg, levelAtom, true)
	}
	return texts
}

func (w *writer) unapplied(t kernel.Term, most int, typed bool) string {
	defer w.unbind(len(w.bound))
	switch t.Kind() {
	case kernel.KindVar:
		return w.param(w.variableParam(t))
	case kernel.KindBound:
		return w.bound[len(w.bound)-1-t.Index()]
	case kernel.KindLambda:
		binders, body := w.parameters(t)
		return bracket("fun"+binders+" => "+w.term(body, levelTop, typed), levelTop, most)
	case kernel.KindLetrec:
		return bracket("fix "+w.recursive(t, w.local(t.Name())), levelTop, most)
	}
	n := w.smallNumber(t)
	w.weight += n
	return fmt.Sprint(n)
}

// binders brings into scope the variables of the λs that next finds, one inside another, starting from t.
func (w *writer) binders(t kernel.Term, next func(kernel.Term) (lambda kernel.Term, ok bool)) (text string, body kernel.Term) {
	var out strings.Builder
	var last string
	for lambda, ok := next(t); ok && lambda.Kind() == kernel.KindLambda; lambda, ok = next(t) {
		from, _, _ := lambda.Type().AsArrow()
		switch typ := w.typ(from, levelTop); {
		case last == "":
			out.WriteString(" (")
			last = typ
		case typ != last:
			out.WriteString(": " + last + ") (")
			last = typ
		}
		out.WriteString(w.bind(lambda.Name()) + " ")
		t = lambda.Body()
	}
	if last != "" {
		out.WriteString(": " + last + ")")
	}
	return out.String(), t
}

func (w *writer) parameters(t kernel.Term) (text string, body kernel.Term) {
	return w.binders(t, func(t kernel.Term) (kernel.Term, bool) { return t, true })
}

// recursive is what follows `fix` or `Fixpoint`.
func (w *writer) recursive(t kernel.Term, name string) string {
	requireCoqGuard(t)
	w.bound = append(w.bound, name)
	first := len(w.bound)
	binders, body := w.parameters(t.Body())
	w.indent++
	defer func() { w.indent-- }()
	return fmt.Sprintf("%s%s {struct %s} : %s :=%s%s", name, binders, w.bound[first+t.Index()],
		w.typ(body.Type(), levelTop), w.newline(), w.term(body, levelTop, true))
}

// call applies a constant. For people its types are left out, if the arguments or the place give them.
func (w *writer) call(head kernel.Term, args []kernel.Term, most int, typed bool) string {
	c := head.Constant()
	g, types := w.constant(c), match.TypesAt(head)
	name, evidence := g.name, g.evidence
	if c == logic.ArbitraryConst {
		evidence = []*param{w.evidenceParam(kindInhabitant, g.types[0])}
	} else if w.inStatement && slices.Contains(bridged, c) {
		name = "_coq" + name
	}
	argsTyped, inferred := inference(c, len(args), typed)
	var texts []string
	if len(g.types) > 0 && !(w.readable() && inferred) {
		name = "@" + name
		for _, v := range g.types {
			texts = append(texts, w.typ(types[v], levelAtom))
		}
	}
	for _, p := range evidence {
		if p.kind == kindInhabitant {
			texts = append(texts, w.term(inhabitant(types[p.typeVar]), levelAtom, false))
		} else {
			texts = append(texts, w.decider(p.kind, types[p.typeVar], levelAtom))
		}
	}
	for i, arg := range args {
		texts = append(texts, w.term(arg, levelAtom, argsTyped[i]))
	}
	return applied(name, texts, most)
}

// inference says which of n arguments of c Coq will know the type of, and whether it then knows all of c's types.
func inference(c kernel.Constant, n int, typed bool) (argsTyped []bool, inferred bool) {
	params, rest := make([]kernel.Type, n), c.Type()
	for i := range params {
		if from, to, ok := rest.AsArrow(); ok {
			params[i], rest = from, to
		}
	}
	var known []string
	// A function that is passed on takes no implicit argument by itself.
	if typed && (n > 0 || c.Role() == kernel.RoleConstructor) {
		known = rest.Vars()
	}
	knows := func(t kernel.Type) bool {
		return !slices.ContainsFunc(t.Vars(), func(v string) bool { return !slices.Contains(known, v) })
	}
	argsTyped = make([]bool, n)
	for i, param := range params {
		if param.IsZero() { // c's result is a type variable, and here a function
			return argsTyped, false
		}
		argsTyped[i], known = knows(param), append(known, param.Vars()...)
	}
	return argsTyped, knows(c.Type())
}

// An operand is a term, or else a variable that stands for an argument that is missing.
type operand struct {
	term kernel.Term
	name string
}

func (w *writer) operand(x operand, most int, typed bool) string {
	if x.term.IsZero() {
		return x.name
	}
	return w.term(x.term, most, typed)
}

// ownForm writes ⇒, ∀ or a case, η-expanded if it lacks arguments.
func (w *writer) ownForm(head kernel.Term, args []kernel.Term, most int, typed bool) string {
	defer func(extra int) { w.extra = extra }(w.extra)
	c, arity := head.Constant(), 1
	if c == kernel.Implies.Constant() {
		arity = 2
	} else if c.Role() == kernel.RoleCase {
		arity += len(c.Datatype().Constructors())
	}
	var missing string
	operands, types, result := make([]operand, arity), make([]kernel.Type, arity), head.Type()
	for i := range operands {
		if types[i], result, _ = result.AsArrow(); i < len(args) {
			operands[i].term = args[i]
		} else {
			operands[i].name = w.madeUp(types[i])
			missing += " (" + operands[i].name + " : " + w.typ(types[i], levelTop) + ")"
		}
	}
	text, level := "", levelTop
	switch c {
	case kernel.Implies.Constant():
		text, level = w.operand(operands[0], levelArrow-1, true)+" -> "+w.operand(operands[1], levelTop, true), levelTop
	case kernel.Forall.Constant():
		text = w.universal(operands[0], types[0])
	default:
		text, level = w.match(types[0], operands, result, typed && len(args) == arity), levelApp
	}
	if missing != "" {
		return bracket("fun"+missing+" => "+text, levelTop, most)
	}
	if len(args) > arity {
		return applied("("+text+")", w.arguments(args[arity:]), most)
	}
	return bracket(text, level, most)
}

func (w *writer) madeUp(t kernel.Type) string {
	name := w.local(logic.NameFor(t))
	w.extra++
	return name
}

func (w *writer) universal(predicate operand, t kernel.Type) string {
	if predicate.term.IsZero() || predicate.term.Kind() != kernel.KindLambda {
		from, _, _ := t.AsArrow()
		x := w.madeUp(from)
		return fmt.Sprintf("forall (%s : %s), %s %[1]s", x, w.typ(from, levelTop), w.operand(predicate, levelAtom, false))
	}
	return w.quantified(kernel.Forall.Constant(), predicate.term)
}

// quantified writes a run of one quantifier, of which lambda is the first predicate.
func (w *writer) quantified(quantifier kernel.Constant, lambda kernel.Term) string {
	depth := len(w.bound)
	defer w.unbind(depth)
	binders, body := w.binders(lambda, func(t kernel.Term) (kernel.Term, bool) {
		if len(w.bound) == depth {
			return t, true
		}
		return logic.AsUnary(quantifier, t)
	})
	return quantifier.Name() + binders + ", " + w.term(body, levelTop, true)
}

func (w *writer) match(of kernel.Type, operands []operand, result kernel.Type, typed bool) string {
	var out strings.Builder
	out.WriteString("match " + w.operand(operands[0], levelArrow, false))
	if !w.readable() || !typed {
		out.WriteString(" return " + w.typ(result, levelArrow))
	}
	out.WriteString(" with")
	for i, constructor := range of.Constructors() {
		out.WriteString(w.newline() + "| " + w.branch(of.Datatype().Constructors()[i], constructor.Type(), operands[1+i]))
	}
	return out.String() + w.newline() + "end"
}

func (w *writer) branch(constructor kernel.Constant, t kernel.Type, body operand) string {
	defer w.unbind(len(w.bound))
	types, _ := logic.SplitArrows(t)
	var fields, passed []string
	for _, field := range types {
		if !body.term.IsZero() && body.term.Kind() == kernel.KindLambda {
			fields, body.term = append(fields, w.bind(body.term.Name())), body.term.Body()
		} else {
			name := w.madeUp(field)
			fields, passed = append(fields, name), append(passed, name)
		}
	}
	w.weight += len(fields)
	w.indent += 2
	defer func() { w.indent -= 2 }()
	if passed != nil {
		return w.pattern(constructor, fields) + " => " + applied(w.operand(body, levelAtom, false), passed, levelTop)
	}
	text := w.operand(body, levelTop, true)
	if strings.Contains(text, "\n") {
		return w.pattern(constructor, fields) + " =>" + w.newline() + text
	}
	return w.pattern(constructor, fields) + " => " + text
}
