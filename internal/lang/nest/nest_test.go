package nest_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
)

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

func TestAnElementIsNoLargerThanTheSum(t *testing.T) {
	s := sessiontest.Start("test.rhol").Scope()
	theorem := nest.ElementSmaller(s)
	got, want := pretty.Printer{Scope: s, ASCII: true}.Term(theorem.Concl()), "In x l -> f x <= sum (map f l)"
	if !strings.HasSuffix(got, want) || len(theorem.Hyps())+len(theorem.Axioms()) > 0 {
		t.Errorf("it says %s, from %d hypotheses", got, len(theorem.Hyps()))
	}
}

const containers = `
datatype tree 'a where | Tip | Bin (tree 'a) 'a (tree 'a) end
datatype rose 'a where | Rose 'a (list (rose 'a)) end
datatype either 'a 'b where | One 'a | Other 'b end
`

// A field is a random type, with a way to write a value of it around the values of the members.
type field struct {
	typ   string
	value func(member func(int) string) string
}

func randomField(r *rand.Rand, members, depth int) field {
	choice := r.IntN(9)
	if depth == 0 || choice < 2 {
		i := r.IntN(members)
		return field{fmt.Sprint("t", i), func(member func(int) string) string { return member(i) }}
	}
	if choice == 2 {
		return field{"nat", func(func(int) string) string { return "7" }}
	}
	form := [...]struct{ typ, value string }{
		{"(list A)", "[A, A]"}, {"(option A)", "(Some A)"}, {"(A * B)", "(A, B)"},
		{"(tree A)", "(Bin (Bin Tip A Tip) A Tip)"}, {"(rose A)", "(Rose A [Rose A []])"}, {"(either A B)", "(Other B)"},
	}[choice-3]
	a, b := randomField(r, members, depth-1), randomField(r, members, depth-1)
	return field{strings.NewReplacer("A", a.typ, "B", b.typ).Replace(form.typ), func(member func(int) string) string {
		var text strings.Builder
		for i, c := range form.value {
			switch {
			case c == 'A':
				text.WriteString(a.value(member))
			case c == 'B' && !strings.HasPrefix(form.value[i:], "Bin"):
				text.WriteString(b.value(member))
			default:
				text.WriteRune(c)
			}
		}
		return text.String()
	}}
}

// The size of a value must be the number of the group's constructors in its text, both to the kernel and by the
// equations, and the kernel must accept induction on the whole group and on each member.
func TestRandomGroups(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		members := 1 + r.IntN(3)
		fields := make([][]field, members)
		script := containers + "mutual\n"
		for i := range fields {
			script += fmt.Sprintf("datatype t%d where | Base%[1]d | Made%[1]d", i)
			for range 1 + r.IntN(3) {
				f := randomField(r, members, r.IntN(4))
				fields[i], script = append(fields[i], f), script+" "+f.typ
			}
			script += " end\n"
		}
		script += "end\n"
		var claims []string
		for i := range members {
			value := fmt.Sprint("Made", i)
			for _, f := range fields[i] {
				value += " " + f.value(func(j int) string { return fmt.Sprint("Base", j) })
			}
			script += fmt.Sprintf("example : t%d.size (%s) = %d by refl\n", i, value, 1+strings.Count(value, "Base"))
			script += fmt.Sprintf("example (x : t%d) : t%[1]d.size x <> 0 by induction x; simp\n", i)
			claims = append(claims, fmt.Sprintf("(forall x. t%d.size x <> 0)", i))
		}
		if members > 1 {
			script += "example : " + strings.Join(claims, " /\\ ") + " by mutual-induction; simp\n"
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { sessiontest.Accept(t, script) })
	}
}
