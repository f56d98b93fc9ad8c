package syntax

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

var termTrees = [][2]string{
	{`a <-> b -> c \/ d /\ not e || f && g = h :: i + j * k l`, `(a <-> (b -> (c \/ (d /\ (Not (e || (f && (g = (h :: (i + (j * (App k [l]))))))))))))`},
	{`a - b - c ++ d :: e`, `(((a - b) - c) ++ (d :: e))`},
	{`not a /\ b -> c -> d`, `(((Not a) /\ b) -> (c -> d))`},
	{`a <= b < c = d`, `((a <= b) /\ ((b < c) /\ (c = d)))`},
	{`1 + if a then b else c + d`, `(1 + (If a b (c + d)))`},
	{`∀x (y z : ℕ) w : 𝔹. ∃v, r₁ ≠ π₂ ⟨x, y, ⊤⟩ ⇒ true`, `(Quantifier [x (y (nat Symbol)) (z (nat Symbol)) (w (bool Symbol))] (Quantifier Exists [v] ((r1 <> (App Logic.snd [(Pair x (Pair y Logic.True))])) -> tt)))`},
	{`\forall x, y. x \le y`, `(Quantifier [x y] (x <= y))`},
	{`forall x.P (List.map f) Trees.tree.size`, `(Quantifier [x] (App P [(App List.map [f]) Trees.tree.size]))`},
	{`forall x : T.P x`, `(Quantifier [(x T)] (App P [x]))`},
	{`forall t : Trees.tree 'a. t`, `(Quantifier [(t (Trees.tree [(TypeVar a)]))] t)`},
	{`λx.x`, `(Fun [x] x)`},
	{`fun x -> (x : list 'a * nat -> prop)`, `(Fun [x] (Ascribe x (TypeArrow (TypeProduct (list [(TypeVar a)]) nat) prop)))`},
	{`let (a, _) = p in let f x = a in f`, `(Let (PatternPair a (PatternAny)) p (Let f (Fun [x] a) f))`},
	{`let rec f n : nat = f n in f`, `(Let f (LetRec f [n] nat (App f [n])) f)`},
	{`f case l of [] => 0 | S x :: [1, y] => x end`, `(App f [(Case l [((PatternList) 0) ((PatternCons (S [x]) (PatternList [(PatternNumeral 1) y])) x)])])`},
	{`foldr (+) 018446744073709551616 _`, `(App foldr [(Section +) 18446744073709551616 (Hole)])`},
	{"x’ − 1 – y′ –> ﬀ\u00a0(* a (* b *) *) -- c", `(((x' - 1) - y') -> ff)`},
	{`-f x * -2 -1 - -y`, `((((Negate (App f [x])) * (Negate 2)) - 1) - (Negate y))`},
	{`f () "a\"\\\u{e9}“" “b”`, `(App f [(Unit) (String a"\é“) (String b)])`},
	{`(x : a * b + c + d -> e)`, `(Ascribe x (TypeArrow (TypeSum (TypeProduct a b) (TypeSum c d)) e))`},
	{`f r.a.b (g x).a.b { a := 1, b := 2 }.a`, `(App f [r.a.b (Project (Project (App g [x]) a) b) (Project (RecordValue [(Binding a 1) (Binding b 2)]) a)])`},
	{`{ f r with a := r.a }`, `(RecordValue (App f [r]) [(Binding a r.a)])`},
	{`case x of -1 | 0 as n => n | A ("a" | ()) :: _ as l => l end`,
		`(Case x [((PatternAs (PatternOr [(PatternNumeral -1) (PatternNumeral 0)]) n) n) ((PatternAs (PatternCons (A [(PatternOr [(PatternString a) (PatternUnit)])]) (PatternAny)) l) l)])`},
	{`fun (a, b) () ((c, _) : t) => p1`, `(Fun [p2 (_ (TypeUnit)) (p3 t)] (Let (PatternPair a b) p2 (Let (PatternPair c (PatternAny)) p3 p1)))`},
	{`letrec f (a, b) decreasing (a, b) = a`, `(LetRec f [p] (Pair (Let (PatternPair a b) p a) (Let (PatternPair a b) p b)) (Let (PatternPair a b) p a))`},
	{`eta bind switch Lam left check`, `(App eta [bind switch Lam left check])`},
}

