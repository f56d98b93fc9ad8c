package display

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

var (
	lambda    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`λ([^.\n]+)\.`) })
	spellings = sync.OnceValue(func() *strings.Replacer {
		pairs := []string{
			"∀", "forall ", "∃", "exists ", "¬ ", "not ", "¬,", "not,", "¬", "not ",
			"⊤", "True", "⊥", "False", "∈", "in", "×", "*", "→", "->", "↦", "=>",
			"⊢", "|-", "∼", "~", "─", "-", "…", "...", "Γ", "Gamma", "Ψ", "Psi", "βιμδ", "beta-iota-mu-delta",
			"φ", "phi", "ψ", "psi", "χ", "chi", "σ", "sigma", "τ", "tau", "ℓ", "l", "λ", "fun",
		}
		for op := range syntax.Operators() {
			if op.Unicode != "" {
				pairs = append(pairs, op.Unicode, string(op.Op))
			}
		}
		return strings.NewReplacer(pairs...)
	})
)

func spelled(text string) string {
	return spellings().Replace(lambda().ReplaceAllString(text, "fun $1 =>"))
}

// ASCII spells out the symbols of text that was written by hand, such as a rule in the manual. Tables
// stay aligned, and a bar grows with the lines around it.
func ASCII(text string) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, paragraph := range paragraphs {
		lines := strings.Split(spelled(paragraph), "\n")
		if bar := slices.IndexFunc(lines, isBar); bar >= 0 {
			lines[bar] += strings.Repeat("-", widest(lines)-widest(lines[bar:bar+1]))
		} else if rows := cells(strings.Split(paragraph, "\n")); rows != nil && spelled(paragraph) != paragraph {
			for _, row := range rows {
				for j := range row {
					row[j] = spelled(row[j])
				}
			}
			lines = table(rows, math.MaxInt32)
		}
		paragraphs[i] = strings.Join(lines, "\n")
	}
	return strings.Join(paragraphs, "\n\n")
}
