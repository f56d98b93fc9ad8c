package syntax

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// Sentence is the unit that a session accepts or refuses.
type Sentence struct {
	Command Command // a *Broken after a syntax error
	Span    diag.Span
	Text    string // the source of Span
	// Comments are those since the sentence before, those inside, and those that end its last line.
	Comments []Comment
	// Warnings are of text that is read otherwise than it looks.
	Warnings []*diag.Error
}

// End is the place after the sentence and the comments that end its line.
func (s Sentence) End() diag.Pos {
	if n := len(s.Comments); n > 0 && s.Comments[n-1].Span.End.Offset > s.Span.End.Offset {
		return s.Comments[n-1].Span.End
	}
	return s.Span.End
}

// Comment is a comment with its delimiters.
type Comment struct {
	Text string
	Span diag.Span
}

// Prose is the Markdown inside a `(** … *)` comment.
func (c Comment) Prose() (string, bool) {
	inner, isBlock := c.Block()
	if !isBlock {
		return "", false
	}
	markdown, starred := cutStar(inner)
	if _, more := cutStar(markdown); !starred || more || markdown == "" {
		return "", false
	}
	return markdown, true
}

// Block is what stands between the delimiters of a `(* … *)` comment.
func (c Comment) Block() (string, bool) {
	inner, isBlock := strings.CutPrefix(c.Text, "(")
	if !isBlock {
		return "", false
	}
	inner, _ = cutStar(inner)
	if closed, ok := strings.CutSuffix(inner, "*)"); ok {
		return closed, true
	}
	return strings.TrimSuffix(inner, typesetStar+")"), true
}