func TestTerms(t *testing.T) {
	for _, test := range termTrees {
		term, err := ParseTerm(test[0])
		if err != nil {
			t.Errorf("%s: %v", test[0], err)
		} else if got := show(term); got != test[1] {
			t.Errorf("%s\n got %s\nwant %s", test[0], got, test[1])
		}
	}
}

var scriptTrees = [][2]string{
	// Declarations.
	{"def f x (y : nat) : nat decreasing x + y = x by auto", "(Def f [x (y nat)] nat (x + y) x) (By auto)"},
	{"datatype t 'a where L | N (t 'a) 'a end", "(Datatype t [a] [L (N [(t [(TypeVar a)]) (TypeVar a)])])"},
	{"inductive p (k : nat) : prop where\n| a : p\n| b x : x\nend", "(Inductive p [(k nat)] prop [(Rule a p) (Rule b (Quantifier [x] x))])"},
	{"const c : nat\naxiom a : c\nimport L\nimport \"a b.rhol\"", "(Const c nat) (Axiom a c) (Import L) (Import a b.rhol File)"},
	{"theorem [simp] t (x : nat) [H : p] [q] : |- a : nat ~ b | r1", "(Theorem theorem t Simp 1 ([(x nat) (H p) q] a b nat r1))"},
	{"exercise [points 2.5, without abs-l, simp AUTO] e : f | r", "(Theorem exercise e 2.5 [abs-l simp auto] (f r))"},
	{"tactic My-Way = var; auto\nlevels A < B < C, D", "(TacticDef my-way (Then var auto)) (Levels [[A B C] [D]])"},
	{"relational s : (x :: nat) -> list {y :: nat | bind} = f ~ g", "(Typed relational s (TypeArrow nat (list [(TypeRefined y Relational nat bind)]) x Relational) f g)"},
	{"dcc d : T L bool = bind a = l in η H a", "(Typed dcc d (T [L bool]) (Bind a l (Eta H a)))"},
	{"relcost c : forall {n}. □ (list[n, 0] nat_r) -[d]-> forall i [1]. U nat = Λi. switch f [@ i] [x]",
		"(Typed relcost c (TypeForall [n] Implicit (TypeArrow (box [(list [nat_r] [n 0])] Symbol) (TypeForall [i] [1] (U [nat])) [d])) (IndexFun i (Switch (App (IndexApp f i) [(List [x])]))))"},
	{"mutual\ndef f = g\n  1\n  def g n decreasing (n, 0) = f\nend by auto", "(Mutual [(Def f (App g [1])) (Def g [n] (Pair n 0) f)]) (By auto)"},
	{"mutual datatype a where A b end datatype b where B (x y : a) nat end end", "(Mutual [(Datatype a [(A [b])]) (Datatype b [(B [a a nat] [x y ])])])"},
	{"type t 'a = list 'a\nrecord r where\n  a : t nat\n  b c : nat, d : u e : u\nend", "(Abbreviation t [a] (list [(TypeVar a)])) (Record r [(a (t [nat])) (b nat) (c nat) (d u) (e u)])"},
	{"def f x1 : a -> t\n| 0, _ | _, 0 => 1\n| m, n => 2",
		"(Def f [x1 (x2 a)] t (Fun [x3] (Case (Pair x2 x3) [((PatternOr [(PatternPair (PatternNumeral 0) (PatternAny)) (PatternPair (PatternAny) (PatternNumeral 0))]) 1) ((PatternPair m n) 2)])))"},
	{"import \"a\\b.rhol\"\nsearch \"/\\\"", `(Import a\b.rhol File) (Query search /\)`},
	{"cost c : t = fun (a, b) (f : forall i, t) => a", "(Typed cost c t (Fun [p (f (TypeForall [i] t))] (Let (PatternPair a b) p a)))"},
	// Declared operators.
	{"infixr 30 \";;\" = S\ncheck a ;; b = c ;; (;;)\n;; d", "(Infix 2 30 ;; S) (Query check (App ;; [a (App ;; [(b = c) (App ;; [;; d])])]))"},
	{"infixl 55 \"<+\" = f\ncheck a<+b<+c::d<e", "(Infix 1 55 <+ f) (Query check ((App <+ [(App <+ [a b]) (c :: d)]) < e))"},
	{"infix 70 \"→*\" = C\ncheck case x of a →* b :: l => a → b end", "(Infix 70 →* C) (Query check (Case x [((PatternCons (→* [a b]) l) (a -> b))]))"},
	// Braces and dots that are no records.
	{"exact H { apply F with x := 1 } have p { have := H }", "(exact [H]) (Open) (apply [F] [(Binding x 1)]) (Close) (have [p]) (Open) (have [H]) (Close)"},
	{"exists { left := 1 }, f { left with a := 2 } { left }", "(exists [(RecordValue [(Binding left 1)]) (App f [(RecordValue left [(Binding a 2)])])]) (Open) left (Close)"},
	{"apply (F x).auto", "(apply [(App F [x])]) auto"},
	{"def type = f\n  record mutual", "(Def type (App f [record mutual]))"},
	// Steps.
	{"{ LLCASE-A; natcase*-l p } natcase*", "(Open) (Then llcase-a (natcase*-l [p])) (Close) natcase*"},
	{"try case; repeat letrec; [true | | all-i]", "(Branch (Then (Try case) (Repeat letrec)) [true skip all-i])"},
	{"2: first [exact H | pair a, b]; all { let\nvar }", "(Select 2 (Then (First [(exact [H]) (pair [a b])]) (All (Block [let var]))))"},
	{"rewrite <- f x, g in *\nsimp [] at H", "(rewrite [((App f [x]) Reverse) g] *) (simp H)"},
	{"apply f in H with x := 1, y := 2\napp p with q as a b", "(apply [f] H [(Binding x 1) (Binding y 2)]) (app [p] [a b] q)"},
	{"have H : p by split; auto\nhave G := H 1\nhave q", "(have [p] [H] (Then split auto)) (have [G] [(App H [1])]) (have [q])"},
	{"induction l generalizing a, b as [|h t]\nunfold List.map f", "(induction [l] [h t] [a b]) (unfold [List.map f])"},
	{"calc f a\n_ = b by exact H\n  <= c\n  _ < d by auto\nvar", "(calc [(Link = (App f [a]) b (exact [H])) (Link <= b c) (Link < c d auto)]) var"},
	{"frob (a; b) forall x. case x of y => y | z => z end; var", "(Then frob var)"},
	{"by-cases p\nrhol a ~ b", "(by-cases [p]) (rhol [a b])"},
	// Where a sentence ends.
	{"def f = g\n  x\n  left", "(Def f (App g [x])) left"},
	{"def f = g\nx", "(Def f g) x"},
	{"example : f\n  ~ g\n  | a +\nb\n\n-- c\n  = c\nvar\n; auto", "(Theorem example 1 (f g ((a + b) = c))) (Then var auto)"},
	{"check let x = f\ny in if a\nb then c\nelse d\nvar", "(Query check (Let x (App f [y]) (If (App a [b]) c d))) var"},
	{"pair\ncase\napp p\nlet", "pair case (app [p]) let"},
	{"Lemma a : forall x, p x.\nProof. intros x. auto. Qed.", "(Theorem lemma a 1 (Quantifier [x] (App p [x]))) (Proof) (intros [x]) auto (Qed)"},
	{"theorem a : p := by refl", "(Theorem theorem a 1 p) (By refl)"},
	{"fail example : p\nby refl\nfail var\nby refl", "(Fail [(Theorem example 1 p) (By refl)]) (Fail [var]) (By refl)"},
	{"fail example : p\nproof\n{ var }\nqed\nabort", "(Fail [(Theorem example 1 p) (Proof) (Open) var (Close) (Qed)]) (Abort)"},
	// Queries and the prompt.
	{"tree\nprint List.map\nhelp abs-l -- c\nsearch \"rev\"", "(Query tree) (Query print List.map) (Query help abs-l) (Query search rev)"},
	{"undo 3\nsave ../my work#1.rhol\nload a.rhol:12\nload \"b c\":3", "(PromptCommand undo 3) (PromptCommand save 1 ../my work#1.rhol) (PromptCommand load 1 a.rhol 12) (PromptCommand load 1 b c 3)"},
	// Recovery.
	{"def f = (1 +\ndef g = 2", "<broken def f> (Def g 2)"},
	{"theorem t : ) x\n  y\nproof\n{ var ) }\nauto\nqed", "<broken theorem t> (Proof) (Open) <broken> (Close) auto (Qed)"},
	{"have p by {\n  var 1\n  auto\n}\nrefl", "<broken> refl"},
	{"{ exact (f\nqed", "(Open) <broken> (Qed)"},
	{"mutual\n  def f = )\n  def g = 1\nend\ndef h = 2", "<broken mutual f> (Def h 2)"},
	{"mutual\ndatatype a where )\nend\ndatatype b where B end\nend\ntype h = a", "<broken mutual a> (Abbreviation h a)"},
	{"mutual\n  def f = 1\ndef g = 2\ntheorem t : p", "<broken mutual g> (Theorem theorem t 1 p)"},
	{"fail example : )\nby auto\ngoals", "<broken fail> (Query goals)"},
}

