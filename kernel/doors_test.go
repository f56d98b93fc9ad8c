package kernel_test

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// These tests try, from outside the package, each way in that Go leaves open and ML does not.

var handles = []reflect.Type{
	reflect.TypeFor[kernel.HOL](), reflect.TypeFor[kernel.UHOL](), reflect.TypeFor[kernel.RHOL](), reflect.TypeFor[kernel.Axiom](),
	reflect.TypeFor[kernel.Term](), reflect.TypeFor[kernel.Type](), reflect.TypeFor[kernel.Constant](), reflect.TypeFor[kernel.Datatype](),
}

func TestZeroTheoremIsRefusedByEveryRule(t *testing.T) {
	var none kernel.HOL
	eq, holds := kernel.Refl(x), kernel.Assume(p)
	implies, or, exists := kernel.Assume(logic.Implies(p, p)), kernel.Assume(logic.Or(p, p)), kernel.Assume(logic.Exists(x, p))
	motive := kernel.Lambda(x, p)
	for i, try := range []func(){
		func() { kernel.Sym(none) },
		func() { kernel.Trans(none, eq) }, func() { kernel.Trans(eq, none) },
		func() { kernel.Cong(none, eq) }, func() { kernel.Cong(kernel.Refl(f), none) },
		func() { kernel.FunExt(x, none) },
		func() { kernel.PropExt(none, implies) }, func() { kernel.PropExt(implies, none) },
		func() { kernel.Transport(none, holds) }, func() { kernel.Transport(kernel.Refl(p), none) },
		func() { kernel.Subst(motive, none, holds) }, func() { kernel.Subst(motive, eq, none) },
		func() { kernel.ImpIntro(p, none) },
		func() { kernel.ImpElim(none, holds) }, func() { kernel.ImpElim(implies, none) },
		func() { kernel.ForallIntro(none) }, func() { kernel.ForallElim(none) },
		func() { kernel.ExistsIntro(exists.Concl(), x, none) },
		func() { kernel.ExistsElim(none, y, holds) }, func() { kernel.ExistsElim(exists, y, none) },
		func() { kernel.FalseElim(none, p) },
		func() { kernel.AndIntro(none, holds) }, func() { kernel.AndIntro(holds, none) }, func() { kernel.AndElim(none) },
		func() { kernel.OrLeft(none, p) }, func() { kernel.OrRight(p, none) },
		func() { kernel.OrElim(none, holds, holds) }, func() { kernel.OrElim(or, none, holds) }, func() { kernel.OrElim(or, holds, none) },
		func() { kernel.InstTypes(none, nil) },
		func() { kernel.NewUHOL(x, motive, none) }, func() { kernel.NewRHOL(x, y, kernel.Lambda(y, motive), none) },
	} {
		if got := refusal(try); !strings.Contains(got, "zero HOL") {
			t.Errorf("use %d: got %q", i, got)
		}
	}
}

func TestZeroHandlesAnswerNothing(t *testing.T) {
	for _, handle := range handles {
		for method := range handle.Methods() {
			if method.Name == "IsZero" {
				continue
			}
			var args []reflect.Value
			for i := range method.Type.NumIn() {
				if !method.Type.IsVariadic() || i < method.Type.NumIn()-1 {
					args = append(args, reflect.Zero(method.Type.In(i)))
				}
			}
			if got := refusal(func() { method.Func.Call(args) }); !strings.Contains(got, "zero") {
				t.Errorf("%s.%s on the zero handle: got %q", handle.Name(), method.Name, got)
			}
		}
	}
}

func TestOverwritingAHandleChangesNoCopyOfIt(t *testing.T) {
	formula := logic.True()
	theorem := kernel.Refl(formula)
	kept, at, formulaAt := theorem, &theorem, &formula
	*at, *formulaAt = kernel.Assume(falsum), falsum
	if !kept.Concl().Equal(logic.Eq(logic.True(), logic.True())) || len(kept.Hyps()) != 0 {
		t.Error("a theorem changed")
	}
}

func TestHandlesAreOneHiddenPointerAndConvertToNothingElse(t *testing.T) {
	for _, a := range handles {
		if a.Kind() != reflect.Struct || a.NumField() != 1 || a.Field(0).IsExported() || a.Field(0).Type.Kind() != reflect.Pointer {
			t.Errorf("%s is not a struct around one unexported pointer", a)
		}
		for _, b := range handles {
			if a != b && a.ConvertibleTo(b) {
				t.Errorf("%s converts to %s", a, b)
			}
		}
	}
}

