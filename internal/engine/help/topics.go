package help

const helpMap = `Declare   def  datatype  inductive  mutual  record  type  infix
          const  axiom  import  tactic
State     theorem  lemma  example  exercise
Type      refinement  relational  dcc  cost  relcost  levels
Prove     one tactic a line, then qed;  or: by TACTIC;  sorry;  abort
Ask       hint  goals  tree  check  eval  print  search  axioms
Prompt    undo  redo  restart  history  save  load  reload  edit  quit

help NAME       a command or tactic, with an example
help tactics    all tactics; the paper's rules go by their own names
help tacticals  ; { } try repeat first all
help goal       how to read one; see also help judgment and help logic
help terms      how programs and formulas are written
help patterns   what a branch of case may match
help symbols    ASCII for each symbol`

// A helpTopic is what `help` says of anything but a tactic. A test runs the examples.
type helpTopic struct {
	names   []string
	forms   string // laid out by hand
	about   string // prose, whose line breaks do not count
	example string
}

var helpTopics = []helpTopic{
	{
		names: []string{"def", "decreasing", "clauses"},
		forms: `def NAME PARAMETERS [: TYPE] [decreasing MEASURE] = TERM
def NAME PARAMETERS : TYPE    then lines  | PATTERN, … => TERM`,
		about: `Defines a function. It may call itself if something gets smaller, and
rhol finds the usual measures. After "decreasing" you give one, or several
as (a, b), of which the first that changes must shrink, and a proof of
that follows. NAME.induction is induction along its calls.`,
		example: `def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end
def halves (n : nat) : nat decreasing n =
  if n <= 1 then 0 else S (halves (n / 2))
by auto
def both : list nat -> list nat -> nat
  | a :: s, b :: t => a * b + both s t
  | _, _ => 0`,
	},
	{
		names: []string{"datatype"},
		forms: `datatype NAME 'a … where | CONSTRUCTOR TYPES … end`,
		about: `Declares a type by its constructors, with NAME.size. A field may have
a name, which induction and cases then use, and may hold the type inside
a list, a pair or another datatype.`,
		example: `datatype tree 'a where
  | Leaf
  | Node (label : 'a) (children : list (tree 'a))
end`,
	},
	{
		names: []string{"mutual"},
		forms: `mutual DECLARATIONS end`,
		about: `Declares datatypes, functions or predicates that mention each other.
If the functions have "decreasing", one proof follows the last end.
mutual-induction proves a conjunction with a part for each member.`,
		example: `mutual
  def even (n : nat) : bool = case n of 0 => tt | S k => odd k end
  def odd (n : nat) : bool = case n of 0 => ff | S k => even k end
end`,
	},
	{
		names: []string{"record", "records", "fields"},
		forms: `record NAME 'a … where FIELD : TYPE … end
{ f := e, g := e }      a record
{ r with f := e }       r, but for that field
r.f   (e).f             a field`,
		example: `record account where
  owner : string
  balance : int
end
def pay (x : int) (a : account) = { a with balance := a.balance - x }
eval pay 5 { owner := "rent", balance := 3 }`,
	},
	{
		names: []string{"type"},
		forms: `type NAME 'a … = TYPE`,
		about: `Gives a type another name. The two are the same type, and goals show
what the name stands for. "help types" lists the types.`,
		example: `type table 'a = string -> option 'a
def empty : table 'a = fun _ => None`,
	},
	{
		names: []string{"infix", "infixl", "infixr", "operators"},
		forms: `infixl LEVEL "SYMBOL" = NAME    groups to the left
infixr LEVEL "SYMBOL" = NAME    groups to the right
infix LEVEL "SYMBOL" = NAME     does not chain

<-> 20   -> 25   \/ 30   /\ 35   not 40   || 42   && 45
= and < 50   :: 60   + 65   * 70   a minus sign 75`,
		about: `Writes a function or a constructor between its two arguments, in terms,
patterns and goals. A level is from 1 to 100, and a higher one binds tighter.`,
		example: `datatype com where | Skip | Seq com com end
infixr 30 ";;" = Seq
eval Seq Skip (Skip ;; Skip)`,
	},
	{
		names: []string{"inductive"},
		forms: `inductive NAME PARAMETERS : TYPE where | RULE : FORMULA … end`,
		about: `Declares the least predicate that the rules make true. Use it with
constructor, inversion H and induction H.`,
		example: `inductive ev : nat -> prop where
  | ev_0 : ev 0
  | ev_SS : forall n. ev n -> ev (S (S n))
end`,
	},
	{
		names: []string{"const", "axiom"},
		forms: `const NAME : TYPE       a name with no definition
axiom NAME : FORMULA    assumed without proof`,
		about: `Every theorem that rests on an axiom says so.`,
		example: `const secret : nat -> prop
axiom secret_zero : secret 0`,
	},
	{
		names: []string{"import"},
		forms: `import MODULE             from the library: Sorting, Relations, Typing
import "FILE.rhol"        relative to the importing file`,
		example: `import Sorting`,
	},
	{
		names: []string{"theorem", "lemma", "example", "proof", "qed", "by", "abort"},
		forms: `theorem NAME CONTEXT : φ               HOL
theorem NAME CONTEXT : t | φ           UHOL; φ says r for t
theorem NAME CONTEXT : t1 ~ t2 | φ     RHOL; φ says r1 and r2`,
		about: `The context has variables (x y : nat) and assumptions [H : x = y].
Steps follow, then qed. "by TACTIC" is a whole proof, and abort drops
one. lemma is the same; an example has no name; theorem [simp] NAME
adds it to the rules of simp.`,
		example: `theorem succ_keeps (x y : nat) [H : x <= y] : S x ~ S y | r1 <= r2
proof
  succ r1 <= r2
  { var; exact H }
  { arith }
qed`,
	},
	{
		names: []string{"exercise", "points", "without"},
		forms: `exercise [points N, without TACTICS] NAME CONTEXT : STATEMENT`,
		about: `A theorem on a problem sheet. Its proof may not call those tactics.`,
		example: `exercise [points 2, without arith auto] same (n : nat) : n = n
-- hint: Both sides are the same.
by refl`,
	},
	{
		names: []string{"tactic", "tacticals", "try", "repeat", "first", "all"},
		forms: `t1; t2            t2 on every goal that t1 leaves
t; [t1 | t2]      one tactic for each goal that t leaves
{ … }             steps that must close the first goal
try t             t, or nothing if t refuses
repeat t          t for as long as it changes the goal
first [t1 | t2]   the first that applies
all t             t on every goal
2: t              t on the second goal
tactic NAME = t   a name for t`,
		example: `tactic finish = repeat split; first [assumption | trivial]
example (p : prop) [p] : p /\ True /\ p
by finish`,
	},
	{
		names: []string{"refinement", "relational"},
		forms: `refinement NAME : TYPE = TERM     into UHOL: {x : T | φ}, (x : T) -> U
relational NAME : TYPE = TERM     into RHOL: {x :: T | φ} with x1, x2`,
		about: `Checks the program against the type. The proof that follows closes the
side conditions. The result is NAME and the theorem NAME_typed.`,
		example: `refinement next : (n : nat) -> {m : nat | m > n} = fun n => n + 1
by auto
relational shift : {x :: nat | x1 <= x2} -> {y :: nat | y1 <= y2} =
  fun x => x + 3
by auto`,
	},
	{
		names: []string{"dcc", "levels", "eta", "bind"},
		forms: `dcc NAME : TYPE = TERM`,
		about: `Checks information flow. T ℓ τ is a τ at level ℓ, eta ℓ e makes one and
bind x = e in e opens one. The levels are L < H unless a line such as
"levels Public < Staff" comes first. The theorems NAME_typed_ℓ say that
an observer at ℓ learns nothing from above.`,
		example: `dcc raise : T L nat -> T H nat = fun l => bind n = l in eta H n
by auto`,
	},
	{
		names: []string{"cost", "relcost", "box", "nochange", "switch", "nat_r", "bool_r", "lam"},
		forms: `cost NAME : TYPE = TERM       A -[k, l]-> B costs from k to l
relcost NAME : TYPE = TERM    τ -[d]-> σ costs at most d more on the left`,
		about: `NAME is the program that also returns its cost, and NAME_typed the
theorem. Lists carry their length: list[n] A, or list[n, a] τ where at
most a places differ. In two runs, a nat_r or bool_r is the same, U A
is any two of A, and box τ is one value of τ. (switch e) counts each
run by itself, and (nochange e) says that e is the same in both.
Lam i. e takes an index, and e [@ J] gives one.`,
		example: `cost len : forall {n}. list[n] nat -[2 * n + 1, 2 * n + 1]-> nat =
  letrec f l = case l of [] => 0 | _ :: t => S (f t) end
by auto`,
	},
	{
		names: []string{"check", "eval", "print", "search", "axioms", "fail"},
		forms: `check TERM        its type
eval TERM         its value
print NAME        a definition, datatype or theorem
search PATTERN    theorems that mention it; _ is anything
search "text"     theorems with that in their name
axioms NAME       what a theorem rests on
fail SENTENCE     holds when the sentence is refused`,
		example: `eval rev [1, 2, 3]
search rev (_ ++ _)`,
	},
	{
		names: []string{"hint", "goals", "tree", "help"},
		forms: `hint              steps that apply to this goal, best first
goals             every open goal in full
tree [NAME]       the derivation so far, or that of a theorem
help [NAME]       the map, or one command or tactic`,
	},
	{
		names: []string{"undo", "redo", "restart", "history", "save", "load", "reload", "edit", "quit"},
		forms: `undo [N]          take back the last N sentences
redo [N]          put them back
restart           go back to the start of this proof
history           the sentences accepted so far
save FILE         write them as a script
load FILE[:LINE]  go to the state that a script reaches
reload            read that file again, and go to the same place
edit              open it in $EDITOR, then reload
quit              leave; rhol --resume brings unsaved work back`,
	},
	{
		names: []string{"goal", "hypotheses", "context"},
		forms: `Γ   n : nat           the variables
Ψ   H : n > 0         the hypotheses: facts that you may use, by name
  + E : n = S k       + is new since the last step, and * has changed
──────────── RHOL     the logic: HOL, UHOL (one program) or RHOL (two)
⊢   t1  ∼  t2         the programs; in HOL, the formula to prove
|   r1 ≤ r2           the assertion about their results`,
		about: `A tactic works on the first goal. The others take one line each below it,
and "goals" shows them in full.`,
	},
	{
		names: []string{"judgment", "judgement", "assertion", "rule"},
		forms: `t | φ          UHOL: φ holds of the program t, which it calls r
t1 ~ t2 | φ    RHOL: φ relates two programs, which it calls r1 and r2

Γ | Ψ ⊢ …      in a rule: any variables and hypotheses, and then the goal
φ, φ'          any assertions
φ[t/r]         φ with t put for r`,
		about: `A rule is read upwards: a goal that looks like what is below its line
becomes the goals above it. A rule takes both programs apart. NAME-l and NAME-r
take one, and a case rule that ends in -a lets the two take different branches.`,
	},
	{
		names: []string{"logic", "connectives"},
		forms: `formula        to prove it        to use H
p -> q         intro H            apply H
p /\ q         split              destruct H as A B
p \/ q         left, right        destruct H as A B
not p          intro H            apply H, on the goal False
forall x. p    intro x            apply H
exists x. p    exists t           destruct H as x A
a = b          refl               rewrite H, rewrite <- H`,
		about: `"exact H" closes a goal that is just what H says.`,
	},
	{
		names: []string{"terms", "syntax", "types"},
		forms: `Types      nat  int  rat  string  bool  unit  prop  'a
           list T  option T  T * U  T + U  T -> U
Programs   fun x => e    let x = e in e    if b then e else e
           case e of [] => e | h :: t => e end    letrec f x = e
           0  S n  tt  ff  []  h :: t  [a, b]  (a, b)  None  Some x
           -3  "text"  ()  Inl x  Inr y  { f := e }  r.f
           +  -  *  /  %  ++  &&  ||  =?  <=?  <?
Formulas   forall x. P   exists x. P   P -> Q   P <-> Q
           P /\ Q   P \/ Q   not P   True   False
           =  <>  <=  <  >=  >    (a, b) << (c, d)`,
	},
	{
		names: []string{"patterns"},
		forms: `x   _                 anything
3   -1   "text"   ()  that value
C p q   p :: q        a constructor
[p, q]   (p, q)       a list; a tuple
p | q                 either, with the same variables
p as x                p, and x for the whole`,
		about: `The first branch that matches is taken. A tuple may also be a parameter.`,
		example: `def sorted (l : list nat) : bool =
  case l of [] | [_] => tt | a :: (b :: _ as t) => a <= b && sorted t end
eval map (fun (a, b) => a + b) [(1, 2), (3, 4)]`,
	},
	{
		names: []string{"int", "rat", "numbers"},
		forms: `+  -  *  /  <  <=  min  max  pow    on nat, int and rat
%                                   on nat and int
-x  abs x                           on int and rat
of_nat  to_nat  to_rat              nat to int, back, and int to rat`,
		about: `A number is a nat unless something says otherwise. A remainder is never
negative, and x / 0 is 0.`,
		example: `example : (2 - 5 : int) = -3 /\ (1 / 2 + 1 / 3 : rat) = 5 / 6
by auto`,
	},
	{
		names: []string{"string", "strings"},
		forms: `"text"   s ++ t   s = t
\n  \t  \r  \\  \"  \u{E9}    inside the quotes`,
		example: `eval "say \"" ++ "hi\""`,
	},
	{
		names: []string{"symbols", "unicode", "ascii"},
		forms: `∀ forall   ∃ exists   λ fun    × *
⇒ ->       ⇔ <->      ∧ /\     ∨ \/
¬ not      ⊤ True     ⊥ False  ≠ <>
≤ <=       ≥ >=       ≺ <<
⊢ |-       ∼ ~`,
		about: `Either form may be typed, and \forall and its kin become symbols.`,
	},
}
