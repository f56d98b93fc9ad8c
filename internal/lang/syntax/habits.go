package syntax

import (
	"fmt"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

const (
	definitionForm = "a definition is written `def f (x : nat) : nat = …`, and may call itself"
	datatypeForm   = "a datatype is written `datatype tree 'a where | Leaf | Node (tree 'a) 'a (tree 'a) end`"
	recordForm     = "a record is written `record point where x : int, y : int end`"
	inductiveForm  = "a predicate is written `inductive even : nat -> prop where | even_zero : even 0 | … end`"
	theoremForm    = "a statement is written `theorem name (x : nat) [H : x > 0] : …`"
	proofForm      = "a proof is written `proof … qed`, or `by TACTIC`"
	caseForm       = "write `case e of | pattern => … | pattern => … end`"
	fractionForm   = "a fraction is written `(3 / 2 : rat)`"
	bulletAdvice   = "rhol has no bullets: put the steps for one goal in braces, `{ … }`"
)

// foreignCommand gives the rhol form of another system's command, and the command that it stands for.
func foreignCommand(word string) (keyword, advice string) {
	switch word {
	case "definition", "fixpoint", "function", "primrec", "fun", "val", "abbrev":
		return "def", definitionForm
	case "data", "variant":
		return "datatype", datatypeForm
	case "structure", "struct":
		return "record", recordForm
	case "corollary", "proposition", "fact", "remark", "goal":
		return "theorem", theoremForm
	case "parameter", "variable", "variables", "constant":
		return "const", "write `const c : nat` for a name with no definition, or put `(x : nat)` before a theorem's colon"
	case "hypothesis":
		return "axiom", "write `axiom name : …`, or put `[H : …]` before a theorem's colon"
	case "require", "open", "from", "include":
		return "import", "write `import Sorting` for a library, or `import \"file.rhol\"`"
	case "notation":
		return "infix", infixForm
	case "ltac":
		return "tactic", "a tactic is named with `tactic name = t1; t2`"
	case "compute":
		return "eval", "write `eval TERM`"
	case "admitted":
		return "qed", "give up each goal with `sorry`, then write `qed`"
	case "defined", "end":
		return "qed", "a proof ends with `qed`"
	case "begin":
		return "proof", proofForm
	case "exit":
		return "quit", "write `quit`"
	}
	return "", ""
}

// refuseHabit fails if the sentence ahead, which is no command, is no step either but something that
// another system would take.
func (p *parser) refuseHabit(word string) {
	if word == "let" || word == "letrec" {
		ahead := p.scanner
		next := ahead.next(nil)
		if next.is("rec") || word == "letrec" && next.kind == tokenName && !next.first {
			p.failf(p.tok.span, "a sentence cannot start with this `%s`\n%s", word, definitionForm)
		}
	}
	if p.isTactic(word) {
		return
	}
	if keyword, advice := foreignCommand(word); advice != "" {
		if next := p.peek(); IsDeclarationWord(keyword) && next.kind == tokenName && !next.first {
			p.declared = Name{next.text, next.span}
		}
		p.keyword = keyword
		p.failf(p.tok.span, "`%s` is not a command of rhol\n%s", p.source(p.tok.span), advice)
	}
	if p.tok.is("-") || p.tok.is("+") || p.tok.is("*") {
		p.failf(p.tok.span, "a step cannot start with `%s`\n%s", p.tok.text, bulletAdvice)
	}
	selects := p.tok.kind == tokenNumeral && p.peek().is(":")
	if !selects && !p.tok.is("(") && (word == "" || reserved[word] && !startsTerm(p.tok)) {
		p.expected("a command or a tactic")
	}
}

var structuralRules = map[string]string{`/\`: "and-i", "->": "imp-i", "forall": "all-i"}

// advice guesses what was meant where the next token does not fit.
func (p *parser) advice() string {
	tok, startsSentence := p.tok, p.tok.span.Start == p.start
	switch {
	case p.cutShort():
		return ""
	case tok.is("with") && p.sawMatch:
		return "rhol has no `match`: " + caseForm
	case tok.first && structuralRules[tok.text] != "" && p.peek().text == "I":
		return "the paper's rule is the tactic `" + structuralRules[tok.text] + "`"
	case startsSentence && startsTerm(tok):
		return "to compute a term, write `eval` before it"
	case startsSentence && (tok.level() > LevelBinder || tok.is("|")):
		return "no sentence is open for this line to continue"
	case p.keyword == "datatype":
		return datatypeForm
	case strings.HasPrefix(p.keyword, "infix"):
		return infixForm
	case p.keyword == "mutual" && p.last.span.Start == p.start:
		return "`mutual … end` goes round datatypes, `def`s or `inductive`s that mention each other"
	case p.keyword == "record":
		return recordForm
	case p.keyword == "type" && (tok.is("|") || tok.is("of") || tok.is("where")):
		return "`type` gives a name to a type that exists; " + datatypeForm
	case p.keyword == "type" && tok.is("{"):
		return "`type` gives a name to a type that exists; " + recordForm
	case p.keyword == "inductive" && (tok.is(":=") || tok.is("=")):
		return inductiveForm + ";\n" + datatypeForm
	case tok.kind == tokenTypeVar && p.last.kind != tokenMark:
		return "a name that starts with `'` is a type variable; a prime goes directly after its name"
	case tok.kind != tokenMark:
		return ""
	}
	if symbol := p.undeclaredSymbol(); symbol != "" {
		return "`" + symbol + "` is no operator; " + infixForm
	}
	statesTheorem := keywords[p.keyword].theorem
	switch tok.text {
	case "==":
		return "equality is `=`, in a formula and in a program alike"
	case "~":
		if p.awaitsOperand() {
			return "negation is `not`; `~` stands between the two programs of a judgment"
		}
		return "`~` stands between the two programs of a judgment, `t1 ~ t2 | φ`, and never inside a term"
	case ";":
		if p.open > 0 && p.usage == nil && p.keyword != "" && p.keyword != "by" {
			return "the items of a list are separated by commas, as in `[1, 2]`, and the branches of a `case` by `|`"
		}
	case ".":
		if next := p.peek(); p.last.kind == tokenNumeral && next.kind == tokenNumeral && tok.touches(next) {
			return fractionForm
		}
	case "<-":
		if p.usage == nil && !p.awaitsOperand() {
			return "`<-` is one symbol; to compare with a negative number, put a space between, as in `x < -1`"
		}
	case "@":
		return "lists are joined with `++`"
	case "=>":
		return "implication is `->`; `=>` follows a pattern or the variables of a `fun`"
	case "in":
		if p.usage == nil {
			return "`letrec f x = e` is a term with no `in`; to use it in another, write `let rec f x = e in …`"
		}
	case "if", "let", "letrec", "forall", "exists", "not":
		if !tok.first && p.last.kind != tokenMark && p.usage == nil {
			return "as an argument, `" + tok.text + " …` needs brackets"
		}
	case "|":
		if p.keyword == "def" && p.open == 0 {
			return "a definition by clauses has no `=`: write `def f : nat -> nat`, and then lines like `| 0 => 1`"
		}
		if p.awaitsOperand() && p.peek().span.Start == tok.span.End {
			return "the size of a list is `length l`, and the distance of two numbers is `dist a b`"
		}
	case "{":
		if IsDeclarationWord(p.keyword) && !p.annotated {
			return "variables are declared as `(x : T)`; type variables such as `'a` need no declaration"
		}
	case "=", "<", "<=", ">", ">=", "<>":
		if statesTheorem && !p.pastContext {
			return theoremForm
		}
	case ":=":
		if statesTheorem {
			return proofForm
		}
	}
	return ""
}

