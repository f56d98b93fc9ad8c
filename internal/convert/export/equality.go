package export

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The kernel has one test of equality for all types, and Coq gets one for each. A datatype's is a function of
// those for its parameters, and reduces on constructors just as the kernel's does. A type variable comes with
// its own. So the test at an instance of a type is the instance of its test, and conversions carry over.

var (
	//go:embed equality.v
	equalityPrelude string
	//go:embed classical.v
	classicalPrelude string
)

// A tester knows the tests that have been written, and their laws.
type tester struct {
	deciders                 map[decider]string
	usesTests, usesClassical bool
}

// A decider is the test for a datatype if its kind is kindTest, and that test's law if it is kindLaw.
type decider struct {
	kind int
	data kernel.Datatype
}

func (t *tester) preludes() (text string) {
	if t.usesTests {
		text += equalityPrelude
	}
	if t.usesClassical {
		text += classicalPrelude
	}
	return text
}

// decider writes the test of equality at a type, or its law.
func (w *writer) decider(kind int, t kernel.Type, most int) string {
	w.weight++
	w.usesTests = true
	d := t.Datatype()
	switch {
	case t.Kind() == kernel.KindTypeVar:
		return w.param(w.evidenceParam(kind, t.Name()))
	case d.IsZero():
		return w.classical(kind, t, most)
	case t.Equal(kernel.Nat()) && kind == kindTest:
		return w.constant(kernel.Eqb.Constant()).name
	case t.Equal(kernel.Nat()):
		return "_nat_decides"
	case w.recursion[decider{kind, d}] != "":
		return w.recursion[decider{kind, d}]
	}
	name, args := w.declareDecider(kind, d), []string(nil)
	if len(t.Args()) > 0 && !w.readable() {
		name, args = "@"+name, slice.Map(t.Args(), func(arg kernel.Type) string { return w.typ(arg, levelAtom) })
	}
	for part := kindTest; part <= kind; part++ {
		for _, arg := range t.Args() {
			args = append(args, w.decider(part, arg, levelAtom))
		}
	}
	return applied(name, args, most)
}

func (w *writer) classical(kind int, t kernel.Type, most int) string {
	w.usesTests, w.usesClassical = true, true
	return applied(map[int]string{kindTest: "_classical", kindLaw: "_classical_decides"}[kind], []string{w.typ(t, levelAtom)}, most)
}

// declareDecider writes the tests of d's group, or their laws. The parameters stay outside the fix,
// so that Coq can look through it when another datatype nests in this one.
func (e *exporter) declareDecider(kind int, d kernel.Datatype) string {
	if name, ok := e.deciders[decider{kind, d}]; ok {
		return name
	}
	e.enter()
	defer e.leave()
	e.datatype(d)
	group, w := d.Group(), e.forPeople(d.Params())
	w.recursion = map[decider]string{}
	for i, member := range group {
		w.recursion[decider{kind, member}] = fmt.Sprint("_self", i)
	}
	var params []*param
	for part := kindTest; part <= kind; part++ {
		params = append(params, slice.Map(d.Params(), func(v string) *param { return e.evidenceParam(part, v) })...)
	}
	functions := slice.Map(group, func(member kernel.Datatype) string { return w.deciderFunction(kind, member) })
	for _, member := range group {
		body := "fix " + strings.Join(functions, "\n  with ")
		if len(group) > 1 {
			body += "\n  for " + w.recursion[decider{kind, member}]
		}
		name := e.global(owner{}, member.Name()+map[int]string{kindTest: "_eqb", kindLaw: "_eqb_eq"}[kind])
		e.emit("\nDefinition %s%s :=\n  %s.\nStrategy 1000000 [%[1]s].", name, w.header("{}", d.Params(), params), body)
		e.deciders[decider{kind, member}] = name
	}
	return e.deciders[decider{kind, d}]
}