func TestKernelIsSmallAndOffersNoInterfaceVariableOrOutsideCode(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	lines := 0
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		lines += strings.Count(string(source), "\n")
		file, err := parser.ParseFile(token.NewFileSet(), name, source, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			if path := spec.Path.Value; strings.Contains(path, ".") || path == `"unsafe"` || path == `"reflect"` {
				t.Errorf("%s imports %s", name, path)
			}
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if _, ok := n.(*ast.InterfaceType); ok {
				t.Errorf("%s has an interface, which outside code could implement", name)
			}
			if declaration, ok := n.(*ast.GenDecl); ok && declaration.Tok == token.VAR {
				for _, spec := range declaration.Specs {
					for _, v := range spec.(*ast.ValueSpec).Names {
						if v.IsExported() && v.Name != "ErrLimit" {
							t.Errorf("outside code can assign to %s", v.Name)
						}
					}
				}
			}
			return true
		})
	}
	if lines == 0 || lines > 2500 {
		t.Errorf("the kernel has %d lines", lines)
	}
}

func TestNumbersAndSlicesAreCopiedAtTheBorder(t *testing.T) {
	n := big.NewInt(1)
	numeral := kernel.Numeral(n)
	n.SetInt64(2)
	out, _ := numeral.AsNumeral()
	out.SetInt64(3)
	if !convertible(numeral, logic.Succ(zero)) {
		t.Error("a numeral changed")
	}

	assumed := kernel.Assume(falsum)
	assumed.Hyps()[0] = logic.True()
	postulated := kernel.Postulate("absurd", falsum)
	postulated.Axioms()[0] = kernel.Axiom{}
	if !assumed.Assumes(falsum) || postulated.Axioms()[0].Name() != "absurd" {
		t.Error("a theorem changed")
	}

	params, fields := []string{"a"}, []kernel.Type{alpha, kernel.TypeVar("self")}
	d := kernel.NewDatatype("d", params, "self", []kernel.Variant{{Name: "End"}, {Name: "More", Fields: fields}})
	params[0], fields[0] = "b", prop
	d.Params()[0] = "c"
	d.Constructors()[1].Recurs()[0] = true
	d.Constructors()[0] = kernel.Constant{}
	d.At(nat).Args()[0] = prop
	more := d.At(nat).Constructors()[1]
	if !more.Type().Equal(logic.Arrows([]kernel.Type{nat, d.At(nat)}, d.At(nat))) || more.Constant().Recurs()[0] || d.Constructors()[0].IsZero() {
		t.Error("a datatype changed")
	}
}

func TestANameDefinedAgainIsAnotherThing(t *testing.T) {
	before, after := kernel.Define("c", zero).At(nat), kernel.Define("c", one).At(nat)
	if before.Hash() != after.Hash() {
		t.Fatal("the test needs equal hashes")
	}
	if before.Equal(after) || convertible(before, after) {
		t.Error("two constants of one name are confused")
	}
	if refusal(func() { kernel.Trans(kernel.Conv(ctx, zero, before), kernel.Conv(ctx, after, one)) }) == "" {
		t.Error("0 = 1")
	}
	if both := kernel.AndIntro(kernel.Assume(logic.Eq(before, x)), kernel.Assume(logic.Eq(after, x))); len(both.Hyps()) != 2 {
		t.Error("a hypothesis was lost to one that prints alike")
	}

	unit := kernel.NewDatatype("d", nil, "self", []kernel.Variant{{Name: "A"}}).At()
	two := kernel.NewDatatype("d", nil, "self", []kernel.Variant{{Name: "A"}, {Name: "B"}}).At()
	if unit.Equal(two) || unit.Match(two, map[string]kernel.Type{}) || kernel.Var("v", unit).Equal(kernel.Var("v", two)) {
		t.Error("two datatypes of one name are confused")
	}
	if a, b := kernel.Fresh("v", nat), kernel.Fresh("v", nat); a.Equal(b) || a.Equal(kernel.Var("v", nat)) || kernel.Var("v", nat).Equal(a) {
		t.Error("a fresh variable equals another")
	}
}

