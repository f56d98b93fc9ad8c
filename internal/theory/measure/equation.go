package measure

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// equation finds a simple expression over the inputs that an output equals on every sample. So a script's
// own `minus`, `half` or `take` becomes something that arithmetic knows.
func (st study) equation(output kernel.Term) (kernel.Term, bool) {
	kind, inputs, values := kindOf(output), st.comparable(output), st.values(output)
	known := slices.DeleteFunc(slices.Clone(values), func(n int64) bool { return n == unknown })
	if len(known) < minRows {
		return kernel.Term{}, false
	}
	equals := func(t kernel.Term) (kernel.Term, bool) { return st.claim(logic.Eq(output, t)), true }
	// fits reports whether f of two columns gives the output.
	fits := func(a, b []int64, f func(a, b int64) int64) bool {
		for row, n := range values {
			if n != unknown && (a[row] == unknown || b[row] == unknown || f(a[row], b[row]) != n) {
				return false
			}
		}
		return true
	}
	for _, sum := range subsets(inputs, 3) {
		column := columnSum(st.rows, sum)
		gap, row := widestGap(values, column)
		switch {
		case row < 0 || !fits(column, column, func(a, _ int64) int64 { return a + gap }):
		case gap >= 0:
			return equals(st.total(kind, sum, gap))
		default:
			return st.claim(logic.Eq(st.total(kind, []kernel.Term{output}, -gap), st.total(kind, sum, 0))), true
		}
	}
	minus := func(a, b int64) int64 {
		if kind == number.Nat {
			return max(a-b, 0)
		}
		return a - b
	}
	for _, a := range inputs {
		column := st.rows.Numbers(a)
		for k := int64(1); k <= 3; k++ {
			if fits(column, column, func(a, _ int64) int64 { return minus(a, k) }) {
				return equals(st.op(number.Sub, a, numeral(kind, k)))
			}
		}
		for _, r := range ratios {
			if fits(column, column, func(a, _ int64) int64 { return quotient(r.times*a+r.plus, r.over) }) {
				return equals(st.scaled(a, r))
			}
		}
	}
	operations := []struct {
		op number.Op
		of func(a, b int64) int64
	}{
		{number.Sub, minus},
		{number.Min, func(a, b int64) int64 { return min(a, b) }},
		{number.Max, func(a, b int64) int64 { return max(a, b) }},
		{number.Mul, func(a, b int64) int64 { return a * b }},
		{number.Div, quotient},
		{number.Mod, func(a, b int64) int64 { return a - b*quotient(a, b) }},
	}
	for _, operation := range operations {
		for _, a := range inputs {
			for _, b := range inputs {
				if !a.Equal(b) && fits(st.rows.Numbers(a), st.rows.Numbers(b), operation.of) {
					return equals(st.op(operation.op, a, b))
				}
			}
		}
	}
	return kernel.Term{}, false
}

// A ratio is the function (times * x + plus) / over.
type ratio struct{ times, plus, over int64 }

var ratios = func() (all []ratio) {
	for _, r := range []ratio{{2, 0, 1}, {3, 0, 1}, {1, 0, 2}, {1, 0, 3}, {2, 0, 3}, {1, 0, 4}, {3, 0, 4}, {1, 0, 10}} {
		for ; r.plus <= r.over; r.plus++ {
			all = append(all, r)
		}
	}
	return all
}()

func (s *search) scaled(x kernel.Term, r ratio) kernel.Term {
	kind := kindOf(x)
	if r.times > 1 {
		x = s.op(number.Mul, numeral(kind, r.times), x)
	}
	x = s.total(kind, []kernel.Term{x}, r.plus)
	if r.over > 1 {
		x = s.op(number.Div, x, numeral(kind, r.over))
	}
	return x
}

// quotient is the language's: the remainder is not negative, and x / 0 is 0.
func quotient(a, b int64) int64 {
	switch {
	case b == 0:
		return 0
	case a%b >= 0:
		return a / b
	case b > 0:
		return a/b - 1
	}
	return a/b + 1
}
