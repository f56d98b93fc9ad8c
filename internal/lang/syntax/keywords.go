package syntax

import (
	"maps"
	"slices"
)

type commandGroup int

const (
	groupDeclaration commandGroup = iota + 1
	groupProof
	groupQuery
	groupPrompt
)

// A keyword is a word that starts a sentence other than a step.
type keyword struct {
	group commandGroup
	// theorem marks the declarations that are read as a [Theorem].
	theorem bool
	// margin marks a word that starts a declaration at the margin even if a bracket is still open.
	margin bool
	// soft marks a word that was free in a release. It is a keyword only at the start of a sentence,
	// and a tactic of that name wins.
	soft bool
}

var keywords = map[string]keyword{
	"def":        {group: groupDeclaration, margin: true},
	"datatype":   {group: groupDeclaration, margin: true},
	"inductive":  {group: groupDeclaration, margin: true},
	"const":      {group: groupDeclaration},
	"axiom":      {group: groupDeclaration, margin: true},
	"import":     {group: groupDeclaration},
	"theorem":    {group: groupDeclaration, margin: true, theorem: true},
	"lemma":      {group: groupDeclaration, margin: true, theorem: true},
	"example":    {group: groupDeclaration, margin: true, theorem: true},
	"exercise":   {group: groupDeclaration, margin: true, theorem: true},
	"tactic":     {group: groupDeclaration},
	"levels":     {group: groupDeclaration},
	"refinement": {group: groupDeclaration, margin: true},
	"relational": {group: groupDeclaration, margin: true},
	"dcc":        {group: groupDeclaration, margin: true},
	"cost":       {group: groupDeclaration},
	"relcost":    {group: groupDeclaration, margin: true},
	"mutual":     {group: groupDeclaration, soft: true},
	"type":       {group: groupDeclaration, soft: true},
	"record":     {group: groupDeclaration, soft: true},
	"infix":      {group: groupDeclaration, soft: true},
	"infixl":     {group: groupDeclaration, soft: true},
	"infixr":     {group: groupDeclaration, soft: true},

	"proof": {group: groupProof}, "qed": {group: groupProof}, "abort": {group: groupProof}, "by": {group: groupProof},

	"check": {group: groupQuery}, "eval": {group: groupQuery}, "print": {group: groupQuery}, "search": {group: groupQuery},
	"axioms": {group: groupQuery}, "goals": {group: groupQuery}, "hint": {group: groupQuery}, "tree": {group: groupQuery},
	"help": {group: groupQuery}, "fail": {group: groupQuery},

	"undo": {group: groupPrompt}, "redo": {group: groupPrompt}, "restart": {group: groupPrompt}, "history": {group: groupPrompt},
	"save": {group: groupPrompt}, "load": {group: groupPrompt}, "quit": {group: groupPrompt},
	"reload": {group: groupPrompt, soft: true}, "edit": {group: groupPrompt, soft: true},
}

// Commands lists, in order, the words that start a sentence other than a step.
func Commands() []string { return slices.Sorted(maps.Keys(keywords)) }

// IsDeclarationWord reports whether a word starts a declaration.
func IsDeclarationWord(word string) bool { return keywords[word].group == groupDeclaration }

// isHardKeyword reports whether a word starts a command whatever a script has declared.
func isHardKeyword(word string) bool {
	k, ok := keywords[word]
	return ok && !k.soft
}

// isCommand reports whether a sentence that starts with the word is no step.
func (p *parser) isCommand(word string) bool {
	return isHardKeyword(word) || keywords[word].soft && !p.isTactic(word)
}