func TestWhatIsTooLargeIsAnErrorAndNoCrash(t *testing.T) {
	if testing.Short() {
		t.Skip("fills the stack")
	}
	n := kernel.Var("n", nat)
	count := kernel.Letrec(f, 0, kernel.Lambda(n, logic.Case(n, zero, kernel.Lambda(x, logic.Op(kernel.Add, one, kernel.Apply(f, x))))))
	// A case inside a definition takes the most stack for each level.
	relay := kernel.Define("relay", kernel.Lambda(n, logic.Case(n, zero, kernel.Lambda(x, x)))).At(natToNat)
	relayed := kernel.Letrec(f, 0, kernel.Lambda(n, logic.Case(n, zero, kernel.Lambda(x, kernel.Apply(relay, kernel.Apply(f, x))))))
	b, always := kernel.Var("b", bit), kernel.Var("always", kernel.Arrow(nat, bit))
	test := kernel.Define("test", kernel.Lambda(b, logic.Call(kernel.EqTest.Constant(), b, tt)))
	tested := kernel.Letrec(always, 0, kernel.Lambda(n, logic.Case(n, tt, kernel.Lambda(x, logic.Call(test, kernel.Apply(always, x))))))
	for name, try := range map[string]func(){
		"tests": func() { kernel.Evaluate(ctx, kernel.Apply(tested, logic.Num(1_000_000_000))) },
		"depth": func() {
			for deep := zero; ; {
				deep = logic.Succ(deep)
			}
		},
		"size": func() {
			for wide := one; ; {
				wide = logic.Op(kernel.Add, wide, wide)
			}
		},
		"type": func() {
			for wide := nat; ; {
				wide = kernel.Arrow(wide, wide)
			}
		},
		"numeral":    func() { kernel.Numeral(new(big.Int).Lsh(big.NewInt(1), 1<<21)) },
		"evaluation": func() { kernel.Evaluate(ctx, kernel.Apply(relayed, logic.Num(1_000_000_000))) },
	} {
		if _, err := kernel.Try(func() bool { try(); return true }); !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if deep := logic.Num(100_000); !convertible(kernel.Apply(count, deep), deep) {
		t.Error("evaluation 100,000 calls deep is refused")
	}
}

// Bits lets outside code make a zero that has a word, which math/big takes for a positive number.
func TestAMalformedNumberIsTheNumberThatItStandsFor(t *testing.T) {
	n := big.NewInt(1)
	n.Bits()[0] = 0
	odd := kernel.Numeral(n)
	if !odd.Equal(zero) || !convertible(logic.Op(kernel.Eqb, odd, zero), tt) {
		t.Error("a zero differs from 0")
	}
}

// Instantiation copies the type at each leaf, so a small term can cost far more than its size.
func TestCopyingTypesIsLimitedAndCountsAsSteps(t *testing.T) {
	wide := alpha
	for range 10 {
		wide = kernel.Arrow(wide, wide)
	}
	use := kernel.Apply(kernel.Declare("g", kernel.Arrow(wide, nat)).At(kernel.Arrow(wide, nat)), kernel.Declare("c", wide).At(wide))
	// constantly is λu. 0, with 2ⁿ unused copies of use.
	constantly := func(n int) kernel.Term {
		sum := use
		for range n {
			sum = logic.Op(kernel.Add, sum, sum)
		}
		return kernel.Lambda(kernel.Var("u", alpha), logic.Let(y, sum, zero))
	}
	call := func(body kernel.Term) kernel.Term { return kernel.Apply(kernel.Define("d", body).At(natToNat), zero) }
	if small := call(constantly(5)); kernel.Convertible(ctx, small, zero, 100) || !convertible(small, zero) {
		t.Error("copying 130,000 nodes must take more than 100 steps, and be allowed")
	}
	if testing.Short() {
		t.Skip("copies millions of nodes")
	}
	large, types := constantly(11), map[string]kernel.Type{"a": nat}
	const tooMany = "types in an instance"
	mustRefuse(t, []refused{
		{"SubstTypes", tooMany, func() { large.SubstTypes(types) }},
		{"InstTypes", tooMany, func() { kernel.InstTypes(kernel.Refl(large), types) }},
		{"unfolding", tooMany, func() { kernel.Evaluate(ctx, call(large)) }},
	})
}