// deciderFunction compares two values of a datatype, or proves that doing so is right, by a case on each.
func (w *writer) deciderFunction(kind int, d kernel.Datatype) string {
	t := atOwnParameters(d)
	result := func(string) string { return w.typ(kernel.Bool(), levelTop) }
	if kind == kindLaw {
		result = func(x string) string {
			return fmt.Sprintf("%s %s _y = %s <-> %[2]s = _y", w.decider(kindTest, t, levelApp), x, w.constant(logic.TTConst).name)
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s (_x _y : %s) {struct _x} : %s :=\n    match _x return %[3]s with", w.recursion[decider{kind, d}], w.typ(t, levelTop), result("_x"))
	for _, c := range d.Constructors() {
		fields, _ := logic.SplitArrows(c.Type())
		name := w.constant(c).name
		left, right := numbered("_l", len(fields)), numbered("_r", len(fields))
		same, different := w.testFields(fields), w.constant(logic.FFConst).name
		if kind == kindLaw {
			same, different = w.lawOfFields(c, fields), "ltac:(_differ)"
		}
		if len(d.Constructors()) > 1 {
			same += " | _ => " + different
		}
		fmt.Fprintf(&out, "\n    | %s => match _y return %s with %s => %s end",
			applied(name, left, levelTop), result(w.built(c, left)), applied(name, right, levelTop), same)
	}
	return out.String() + "\n    end"
}

func numbered(prefix string, count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint(prefix, i))
	}
	return names
}

// built is a constructor at its datatype's own parameters, applied to fields.
func (w *writer) built(c kernel.Constant, fields []string) string {
	types := strings.Fields(w.typeNames(c.Datatype().Params()))
	return "(" + applied("@"+w.constant(c).name, append(types, fields...), levelTop) + ")"
}

func (w *writer) onFields(kind int, fields []kernel.Type, join func(first, rest string) string) (text string) {
	for i := len(fields) - 1; i >= 0; i-- {
		field := fmt.Sprintf("%s _l%d _r%[2]d", w.decider(kind, fields[i], levelApp), i)
		if i < len(fields)-1 {
			field = join(field, text)
		}
		text = field
	}
	return text
}

func (w *writer) testFields(fields []kernel.Type) string {
	if len(fields) == 0 {
		return w.constant(logic.TTConst).name
	}
	return w.onFields(kindTest, fields, func(first, rest string) string {
		return "if " + first + " then " + rest + " else " + w.constant(logic.FFConst).name
	})
}

func (w *writer) lawOfFields(c kernel.Constant, fields []kernel.Type) string {
	if len(fields) == 0 {
		return "_same " + w.built(c, nil)
	}
	left, right, params := numbered("_l", len(fields)), numbered("_r", len(fields)), c.Datatype().Params()
	var binders string
	var equations, args []string
	for i, field := range fields {
		binders += fmt.Sprintf(" (%s %s : %s)", left[i], right[i], w.typ(field, levelTop))
		equations, args = append(equations, left[i]+" = "+right[i]), append(args, left[i], right[i])
	}
	injective := fmt.Sprint("_p", w.next())
	w.emit("Lemma %s%s%s : %s <-> %s = %s.\nProof. _injective. Qed.", injective, w.header("()", params, nil), binders,
		strings.Join(equations, ` /\ `), w.built(c, left), w.built(c, right))
	all := w.onFields(kindLaw, fields, func(first, rest string) string { return "_both (" + first + ") (" + rest + ")" })
	return "_through (" + all + ") " + applied(injective, append(strings.Fields(w.typeNames(params)), args...), levelAtom)
}

// supplyTests gives a proof classical tests for the type variables at which its formula has none,
// so that the theorem is stated of all types.
func (e *exporter) supplyTests(proof lemma, formula kernel.Term) (p phrase, params needs) {
	p, params = proof.phrase(), proof.params
	for i := len(proof.params) - 1; i >= 0; i-- {
		x := proof.params[i]
		if x.kind < kindTest || e.phrase(formula).needs.has(e.evidenceParam(kindTest, x.typeVar)) {
			continue
		}
		w := writer{exporter: e}
		p, params = letIn(x, word(w.classical(x.kind, kernel.TypeVar(x.typeVar), levelAtom)), p), params.without(x)
	}
	return p, params
}