func TestSentences(t *testing.T) {
	for _, test := range scriptTrees {
		if got := show(readAll(test[0])); got != "["+test[1]+"]" {
			t.Errorf("%s\n got %s\nwant [%s]", test[0], got, test[1])
		}
	}
}

// typeIn feeds text line by line, as the prompt does, and returns the sentences that stand at the end.
func typeIn(text string) (accepted []Sentence) {
	pending := ""
	for line := range strings.SplitSeq(text, "\n") {
		if last := len(accepted) - 1; pending == "" && last >= 0 && Continues(accepted[last].Text, line, dialectAfter(accepted)) {
			pending, accepted = accepted[last].Text+"\n", accepted[:last]
		}
		if pending += line + "\n"; Awaiting(pending, dialectAfter(accepted)) == "" {
			accepted, pending = append(accepted, readAfter(accepted, pending)...), ""
		}
	}
	return append(accepted, readAfter(accepted, pending)...)
}

func TestTypingMeansWhatCheckingMeans(t *testing.T) {
	for _, test := range scriptTrees {
		if got := show(typeIn(test[0])); got != "["+test[1]+"]" {
			t.Errorf("%s\n got %s\nwant [%s]", test[0], got, test[1])
		}
	}
}

func TestAwaiting(t *testing.T) {
	for text, want := range map[string]string{
		"check (1": "`)`", "check case x of y => y": "`end`", "check 1 +": "a term", "def f x": "`=`",
		"var (* c": "`*)`", "var;": "a tactic", "try { var": "`}`", "check forall x.": "a term",
		"{ var": "", "exact": "", "check (1 ]": "", "-- c": "", "example : p": "",
	} {
		if got := Awaiting(text, testGrammar); got != want {
			t.Errorf("%q awaits %q, want %q", text, got, want)
		}
	}
}

