package elab

import (
	"maps"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxShown is how much of a type or a term a message shows.
const maxShown = 300

func (e *elaborator) printer() pretty.Printer {
	return pretty.Printer{Scope: e.Scope, ASCII: e.ASCII, Limit: maxShown}
}

// show is a type for a refusal. It names what is open, so inference cannot go on after it.
func (e *elaborator) show(t *ty) string {
	e.invent = e.freshTypeVar
	return e.printer().Type(e.resolve(t))
}

// describe is how a message refers to a term that it points at.
func describe(t syntax.Term) string {
	switch t := t.(type) {
	case *syntax.Var:
		return "`" + t.Name + "`"
	case *syntax.Numeral, *syntax.Negate:
		return "this number"
	case *syntax.String:
		return "this string"
	case *syntax.App:
		if f, ok := t.Fn.(*syntax.Var); ok {
			return "this call of `" + f.Name + "`"
		}
	case *syntax.Binary:
		return "this `" + string(t.Op) + "`"
	case *syntax.Fun, *syntax.LetRec, *syntax.Section:
		return "this function"
	case *syntax.List:
		return "this list"
	case *syntax.RecordValue:
		return "this record"
	case *syntax.Project:
		return "the field `" + t.Field.Text + "`"
	case *syntax.Pair:
		return "this pair"
	case *syntax.Quantifier, *syntax.Not:
		return "this formula"
	}
	return "this term"
}

func (e *elaborator) mismatch(t syntax.Term, found, want *ty) {
	hint := e.adviceOnMismatch(t, found.Usual(), want.Usual())
	refuse(diag.Type, t.At(), "%s has type `%s`, but `%s` is expected%s", describe(t), e.show(found), e.show(want), hint)
}

// adviceOnMismatch is a line that says how a mismatch of a well-known kind is mended.
func (e *elaborator) adviceOnMismatch(t syntax.Term, found, want *ty) string {
	foundArity, foundResult := result(found)
	wantArity, wantResult := result(want)
	switch {
	case e.Cyclic:
		return "\nno type can contain itself"
	case found == infer.Prop && want == infer.Bool:
		if b, ok := t.(*syntax.Binary); ok && (b.Op == syntax.And || b.Op == syntax.Or) {
			return "\nprograms join tests with `&&` and `||`"
		}
		return "\na program cannot test a formula: use a function that returns `bool`"
	case foundArity > wantArity && !wantResult.Usual().IsOpen():
		return "\nit needs " + wording.Plural(foundArity-wantArity, "more argument")
	case foundArity == wantArity && foundResult == infer.Bool && wantResult == infer.Prop:
		return "\na test becomes a predicate when it is applied, as in `fun x => p x`"
	case found.Data == literal.StringData && want.Data == logic.ListData:
		return "\na string is no list: `string_length s` is its length, and `to_codes s` the list of its code points"
	case found.Data == literal.StringData && want == infer.Nat:
		return "\nstrings are joined with `++`, and compared only with `=` and `<>`"
	case found.Kind == kernel.KindTypeVar || want.Kind == kernel.KindTypeVar:
		return "\na written type variable stands for every type, so it matches only itself"
	}
	return adviceOnNumbers(t, found, want)
}

// result is what t gives after all its arguments.
func result(t *ty) (arity int, last *ty) {
	for t = t.Find(); t.Kind == kernel.KindArrow; t = t.Parts()[1].Find() {
		arity++
	}
	return arity, t
}

var foreignOperators = map[string]string{"mod": "%", "div": "/", "and": "/\\` or `&&", "or": "\\/` or `||"}

// adviceOn says what was meant by an unknown name that is no misspelling, or is empty.
func (e *elaborator) adviceOn(name string) string {
	if operator, ok := foreignOperators[name]; ok {
		return "between two operands, write `" + operator + "`"
	}
	if records := e.Scope.RecordsWith(name); len(records) > 0 {
		return "a field is written `r." + name + "`, or as the function `" + e.Scope.NameOfData(records[0].Data) + "." + name + "`"
	}
	if e.Advise != nil {
		return e.Advise(name)
	}
	return ""
}

func (e *elaborator) unknownName(v *syntax.Var, applied bool) {
	if _, isFact := e.Scope.Fact(v.Name); isFact {
		refuse(diag.Name, v.Span, "`%s` is a theorem, but a term is expected", v.Name)
	}
	if e.Scope.HasType(v.Name) {
		refuse(diag.Name, v.Span, "`%s` is a type, but a term is expected", v.Name)
	}
	hint := diag.DidYouMean(v.Name, func(yield func(string) bool) {
		maps.Keys(e.locals)(yield)
		if e.LocalNames != nil {
			e.LocalNames(func(name string) bool {
				_, isVariable := e.Local(name)
				return !isVariable || yield(name)
			})
		}
		scope.Names(e.Scope.Constants())(yield)
	})
	switch advice := e.adviceOn(v.Name); {
	case advice != "":
		hint = "\n" + advice
	case v.Name == "r" || v.Name == "r1" || v.Name == "r2":
		hint = "\n`r` is bound in the assertion of `t | …`, and `r1` and `r2` in that of `t1 ~ t2 | …`"
	case e.searching || strings.Contains(v.Name, "."):
	case e.mayComeLater(hint) && (applied || len(v.Name) > 2):
		hint += "\na definition may use itself, what is declared before it, and what stands with it between `mutual` and `end`"
	case hint == "" && e.Local == nil && e.declaring == "":
		hint = "\na variable must be declared, as in `(" + v.Name + " : nat)` or `forall " + v.Name + ". …`"
	}
	if e.ASCII {
		hint = strings.ReplaceAll(hint, "…", "...")
	}
	refuse(diag.Name, v.Span, "`%s` is not declared%s", v.Name, hint)
}

// mayComeLater reports whether an unknown name in a declaration may be one that is declared below it: the hint
// suggests no other name, or only the declaration's own, as for `odd1` in `even1`.
func (e *elaborator) mayComeLater(hint string) bool {
	return e.declaring != "" && (hint == "" || strings.Contains(hint, "`"+e.declaring+"`"))
}
