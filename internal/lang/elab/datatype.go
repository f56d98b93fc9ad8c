package elab

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A group is some datatypes being read together. While their fields are read, each name means a
// placeholder with the same parameters, so that a field is read like any other type.
type group struct {
	*elaborator
	written      []*syntax.Datatype
	placeholders []kernel.Datatype
}

// Datatypes reads datatypes that may mention one another. The result has a *scope.Datatype for each, and then
// the functions that come with them.
func (env Env) Datatypes(written []*syntax.Datatype) ([]scope.Declaration, error) {
	return run(env, written[0].Name.Span, func(e *elaborator) []scope.Declaration {
		g := &group{elaborator: e, written: written}
		declared := g.declarePlaceholders()
		members := make([]kernel.Member, len(written))
		seen := distinct{}
		for i, d := range written {
			e.declaring = d.Name.Text
			members[i] = kernel.Member{Name: d.Name.Text, Self: selfName(d.Name.Text)}
			for _, c := range d.Constructors {
				seen.add(c.Name, g.place())
				fields := slice.Map(c.Args, func(arg syntax.Type) kernel.Type { return g.field(d, arg) })
				members[i].Variants = append(members[i].Variants, kernel.Variant{Name: c.Name.Text, Fields: fields})
				declared[i].Fields = append(declared[i].Fields, fieldNames(c))
			}
		}
		g.requireValues(members)
		for i, data := range kernel.NewDatatypes(paramNames(written[0]), members) {
			declared[i].Data = data
		}
		return nest.Declare(env.Scope, declared)
	})
}

// selfName names the type variable that stands for a member in the fields. No script can write it.
func selfName(member string) string { return "the datatype " + member }

func paramNames(d *syntax.Datatype) []string {
	return slice.Map(d.Params, func(param syntax.Name) string { return param.Text })
}

func (g *group) place() string {
	if len(g.written) > 1 {
		return "this group"
	}
	return "this datatype"
}

func (g *group) declarePlaceholders() (declared []*scope.Datatype) {
	first, members := g.written[0], distinct{}
	for _, d := range g.written {
		if d.Name.Text == "prop" {
			refuse(diag.Name, d.Name.Span, "`prop` is the type of formulas; give the datatype another name")
		}
		members.add(d.Name, "this group")
		params := distinct{}
		for _, param := range d.Params {
			params.add(syntax.Name{Text: "'" + param.Text, Span: param.Span}, "this datatype")
		}
		if len(d.Params) != len(first.Params) {
			longer, shorter := first, d
			if len(d.Params) > len(first.Params) {
				longer, shorter = d, first
			}
			refuse(diag.Definition, shorter.Name.Span, "the datatypes of a group have the same parameters, but `%s` has fewer than `%s`\nwrite `datatype %s`",
				shorter.Name.Text, longer.Name.Text, header(shorter.Name.Text, longer))
		}
		placeholder := kernel.NewDatatype(d.Name.Text, paramNames(d), selfName(d.Name.Text), []kernel.Variant{{}})
		g.placeholders, declared = append(g.placeholders, placeholder), append(declared, &scope.Datatype{Data: placeholder})
		g.Scope = g.Scope.WithKnown(declared[len(declared)-1])
	}
	return declared
}

func fieldNames(c syntax.Constructor) []string {
	names, seen := make([]string, len(c.Args)), distinct{}
	for i, name := range c.Fields {
		if name.Text != "" && name.Text != "_" {
			seen.add(name, "`"+c.Name.Text+"`")
			names[i] = name.Text
		}
	}
	return names
}

// field is the type of a field of d as the kernel takes it: at the first member's parameters, and with a variable for each member.
func (g *group) field(d *syntax.Datatype, written syntax.Type) kernel.Type {
	requireDetermined(d, written)
	t := g.resolve(g.typeOf(written))
	if nest.Holds(t, g.placeholders) {
		g.requireFinite(d, written, t)
	}
	renaming := map[string]kernel.Type{}
	for i, param := range d.Params {
		renaming[param.Text] = kernel.TypeVar(g.written[0].Params[i].Text)
	}
	return g.abstract(t.Subst(renaming))
}

func (g *group) abstract(t kernel.Type) kernel.Type {
	switch {
	case slices.Contains(g.placeholders, t.Datatype()):
		return kernel.TypeVar(selfName(t.Name()))
	case !nest.Holds(t, g.placeholders):
		return t
	}
	return t.Datatype().At(slice.Map(t.Args(), g.abstract)...)
}

// requireDetermined refuses a field with a part that is left open, or is no parameter.
func requireDetermined(d *syntax.Datatype, t syntax.Type) {
	switch t := t.(type) {
	case *syntax.TypeHole:
		refuse(diag.Type, t.Span, "the type of a constructor's argument cannot be inferred: write it")
	case *syntax.TypeVar:
		if !slices.Contains(paramNames(d), t.Name) {
			refuse(diag.Definition, t.Span, "`'%s` is not a parameter of `%s`\ndeclare it: `datatype %s '%[1]s where`", t.Name, d.Name.Text, header(d.Name.Text, d))
		}
	}
	for _, part := range typeParts(t) {
		requireDetermined(d, part)
	}
}

func typeParts(t syntax.Type) []syntax.Type {
	switch t := t.(type) {
	case *syntax.TypeProduct:
		return []syntax.Type{t.First, t.Second}
	case *syntax.TypeSum:
		return []syntax.Type{t.Left, t.Right}
	case *syntax.TypeArrow:
		return []syntax.Type{t.From, t.To}
	case *syntax.TypeName:
		return t.Args
	}
	return nil
}

