package ide

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/document"
	"github.com/rhol-prover/rhol/internal/engine/hint"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/stdlib"
)

const library = "(** Doubles\n*)\n-- a number.\ndef double (n : nat) : nat = n + n\n"

func start(file string) *session.State {
	files := fstest.MapFS{"lib.rhol": {Data: []byte(library)}}
	return session.New(session.Config{Library: sessiontest.Library(), Files: files}, file)
}

// marked checks a script without its marks, which are circled letters, and tells where each stood.
func marked(t *testing.T, script string) (*document.Document, map[rune][]int) {
	var text strings.Builder
	marks := map[rune][]int{}
	for _, r := range script {
		if 'Ⓐ' <= r && r <= 'ⓩ' {
			marks[r] = append(marks[r], text.Len())
		} else {
			text.WriteRune(r)
		}
	}
	return document.Open(start("a.rhol"), text.String()).Checked(t.Context()), marks
}

func TestGoalsAtEveryKindOfPlace(t *testing.T) {
	d, marks := marked(t, `ⓐtheorem ⓑt (p q : prop) [P : p] : p /\ (q -> q) /\ p
proof ⓒ
  spⓓlit
ⓔ
  { exact nothingⓕ
    skip ⓖ}
  split; [intro Q | skip]ⓗ
  { assumption ⓘ}
  exact P ⓙ
qed ⓚ
example : True
  bad ⓛ
qed ⓜ
def a = 1 ⓝ
example : 1 = 1 ⓞ
`)
	for mark, want := range map[rune]string{
		'ⓐ': "none", 'ⓑ': "none", 'ⓒ': "proving [p ∧ (q ⇒ q) ∧ p]", 'ⓓ': "proving [p ∧ (q ⇒ q) ∧ p]", 'ⓔ': "proving [p (q ⇒ q) ∧ p]",
		'ⓕ': "stuck [p (q ⇒ q) ∧ p] after line 5", 'ⓖ': "stuck [p (q ⇒ q) ∧ p] after line 5", 'ⓗ': "proving [q p] after line 5, new Q",
		'ⓘ': "proving [p] after line 5, solved", 'ⓙ': "proving [] after line 5, solved", 'ⓚ': "none after line 5, ended failed",
		'ⓛ': "stuck [⊤] after line 12", 'ⓜ': "stuck [⊤] after line 12", 'ⓝ': "none", 'ⓞ': "proving [1 = 1]",
	} {
		if got := describe(GoalsAt(d, marks[mark][0])); got != want {
			t.Errorf("%c: %s, want %s", mark, got, want)
		}
	}
	if edited := d.Edit(d.Buffer().Raw() + "refl"); GoalsAt(edited, len(edited.Buffer().Text())).Status != Unchecked || GoalsAt(edited, marks['ⓔ'][0]).Status != Proving {
		t.Error("an edit hides the goals above it, or shows old ones below")
	}
}

func describe(goals Goals) string {
	text := map[Status]string{NoProof: "none", Proving: "proving", Stuck: "stuck"}[goals.Status]
	var formulas []string
	for _, g := range goals.Open() {
		formulas = append(formulas, goals.State.Printer().Term(g.Formula()))
	}
	if goals.Status != NoProof {
		text += fmt.Sprint(" ", formulas)
	}
	if goals.Fault != nil {
		text += fmt.Sprint(" after line ", goals.Fault.Span.Start.Line)
	}
	for _, theorem := range goals.Ended {
		text += ", ended " + string(theorem.Status)
	}
	if goals.Solved {
		return text + ", solved"
	}
	for _, g := range goals.Open()[:min(len(formulas), 1)] {
		for _, h := range g.Hyps() {
			if display.HypChange(goals.Previous, h) == display.Added {
				text += ", new " + h.Name
			}
		}
	}
	return text
}

// A capital marks where a name is declared, and the small letter each other use of it.
const symbols = `import "lib.rhol"
datatype Ⓐtree 'a where | ⒷLeaf | ⒸNode (ⓐtree 'a) 'a end
def Ⓓdepth (Ⓔt : ⓐtree 'a) : nat = case ⓔt of ⓑLeaf => 0 | ⓒNode Ⓕt _ => S (ⓓdepth ⓕt) end
def Ⓖhalf (n : nat) : nat decreasing n = if n <? 2 then 0 else S (ⓖhalf (n - 2)) by auto
inductive Ⓗeven : nat -> prop where | Ⓘzero : ⓗeven 0 end
tactic Ⓙfinish = auto
theorem Ⓚt (Ⓛn : nat) (Ⓜl : list nat) [ⓃH : ⓗeven ⓛn] : ⓗeven ⓛn /\ (forall Ⓞn : nat. ⓞn = ⓞn) /\ length ⓜl >= ⓖhalf 0
proof
  split
  { exact ⓝH }
  split
  { clear ⓜl; intro Ⓟh
    have ⓆE : ⓟh = ⓟh by refl
    exact ⓠE }
  induction ⓜl as Ⓡh Ⓢrest
  { have Ⓣh : True by trivial
    clear ⓣh; ⓙfinish }
  have ⓊE : ⓡh :: ⓢrest = ⓡh :: ⓢrest by refl
  simp in ⓤE
  ⓙFinish
qed
example : ⓓdepth (ⓒNode ⓑLeaf tt) = 1 /\ ⓗeven 0 by split; [unfold ⓓdepth; refl | apply ⓘzero]
print ⓚt
refinement Ⓥsame : nat -> nat = fun Ⓦx => ⓦx
by auto
def broken = ⓓdepth ⓥsame
`

