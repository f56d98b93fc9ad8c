package pretty

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A projection is the term `of.field`.
type projection struct {
	record *scope.Record
	field  int
	of     kernel.Term
}

func (w *writer) asProjection(t kernel.Term) (projection, bool) {
	f, of, ok := t.AsApp()
	if !ok || f.Kind() != kernel.KindConst {
		return projection{}, false
	}
	record, field := w.Scope.Projection(f.Constant())
	return projection{record, field, of}, record != nil
}

// isShared reports whether several records have all these fields, so that they do not tell which is meant.
func (w *writer) isShared(fields ...string) bool {
	fitting := 0
	for _, r := range w.Scope.RecordsWith(fields[0]) {
		if !slices.ContainsFunc(fields, func(field string) bool { return !slices.Contains(r.Fields, field) }) {
			fitting++
		}
	}
	return fitting > 1
}

func (w *writer) project(p projection, found *inferred) {
	field, c := p.record.Fields[p.field], p.record.Projections[p.field]
	record := new(inferred)
	if _, to, _ := c.Type().AsArrow(); !w.isShared(field) {
		var value *inferred
		record, value = w.arrow(w.instance(c.Type()))
		w.unify(found, value)
	} else if len(to.Args()) == 0 && !to.IsGeneric() && w.Scope.RecordOf(to.Datatype()) == nil {
		w.unify(found, known) // which cannot in turn be what tells the record
	}
	// The dot must not make a qualified name, as it would of a variable `tree` and a field `size`.
	root := w.entityOf(p.of)
	bracket := func(text string) {
		w.later(func() {
			if root != nil && w.isQualifiedName(root.name+"."+field, c, p.of.Kind() != kernel.KindConst) {
				w.text(text)
			}
		})
	}
	bracket("(")
	w.term(p.of, atom, record)
	bracket(")")
	w.text(".")
	w.name(field)
}

// entityOf is nil unless t is a name.
func (w *writer) entityOf(t kernel.Term) *entity {
	switch {
	case t.Kind() == kernel.KindVar:
		return w.free(t)
	case t.Kind() == kernel.KindConst:
		return w.constantEntity(t.Constant())
	case t.Kind() == kernel.KindBound && t.Index() < len(w.indexed):
		return w.indexed[len(w.indexed)-1-t.Index()]
	}
	return nil
}

// isQualifiedName reports whether a name is taken. The reader prefers the field of a variable to its projection.
func (w *writer) isQualifiedName(name string, projection kernel.Constant, isVariable bool) bool {
	if c, ok := w.Scope.Constant(name); ok {
		return c.Const != projection || !isVariable
	}
	_, isFact := w.Scope.Fact(name)
	return isFact
}

// recordBuilt is the record that a head makes of that many arguments, or nil.
func (w *writer) recordBuilt(head kernel.Term, args int) *scope.Record {
	if !logic.HasRole(head, kernel.RoleConstructor) {
		return nil
	}
	if r := w.Scope.RecordOf(head.Constant().Datatype()); r != nil && len(r.Fields) == args {
		return r
	}
	return nil
}

// updated is the name or path r for which t can be written `{ r with … }`, with the fields that must then be given.
// If there is none, it is zero and they are all.
func (w *writer) updated(t kernel.Term, values []kernel.Term) (base kernel.Term, given []int) {
	var all []int
	for i, value := range values {
		all = append(all, i)
		p, ok := w.asProjection(value)
		if ok && p.field == i && p.of.Type().Equal(t.Type()) && w.isPath(p.of) && (base.IsZero() || base.Equal(p.of)) {
			base = p.of
		} else {
			given = append(given, i)
		}
	}
	if given == nil {
		return kernel.Term{}, all
	}
	return base, given
}

func (w *writer) isPath(t kernel.Term) bool {
	for p, ok := w.asProjection(t); ok; p, ok = w.asProjection(t) {
		t = p.of
	}
	return t.Kind() == kernel.KindVar || t.Kind() == kernel.KindBound || t.Kind() == kernel.KindConst
}

func (w *writer) recordValue(t kernel.Term, r *scope.Record, values []kernel.Term, found *inferred) {
	base, given := w.updated(t, values)
	constructor := r.Data.Constructors()[0].Type()
	declared, _ := logic.SplitArrows(constructor)
	types, rest := make([]*inferred, len(values)), w.instance(constructor)
	for i := range types {
		types[i], rest = w.arrow(rest)
	}
	var names []string
	for _, i := range given {
		names = append(names, r.Fields[i])
	}
	if w.isShared(names...) {
		types = slices.Repeat([]*inferred{known}, len(types)) // once the record's own type is
	} else {
		w.unify(found, rest)
	}
	w.annotated(t.Type(), found, func() {
		w.begin(2)
		w.open("{ ")
		if !base.IsZero() {
			w.term(base, atom, found)
			w.text(" with")
			w.fill()
		}
		for n, i := range given {
			if w.full() {
				break
			}
			if n > 0 {
				w.text(",")
				w.line()
			}
			w.begin(2)
			w.name(r.Fields[i])
			w.text(" :=")
			w.line()
			w.term(values[i], whole.expecting(expectationOf(declared[i])), types[i])
			w.end()
		}
		w.close(" }")
		w.end()
	})
}

func (w *writer) record(r *scope.Record) {
	types, _ := logic.SplitArrows(r.Data.Constructors()[0].Type())
	w.block("", len(types), func() { w.typeHeading("record", r.Data.Name(), r.Data.Params()) }, func(i int) {
		w.name(r.Fields[i])
		w.ofType(types[i])
	})
}
