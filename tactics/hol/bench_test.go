package hol_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// BenchmarkScaling runs proofs at two sizes, ten times apart.
func BenchmarkScaling(b *testing.B) {
	for _, n := range []int{300, 3000} {
		all := func(format, separator string) string {
			parts := make([]string, n)
			for i := range parts {
				parts[i] = strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(format)
			}
			return strings.Join(parts, separator)
		}
		for _, proof := range [][2]string{
			{"intros", ": forall " + all("x#", " ") + ". " + all("P x#", " -> ") + " -> P x0 by intros; assumption"},
			{"exact", all("[H# : P #]", " ") + " : " + all("P #", ` /\ `) + " /\\ True\n" + all("split\nexact H#\n", "") + "trivial\nqed"},
			{"rewrite", all("[H# : P # = P @]", " ") + fmt.Sprintf(" : P 0 = P %d\n", n) + all("rewrite H#\n", "") + "refl\nqed"},
			{"subst", "(x0 " + all("x@", " ") + " : nat) " + all("[x# = x@]", " ") + " : x0 = x1 by subst; refl"},
			{"reduce", fmt.Sprintf("(l : list nat) : length (replicate %d 0 ++ l) = length (replicate %[1]d 0) + length l by reduce; refl", n)},
		} {
			b.Run(fmt.Sprint(proof[0], "/", n), func(b *testing.B) {
				for b.Loop() {
					sessiontest.Accept(b, "const P : nat -> prop\nexample "+proof[1])
				}
			})
		}
	}
}
