package elab

import (
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/infer"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A pattern is a constructor with its arguments, a natural number, another literal, some choices or, with
// none of these, `_`. One with choices or with nothing may have a variable.
type pattern struct {
	constructor kernel.Constant
	args        []*pattern
	number      *big.Int
	peeled      int // how many S have been taken off the number as it was written
	literal     kernel.Term
	choices     []*choice
	variable    *local
}

var (
	anything = new(pattern)
	one      = big.NewInt(1)
)

func (p *pattern) matchesAll() bool {
	return p.constructor.IsZero() && p.number == nil && p.literal.IsZero() && p.choices == nil
}

// fields are the patterns that the n fields of a value must match, if p admits its constructor.
func (p *pattern) fields(constructor, n int) ([]*pattern, bool) {
	switch {
	case p.matchesAll():
		all := make([]*pattern, n)
		for i := range all {
			all[i] = anything
		}
		return all, true
	case !p.literal.IsZero():
		return literalFields(p.literal, constructor)
	case p.number == nil:
		return p.args, p.constructor.Index() == constructor
	case p.number.Sign() == 0 || constructor == 0:
		return nil, p.number.Sign() == constructor
	}
	return []*pattern{{number: new(big.Int).Sub(p.number, one), peeled: p.peeled + 1}}, true
}

// plainVariable matches a pattern that only names its value.
func (e *elaborator) plainVariable(p syntax.Pattern) (name syntax.Name, written syntax.Type, ok bool) {
	if typed, ok := p.(*syntax.PatternTyped); ok {
		p, written = typed.Pattern, typed.Type
	}
	switch p := p.(type) {
	case *syntax.PatternAny:
		return syntax.Name{Text: "_"}, written, true
	case *syntax.PatternName:
		return syntax.Name{Text: p.Name, Span: p.Span}, written, e.constructorNamed(p).IsZero()
	}
	return syntax.Name{}, nil, false
}

// constructorNamed is the constructor that heads p, or the zero handle if p is a variable.
func (e *elaborator) constructorNamed(p *syntax.PatternName) kernel.Constant {
	if c, ok := e.Scope.Constant(p.Name); ok && c.Const.Role() == kernel.RoleConstructor && !meansVariable(p, c.Const) {
		e.noteUse(names.Of(c, nameSpan(p.Span, p.Name, len(p.Args) > 0)), nil)
		return c.Const
	}
	if len(p.Args) > 0 || strings.Contains(p.Name, ".") {
		refuse(diag.Name, nameSpan(p.Span, p.Name, len(p.Args) > 0), "`%s` is not a constructor%s", p.Name, e.nearConstructor(p.Name))
	}
	return kernel.Constant{}
}

// meansVariable reports whether p is a variable such as `continued` that has the name of a theory's
// constructor. It means the same whether or not the theory is loaded.
func meansVariable(p *syntax.PatternName, c kernel.Constant) bool {
	return len(p.Args) == 0 && p.Name == strings.ToLower(c.Name()) &&
		slices.ContainsFunc(scope.Theories(), func(theory scope.Theory) bool { return theory.Data == c.Datatype() })
}

// nearConstructor is the end of a message that suggests the constructor that name misspells, if any.
func (e *elaborator) nearConstructor(name string) string {
	return diag.DidYouMean(name, func(yield func(string) bool) {
		for name, c := range e.Scope.Constants() {
			if c.Const.Role() == kernel.RoleConstructor && !yield(name) {
				return
			}
		}
	})
}

// warnIfMisspeltConstructor warns of a pattern variable that looks like a misspelt constructor, since it matches everything.
func (e *elaborator) warnIfMisspeltConstructor(p *syntax.PatternName) {
	if initial, _ := utf8.DecodeRuneInString(p.Name); e.Warn != nil && len(p.Name) > 2 && unicode.IsUpper(initial) {
		if hint := e.nearConstructor(p.Name); hint != "" {
			e.Warn(diag.Warningf(diag.Name, p.Span, "`%s` is no constructor, so it is a variable that matches everything%s", p.Name, hint))
		}
	}
}

// patternReader reads the pattern of one arm, and brings its variables into scope.
type patternReader struct {
	*elaborator
	variables []*local
	seen      distinct
	arm       *arm
	// repeating marks an alternative after the first, which binds nothing but names the given variables.
	repeating bool
	given     []*local
}

func (r *patternReader) read(p syntax.Pattern, want *ty) *pattern {
	switch p := p.(type) {
	case *syntax.PatternName:
		if c := r.constructorNamed(p); !c.IsZero() {
			return r.constructed(p, c, p.Args, want)
		}
		x := r.variable(syntax.Name{Text: p.Name, Span: p.Span}, want)
		r.warnIfMisspeltConstructor(p)
		return &pattern{variable: x}
	case *syntax.PatternNumeral:
		read, t := &pattern{number: p.Value}, r.number()
		if p.Value.Sign() < 0 {
			t = r.signedNumber(p.Span)
		}
		r.matches(p, t, want)
		if t.Find() != infer.Nat {
			r.arm.numerals = append(r.arm.numerals, numeralPattern{read, t})
		}
		return read
	case *syntax.PatternString:
		r.requireTheory(literal.StringData, p.Span)
		r.matches(p, infer.Data(literal.StringData), want)
		return &pattern{literal: literal.String(p.Value)}
	case *syntax.PatternUnit:
		r.requireTheory(literal.UnitData, p.Span)
		r.matches(p, infer.Data(literal.UnitData), want)
		return &pattern{constructor: literal.UnitData.Constructors()[0]}
	case *syntax.PatternOr:
		return r.alternatives(p, want)
	case *syntax.PatternAs:
		return r.named(p, want)
	case *syntax.PatternCons:
		return r.constructed(p, logic.ConsConst, []syntax.Pattern{p.Head, p.Tail}, want)
	case *syntax.PatternPair:
		return r.constructed(p, logic.PairConst, []syntax.Pattern{p.First, p.Second}, want)
	case *syntax.PatternList:
		element := new(ty)
		r.matches(p, infer.Data(logic.ListData, element), want)
		list := new(pattern)
		last := list
		for _, item := range p.Items {
			last.constructor, last.args = logic.ConsConst, []*pattern{r.read(item, element), new(pattern)}
			last = last.args[1]
		}
		last.constructor = logic.NilConst
		return list
	case *syntax.PatternTyped:
		r.matches(p, r.typeOf(p.Type), want)
		return r.read(p.Pattern, want)
	}
	return anything
}

func (r *patternReader) constructed(p syntax.Pattern, c kernel.Constant, args []syntax.Pattern, want *ty) *pattern {
	t := r.instance(c)
	arity, built := result(t)
	if arity != len(args) {
		refuse(diag.Type, p.At(), "the constructor `%s` takes %s, but this pattern gives it %d", c.Name(), arguments(arity), len(args))
	}
	r.matches(p, built, want)
	read := &pattern{constructor: c, args: make([]*pattern, arity)}
	for i, arg := range args {
		read.args[i], t = r.read(arg, t.Parts()[0]), t.Parts()[1]
	}
	if c == logic.SuccConst && read.args[0].number != nil {
		return &pattern{number: new(big.Int).Add(read.args[0].number, one)}
	}
	return read
}

func (r *patternReader) matches(p syntax.Pattern, found, want *ty) {
	if !r.same(found, want) {
		refuse(diag.Type, p.At(), "this pattern is of type `%s`, but the value that it should match is of type `%s`", r.show(found), r.show(want))
	}
}
