package tip_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/convert/tip"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// FuzzDefinitions wants a message with a place for what is not translated, and a well-typed script for what is.
func FuzzDefinitions(f *testing.F) {
	f.Add(read(f, "tour.smt2"))
	f.Add(plus + lists)
	f.Add("(declare-sort U 0)(declare-datatypes (a) ((T A (B (b U) (c T) (d a)))))(define-fun (par (a) (f ((x (T a))) Bool (xor (is-A x) (= (b x) (b (c x)))))))")
	f.Add("(define-fun r ((x Real)) Real (ite (< x 0.25 1) (/ x 3) (- (abs x))))")
	f.Fuzz(func(t *testing.T, problem string) {
		script, diagnostics := tip.Definitions(t.Context(), problem)
		for _, d := range diagnostics {
			if d.Span.IsZero() || d.Span.End.Offset > len(problem) {
				t.Errorf("no place for %s", d.Message)
			}
		}
		for _, d := range sessiontest.Start("fuzz.rhol").Check(t.Context(), script).Errors() {
			if d.Kind != diag.Definition && d.Kind != diag.Limit {
				t.Errorf("%s\n%s", script, d.Format("fuzz.rhol", script, nil))
			}
		}
	})
}

// A generator makes closed terms together with their values. A truth value is 0 or 1.
type generator struct{ *rand.Rand }

type scope map[string]*big.Int

func truth(holds bool) *big.Int {
	if holds {
		return big.NewInt(1)
	}
	return big.NewInt(0)
}

var clashingNames = []string{"x", "|x'|", "x-1", "x_1", "S", "end", "tt", "negb"}

func (g generator) term(isBool bool, depth int, vars scope) (string, *big.Int) {
	name := clashingNames[g.IntN(len(clashingNames))]
	if depth == 0 {
		n := int64(g.IntN(4))
		switch {
		case isBool:
			return fmt.Sprint(n < 2), truth(n < 2)
		case vars[name] != nil:
			return name, vars[name]
		}
		return fmt.Sprint(n), big.NewInt(n)
	}
	sub := func(isBool bool) (string, *big.Int) { return g.term(isBool, g.IntN(depth), vars) }
	switch choice := g.IntN(10); choice {
	case 0:
		c, holds := sub(true)
		a, x := sub(isBool)
		b, y := sub(isBool)
		if holds.Sign() == 0 {
			x = y
		}
		return fmt.Sprintf("(ite %s %s %s)", c, a, b), x
	case 1:
		a, x := sub(isBool)
		b, _ := sub(g.IntN(2) == 0)
		return fmt.Sprintf("(keep %s (cons %s nil))", a, b), x
	case 2, 3, 4:
		value, x := sub(false)
		inner := scope{}
		maps.Copy(inner, vars)
		inner[name] = x
		body, y := g.term(isBool, depth-1, inner)
		forms := []string{"(let ((%s %s)) %s)", "(@ (lambda ((%s Int)) %[3]s) %[2]s)", "(match (cons %[2]s nil) (((cons %[1]s rest) %[3]s) (nil (hd nil))))"}
		return fmt.Sprintf(forms[choice-2], name, value, body), y
	}
	if isBool {
		return g.test(sub)
	}
	return g.arithmetic(sub)
}

func (g generator) test(sub func(bool) (string, *big.Int)) (string, *big.Int) {
	op := g.IntN(10)
	isBool := op < 4 || op < 6 && g.IntN(2) == 0
	a, x := sub(isBool)
	b, y := sub(isBool)
	p, q, order := x.Sign() > 0, y.Sign() > 0, x.Cmp(y)
	name := strings.Fields("and or => xor = distinct < <= > >=")[op]
	holds := []bool{p && q, p || q, !p || q, p != q, order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0}[op]
	if g.IntN(4) == 0 {
		return fmt.Sprintf("(not (%s %s %s))", name, a, b), truth(!holds)
	}
	return fmt.Sprintf("(%s %s %s)", name, a, b), truth(holds)
}

func (g generator) arithmetic(sub func(bool) (string, *big.Int)) (string, *big.Int) {
	a, x := sub(false)
	b, y := sub(false)
	switch op, result := g.IntN(7), new(big.Int); {
	case op == 0:
		return "(- " + a + ")", result.Neg(x)
	case op == 1:
		return "(abs " + a + ")", result.Abs(x)
	case op == 2:
		return "(+ " + a + " " + b + ")", result.Add(x, y)
	case op == 3:
		return "(* " + a + " " + b + ")", result.Mul(x, y)
	case op == 4 && y.Sign() != 0:
		return "(div " + a + " " + b + ")", result.Div(x, y)
	case op == 5 && y.Sign() != 0:
		return "(mod " + a + " " + b + ")", result.Mod(x, y)
	default:
		return "(- " + a + " " + b + ")", result.Sub(x, y)
	}
}

func TestRandomTermsKeepTheirValues(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	for range 300 {
		text, value := g.term(true, 6, nil)
		problem := lists + "(define-fun keep (par (a b) (((x a) (y b)) a)) x)(define-fun computed () Bool " + text + ")"
		script, diagnostics := tip.Definitions(t.Context(), problem+"(prove true)")
		if len(diagnostics) > 0 {
			t.Fatal(diagnostics[0].Format("", problem, nil))
		}
		script += fmt.Sprintf("example : computed = %v by refl\n", value.Sign() > 0)
		for _, d := range sessiontest.Start("random.rhol").Check(t.Context(), script).Errors() {
			t.Fatalf("%s\n%s\n%s", text, script, d.Format("", script, nil))
		}
		if got := verdict(t, problem+"(prove "+text+")"); got != []string{"refuted", "proved"}[value.Sign()] {
			t.Fatalf("%s\nis %v, but gives %s", text, value, got)
		}
	}
}
