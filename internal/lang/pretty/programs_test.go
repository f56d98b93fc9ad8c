package pretty_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The records share a field, and the operators meet the built-in ones at their levels.
const programs = `datatype tree 'a where | Leaf | Node (tree 'a) (tree 'a) end
record point where size : int, on : bool end
record box 'a where size : nat, item : 'a, corner : point end
const origin : point
const push : list 'a -> 'a -> list 'a
const near : int -> int -> prop
const both : bool -> bool -> bool
const power : int -> int -> int
const then_ : ('a -> 'b) -> ('b -> 'c) -> 'a -> 'c
const also : prop -> prop -> prop
infixr 10 ";;" = Node
infixl 60 "<+" = push
infix 50 "≈" = near
infixl 40 "&" = both
infixl 80 "**" = power
infixr 75 "^" = pow
infixl 65 ">>" = then_
infixl 35 "<&>" = also
`

func programScope(t *testing.T) *scope.Scope {
	return sessiontest.Accept(t, programs).WithTheories().Scope()
}

// readIn reads a text as a query does, so that a line end may end it.
func readIn(s *scope.Scope, text string) (kernel.Term, error) {
	reader := syntax.NewReader("check "+text, syntax.Dialect{Operators: scope.NotationOf(s)})
	sentence, _ := reader.Next()
	if broken, ok := sentence.Command.(*syntax.Broken); ok {
		return kernel.Term{}, broken.Err
	}
	return env(s).Term(sentence.Command.(*syntax.Query).Term, kernel.Type{})
}

func TestProgramsPrintAsWritten(t *testing.T) {
	s := programScope(t)
	for _, text := range []string{
		"-3",
		"(3 : int)",
		"(-1 / 2 : rat)",
		"[1, -2]",
		"∀i : int. -i * -2 - -(-i) ≥ abs (min i 0)",
		"λq : rat. q * (1 / 2) < q ^ 2",
		"λabs : int. abs",
		"foldr (+) (0 : int)",
		`λs. if s = "a\n\"é\u{202E}" then s ++ "" else s`,
		"λv : nat + unit + nat × int. [Inr (Inl ()), v]",
		"λb. { b with item := b.size + to_nat b.corner.size }",
		"{ size := 1, on := tt }",
		"{ origin with size := 1 }",
		"(arbitrary : box bool).item",
		"λtree : point. (tree).size",
		"λt : tree nat. case t of | Leaf => t | a ;; b => (a ;; b) ;; t ;; t end",
		"[] <+ 1 <+ 2 = ([1] <+ 2) ++ [3]",
		"-2 ** 3 ** 4 ≈ (-2) ** (3 ** 4)",
	} {
		term, err := readIn(s, text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := (pretty.Printer{Scope: s, Local: local}).Term(term); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
}

// isRespelled reports whether t holds a term that reads back as an equal one in another form: `-` or `/`
// on literals that make a literal, or the test at every type where it is at nat.
func isRespelled(s *scope.Scope, t kernel.Term) bool {
	for sub := range logic.Subterms(t) {
		head, args := logic.Spine(sub)
		kind, op, _ := number.OpOf(s, head.Constant())
		if len(args) > 0 && (op == number.Neg || op == number.Div && kind == number.Rat) && number.OnLiterals(sub) ||
			head.Constant() == kernel.EqTest.Constant() && head.Type().Args()[0].Equal(kernel.Nat()) {
			return true
		}
	}
	return false
}

func TestProgramsReadBack(t *testing.T) {
	s := programScope(t)
	constants := []kernel.Constant{kernel.EqTest.Constant(), literal.Unit().Constant(), logic.NotConst, kernel.Forall.Constant()}
	for op := range syntax.Operators() {
		constants = append(constants, op.Constant)
	}
	for _, name := range strings.Fields(`arbitrary Leaf Node Inl Inr origin push near both power then_ also string_append to_nat of_nat
		point.make point.size point.on box.make box.size box.item box.corner min pow`) {
		c, _ := s.Constant(name)
		constants = append(constants, c.Const)
	}
	for _, op := range strings.Fields("add sub mul div mod neg abs min pow le lt leb") {
		constants = append(constants, number.Int.Constant(s, number.Op(op)), number.Rat.Constant(s, number.Op(op)))
	}
	constants = slices.DeleteFunc(constants, kernel.Constant.IsZero)
	point, _ := s.Datatype("point")
	box, _ := s.Datatype("box")
	rapid.Check(t, func(t *rapid.T) {
		g := &generator{T: t, scope: s, constants: constants, generic: []kernel.Datatype{literal.SumData, box.Data},
			types: []kernel.Type{number.Int.Type(), number.Int.Type(), number.Rat.Type(), literal.StringData.At(), literal.UnitData.At(), point.Data.At()}}
		printer := pretty.Printer{Scope: s, Local: local, ASCII: pick(g, false, true), Width: pick(g, 0, 1, 20, 60)}
		term := g.term(g.typ(1), context, 4)
		if !hasSource(term) || isRespelled(s, term) {
			t.Skip()
		}
		text := printer.Term(term)
		read, err := readIn(s, text)
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		if !read.Equal(term) {
			t.Fatalf("%s\nreads as\n%s", text, printer.Term(read))
		}
	})
}
