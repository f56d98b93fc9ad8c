package grade_test

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/teach/grade"
)

const programs = `mutual
  datatype num where | Cond test | Lit nat end
  datatype test where | Zero num end
end
datatype rose where | Rose (list rose) end
record point where
  x : int
  y : int
end
type count = nat
def plus (a b : nat) = a + b
def times (a b : nat) = a * b
infixl 65 "<+>" = plus
mutual
  def even (n : nat) : bool = case n of 0 => tt | S k => odd k end
  def odd (n : nat) : bool = case n of 0 => ff | S k => even k end
end
mutual
  inductive up : nat -> prop where | up_0 : up 0 | up_S : forall n. down n -> up (S n) end
  inductive down : nat -> prop where | down_S : forall n. up n -> down (S n) end
end
def steps (n : nat) : nat = if n < 2 then 0 else S (steps (n - 2))
exercise on_num (e : num) : e = e by refl
exercise on_test (c : test) : c = c by refl
exercise on_rose (t : rose) : t = t by refl
exercise on_point (p : point) : p.x = p.x by refl
exercise on_count (n : count) : n = n by refl
exercise on_operator : 2 <+> 2 = 4 by refl
exercise on_even : even 0 = tt by refl
exercise on_up : up 0 by constructor
exercise on_steps : steps 1 = 0 by refl
`

func TestGroupsRecordsAndMeasuresAreComparedByWhatTheyMean(t *testing.T) {
	sheet, err := grade.NewSheet(t.Context(), session.Config{Library: sessiontest.Library()}, "sheet.rhol", programs, nil)
	if err != nil {
		t.Fatal(err)
	}
	const body = "= if n < 2 then 0 else S (steps (n - 2))"
	for name, c := range map[string]struct{ old, new, lost string }{
		"the solution":                     {"", "", ""},
		"a member of a group":              {"Lit nat", "Lit bool", "on_num on_test"},
		"what a type nests through":        {"(list rose)", "(option rose)", "on_rose"},
		"fields swapped":                   {"x : int\n  y : int", "y : int\n  x : int", "on_point"},
		"an abbreviation":                  {"count = nat", "count = unit", "on_count"},
		"an operator":                      {`"<+>" = plus`, `"<+>" = times`, "on_operator"},
		"the other function of a group":    {"0 => ff", "0 => tt", "on_even"},
		"the other predicate of a group":   {"up n -> down (S n)", "down n", "on_up"},
		"another measure":                  {body, "decreasing 3 * n " + body + "\nby auto", ""},
		"a measure that does not decrease": {body, "decreasing 0 " + body + "\nby sorry", "on_steps"},
		"another recursion":                {"(n - 2)", "(n - 1)", "on_steps"},
	} {
		t.Run(name, func(t *testing.T) {
			if !strings.Contains(programs, c.old) {
				t.Fatalf("the sheet has no %q", c.old)
			}
			var lost []string
			marks := sheet.Mark(t.Context(), strings.Replace(programs, c.old, c.new, 1))
			for i, mark := range marks {
				if mark != "" {
					lost = append(lost, sheet.Exercises[i].Name)
				}
			}
			if got := strings.Join(lost, " "); got != c.lost {
				t.Errorf("lost %q, want %q: %q", got, c.lost, marks)
			}
		})
	}
}