// The same, for names that several goals have, that a type binds, or in tactics that do not run.
const moreSymbols = `theorem Ⓐa : True by trivial
def Ⓑf (n : nat) = n
tactic Ⓒfin = try exact ⓐa
example : ⓑf 0 = 0 by first [simp [ⓑf] | exact ⓐa | ⓒfin]
example (p q : prop) : (p -> p) /\ (q -> q) /\ (p -> p) /\ (q \/ q -> q)
proof
  split; [intro ⒹH | split]
  2: intro ⒺH
  2: exact ⓔH
  exact ⓓH
  split; [intro ⒻH | intro ⒼH]
  exact ⓕH
  destruct ⓖH as ⒽK ⒾK
  exact ⓗK
  exact ⓘK
qed
refinement double : (Ⓙn : nat) -> {Ⓚm : nat | ⓚm = ⓙn + ⓙn} = fun k => k + k by arith
refinement one : {Ⓛm : nat | ⓛm = 1} = 1 by arith
example : True
  nonsense
  exact ⓐa
qed
`

func TestAResultBelongsToItsOwnStatement(t *testing.T) {
	d, marks := marked(t, "example (x : nat) : x | ⓐr = r by refl\nexample (x : bool) : x | r = x by refl")
	if symbol, _ := SymbolAt(d, marks['ⓐ'][0]); len(References(d, symbol)) != 2 {
		t.Error(References(d, symbol))
	}
}

const programSymbols = `mutual
  datatype Ⓐa where | Stop | ⒷBoth ⓐa b end
  datatype b where | Back ⓐa end
end
infixl 30 "+>" = ⓑBoth
mutual
  def Ⓒf (x : ⓐa) : nat = case x of Stop => 0 | Ⓓy ⓑ+> z => ⓒf ⓓy + g z end
  def g : b -> nat
    | Back Ⓔv => ⓒf ⓔv
end
type Ⓕamount = int
record Ⓖpurse where Ⓗcoins : ⓕamount end
def h ((Ⓘp, _) : ⓖpurse * nat) = { ⓗcoins := ⓘp.ⓗcoins }
check Stop ⓑ+> Back Stop
check nothing
`

func TestNoPlaceIsTooOddToAskAbout(t *testing.T) {
	for _, script := range []string{symbols, moreSymbols, programSymbols, "\x00", "example : True\n{ {\n3: exact H }\nqed\nexact H"} {
		d, _ := marked(t, script)
		for offset := -1; offset < len(d.Buffer().Text())+2; offset++ {
			symbol, named := SymbolAt(d, offset)
			if _, hovers := HoverAt(d, offset); hovers != named || named && len(References(d, symbol)) == 0 {
				t.Errorf("%d: %v", offset, symbol)
			}
			CompleteAt(d, offset)
			GoalsAt(d, offset).Open()
		}
	}
}

func TestDefinitionsAndReferences(t *testing.T) {
	checkSymbols(t, symbols)
	checkSymbols(t, moreSymbols)
	checkSymbols(t, programSymbols)
}

func checkSymbols(t *testing.T, script string) {
	d, marks := marked(t, script)
	if faults := d.Diagnostics(); len(faults) != 1 {
		t.Fatal(faults[0].Format("", d.Buffer().Text(), nil))
	}
	for capital := 'Ⓐ'; marks[capital] != nil; capital++ {
		want := slices.Concat(marks[capital], marks[capital-'Ⓐ'+'ⓐ'])
		for _, offset := range want {
			symbol, _ := SymbolAt(d, offset)
			var got []int
			for _, use := range References(d, symbol) {
				got = append(got, use.Span.Start.Offset)
			}
			if place, _ := Definition(d, offset); place.File != "a.rhol" || place.Span.Start.Offset != want[0] || !slices.Equal(got, want) {
				t.Errorf("%c at %d: declared at %v and used at %v, want %v", capital, offset, place, got, want)
			}
		}
	}
}

