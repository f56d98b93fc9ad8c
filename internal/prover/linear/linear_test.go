package linear

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/budget"
)

// A claim is that a sum is at least 0, or more than 0.
type claim struct {
	sum    Sum
	strict bool
}

// A checker computes what steps show.
type checker struct {
	*testing.T
	constraints []Constraint
	domain      func(Var) Domain
	known       map[*Step]claim
}

func (c checker) replay(step *Step) claim {
	shown, ok := c.known[step]
	if ok {
		return shown
	}
	switch step.Rule {
	case Given:
		shown = claim{c.constraints[step.Index].Sum, c.constraints[step.Index].Strict}
	case Reversed:
		shown.sum = c.constraints[step.Index].Sum.Neg()
		if !c.constraints[step.Index].Equation {
			c.Fatal("an inequality is reversed")
		}
	case Natural:
		shown.sum = Single(Var(step.Index), One())
		if c.domain(Var(step.Index)) != Naturals {
			c.Fatal("a variable is taken for a natural")
		}
	case Assumed:
		c.Fatal("an assumption is used outside its split")
	case Added:
		for _, part := range step.Summands() {
			if part.Factor.Sign() <= 0 {
				c.Fatal("a factor is not positive")
			}
			summand := c.replay(part.Step)
			shown = claim{shown.sum.Plus(part.Factor, summand.sum), shown.strict || summand.strict}
		}
	case Rounded:
		divisor, whole := step.Parts[0].Factor, c.replay(step.Parts[0].Step)
		if whole.strict {
			whole.sum = whole.sum.Shift(NewInt(-1))
		}
		c.requireWhole(whole.sum)
		shown.sum = whole.sum.Floor(divisor)
		if !divisor.divides(whole.sum.Variables().content()) {
			c.Fatal("a coefficient is rounded")
		}
	case Split:
		c.requireWhole(step.On)
		for i, side := range []Sum{step.On, step.On.Opposite()} {
			c.known[step.Cases[i]] = claim{sum: side}
			c.requireAbsurd(step.Parts[i].Step)
		}
		shown.sum = Single(Unit, NewInt(-1))
	}
	c.known[step] = shown
	return shown
}

func (c checker) requireWhole(sum Sum) {
	if (Constraint{Sum: sum}).hasFractions(c.domain) {
		c.Fatal("a fraction is taken for an integer")
	}
}

func (c checker) requireAbsurd(step *Step) {
	shown := c.replay(step)
	if len(shown.sum.Variables()) > 0 || (Constraint{Sum: shown.sum, Strict: shown.strict}).HoldsAt(nil) {
		c.Fatalf("a refutation ends in %v", shown)
	}
}

func decide(t *testing.T, constraints []Constraint, variables int) (refuted bool) {
	t.Helper()
	return decideOver(t, constraints, make([]Domain, variables+1))
}

// decideOver checks whichever answer Solve gives, and reports whether that is a refutation.
func decideOver(t *testing.T, constraints []Constraint, domains []Domain) (refuted bool) {
	t.Helper()
	var refutation *Step
	domain := func(v Var) Domain { return domains[v] }
	values, steps := make([]Fraction, len(domains)), budget.New(context.Background(), 5_000_000)
	if !steps.Run(func() { refutation = Solve(steps, constraints, domain, values) }) {
		t.Errorf("gave up after %d steps on %v over %v", steps.Spent(), constraints, domains)
		return false
	}
	if refutation != nil {
		checker{t, constraints, domain, map[*Step]claim{}}.requireAbsurd(refutation)
		return true
	}
	for v, value := range values {
		if domains[v] != Rationals && !value.IsWhole() || domains[v] == Naturals && value.Sign() < 0 {
			t.Fatalf("%v is outside %v", values, domains)
		}
	}
	for _, c := range constraints {
		if !c.HoldsAt(values) {
			t.Fatalf("%v is no solution of %v", values, constraints)
		}
	}
	return false
}

func TestEveryAnswerChecks(t *testing.T) {
	for name, domains := range map[string][]Domain{
		"naturals": {Naturals}, "integers": {Integers}, "fractions": {Rationals}, "mixed": {Naturals, Integers, Rationals},
	} {
		t.Run(name, func(t *testing.T) { checkAnswers(t, domains) })
	}
}

