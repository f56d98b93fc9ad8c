package elab

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// selfType names the type variable that stands for a datatype in its own fields. No script can write it.
const selfType = "the datatype"

// Datatype reads a datatype, and defines its size.
func (env Env) Datatype(d *syntax.Datatype) (*scope.Datatype, error) {
	return run(env, d.Name.Span, func(e *elaborator) *scope.Datatype {
		e.declaring = d.Name.Text
		if d.Name.Text == "prop" {
			refuse(diag.Name, d.Name.Span, "`prop` is the type of formulas; give the datatype another name")
		}
		seen := distinct{}
		params := make([]string, len(d.Params))
		for i, param := range d.Params {
			seen.add(syntax.Name{Text: "'" + param.Text, Span: param.Span}, "this datatype")
			params[i] = param.Text
		}
		var recursions []diag.Span
		variants, inhabited := make([]kernel.Variant, len(d.Constructors)), false
		for i, c := range d.Constructors {
			seen.add(c.Name, "this datatype")
			variants[i].Name = c.Name.Text
			recurs := false
			for _, arg := range c.Args {
				field := kernel.TypeVar(selfType)
				if isSelf(d, arg) {
					recurs = true
					recursions = append(recursions, nameSpan(arg.At(), d.Name.Text, len(d.Params) > 0))
				} else {
					requirePlainField(d, arg, false)
					field = e.resolve(e.typeOf(arg))
				}
				variants[i].Fields = append(variants[i].Fields, field)
			}
			inhabited = inhabited || !recurs
		}
		if !inhabited {
			refuse(diag.Definition, d.Name.Span, "the datatype `%s` has no values\nadd a constructor that needs no `%[1]s`", d.Name.Text)
		}
		data := kernel.NewDatatype(d.Name.Text, params, selfType, variants)
		declared := &scope.Datatype{Data: data, Size: logic.DefineSize(data)}
		for _, at := range recursions {
			e.noteUse(names.Of(declared, at), nil)
		}
		return declared
	})
}

// isSelf reports whether t is the datatype at its own parameters.
func isSelf(d *syntax.Datatype, t syntax.Type) bool {
	named, ok := t.(*syntax.TypeName)
	return ok && named.Name == d.Name.Text && slices.EqualFunc(named.Args, d.Params, func(arg syntax.Type, param syntax.Name) bool {
		v, ok := arg.(*syntax.TypeVar)
		return ok && v.Name == param.Text
	})
}

// requirePlainField refuses a field, or a part inside one, that mentions the datatype or a type that is not determined.
func requirePlainField(d *syntax.Datatype, t syntax.Type, inside bool) {
	var parts []syntax.Type
	switch t := t.(type) {
	case *syntax.TypeHole:
		refuse(diag.Type, t.Span, "the type of a constructor's argument cannot be inferred: write it")
	case *syntax.TypeVar:
		if !slices.ContainsFunc(d.Params, func(param syntax.Name) bool { return param.Text == t.Name }) {
			refuse(diag.Definition, t.Span, "`'%s` is not a parameter of `%s`\ndeclare it: `datatype %s '%[1]s where`", t.Name, d.Name.Text, header(d))
		}
	case *syntax.TypeProduct:
		parts = []syntax.Type{t.First, t.Second}
	case *syntax.TypeArrow:
		parts = []syntax.Type{t.From, t.To}
	case *syntax.TypeName:
		if t.Name == d.Name.Text && inside {
			refuse(diag.Definition, t.Span, "`%s` recurs inside another type, but may only be a whole argument of a constructor\n"+
				"nested recursion is not supported: for a pair give two arguments, and for a list add constructors that chain", t.Name)
		} else if t.Name == d.Name.Text {
			refuse(diag.Definition, t.Span, "`%s` may recur only at its own parameters: write `(%s)`", t.Name, header(d))
		}
		parts = t.Args
	}
	for _, part := range parts {
		requirePlainField(d, part, true)
	}
}

// header is the datatype's name with its parameters.
func header(d *syntax.Datatype) string {
	words := []string{d.Name.Text}
	for _, param := range d.Params {
		words = append(words, "'"+param.Text)
	}
	return strings.Join(words, " ")
}