// requireFinite refuses a field, of type t, that holds a member at other parameters or under an arrow.
// It marks the smallest part that does.
func (g *group) requireFinite(d *syntax.Datatype, written syntax.Type, t kernel.Type) {
	irregular, through := g.irregular(d, t), g.underArrow(t, new([]kernel.Type))
	if irregular.IsZero() && through == nil {
		return
	}
	for _, part := range typeParts(written) {
		g.requireFinite(d, part, g.resolve(g.typeOf(part)))
	}
	if !irregular.IsZero() {
		refuse(diag.Definition, written.At(), "`%s` may recur only at its own parameters: write `(%s)`", irregular.Name(), header(irregular.Name(), d))
	}
	member, arrow, how := g.memberIn(t), through[len(through)-1], ""
	if len(through) > 1 {
		how = ", since `" + g.printer().Type(through[len(through)-2]) + "` holds a `" + g.printer().Type(arrow) + "`"
	}
	refuse(diag.Definition, written.At(), "`%s` recurs under an arrow%s\n"+
		"a value is a finite tree, so it cannot hold a function on its own type or into it; a list of pairs can stand for a finite one", member, how)
}

// memberIn is the name of the first member in t.
func (g *group) memberIn(t kernel.Type) string {
	for !slices.Contains(g.placeholders, t.Datatype()) {
		args := t.Args()
		t = args[slices.IndexFunc(args, func(arg kernel.Type) bool { return nest.Holds(arg, g.placeholders) })]
	}
	return t.Name()
}

// irregular is a member in t that has other arguments than d's parameters, or else the zero Type.
func (g *group) irregular(d *syntax.Datatype, t kernel.Type) kernel.Type {
	if slices.Contains(g.placeholders, t.Datatype()) && !slices.EqualFunc(t.Args(), slice.Map(paramNames(d), kernel.TypeVar), kernel.Type.Equal) {
		return t
	}
	for _, arg := range t.Args() {
		if found := g.irregular(d, arg); !found.IsZero() {
			return found
		}
	}
	return kernel.Type{}
}

// maxNestedTypes is where the search for an arrow leaves the refusal to the kernel, which has the same limit.
const maxNestedTypes = 1_000

// underArrow is the way from t, through arguments and fields, to a function type that holds a member. It is nil if there is none.
func (g *group) underArrow(t kernel.Type, seen *[]kernel.Type) []kernel.Type {
	if !nest.Holds(t, g.placeholders) || slices.ContainsFunc(*seen, t.Equal) || len(*seen) > maxNestedTypes {
		return nil
	}
	if t.Kind() == kernel.KindArrow {
		return []kernel.Type{t}
	}
	*seen = append(*seen, t)
	for _, part := range slices.Concat(slices.Concat(fieldsOf(t)...), t.Args()) {
		if way := g.underArrow(part, seen); way != nil {
			return append([]kernel.Type{t}, way...)
		}
	}
	return nil
}

// fieldsOf are the types of the fields of each constructor of t.
func fieldsOf(t kernel.Type) [][]kernel.Type {
	return slice.Map(t.Constructors(), func(constructor kernel.Term) []kernel.Type {
		fields, _ := logic.SplitArrows(constructor.Type())
		return fields
	})
}

// requireValues refuses a member of which no value can be built.
func (g *group) requireValues(members []kernel.Member) {
	// types are the members, and then the others that hold one. Each needs all the fields of some constructor.
	types := slice.Map(members, func(m kernel.Member) kernel.Type { return kernel.TypeVar(m.Self) })
	needs := slice.Map(members, func(m kernel.Member) [][]kernel.Type {
		return slice.Map(m.Variants, func(v kernel.Variant) []kernel.Type { return v.Fields })
	})
	holdsMember := func(t kernel.Type) bool {
		return slices.ContainsFunc(members, func(m kernel.Member) bool { return slices.Contains(t.Vars(), m.Self) })
	}
	for i := 0; i < len(types); i++ {
		for _, field := range slices.Concat(needs[i]...) {
			if len(types) > maxNestedTypes {
				return
			} else if holdsMember(field) && !slices.ContainsFunc(types, field.Equal) {
				types, needs = append(types, field), append(needs, fieldsOf(field))
			}
		}
	}
	inhabited := make([]bool, len(types))
	isMissing := func(t kernel.Type) bool { return holdsMember(t) && !inhabited[slices.IndexFunc(types, t.Equal)] }
	for found := true; found; {
		found = false
		for i := range slices.Backward(types) {
			if !inhabited[i] && slices.ContainsFunc(needs[i], func(fields []kernel.Type) bool { return !slices.ContainsFunc(fields, isMissing) }) {
				inhabited[i], found = true, true
			}
		}
	}
	var empty []string
	for i, m := range members {
		if !inhabited[i] {
			empty = append(empty, "`"+m.Name+"`")
		}
	}
	if empty != nil {
		first := g.written[slices.Index(inhabited, false)].Name
		refuse(diag.Definition, first.Span, "the datatype `%s` has no values\nadd a constructor that needs no %s", first.Text, strings.Join(empty, " and no "))
	}
}

// header is a datatype's name with the parameters of d.
func header(name string, d *syntax.Datatype) string {
	words := []string{name}
	for _, param := range d.Params {
		words = append(words, "'"+param.Text)
	}
	return strings.Join(words, " ")
}
