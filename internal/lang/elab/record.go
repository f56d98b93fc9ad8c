package elab

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// RecordType reads a record as a datatype with the one constructor NAME.make, and defines its projections.
func (env Env) RecordType(written *syntax.Record) ([]scope.Declaration, error) {
	name, record := written.Name.Text, &scope.Record{}
	constructor := syntax.Constructor{Name: syntax.Name{Text: name + ".make", Span: written.Name.Span}}
	for _, field := range written.Fields {
		if slices.Contains(record.Fields, field.Name.Text) {
			return nil, diag.Errorf(diag.Name, field.Name.Span, "`%s` is declared twice in this record; give one of them another name", field.Name.Text)
		}
		record.Fields = append(record.Fields, field.Name.Text)
		constructor.Args, constructor.Fields = append(constructor.Args, field.Type), append(constructor.Fields, field.Name)
	}
	for slices.Contains(record.Fields, constructor.Name.Text[len(name)+1:]) {
		constructor.Name.Text += "'"
	}
	declarations, err := env.Datatypes([]*syntax.Datatype{{Name: written.Name, Params: written.Params, Constructors: []syntax.Constructor{constructor}}})
	if err != nil {
		return nil, err
	}
	record.Data = declarations[0].(*scope.Datatype).Data
	r := kernel.Fresh("r", record.Data.At(slice.Map(record.Data.Params(), kernel.TypeVar)...))
	fields := logic.FreshFields(r.Type().Constructors()[0])
	for i, field := range record.Fields {
		fields[i] = kernel.Fresh(field, fields[i].Type())
	}
	for i, field := range record.Fields {
		projection := kernel.Define(name+"."+field, kernel.Lambda(r, logic.Case(r, kernel.Lambdas(fields, fields[i]))))
		record.Projections = append(record.Projections, projection)
		declarations = append(declarations, &scope.Constant{Const: projection})
	}
	return append(declarations, record), nil
}

// A fieldUse names some fields of one value. If several records have them, it waits for the value's type.
type fieldUse struct {
	term   syntax.Term // the value
	typ    *ty
	fields []syntax.Name
	types  []*ty // of the fields
	whole  bool  // no field may be left out
	record *scope.Record
}

func (e *elaborator) useFields(term syntax.Term, typ *ty, whole bool, fields ...syntax.Name) *fieldUse {
	u := &fieldUse{term: term, typ: typ, fields: fields, whole: whole}
	for range fields {
		u.types = append(u.types, new(ty))
	}
	if !e.chooseRecord(u) {
		e.fieldUses = append(e.fieldUses, u)
	}
	return u
}

// candidates are the records that u can be about.
func (e *elaborator) candidates(u *fieldUse) []*scope.Record {
	if r := e.Scope.RecordOf(u.typ.Find().Data); r != nil {
		return []*scope.Record{r}
	}
	first := u.fields[0]
	records := e.Scope.RecordsWith(first.Text)
	if len(records) == 0 {
		refuse(diag.Name, first.Span, "no record has a field `%s`%s", first.Text, diag.DidYouMean(first.Text, e.Scope.FieldNames()))
	}
	fitting := slices.DeleteFunc(slices.Clone(records), func(r *scope.Record) bool {
		return u.whole && len(r.Fields) != len(u.fields) ||
			slices.ContainsFunc(u.fields, func(field syntax.Name) bool { return !slices.Contains(r.Fields, field.Text) })
	})
	if len(fitting) == 0 || !isFree(u.typ.Find()) {
		return records[:1] // to say what is wrong
	}
	return fitting
}

// chooseRecord gives the fields of u their types, unless it cannot yet tell of which record they are.
func (e *elaborator) chooseRecord(u *fieldUse) bool {
	records := e.candidates(u)
	if len(records) > 1 {
		return false
	}
	u.record = records[0]
	var fieldTypes []*ty
	t := e.instance(u.record.Data.Constructors()[0])
	for range u.record.Fields {
		fieldTypes, t = append(fieldTypes, t.Parts()[0]), t.Parts()[1]
	}
	if u.whole {
		e.expect(u.term, t, u.typ)
	} else if !e.same(t, u.typ) {
		refuse(diag.Type, u.term.At(), "%s has type `%s`, but `%s` is a field of `%s`", describe(u.term), e.show(u.typ), u.fields[0].Text, e.show(t))
	}
	e.requireFields(u)
	for i, field := range u.fields {
		at := slices.Index(u.record.Fields, field.Text)
		if !e.same(u.types[i], fieldTypes[at]) {
			refuse(diag.Type, field.Span, "the field `%s` has type `%s`, but is used as `%s`", field.Text, e.show(fieldTypes[at]), e.show(u.types[i]))
		}
		e.noteUse(names.Of(e.Scope.About(u.record.Projections[at]), field.Span), nil)
	}
	return true
}

func (e *elaborator) requireFields(u *fieldUse) {
	name, missing := e.Scope.NameOfData(u.record.Data), slices.Clone(u.record.Fields)
	for _, field := range u.fields {
		if !slices.Contains(u.record.Fields, field.Text) {
			refuse(diag.Name, field.Span, "the record `%s` has no field `%s`%s\nit has %s",
				name, field.Text, diag.DidYouMean(field.Text, slices.Values(u.record.Fields)), wording.Quoted(u.record.Fields))
		}
		missing = slices.DeleteFunc(missing, func(other string) bool { return other == field.Text })
	}
	if u.whole && len(missing) > 0 {
		refuse(diag.Type, u.term.At(), "this `%s` has no value for %s\ngive every field, or take the rest from another value with `{ r with ... }`", name, wording.Quoted(missing))
	}
}