func TestComments(t *testing.T) {
	reader := NewReader("(** *Hi* *)\nexample (* in *) : p -- after\n-- Hint: look\nby auto\n-- last", testGrammar)
	statement, _ := reader.Next()
	by, _ := reader.Next()
	prose, _ := statement.Comments[0].Prose()
	hint, _ := by.Comments[0].Hint()
	got := []string{prose, statement.Text, statement.Comments[1].Text, statement.Comments[2].Text, hint, reader.Trailing()[0].Text}
	if diff := cmp.Diff([]string{" *Hi* ", "example (* in *) : p", "(* in *)", "-- after", "look", "-- last"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSkipTheorem(t *testing.T) {
	for _, proof := range []string{"proof\n  var -- def\n  ) (* qed *)\nqed", "by var;\n  auto\n\n-- def"} {
		text := "goals\ntheorem [simp] first : p\n" + proof + "\ndef x = 1\ntheorem last : q by auto"
		reader := NewReader(text, testGrammar)
		if _, ok := reader.SkipTheorem(); ok {
			t.Error("a query was taken for a theorem")
		}
		reader.Next()
		heading, _ := reader.SkipTheorem()
		if again, _ := NewReaderAt(text, heading.At, testGrammar).Next(); heading.Name.Text != "first" || !heading.Simp || again.Text != "theorem [simp] first : p" {
			t.Errorf("the heading is %v, and reading from it gives %q", heading, again.Text)
		}
		if next, _ := reader.Next(); next.Text != "def x = 1" || next.Span.Start.Line != 4+strings.Count(proof, "\n") {
			t.Errorf("after the proof came %q at line %d", next.Text, next.Span.Start.Line)
		}
		heading, _ = reader.SkipTheorem()
		if _, more := reader.Next(); heading.Name.Text != "last" || heading.Simp || more {
			t.Errorf("the last heading is %v; more follows: %t", heading, more)
		}
	}
}

func TestHighlight(t *testing.T) {
	const text = "example : ∀left. 1 -- c\nby abs-l; left $"
	var got []Class
	for _, token := range Highlight(text, testGrammar) {
		got = append(got, token.Class)
	}
	want := []Class{ClassCommand, ClassPunctuation, ClassKeyword, ClassName, ClassPunctuation, ClassNumeral, ClassComment,
		ClassCommand, ClassTactic, ClassPunctuation, ClassTactic, ClassError}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEveryEscapeIsItsSymbol(t *testing.T) {
	for word, symbol := range Escapes() {
		escaped, plain := newScanner(word), newScanner(symbol)
		if a, b := escaped.next(nil), plain.next(nil); a.kind == tokenBad || a.kind != b.kind || a.text != b.text {
			t.Errorf("%s reads as %q, %s as %q", word, a.text, symbol, b.text)
		}
	}
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	repeat := strings.Repeat
	for name, text := range map[string]string{
		"brackets": "check " + repeat("(", million), "sum": "check 1" + repeat("+1", million),
		"arrows": "check p" + repeat("->p", million), "binders": "check " + repeat("λx.", million),
		"type": "const c : " + repeat("(", million), "pattern": "check let " + repeat("[", million),
		"blocks": "by " + repeat("{", million), "fails": repeat("fail ", million),
		"names": "destruct H as " + repeat("[", million), "numeral": "check " + repeat("9", million),
	} {
		sentences := readAll(text + "\ndef f = 1")
		if broken, ok := sentences[0].Command.(*Broken); !ok || broken.Err.Kind != diag.Limit || len(sentences) != 2 {
			t.Errorf("%s: got %d sentences, the first a %T", name, len(sentences), sentences[0].Command)
		}
	}
	for _, text := range []string{
		"[0" + repeat(", 1", 5_000) + "]", "1" + repeat(" + 1", 10_000), repeat("p -> ", 10_000) + "p",
		repeat("S (", 5_000) + "0" + repeat(")", 5_000),
	} {
		if _, err := ParseTerm(text); err != nil {
			t.Errorf("%.20s…: %v", text, err)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, test := range termTrees {
		f.Add("check " + test[0])
	}
	for _, test := range scriptTrees {
		f.Add(test[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		sentences := readAll(text)
		for i, sentence := range sentences {
			if span := sentence.Span; span.Start.Offset < end || span.End.Offset <= span.Start.Offset {
				t.Fatalf("%q is at %v, after offset %d", sentence.Text, span, end)
			}
			end = sentence.Span.End.Offset
			if broken, ok := sentence.Command.(*Broken); ok {
				if broken.Err.Span.IsZero() || Printable(broken.Err.Message) != broken.Err.Message {
					t.Fatalf("%q at %v", broken.Err.Message, broken.Err.Span)
				}
			} else if alone := show(readAfter(sentences[:i], sentence.Text)); alone != "["+show(sentence)+"]" {
				t.Fatalf("%q is %s, but alone %s", sentence.Text, show(sentence), alone)
			}
		}
		end = 0
		for _, token := range Highlight(text, testGrammar) {
			if token.Span.Start.Offset < end {
				t.Fatalf("tokens overlap at %v", token.Span)
			}
			end = token.Span.End.Offset
		}
	})
}

func BenchmarkReader(b *testing.B) {
	text := strings.Repeat("theorem t (l : list 'a) : f ~ g | forall n1 n2. n1 = n2 -> r1 n1 = r2 n2\nproof\n  letrec\n  { var; auto [a, b] }\nqed\n", 1000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		reader := NewReader(text, Grammar(func(string) ([]Param, bool) { return []Param{{Kind: ArgFactList, Optional: true}}, true }))
		for more := true; more; {
			_, more = reader.Next()
		}
	}
}
