package main

import (
	"fmt"
	"strings"
)

// each joins n copies of the format, in which {i} counts from 0, {next} from 1, and {k} is a small number that varies.
func each(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("{i}", fmt.Sprint(i), "{next}", fmt.Sprint(i+1), "{k}", fmt.Sprint(i%7+1)).Replace(format)
	}
	return strings.Join(parts, separator)
}

func equivalences(n int) string {
	return each(n, `def f{i} (n : nat) : nat = case n of 0 => {k} | S x => S x * f{i} x end
def g{i} (n acc : nat) : nat = case n of 0 => {k} * acc | S x => g{i} x (S x * acc) end
theorem t{i} : f{i} ~ g{i} | forall n1 n2. n1 = n2 -> forall acc. r1 n1 * acc = r2 n2 acc
proof
  letrec
  abs-r
  natcase
  { var; auto }
  { hol; auto }
  { abs; hol; auto }
qed
`, "\n")
}

func equivalencesInCoq(n int) string {
	return "Require Import Arith List Lia.\n" + each(n, `Fixpoint f{i} n := match n with 0 => {k} | S x => S x * f{i} x end.
Fixpoint g{i} n acc := match n with 0 => {k} * acc | S x => g{i} x (S x * acc) end.
Theorem t{i} n1 n2 : n1 = n2 -> forall acc, f{i} n1 * acc = g{i} n2 acc.
Proof. intros <-. induction n1; intros; cbn [f{i} g{i}]; [ring | rewrite <- IHn1; ring]. Qed.
`, "\n")
}

// growing are the workloads that are run at a size and at ten times that.
var growing = []struct {
	name, file string
	size       int
	script     func(n int) string
}{
	{"proofs", "proofs", 300, equivalences},
	{"steps in one proof", "steps", 4000, func(n int) string {
		return "example (a b : nat) [H : a = b] : a = b\nproof\n" + each(n/2, "  symmetry\n  symmetry\n", "") + "  exact H\nqed\n"
	}},
	{"steps that each add a hypothesis", "haves", 2000, func(n int) string {
		return "example (p : prop) [H0 : p] : p\nproof\n" + each(n, "  have H{next} : p by exact H{i}\n", "") + "  assumption\nqed\n"
	}},
	{"steps that each call auto", "autos", 500, func(n int) string {
		return "example (x : nat) : x = x\nproof\n" + each(n, "  have H{next} : x <= x + {next} by auto\n", "") + "  refl\nqed\n"
	}},
	{"hypotheses, for arith", "arith", 500, func(n int) string {
		return fmt.Sprintf("example (x0 %s : nat) %s : x0 <= x%d by arith\n", each(n, "x{next}", " "), each(n, "[x{i} <= x{next}]", " "), n)
	}},
	{"hypotheses, for auto", "auto", 1000, func(n int) string {
		return fmt.Sprintf("example (p : nat -> prop) (a b : nat) %s [a = b] : a + 1 = S b by auto\n", each(n, "[p {i}]", " "))
	}},
	{"term size, for refl", "refl", 4000, func(n int) string {
		return fmt.Sprintf("example : length (map S [%s]) = %d by refl\n", each(n, "{i}", ", "), n)
	}},
	{"term size, for simp", "simp", 2000, func(n int) string {
		return fmt.Sprintf("example (x : nat) : [%s] = [%s] by simp\n", each(n, "x + 0", ", "), each(n, "x", ", "))
	}},
	{"term size, for ring", "ring", 1000, func(n int) string {
		return fmt.Sprintf("example (x y : nat) : %s = %d * (y + x) by ring\n", each(n, "x + y", " + "), n)
	}},
}
