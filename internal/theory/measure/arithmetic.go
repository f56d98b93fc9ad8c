package measure

import (
	"math"
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// unknown is the number of a sample that could not be evaluated.
const unknown = math.MinInt64

// kindOf is nat or int, and zero for every other type.
func kindOf(t kernel.Term) number.Kind {
	if kind, _ := number.KindOf(t.Type()); kind != number.Rat {
		return kind
	}
	return 0
}

func numeral(kind number.Kind, n int64) kernel.Term { return kind.Literal(big.NewRat(n, 1)) }

// op applies an operator at the type of its operands.
func (s *search) op(op number.Op, operands ...kernel.Term) kernel.Term {
	return logic.Call(kindOf(operands[0]).Constant(s.scope, op), operands...)
}

// as converts a number to a nat or an int.
func (s *search) as(kind number.Kind, t kernel.Term) kernel.Term {
	switch {
	case kindOf(t) == kind:
		return t
	case kind == number.Nat:
		return logic.Call(s.scope.LibraryConstant("to_nat"), t)
	}
	return logic.Call(literal.IntData.Constructors()[0], t)
}

// total is the sum of the terms and a constant that is not negative.
func (s *search) total(kind number.Kind, terms []kernel.Term, constant int64) kernel.Term {
	if constant > 0 || len(terms) == 0 {
		terms = append(slices.Clip(terms), numeral(kind, constant))
	}
	sum := terms[0]
	for _, t := range terms[1:] {
		sum = s.op(number.Add, sum, t)
	}
	return sum
}

// atMost is Σ left ≤ Σ right + gap, in the form that a person would write.
func (s *search) atMost(kind number.Kind, left, right []kernel.Term, gap int64) kernel.Term {
	if gap < 0 {
		return s.op(number.Lt, s.total(kind, left, -gap-1), s.total(kind, right, 0))
	}
	return s.op(number.Le, s.total(kind, left, 0), s.total(kind, right, gap))
}

// columnSum adds up the values of some terms in each row.
func columnSum(rows samples, terms []kernel.Term) []int64 {
	sums := make([]int64, rows.Len())
	for _, t := range terms {
		for row, n := range rows.Numbers(t) {
			if n == unknown || sums[row] == unknown {
				sums[row] = unknown
			} else {
				sums[row] += n
			}
		}
	}
	return sums
}

// widestGap is the greatest a - b, with the first row that has it. The row is negative if no row has both.
func widestGap(a, b []int64) (gap int64, row int) {
	row = -1
	for i := range a {
		if a[i] != unknown && b[i] != unknown && (row < 0 || a[i]-b[i] > gap) {
			gap, row = a[i]-b[i], i
		}
	}
	return gap, row
}

// numerals are the numbers above 2 that are written in the terms. Behaviour often changes near them.
func numerals(terms ...kernel.Term) (found []uint64) {
	const most = 8
	for _, t := range terms {
		for part := range logic.Subterms(t) {
			n, ok := part.AsNumeral()
			if ok && n.BitLen() < 40 && n.Uint64() > 2 && len(found) < most && !slices.Contains(found, n.Uint64()) {
				found = append(found, n.Uint64())
			}
		}
	}
	return found
}

// subsets are those of at most that many items, the smaller first.
func subsets[T any](items []T, most int) [][]T {
	all, next := [][]T{nil}, []int{0}
	for i := 0; i < len(all) && len(all[i]) < most; i++ {
		for k := next[i]; k < len(items); k++ {
			all, next = append(all, append(slices.Clip(all[i]), items[k])), append(next, k+1)
		}
	}
	return all
}

func atMostOf[T any](items []T, count int) []T { return items[:min(len(items), count)] }