// settleFields chooses the records that had to wait. One choice may tell the type for another.
func (e *elaborator) settleFields() {
	for len(e.fieldUses) > 0 {
		waiting := len(e.fieldUses)
		e.fieldUses = slices.DeleteFunc(e.fieldUses, e.chooseRecord)
		if len(e.fieldUses) == waiting {
			u := e.fieldUses[0]
			records := slice.Map(e.candidates(u), func(r *scope.Record) string { return e.Scope.NameOfData(r.Data) })
			slices.Reverse(records)
			refuse(diag.Type, u.fields[0].Span, "`%s` is a field of several records (%s), and nothing here tells which is meant\nwrite the type, as in `(r : %s)`",
				u.fields[0].Text, wording.Quoted(records), records[0])
		}
	}
}

func (e *elaborator) project(t *syntax.Project) (builder, *ty) {
	record, typ := e.infer(t.Record)
	u := e.useFields(t.Record, typ, false, t.Field)
	return func() kernel.Term {
		return logic.Call(u.record.Projections[slices.Index(u.record.Fields, t.Field.Text)], record())
	}, u.types[0]
}

func (e *elaborator) recordValue(t *syntax.RecordValue, want *ty) builder {
	var fields []syntax.Name
	for _, field := range t.Fields {
		if slices.ContainsFunc(fields, func(earlier syntax.Name) bool { return earlier.Text == field.Name.Text }) {
			refuse(diag.Name, field.Name.Span, "the field `%s` is given twice; keep one of them", field.Name.Text)
		}
		fields = append(fields, field.Name)
	}
	var base builder
	var value syntax.Term = t
	if t.Base != nil {
		base, value = e.check(t.Base, want), t.Base
	}
	u := e.useFields(value, want, base == nil, fields...)
	given := map[string]builder{}
	for i, field := range t.Fields {
		given[field.Name.Text] = e.check(field.Value, u.types[i])
	}
	construct := func(rest kernel.Term) kernel.Term {
		term := e.resolve(want).Constructors()[0]
		for i, field := range u.record.Fields {
			if build, ok := given[field]; ok {
				term = kernel.Apply(term, build())
			} else {
				term = kernel.Apply(term, logic.Call(u.record.Projections[i], rest))
			}
		}
		return term
	}
	return func() kernel.Term {
		if base == nil {
			return construct(kernel.Term{})
		}
		rest := base()
		if len(u.record.Fields)-len(given) < 2 || e.isPath(rest) {
			return construct(rest)
		}
		r := kernel.Fresh("r", rest.Type()) // so that it is computed once
		return logic.Let(r, rest, e.closing(construct(r)))
	}
}

// isPath reports whether t is a name, or a field of a path.
func (e *elaborator) isPath(t kernel.Term) bool {
	if f, arg, ok := t.AsApp(); ok && f.Kind() == kernel.KindConst {
		record, _ := e.Scope.Projection(f.Constant())
		return record != nil && e.isPath(arg)
	}
	return isAtom(t)
}

// asProjection is the name `r.f` as the field of a value, or nil if it is a qualified name such as `List.map`.
func (e *elaborator) asProjection(v *syntax.Var) *syntax.Project {
	dot := strings.LastIndexByte(v.Name, '.')
	if dot <= 0 {
		return nil
	}
	field := v.Name[dot+1:]
	root, _, _ := strings.Cut(v.Name, ".")
	typ, isVariable := e.typeOfName(root)
	record := e.Scope.RecordOf(typ.Data)
	if c, ok := e.Scope.Constant(v.Name); ok {
		// A variable is often named after its type, and `account.owner` is then a field of it.
		projected, _ := e.Scope.Projection(c.Const)
		if !isVariable || !(typ.IsOpen() && projected != nil || record != nil && slices.Contains(record.Fields, field)) {
			return nil
		}
	} else if _, isFact := e.Scope.Fact(v.Name); isFact || record == nil && len(e.Scope.RecordsWith(field)) == 0 {
		return nil
	}
	value, name := v.Span, v.Span
	if bytes, columns := len(field), utf8.RuneCountInString(field); v.Span.End.Offset-v.Span.Start.Offset > bytes {
		end := v.Span.End
		name.Start = diag.Pos{Offset: end.Offset - bytes, Line: end.Line, Column: end.Column - columns}
		value.End = diag.Pos{Offset: end.Offset - bytes - 1, Line: end.Line, Column: end.Column - columns - 1}
	}
	return &syntax.Project{Node: v.Node, Record: &syntax.Var{Node: syntax.Node{Span: value}, Name: v.Name[:dot]}, Field: syntax.Name{Text: field, Span: name}}
}

// typeOfName is what is known so far of the type of a variable or a constant.
func (e *elaborator) typeOfName(name string) (t *ty, isVariable bool) {
	if x := e.locals[name]; x != nil && x.typ != nil {
		return x.typ.Find(), true
	}
	if e.Local != nil {
		if x, ok := e.Local(name); ok {
			return infer.Fixed(x.Type()), true
		}
	}
	if c, ok := e.Scope.Constant(name); ok {
		return infer.Fixed(c.Const.Type()), false
	}
	return new(ty), false
}
