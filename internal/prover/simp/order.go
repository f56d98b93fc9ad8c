package simp

import (
	"cmp"

	"github.com/rhol-prover/rhol/kernel"
)

// Compare orders terms by size, then from left to right. Replacing a part by a smaller one makes the
// whole smaller, so rewriting that only goes down ends.
func Compare(a, b kernel.Term) int {
	if order := cmp.Or(cmp.Compare(a.Size(), b.Size()), cmp.Compare(a.Kind(), b.Kind())); order != 0 || a == b {
		return order
	}
	switch a.Kind() {
	case kernel.KindApp:
		f, x, _ := a.AsApp()
		g, y, _ := b.AsApp()
		if order := Compare(f, g); order != 0 {
			return order
		}
		return Compare(x, y)
	case kernel.KindLambda, kernel.KindLetrec:
		return Compare(a.Body(), b.Body())
	case kernel.KindNumeral:
		m, _ := a.AsNumeral()
		n, _ := b.AsNumeral()
		return m.Cmp(n)
	}
	return cmp.Or(cmp.Compare(a.Name(), b.Name()), cmp.Compare(a.Index(), b.Index()))
}