func checkAnswers(t *testing.T, among []Domain) {
	strictness := among[len(among)-1] == Rationals
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []struct {
		variables, rounds int
		coefficient       int64
	}{{2, 1000, 12}, {3, 1000, 12}, {4, 1000, 5}, {5, 500, 30}, {8, 200, 4}, {3, 300, 1 << 20}, {4, 100, 1 << 60}} {
		refuted := 0
		for range size.rounds {
			var constraints []Constraint
			for range 1 + random.IntN(size.variables+2) {
				var sum Sum
				for v := range size.variables + 1 {
					if random.IntN(4) > 0 {
						sum = sum.Plus(One(), Single(Var(v), NewInt(random.Int64N(2*size.coefficient+1)-size.coefficient)))
					}
				}
				constraints = append(constraints, Constraint{Sum: sum, Equation: random.IntN(6) == 0})
				if random.IntN(3) == 0 { // a thin slab, where integers are scarce
					constraints = append(constraints, Constraint{Sum: sum.Neg().Shift(NewInt(random.Int64N(4)))})
				}
			}
			domains := slices.Repeat(among[:1], size.variables+1)
			for i := range domains {
				if len(among) > 1 {
					domains[i] = among[random.IntN(len(among))]
				}
			}
			for i, c := range constraints {
				constraints[i].Strict = strictness && !c.Equation && random.IntN(2) == 0
			}
			if decideOver(t, constraints, domains) {
				refuted++
			}
		}
		if refuted == 0 || refuted == size.rounds {
			t.Errorf("%+v: %d refuted, so one kind of answer is untested", size, refuted)
		}
	}
}

func TestLongRows(t *testing.T) {
	const n = 300
	for _, equation := range []bool{false, true} {
		for _, slack := range []int64{0, 1} {
			// Each 2·xᵢ is at most 3, and all of them together at least 2·n + slack.
			total := Single(Unit, NewInt(-2*n-slack))
			var constraints []Constraint
			for v := Var(1); v <= n; v++ {
				total = append(total, Entry{v, NewInt(2)})
				constraints = append(constraints, Constraint{Sum: Single(v, NewInt(-2)).Shift(NewInt(3))})
			}
			if refuted := decide(t, append(constraints, Constraint{Sum: total, Equation: equation}), n); refuted != (slack > 0) {
				t.Errorf("equation %t, slack %d: refuted %t", equation, slack, refuted)
			}
		}
	}
}

func TestLargeCoefficientsCostDigits(t *testing.T) {
	// Neighbouring Fibonacci numbers keep Euclid's algorithm longest. With a·x - b·y between 1 and 3, x is at least about b/7.
	a, b := One(), One()
	for range 300 {
		a, b = b, a.Add(b)
	}
	slab := Sum{{1, a}, {2, b.Neg()}}
	within := func(limit Int) []Constraint {
		return []Constraint{{Sum: slab.Shift(NewInt(-1))}, {Sum: slab.Neg().Shift(NewInt(3))}, {Sum: Single(1, NewInt(-1)).Shift(limit)}}
	}
	if !decide(t, within(b.Floor(NewInt(100))), 2) || decide(t, within(b), 2) {
		t.Error("wrong answer")
	}
}

func TestSmallSumsHashApart(t *testing.T) {
	seen := map[uint64]Sum{}
	for v := Var(1); v < 40; v++ {
		for w := v + 1; w < 40; w++ {
			for _, coef := range []int64{-4, -3, -2, -1, 1, 2, 3, 4} {
				sum := Sum{{v, NewInt(coef)}, {w, One()}}
				if other, clash := seen[sum.hash()]; clash {
					t.Fatalf("%v and %v have one hash", sum, other)
				}
				seen[sum.hash()] = sum
			}
		}
	}
}

func TestIntAgreesWithBig(t *testing.T) {
	var samples []*big.Int
	for _, bits := range []uint{0, 1, 31, 61, 62, 63, 64, 130} {
		for offset := range int64(3) {
			n := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(offset-1))
			samples = append(samples, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range samples {
		for _, y := range samples {
			a, b := FromBig(x), FromBig(y)
			check := func(name string, got Int, want *big.Int) {
				if got.Big().Cmp(want) != 0 || (got.large == nil) != (want.BitLen() <= smallBits) {
					t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
				}
			}
			check("Sub", a.Sub(b), new(big.Int).Sub(x, y))
			check("Mul", a.Mul(b), new(big.Int).Mul(x, y))
			check("gcd", a.gcd(b), new(big.Int).GCD(nil, nil, x, y))
			if y.Sign() > 0 {
				check("Floor", a.Floor(b), new(big.Int).Div(x, y))
			}
		}
	}
}
