package repl

import "testing"

func TestClausesAreTakenLineByLine(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(0, "def f : nat -> nat\n| 0 => 7\n| 1 => 8\n| _ => 9\neval f 1 * 100\n"), "800", "!error")
	h.holds(h.pipe(1, "def f : nat -> nat\n| 0 => 7\n\neval 6 * 7\n"), "`S _`", "42")
	h.holds(h.pipe(1, "def f : nat -> nat\n| 0 => 7\n"), "`S _`")
}

func TestAnOperatorContinuesALineAndIsUndone(t *testing.T) {
	h := newHome(t)
	h.holds(h.pipe(1, "infixl 65 \"<+>\" = max\neval 1\n<+> 42\nundo\neval 1 <+> 2\n"), "42", "`<+>` is no operator")
}

func TestGroupsAndRecordsAreSaved(t *testing.T) {
	h := newHome(t)
	h.pipe(0, "mutual\ndef f : nat -> bool\n| 0 => tt\n| S k => g k\ndef g n = case n of 0 => ff | S k => f k end\nend\n"+
		"record r where\na b : nat\nc : string\nend\nexample : { a := 1, b := 2,\nc := \"--\" }.a = 1 /\\ f 2\nauto\nqed\nsave out.rhol\n")
	h.holds(h.read("out.rhol"), "  c : string\nend\n")
	h.replays("out.rhol", false)
}