// undeclaredSymbol is the run of marks that the next token is a part of, if that has spaces round it and could be declared.
func (p *parser) undeclaredSymbol() string {
	before := strings.TrimRightFunc(p.scanner.text[:p.tok.span.Start.Offset], inSymbol)
	after := strings.TrimLeftFunc(p.scanner.text[p.tok.span.Start.Offset:], inSymbol)
	symbol := p.scanner.text[len(before) : len(p.scanner.text)-len(after)]
	spaced := strings.HasSuffix(before, " ") && strings.HasPrefix(after, " ")
	if !spaced || len(symbol) <= len(p.source(p.tok.span)) || whyNoSymbol(symbol) != "" {
		return ""
	}
	return symbol
}

func (p *parser) awaitsOperand() bool {
	closed := p.last.is(")") || p.last.is("]") || p.last.is("end")
	return p.last.span.Start == p.start || p.last.kind == tokenMark && !closed
}

// strayCharacter explains a character that starts no token.
func strayCharacter(r rune) string {
	advice := ""
	switch {
	case isLongDash(r):
		name := "an en dash"
		if r == '—' {
			name = "an em dash"
		}
		return fmt.Sprintf("%s is %s, which a word processor or a PDF makes of both `-` and `--`\n"+
			"write `-` to subtract, or `--` to start a comment", describeRune(r), name)
	case isPrime(r):
		advice = "a prime goes directly after a name, as in `x'`, or directly before a type variable, as in `'a`"
	case r == '`':
		return "unexpected backquote\na prime or a type variable is written with `'`"
	case r == utf8.RuneError:
		advice = "it stands for a character that was lost when the file was saved; retype it and save as UTF-8"
	case r == '?':
		advice = "write `_` for a hole; if a symbol stood here, it was lost when the file was saved: use UTF-8"
	case unicode.IsControl(r):
		advice = "it is a control character; delete it"
	case unicode.Is(unicode.Cf, r):
		advice = "it is an invisible formatting character, probably pasted; delete it"
	case unicode.IsMark(r):
		advice = "it is an accent or a stroke that lost its character, probably when pasted from a PDF"
	case r == '·' || r == '⋅' || r == '•':
		advice = "multiplication is `*`; " + bulletAdvice
	case r == '^' || unicode.Is(unicode.No, r) && !isSubscript(r):
		advice = "a power is written `pow a n`"
	case r == '!':
		advice = "negation is `not` for a formula and `negb` for a `bool`"
	case r == '&':
		advice = "conjunction is `/\\` for formulas and `&&` for a `bool`"
	case r == '#':
		advice = "commands have no `#`, and a comment starts with `--`"
	case r == '…':
		advice = "it marks something left out; write that out, or give up a goal with `sorry`"
	case unicode.Is(unicode.Sm, r):
		advice = "to give it a meaning, declare it, as in `infixl 65 \"" + string(r) + "\" = NAME`"
	default:
		return "unexpected character " + describeRune(r)
	}
	return "unexpected character " + describeRune(r) + "\n" + advice
}

func unknownEscape(word string) string {
	if len(word) <= len(`\xs`) {
		return "`" + word + "` is no symbol\na function is written `fun x => …` or `λx. …`"
	}
	return "`" + abridge(word) + "` is no symbol" + diag.DidYouMean(word, maps.Keys(escapes))
}
