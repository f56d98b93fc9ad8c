package walk_test

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
)

var (
	nat   = kernel.Nat()
	unary = kernel.Arrow(nat, nat)
	f     = kernel.Var("f", kernel.Arrow(nat, kernel.Arrow(unary, nat)))
	g     = kernel.Var("g", unary)
	x, y  = kernel.Var("x", nat), kernel.Var("y", nat)

	inner  = kernel.Apply(g, x)
	lambda = kernel.Lambda(y, kernel.Apply(g, y)).Styled(1)
	whole  = kernel.Apply(f, inner, lambda) // f (g x) (λy. g y)
)

func TestOrders(t *testing.T) {
	body := lambda.Body()
	_, bound, _ := body.AsApp()
	for name, c := range map[string]struct{ got, want []kernel.Term }{
		"calls": {slices.Collect(walk.Calls(whole)), []kernel.Term{whole, inner, x, lambda, body, bound}},
		"all but what is in g x": {
			slices.Collect(walk.Within(whole, func(t kernel.Term) bool { return !t.Equal(inner) })),
			[]kernel.Term{whole, kernel.Apply(f, inner), f, lambda, body, g, bound},
		},
	} {
		if !slices.EqualFunc(c.got, c.want, kernel.Term.Equal) {
			t.Errorf("%s: got %d terms, which are not the %d wanted", name, len(c.got), len(c.want))
		}
	}
}

func TestAnyStopsAtTheFirst(t *testing.T) {
	tested := 0
	found := walk.Any(whole, func(t kernel.Term) bool {
		tested++
		return t.Equal(f)
	})
	if !found || tested != 3 {
		t.Errorf("found is %t after %d tests", found, tested)
	}
}

func TestDepthCountsBinders(t *testing.T) {
	var depths []int
	walk.AnyWithDepth(whole, func(kernel.Term, int) bool { return true }, func(t kernel.Term, binders int) bool {
		if t.Equal(g) {
			depths = append(depths, binders)
		}
		return false
	})
	if !slices.Equal(depths, []int{0, 1}) {
		t.Errorf("g stands at %v", depths)
	}
}

func TestMapChildrenOpensBindersAndKeepsTheirStyle(t *testing.T) {
	var dropG func(kernel.Term) kernel.Term
	dropG = func(term kernel.Term) kernel.Term {
		if term.IsLoose() {
			t.Error("a loose term")
		}
		if function, arg, ok := term.AsApp(); ok && function.Equal(g) {
			return arg
		}
		return walk.MapChildren(term, dropG)
	}
	got := dropG(whole)
	if _, last, _ := got.AsApp(); !got.Equal(kernel.Apply(f, x, kernel.Lambda(y, y))) || last.Style() != 1 || last.Name() != "y" {
		t.Error("the result is not f x (λy. y), as it was written")
	}
}