// Doc is the text of the comments that stand directly above a place, or before it on its line.
func Doc(comments []Comment, start diag.Pos) string {
	var lines []string
	for _, c := range slices.Backward(comments) {
		if c.Span.Start.Offset >= start.Offset {
			continue
		}
		if c.Span.End.Line < start.Line-1 {
			break
		}
		text, isBlock := c.Block()
		if prose, isProse := c.Prose(); isProse {
			text = prose
		} else if !isBlock {
			text = strings.TrimLeftFunc(c.Text, isDash)
		}
		if _, isHint := c.Hint(); !isHint {
			lines = append(lines, strings.TrimSpace(text))
		}
		start = c.Span.Start
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

func cutStar(text string) (string, bool) {
	if rest, ok := strings.CutPrefix(text, "*"); ok {
		return rest, true
	}
	return strings.CutPrefix(text, typesetStar)
}

// Hint is the text of a `-- hint:` comment.
func (c Comment) Hint() (string, bool) {
	const label = "hint:"
	rest := strings.TrimLeft(c.Text, "-–—− \t\u00a0")
	if len(rest) < len(label) || !strings.EqualFold(rest[:len(label)], label) {
		return "", false
	}
	return strings.TrimSpace(rest[len(label):]), true
}

// Command is what a sentence says.
type Command interface{ command() }

// Broken is a sentence that could not be read.
type Broken struct {
	Err      *diag.Error
	Keyword  string // its command in lower case ("theorem", "by"); empty for a step
	Name     Name   // what it declares, if it got that far
	Awaiting string // not empty if the text merely ended too early: "`)`", "`end`", "a term"
}

// Declarations.
type (
	// Def is `def Name Binders [: Result] [decreasing Measure] = Body`. Clauses arrive as further
	// binders and a Case on them, and a tuple as a parameter arrives as a binder and a Let.
	Def struct {
		Name    Name
		Binders []Binder
		Result  Type
		Measure Term // see [Measures]
		Body    Term
		Clauses diag.Span // zero if it is one equation
	}
	// Datatype is `datatype Name Params where Constructors end`; Params are without their quotes.
	Datatype struct {
		Name         Name
		Params       []Name
		Constructors []Constructor
	}
	// Inductive is `inductive Name Params : Type where Rules end`.
	Inductive struct {
		Name   Name
		Params []Binder
		Type   Type
		Rules  []Rule
	}
	// Mutual is `mutual … end`. Exactly one of its lists has members.
	Mutual struct {
		Datatypes  []*Datatype
		Defs       []*Def
		Inductives []*Inductive
	}
	// Abbreviation is `type Name Params = Type`.
	Abbreviation struct {
		Name   Name
		Params []Name
		Type   Type
	}
	// Record is `record Name Params where Fields end`, with one field or more.
	Record struct {
		Name   Name
		Params []Name
		Fields []Binder
	}
	// Infix is `infixl Level "Symbol" = Name`, or the like with `infixr` or `infix`.
	Infix struct {
		Assoc  Assoc
		Level  Level
		Symbol Name
		Name   Name
	}
	// Const is `const Name : Type`.
	Const struct {
		Name Name
		Type Type
	}
	// Axiom is `axiom Name context : judgment`.
	Axiom struct {
		Name Name
		Statement
	}
	// Import is `import Name` from the library or, for a File, `import "Name"`.
	Import struct {
		Name Name
		File bool
	}
	// Theorem is a statement that opens a proof.
	Theorem struct {
		Keyword string // "theorem", "lemma", "example" (no Name) or "exercise"
		Name    Name
		Simp    bool
		Points  float64 // of an exercise; 1 unless given
		Without []Name  // tactics, in lower case
		Statement
	}
	// TacticDef is `tactic Name = Body`; Name is in lower case.
	TacticDef struct {
		Name Name
		Body Tactic
	}
	// Levels is `levels A < B < C, A < D`: each chain ascends, and may be a single level.
	Levels struct{ Chains [][]Name }
	// Typed is `System Name Context : Type = Term [~ Right]`.
	Typed struct {
		System      string // "refinement", "relational", "dcc", "cost" or "relcost"
		Name        Name
		Context     []ContextItem
		Type        Type
		Term, Right Term
	}
)

// Constructor is one alternative of a datatype.
type Constructor struct {
	Name Name
	Args []Type
	// Fields is nil, or has a name for each of Args, which is empty where none was given.
	Fields []Name
}

// Rule is one clause of an inductive predicate. Binders before its colon arrive as a `forall`.
type Rule struct {
	Name    Name
	Formula Term
}

// Statement is a context and a judgment: HOL without Left, UHOL with Left alone, RHOL with both.
type Statement struct {
	Context             []ContextItem
	Left, Right         Term
	LeftType, RightType Type
	Formula             Term
}

// ContextItem is the assumption `[Name : Formula]`, whose name is optional, or, when Formula is
// nil, the variable `(Name : Type)`, whose type is.
type ContextItem struct {
	Name    Name
	Type    Type
	Formula Term
}

// The sentences of a proof.
type (
	// Proof is the word `proof`.
	Proof struct{}
	// Qed is the word `qed`.
	Qed struct{}
	// Abort is the word `abort`.
	Abort struct{}
	// By is `by Tactic`, a whole proof.
	By struct{ Tactic Tactic }
	// Step is a tactic.
	Step struct{ Tactic Tactic }
	// Open is a `{` that starts a step.
	Open struct{}
	// Close is the `}` of an Open.
	Close struct{}
)

// Query asks and changes nothing.
type Query struct {
	Verb string // "check", "eval", "search", "print", "axioms", "tree", "help", "goals" or "hint"
	Term Term   // of check, eval and search
	Name Name   // of print and axioms; optional for tree and help; of `search "text"`, with no Term
}

// Fail is `fail SENTENCE`. Body is that sentence and, after a declaration, the sentences of the
// proof that follows it: one `by`, or from `proof` to `qed`. None of them is Broken.
type Fail struct{ Body []Sentence }

// PromptCommand is a command that only the prompt obeys.
type PromptCommand struct {
	Verb  string // "undo", "redo", "restart", "history", "save", "load", "reload", "edit" or "quit"
	Count int    // of undo and redo; 1 unless given
	File  string // of load; optional for save
	Line  int    // of load; 0 unless given
}

// Tactic is a tactic expression.
type Tactic interface {
	At() diag.Span
	tactic()
}

type (
	// Call is one tactic with its arguments; see [Kind] for which argument fills which field.
	Call struct {
		Node
		Name         string // in lower case
		NameSpan     diag.Span
		Terms        []Term
		Names        []Name
		Facts        []Fact
		In           Name // a hypothesis, or "*"
		As           []Name
		With         Term
		Bindings     []Binding
		Generalizing []Name
		By           Tactic
		Chain        []Link
	}
	// Then is `First; Next`. A longer sequence nests to the left.
	Then struct {
		Node
		First, Next Tactic
	}
	// Branch is `First; [Branches]`. A branch left empty is a call of `skip`.
	Branch struct {
		Node
		First    Tactic
		Branches []Tactic
	}
	// First is `first [Choices]`.
	First struct {
		Node
		Choices []Tactic
	}
	// Try is `try Body`.
	Try struct {
		Node
		Body Tactic
	}
	// Repeat is `repeat Body`.
	Repeat struct {
		Node
		Body Tactic
	}
	// All is `all Body`.
	All struct {
		Node
		Body Tactic
	}
	// Select is `Goal: Body`; goals count from 1.
	Select struct {
		Node
		Goal int
		Body Tactic
	}
	// Block is `{ Steps }` inside a tactic expression.
	Block struct {
		Node
		Steps []Tactic
	}
)

// Fact is a name or an application given to a tactic; Reverse marks `<- F`.
type Fact struct {
	Term    Term
	Reverse bool
}

// Binding is `Name := Value`.
type Binding struct {
	Name  Name
	Value Term
}

// Link is one step `Left Op Right [by By]` of a calculation. Left is the Right of the link before.
type Link struct {
	Node
	Op          Op
	Left, Right Term
	By          Tactic
}

func (*Broken) command()        {}
func (*Def) command()           {}
func (*Datatype) command()      {}
func (*Inductive) command()     {}
func (*Mutual) command()        {}
func (*Abbreviation) command()  {}
func (*Record) command()        {}
func (*Infix) command()         {}
func (*Const) command()         {}
func (*Axiom) command()         {}
func (*Import) command()        {}
func (*Theorem) command()       {}
func (*TacticDef) command()     {}
func (*Levels) command()        {}
func (*Typed) command()         {}
func (*Proof) command()         {}
func (*Qed) command()           {}
func (*Abort) command()         {}
func (*By) command()            {}
func (*Step) command()          {}
func (*Open) command()          {}
func (*Close) command()         {}
func (*Query) command()         {}
func (*Fail) command()          {}
func (*PromptCommand) command() {}

func (*Call) tactic()   {}
func (*Then) tactic()   {}
func (*Branch) tactic() {}
func (*First) tactic()  {}
func (*Try) tactic()    {}
func (*Repeat) tactic() {}
func (*All) tactic()    {}
func (*Select) tactic() {}
func (*Block) tactic()  {}