func TestDefinitionsElsewhere(t *testing.T) {
	d, marks := marked(t, "import \"ⓐlib.rhol\"\nimport ⓑSorting\nexample : ⓒdouble 1 + 0 = 2 by rewrite ⓓadd_0_r; ⓔrefl\ndef n : ⓕnat = ⓖrev [] ⓗ")
	at := func(mark rune) scope.Place {
		place, _ := Definition(d, marks[mark][0])
		return place
	}
	text := func(place scope.Place) string {
		source, _ := stdlib.Source(strings.TrimSuffix(place.File, ".rhol"))
		if !place.Library {
			source = library
		}
		return place.File + ":" + source[place.Span.Start.Offset:place.Span.End.Offset]
	}
	for mark, want := range map[rune]string{'ⓐ': "lib.rhol:", 'ⓑ': "Sorting.rhol:", 'ⓒ': "lib.rhol:double", 'ⓓ': "Nat.rhol:add_0_r", 'ⓔ': ":", 'ⓕ': ":", 'ⓖ': "List.rhol:rev", 'ⓗ': ":"} {
		if got := text(at(mark)); got != want {
			t.Errorf("%c: %s, want %s", mark, got, want)
		}
	}
	// A symbol is the same in the file that declares it.
	symbol, _ := SymbolAt(d, marks['ⓒ'][0])
	if uses := References(document.Open(start("./lib.rhol"), library).Checked(t.Context()), symbol); len(uses) != 1 || !uses[0].Declares {
		t.Error(uses)
	}
}

func TestHover(t *testing.T) {
	d, marks := marked(t, `import "lib.rhol"
-- Not this.

-- A lemma.
-- hint: Nor this.
theorem ⓐt ⓑn [H : n > 0] : ⓒrev [ⓓdouble n] = [n + n] /\ n > 0
by split; [ⓔrefl | exact ⓕH]
example : True by have E := ⓖt 1; ⓗlia`)
	for mark, want := range map[rune]string{
		'ⓐ': "theorem t, A lemma.", 'ⓑ': "n : nat", 'ⓒ': "rev : list nat → list nat", 'ⓓ': "double : nat → nat, Doubles\na number.",
		'ⓔ': "tactic refl", 'ⓕ': "H : n > 0", 'ⓖ': "theorem t, A lemma.", 'ⓗ': "tactic arith",
	} {
		hover, _ := HoverAt(d, marks[mark][0])
		var got string
		switch hover.Kind {
		case names.Fact:
			got = "theorem " + hover.Declaration.(*scope.Fact).Name
		case names.Tactic:
			got = "tactic " + hover.Tactic.Name
		case names.Hypothesis:
			got = hover.Name + " : " + hover.Printer.Term(hover.Formula)
		case names.Variable, names.Constant:
			got = hover.Name + " : " + hover.Printer.Type(hover.Type)
		}
		if hover.Doc != "" && mark != 'ⓒ' {
			got += ", " + hover.Doc
		}
		if got != want {
			t.Errorf("%c: %q, want %q", mark, got, want)
		}
	}
}

func TestTheLibraryHasItsDocComments(t *testing.T) {
	for _, module := range stdlib.Modules() {
		source, _ := stdlib.Source(module)
		loaded := sessiontest.Accept(t, "import "+module).Scope()
		for _, theorem := range sessiontest.Library().StartOf(module).Check(t.Context(), source).Final.Theorems() {
			deferred, _ := loaded.Fact(module + "." + theorem.Name)
			if got, want := scope.OriginOf(deferred), scope.OriginOf(theorem.Fact); got != want || !got.Library {
				t.Errorf("%s: %v, want %v", theorem.Name, got, want)
			}
		}
	}
}

func TestHintsAndCompletionAtAPlace(t *testing.T) {
	d, marks := marked(t, `exercise [without auto] t (quota : nat) [quite : quota > 0] : quota > 0 /\ True
-- hint: Split quiⓐ
proof ⓑ
  split
  { exact quⓒ }
  { trivⓓ }
  ⓔ
qed
theoⓕ
example : True by bad
deⓖ
def f (zebra : nat) = zebⓗ`)
	for mark, want := range map[rune]string{'ⓐ': "", 'ⓒ': "quite", 'ⓓ': "trivial", 'ⓕ': "theorem", 'ⓖ': "def", 'ⓗ': "zebra"} {
		if got := strings.Join(texts(CompleteAt(d, marks[mark][0])), " "); got != want {
			t.Errorf("%c: %q, want %q", mark, got, want)
		}
	}
	hints, _ := HintsAt(t.Context(), d, marks['ⓑ'][0])
	if fmt.Sprint(hints.Sheet) != "[Split qui]" || slices.ContainsFunc(hints.Suggestions, func(s hint.Suggestion) bool { return s.Step == "auto" }) {
		t.Error(hints)
	}
	if _, ok := HintsAt(t.Context(), d, marks['ⓔ'][0]); ok {
		t.Error("hints for no goal")
	}
}

func TestAStepsMistakesAreNoticed(t *testing.T) {
	d, _ := marked(t, `def f (n : nat) : nat = case n of 0 => 0 | S k => f k end
example : f ~ f | forall a b. a = b -> r1 a = r2 b
skip
abs`)
	skip, abs := d.Entries()[2], d.Entries()[3]
	if !ChangedNothing(skip.Before, skip.After) || ChangedNothing(abs.Before, abs.After) {
		t.Error("the idle step is not told from the other")
	}
}
