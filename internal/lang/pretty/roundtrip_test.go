package pretty_test

import (
	"flag"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func init() {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.checks", "600")
	flag.Set("rapid.nofailfile", "true")
}

// A generator makes well-typed terms whose bound names clash with all that they can.
type generator struct {
	*rapid.T
	scope     *scope.Scope
	constants []kernel.Constant
	inLetrec  bool
	// types are more to choose from, and generic more datatypes with parameters.
	types   []kernel.Type
	generic []kernel.Datatype
}

func pick[T any](g *generator, items ...T) T {
	return items[rapid.IntRange(0, len(items)-1).Draw(g.T, "")]
}

func (g *generator) typ(depth int) kernel.Type {
	if depth == 0 || pick(g, true, false) {
		return pick(g, append([]kernel.Type{kernel.Nat(), kernel.Bool(), kernel.Prop(), kernel.TypeVar("b")}, g.types...)...)
	}
	a, b := g.typ(depth-1), g.typ(depth-1)
	if g.generic != nil && pick(g, false, true) {
		d := pick(g, g.generic...)
		return d.At([]kernel.Type{a, b}[:len(d.Params())]...)
	}
	tree, _ := g.scope.Datatype("tree")
	return pick(g, kernel.Arrow(a, b), logic.ListOf(a), logic.PairOf(a, b), logic.OptionData.At(a), tree.Data.At(a))
}

func (g *generator) variable(t kernel.Type) kernel.Term {
	return kernel.Fresh(pick(g, "x", "y", "x'", "length", "S", "True", "r1", "Leaf", "名", "fun", "twice", "abs", "min", "point"), t)
}

func (g *generator) styled(t kernel.Term) kernel.Term {
	if t.Kind() != kernel.KindConst && t.Kind() != kernel.KindLambda {
		return t
	}
	return t.Styled(pick(g, 0, logic.StyleImplicit, logic.StyleIf, logic.StyleLet, logic.StyleFlipped))
}

func (g *generator) function(from []kernel.Type, to kernel.Type, vars []kernel.Term, depth int) kernel.Term {
	var xs []kernel.Term
	for _, t := range from {
		xs = append(xs, g.variable(t))
	}
	return kernel.Lambdas(xs, g.term(to, slices.Concat(vars, xs), depth))
}

func (g *generator) term(want kernel.Type, vars []kernel.Term, depth int) kernel.Term {
	from, to, isArrow := want.AsArrow()
	switch choice := pick(g, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9); {
	case depth > 0 && choice == 9:
		t := g.typ(1)
		return kernel.Apply(g.styled(g.function([]kernel.Type{t}, want, vars, depth-1)), g.term(t, vars, depth-1))
	case depth > 0 && choice == 8:
		if t := g.typ(1); t.Kind() == kernel.KindData {
			return g.cases(g.term(t, vars, depth-1), want, vars, depth-1)
		}
	case depth > 0 && choice == 7 && isArrow && from.Equal(kernel.Nat()):
		return g.letrec(to, vars, depth-1)
	case depth > 0 && choice >= 5 && isArrow:
		return g.function([]kernel.Type{from}, to, vars, depth-1)
	case choice == 4 && want.Equal(kernel.Nat()):
		return logic.Num(pick(g, 0, 1, 42))
	case (choice == 4 || choice == 3) && number.IsSigned(want):
		kind, _ := number.KindOf(want)
		below := int64(1)
		if kind == number.Rat {
			below = pick(g, int64(1), 3)
		}
		return kind.Literal(big.NewRat(pick(g, int64(0), 2, -1, -7), below))
	case choice == 4 && want.Datatype() == literal.StringData:
		return literal.String(pick(g, "", "a b", "é\"\n-- (*", "\u202e"))
	case choice == 3 && depth > 0 && want.Kind() == kernel.KindProp:
		b := g.term(kernel.Bool(), vars, depth-1)
		head, args := logic.Spine(logic.Holds(b))
		return kernel.Apply(g.styled(head), args...)
	}
	return g.call(want, vars, depth)
}

func (g *generator) cases(scrutinee kernel.Term, want kernel.Type, vars []kernel.Term, depth int) kernel.Term {
	if _, _, literal := logic.AsBinary(logic.PairConst, scrutinee); literal && g.inLetrec {
		return g.term(want, vars, depth) // there the reader opens such a case, for the guard
	}
	var branches []kernel.Term
	for _, constructor := range scrutinee.Type().Constructors() {
		fields, _ := logic.SplitArrows(constructor.Type())
		branches = append(branches, g.function(fields, want, vars, depth))
	}
	head, args := logic.Spine(logic.Case(scrutinee, branches...))
	return kernel.Apply(g.styled(head), args...)
}

func (g *generator) letrec(result kernel.Type, vars []kernel.Term, depth int) kernel.Term {
	outer := g.inLetrec
	g.inLetrec = true
	defer func() { g.inLetrec = outer }()
	f, n, k := g.variable(kernel.Arrow(kernel.Nat(), result)), g.variable(kernel.Nat()), g.variable(kernel.Nat())
	step := kernel.Apply(g.function([]kernel.Type{result}, result, slices.Concat(vars, []kernel.Term{n, k}), depth), kernel.Apply(f, k))
	return kernel.Letrec(f, 0, kernel.Lambda(n, logic.Case(n, g.term(result, vars, depth), kernel.Lambda(k, step))))
}

// call applies a variable or a constant to as many arguments as give the wanted type.
func (g *generator) call(want kernel.Type, vars []kernel.Term, depth int) kernel.Term {
	type candidate struct {
		variable kernel.Term
		constant kernel.Constant
		types    map[string]kernel.Type
		args     int
	}
	var candidates []candidate
	offer := func(c candidate, t kernel.Type) {
		for more := true; more && (depth > 0 || c.args == 0); c.args++ {
			if c.types = map[string]kernel.Type{}; t.Equal(want) && c.constant.IsZero() || !c.constant.IsZero() && t.Match(want, c.types) {
				candidates = append(candidates, c)
			}
			_, t, more = t.AsArrow()
		}
	}
	for _, v := range slices.Concat(vars, vars) {
		offer(candidate{variable: v}, v.Type())
	}
	for _, c := range g.constants {
		offer(candidate{constant: c}, c.Type())
	}
	c := pick(g, candidates...)
	t := c.variable
	if t.IsZero() {
		for _, v := range c.constant.Type().Vars() {
			if c.types[v].IsZero() {
				c.types[v] = g.typ(1)
			}
		}
		t = g.styled(c.constant.At(c.constant.Type().Subst(c.types)))
	}
	for range c.args {
		from, _, _ := t.Type().AsArrow()
		if t.Constant() == kernel.Forall.Constant() || t.Constant() == kernel.Exists.Constant() {
			return kernel.Apply(t, g.function(from.Args()[:1], kernel.Prop(), vars, depth-1))
		}
		t = kernel.Apply(t, g.term(from, vars, depth-1))
	}
	return t
}

// hasSource is false of a quantifier over what is no λ, which is printed η-expanded.
func hasSource(t kernel.Term) bool {
	for sub := range logic.Subterms(t) {
		if f, p, ok := sub.AsApp(); ok && (f.Constant() == kernel.Forall.Constant() || f.Constant() == kernel.Exists.Constant()) && p.Kind() != kernel.KindLambda {
			return false
		}
	}
	return true
}

func newGenerator(t *rapid.T, s *scope.Scope) (*generator, pretty.Printer) {
	g := &generator{T: t, scope: s}
	for _, c := range s.Constants() {
		g.constants = append(g.constants, c.Const)
	}
	g.constants = slices.DeleteFunc(g.constants, func(c kernel.Constant) bool { return c.Name() == "0" })
	return g, pretty.Printer{Scope: s, ASCII: pick(g, false, true), Width: pick(g, 0, 1, 20, 60)}
}

func TestTermsReadBack(t *testing.T) {
	s := testScope(t)
	rapid.Check(t, func(t *rapid.T) {
		g, printer := newGenerator(t, s)
		term := g.term(g.typ(2), context, 4)
		if !hasSource(term) {
			t.Skip()
		}
		printer.Local = local
		for _, text := range []string{printer.Term(term), printer.Argument(term)} {
			parsed, err := syntax.ParseTerm(text)
			if err != nil {
				t.Fatalf("%s\n%v", text, err)
			}
			read, err := env(s).Term(parsed, kernel.Type{})
			if err != nil {
				t.Fatalf("%s\n%v", text, err)
			}
			if !read.Equal(term) {
				t.Fatalf("%s\nreads as\n%s", text, printer.Term(read))
			}
		}
	})
}

func TestStatementsReadBack(t *testing.T) {
	s := testScope(t)
	rapid.Check(t, func(t *rapid.T) {
		g, printer := newGenerator(t, s)
		vars := []kernel.Term{g.variable(g.typ(1)), g.variable(g.typ(1))}
		statement := logic.Statement{Vars: vars, Hyps: []logic.Hyp{{Name: "H", Formula: g.term(kernel.Prop(), vars, 2)}}}
		var results []kernel.Type
		for range pick(g, 0, 1, 2) {
			results = append(results, g.typ(1))
			statement.Programs = append(statement.Programs, g.term(results[len(results)-1], vars, 2))
		}
		statement.Assertion = g.function(results, kernel.Prop(), vars, 3)
		if !hasSource(statement.Closed()) || slices.ContainsFunc(statement.Programs, func(t kernel.Term) bool { return !hasSource(t) }) {
			t.Skip()
		}
		text := printer.Statement("claim", statement)
		sentence, _ := syntax.NewReader(text, nil).Next()
		theorem, ok := sentence.Command.(*syntax.Theorem)
		if !ok {
			t.Fatalf("%s\n%+v", text, sentence.Command)
		}
		read, err := elab.Env{Scope: s}.Statement(theorem.Statement)
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		if !read.Closed().Equal(statement.Closed()) {
			t.Fatalf("%s\nreads as\n%s", text, printer.Statement("claim", read))
		}
	})
}
