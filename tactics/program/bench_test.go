package program_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics/program"
)

// BenchmarkDeepPrograms takes one rule for each level of a program. The time should grow with the depth and no faster.
func BenchmarkDeepPrograms(b *testing.B) {
	for _, deep := range []struct{ rule, level, step string }{
		{"let", "let x = x + 1 in ", "let True\n{ hol; split }\n"},
		{"boolcase", "if x = 0 then 0 else ", "boolcase\n{ hol; split }\n"},
	} {
		for _, depth := range []int{100, 1000} {
			script := "example (x : nat) : (" + strings.Repeat(deep.level, depth) + "x) | True\nproof\n" + strings.Repeat(deep.step, depth) + "hol; split\nqed"
			b.Run(fmt.Sprint(deep.rule, "/", depth), func(b *testing.B) {
				for b.Loop() {
					sessiontest.Accept(b, script)
				}
			})
		}
	}
}

func BenchmarkPaperExamples(b *testing.B) {
	scripts := readAll(b, "../../examples/paper/*.rhol")
	for b.Loop() {
		for _, script := range scripts {
			sessiontest.Accept(b, script)
		}
	}
}

// BenchmarkTactics is what the table, help included, adds to every start.
func BenchmarkTactics(b *testing.B) {
	for b.Loop() {
		program.Tactics()
	}
}
