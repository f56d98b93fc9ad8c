package render

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/tactics"
)

func TestLaTeXIsInThePapersNotation(t *testing.T) {
	got := run(t, saved(t, "script.rhol", identity), Options{LaTeX: true, Theorem: "same"})
	inOrder(t, got.out, `\inferrule*[Right=\rholrule{ABS}]`, `\rholrule{VAR}`, `\rholrule{auto}`, `\vdash`, `\mathit{nat}`, `{\sim}`,
		`{\mid}`, `\mathbf{r_{1}}`, `\lambda`)
}

func TestLaTeXSaysWhatATheoremTakesOnTrust(t *testing.T) {
	file := saved(t, "script.rhol", "axiom a : 0 = 1\ntheorem s : 1 = 2 by sorry\ntheorem u : 0 = 1 /\\ 1 = 2 by split; [exact a | exact s]\n")
	inOrder(t, run(t, file, Options{LaTeX: true, Theorem: "u"}).out, "admitted", "unproved", "assumes")
}

func TestLaTeXSaysWhyThereIsNoDerivation(t *testing.T) {
	file := saved(t, "script.rhol", identity+"theorem wrong : 1 = 2 by refl\n")
	for name, want := range map[string]string{"sane": "`same`", "zzzzzz": "it has same, wrong", "wrong": "its proof failed"} {
		if got := run(t, file, Options{LaTeX: true, Theorem: name}); got.status != check.Refused || got.out != "" || !strings.Contains(got.errors, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

// awkward has names that mean something to TeX or that it has no glyphs for, and proofs that are long and wide.
func awkward() string {
	long := strings.Repeat("W", 120)
	var constructors, names []string
	for i := range 30 {
		constructors, names = append(constructors, fmt.Sprint("| C", i)), append(names, fmt.Sprint("x", i))
	}
	return "theorem odd_names' (α Ω é 名 a_b_ x1' x'4 " + long + " : nat) (l : list 'a) [H_1 : α % Ω = é] :\n" +
		"  名 + a_b_ + x1' + x'4 = " + long + " /\\ l ++ [] = l /\\ ((α <=? é) && (α =? é) || tt) = tt by sorry\n" +
		"datatype wide where " + strings.Join(constructors, " ") + " end\n" +
		"theorem broad (w : wide) : w = w by cases w; refl\n" +
		"theorem tall : forall (" + strings.Join(names, " ") + " : nat). x0 = x0\nproof\n" + strings.Repeat("intro\n", len(names)) + "refl\nqed\n"
}

// theorems gives each theorem of the paper's examples, and of awkward, with the state after it.
func theorems(t *testing.T, each func(session.Event, *session.Theorem)) {
	t.Helper()
	files, _ := filepath.Glob("../../../examples/paper/*.rhol")
	if len(files) == 0 {
		t.Fatal("no examples")
	}
	for _, file := range append(files, saved(t, "awkward.rhol", awkward())) {
		report, _ := check.Open(session.Config{Library: library, Files: disk.FS{}}, file)
		for event := range report.Final.Replay(t.Context(), report.Text) {
			if event.Refusal != nil {
				t.Fatal(event.Refusal.Format(file, report.Text, nil))
			}
			for _, theorem := range event.Ended {
				each(event, theorem)
			}
		}
	}
}

func TestPartsHoldTheWholeDerivationAndDefineTheirNames(t *testing.T) {
	theorems(t, func(event session.Event, theorem *session.Theorem) {
		parts := latexFormat.split(event.After, theorem.Derivation)
		var compare func(in *part, n *inference, d *tactics.Derivation)
		compare = func(in *part, n *inference, d *tactics.Derivation) {
			if n.Part != nil {
				if n.Part.Number <= in.Number || parts[n.Part.Number] != n.Part {
					t.Fatalf("%s: part %d is out of place", theorem.Name, n.Part.Number)
				}
				in, n = n.Part, n.Part.Root
			}
			if n.Call != d.Text || len(n.Premises) != len(d.Premises) {
				t.Fatalf("%s: %s stands for %s", theorem.Name, n.Call, d.Text)
			}
			for context, size := range map[*abbreviation]int{n.Vars: len(d.Goal.Vars()), n.Hyps: len(d.Goal.Hyps())} {
				if context == nil && size > 0 || context != nil && context.size != size {
					t.Errorf("%s: a context of %s has not %d members", theorem.Name, n.Call, size)
				}
				for a := context; a != nil && a.Symbol != ""; a = a.Base {
					if !slices.ContainsFunc(parts[:in.Number+1], func(p *part) bool { return slices.Contains(p.Contexts, a) }) {
						t.Errorf("%s: %s%d is used before it is defined", theorem.Name, a.Symbol, a.Number)
					}
				}
			}
			for i, premise := range n.Premises {
				compare(in, premise, d.Premises[i])
			}
		}
		compare(parts[0], parts[0].Root, theorem.Derivation)
	})
}

func TestPdflatexFitsEveryDerivationOnItsPages(t *testing.T) {
	if exec.Command("kpsewhich", "mathpartir.sty").Run() != nil {
		t.Skip("the LaTeX package mathpartir is not installed")
	}
	var all []string
	theorems(t, func(event session.Event, theorem *session.Theorem) {
		text, err := latexOf([]session.Event{event}, theorem.Title())
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, text)
	})
	pdflatex(t, all[0])
	pdflatex(t, `\documentclass{article}\usepackage{mathpartir,graphicx}\begin{document}`+strings.Join(all, "")+`\end{document}`)
}

const settable = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ αβγδεζηθικμνξοπρςστυφχψω άΐΏ àéîõüāăżåčőçșạệế ÀÉÑÇ ßæÆœŒøØłŁıǿ x̄ v⃗"

func TestLaTeXSetsGreekAndAccents(t *testing.T) {
	file := saved(t, "script.rhol", "theorem größe (Δ1 ï ç ο 名 : nat) : Δ1 + ï + ç = ο + 名 by sorry")
	got := run(t, file, Options{Options: check.Options{AllowSorry: true}, LaTeX: true, Theorem: "größe"})
	inOrder(t, got.out, `\mathit{gr\ddot{o}\textit{\ss}e}`, `{\Delta}}_{1}`, `\ddot{\imath}`, `\textit{\c{c}}`, `{o}`, `U{+}540D`)
	if math := pretty.LaTeX(settable); strings.Contains(math, "U{+}") {
		t.Errorf("a letter is shown by its code point: %s", math)
	}
}

func TestPdflatexHasEveryLetterThatIsSet(t *testing.T) {
	var lines strings.Builder
	for _, name := range strings.Fields(settable + " ϵϑϕϖϱµȷℓħℵℜℑ x̲ x̅ ḇ 名 ą") {
		fmt.Fprintf(&lines, "$%s$\\par $%s$\\par\n", pretty.LaTeX(name), pretty.LaTeX(name, name))
	}
	for _, line := range []string{"{ r with f := -1 }", `!#$&@\^~`, "⊕⊖⊗⊘⊙∘•·⋅⋆⋄±÷∪∩⊎⊔⊓∖∈∉∋", "⊂⊃⊆⊇⊑⊒≡≈≃≅≻⪯⪰≪≫", "∥⊢⊣⊨⇓⇑↓↑←↦↪◁▷⋈", `"\"}{%$#_^~é名"`} {
		fmt.Fprintf(&lines, "$%s$\\par\n", pretty.LaTeX(line))
	}
	pdflatex(t, `\documentclass{article}\begin{document}`+lines.String()+`\end{document}`)
}

func pdflatex(t *testing.T, source string) {
	t.Helper()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	command := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "proof.tex")
	command.Dir = filepath.Dir(saved(t, "proof.tex", source))
	output, err := command.CombinedOutput()
	log, _ := os.ReadFile(filepath.Join(command.Dir, "proof.log"))
	if fault := regexp.MustCompile(`Overfull.*|Missing character.*`).Find(log); err != nil || fault != nil {
		t.Errorf("%v %s\n%s", err, fault, output[max(len(output)-1500, 0):])
	}
}
