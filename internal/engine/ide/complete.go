package ide

import (
	"cmp"
	"io/fs"
	"iter"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/engine/document"
	"github.com/rhol-prover/rhol/internal/engine/help"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/stdlib"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Kind is what a candidate stands for.
type Kind int

const (
	Command Kind = iota + 1
	Tactic
	Variable
	Hypothesis
	Constant
	Fact
	Type
	Module
	Topic  // of help
	Escape // a word such as `\forall`
	File
	Folder
)

// Candidate is one way to end a word.
type Candidate struct {
	Text string
	Kind Kind
}

// Completion is the words that could stand for the Prefix with which a text ends, in order.
type Completion struct {
	Prefix     string
	Candidates []Candidate
}

// A source is the names of one kind.
type source struct {
	kind  Kind
	names iter.Seq[string]
}

func listOf(kind Kind, names []string) source { return source{kind, slices.Values(names)} }

// Complete ends the last word of a sentence's text, in the state before that sentence. A client may have more commands.
func Complete(state *session.State, before string, commands []string) Completion {
	c := completer{state: state.WithTheories(), commands: commands}
	if goal := state.FirstGoal(); goal != nil {
		c.goal = *goal
	}
	command, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	argument = strings.TrimLeft(argument, " ")
	switch {
	case hasArgument && strings.EqualFold(command, "import"):
		return c.imports(argument)
	case hasArgument && strings.EqualFold(command, "help"):
		return Completion{argument, starting(strings.ToLower(argument), listOf(Topic, help.Topics(state.Table())))}
	}
	earlier, word := lastWord(before, "")
	if strings.HasSuffix(earlier, `\`) && !strings.HasSuffix(earlier, `/\`) {
		return Completion{`\` + word, starting(`\`+word, source{Escape, maps.Keys(syntax.Escapes())})}
	}
	if earlier, word := lastWord(before, "-*"); c.startsStep(earlier) {
		return Completion{word, c.heads(strings.ToLower(word), strings.TrimSpace(earlier) == "")}
	}
	return c.argument(before)
}

// CompleteAt ends the word before an offset. There is no candidate inside a comment.
func CompleteAt(d *document.Document, offset int) Completion {
	text := d.Buffer().Text()
	offset = min(max(offset, 0), len(text))
	start := sentenceStart(d, offset)
	state, from := GoalsAt(d, start).State, 0
	if last := d.Last(start - 1); last >= 0 {
		previous := d.Entries()[last]
		from = min(previous.Sentence.Span.End.Offset, start)
		if syntax.EndsProof(previous.Sentence.Command) {
			state = previous.After // also if that proof failed
		}
	}
	tokens := syntax.Highlight(text[from:offset], nil)
	if n := len(tokens); n > 0 && tokens[n-1].Class == syntax.ClassComment && from+tokens[n-1].Span.End.Offset == offset {
		return Completion{}
	}
	return withOwnWords(Complete(state, text[start:offset], nil), state, text[start:offset])
}

// sentenceStart is where the sentence that is being typed at an offset starts.
func sentenceStart(d *document.Document, offset int) int {
	line := strings.LastIndexByte(d.Buffer().Text()[:offset], '\n') + 1
	last := d.Last(offset - 1)
	if last < 0 {
		return line
	}
	sentence := d.Entries()[last].Sentence
	end := sentence.Span.End.Offset
	switch sentence.Command.(type) {
	case *syntax.Open, *syntax.Close, *syntax.Proof, *syntax.Qed:
		if end < offset {
			return max(line, end)
		}
	}
	if end > line {
		return sentence.Span.Start.Offset
	}
	return line
}

// withOwnWords adds the names that the sentence itself has brought in so far, which no state knows yet.
func withOwnWords(c Completion, state *session.State, before string) Completion {
	earlier := strings.TrimSuffix(before, c.Prefix)
	for _, token := range syntax.Highlight(earlier, state.Dialect()) {
		word := earlier[token.Span.Start.Offset:token.Span.End.Offset]
		offered := slices.ContainsFunc(c.Candidates, func(other Candidate) bool { return other.Text == word })
		if token.Class == syntax.ClassName && c.Prefix != "" && strings.HasPrefix(word, c.Prefix) && !offered && !state.Knows(word) {
			c.Candidates = append(c.Candidates, Candidate{word, Variable})
		}
	}
	slices.SortStableFunc(c.Candidates, func(a, b Candidate) int { return cmp.Compare(a.Text, b.Text) })
	return c
}

// A completer knows which words can stand where.
type completer struct {
	state    *session.State
	commands []string
	goal     tactics.Goal
}

// lastWord splits off the name that text ends in, which may also hold those characters.
func lastWord(text, also string) (earlier, word string) {
	earlier = strings.TrimRightFunc(text, func(r rune) bool {
		return unicode.IsLetter(r) && r != 'λ' || unicode.IsNumber(r) || strings.ContainsRune("_'"+also, r)
	})
	return earlier, text[len(earlier):]
}

// starting gives a name that several sources have the kind of the first.
func starting(prefix string, sources ...source) (found []Candidate) {
	for _, s := range sources {
		for name := range s.names {
			if strings.HasPrefix(name, prefix) {
				found = append(found, Candidate{name, s.kind})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Candidate) int { return cmp.Compare(a.Text, b.Text) })
	return slices.CompactFunc(found, func(a, b Candidate) bool { return a.Text == b.Text })
}

func (c completer) imports(argument string) Completion {
	written, quoted := strings.CutPrefix(argument, `"`)
	if !quoted {
		return Completion{argument, starting(argument, listOf(Module, stdlib.Modules()))}
	}
	folder, name := path.Split(written)
	actual, _ := path.Split(c.state.File())
	if path.IsAbs(folder) {
		actual = ""
	}
	candidates := Paths(c.state.Files(), actual+folder, name)
	for i, candidate := range candidates {
		candidates[i].Text = folder + candidate.Text
		if candidate.Kind == File {
			candidates[i].Text += `"`
		}
	}
	return Completion{written, candidates}
}

// Paths are the names of the scripts and folders in a folder that start so. A folder's ends in a slash, as the one given does.
func Paths(files fs.FS, folder, start string) (found []Candidate) {
	if files == nil {
		return nil
	}
	entries, _ := fs.ReadDir(files, cmp.Or(strings.TrimSuffix(folder, "/"), folder, ".")) // what cannot be read offers nothing
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && strings.HasPrefix(name, ".") {
			continue
		}
		if info, err := fs.Stat(files, folder+name); err == nil && info.IsDir() {
			found = append(found, Candidate{name + "/", Folder})
		} else if syntax.IsScriptName(name) {
			found = append(found, Candidate{name, File})
		}
	}
	return found
}

// startsStep asks the parser whether a tactic could follow the text.
func (c completer) startsStep(earlier string) bool {
	tokens := syntax.Highlight(earlier+"skip", c.state.Dialect())
	return tokens[len(tokens)-1].Class == syntax.ClassTactic
}

// heads are the words that can start a step or, on a line of their own, a sentence.
func (c completer) heads(prefix string, alone bool) []Candidate {
	var steps, commands []string
	proving := c.state.Proof() != nil
	if proving || !alone {
		for row := range c.state.Table().All() {
			steps = append(steps, row.Name)
		}
		steps = slices.AppendSeq(append(steps, syntax.Tacticals()...), c.state.Scope().TacticNames())
	}
	if alone {
		commands = slices.DeleteFunc(syntax.Commands(), func(word string) bool { return proving && syntax.IsDeclarationWord(word) })
		commands = append(commands, c.commands...)
	}
	if found := starting(prefix, listOf(Tactic, steps), listOf(Command, commands)); len(found) > 0 || !proving {
		return found
	}
	return starting(prefix, listOf(Tactic, c.state.Table().Names())) // other provers' names
}

func (c completer) argument(before string) Completion {
	earlier, word := lastWord(before, ".")
	if dot := strings.IndexByte(word, '.'); dot >= 0 && !unicode.IsUpper([]rune(word)[0]) {
		if near, far := c.arguments(earlier); !endsBinder(earlier) {
			if found := starting(word, slices.Concat(near, far, []source{c.fields(word)})...); len(found) > 0 {
				return Completion{word, found}
			}
		}
		earlier, word = earlier+word[:dot+1], word[dot+1:] // a binder's dot, not a module's
	}
	near, far := c.arguments(earlier)
	// With nothing typed, the goal's own names are not drowned in the library's.
	found := starting(word, near...)
	if word != "" || len(found) == 0 {
		found = starting(word, slices.Concat(near, far)...)
	}
	plain := slices.DeleteFunc(slices.Clone(found), func(c Candidate) bool { return strings.Contains(c.Text[len(word):], ".") })
	if len(plain) > 0 {
		return Completion{word, plain} // qualified names wait until their dot is typed
	}
	return Completion{word, found}
}

// arguments are the names that fit after the text: those of the goal, and those of the scope.
func (c completer) arguments(earlier string) (near, far []source) {
	var head, keyword string
	for _, token := range syntax.Highlight(earlier, c.state.Dialect()) {
		switch text := strings.ToLower(earlier[token.Span.Start.Offset:token.Span.End.Offset]); {
		case token.Class == syntax.ClassCommand || token.Class == syntax.ClassTactic:
			head, keyword = text, ""
		case slices.Contains([]string{"in", "as", "with", "generalizing"}, text), text == "using" && takesUsing(c.state.Table(), head):
			keyword = text
		}
	}
	names := c.state.Scope()
	vars := listOf(Variable, slice.Map(c.goal.Vars(), kernel.Term.Name))
	hyps := listOf(Hypothesis, slice.Map(c.goal.Hyps(), func(h logic.Hyp) string { return h.Name }))
	constants := source{Constant, scope.Names(names.Constants())}
	facts := source{Fact, scope.Names(names.Facts())}
	types := source{Type, names.TypeNames()}

	kind := syntax.ArgTerm
	if row, ok := c.state.Table().Find(head); ok {
		if len(row.Params) == 0 {
			return nil, nil
		}
		if i := slices.IndexFunc(row.Params, func(p tactics.Param) bool { return p.Kind.Keyword() == keyword }); i >= 0 {
			kind = row.Params[i].Kind
		}
	}
	switch head {
	case "print", "check":
		return []source{vars, hyps}, []source{constants, facts, types}
	case "axioms", "tree":
		return nil, []source{facts}
	}
	switch kind {
	case syntax.ArgName, syntax.ArgNames, syntax.ArgAs:
		return nil, nil
	case syntax.ArgIn:
		return []source{hyps}, nil
	case syntax.ArgGeneralizing:
		return []source{vars}, nil
	case syntax.ArgLocal, syntax.ArgLocals:
		return []source{vars, hyps}, nil
	case syntax.ArgConstants:
		return nil, []source{constants}
	case syntax.ArgUsing:
		return nil, []source{facts, principles(names)}
	case syntax.ArgFact, syntax.ArgFacts, syntax.ArgFactList, syntax.ArgClaim:
		if kind == syntax.ArgClaim || strings.Count(earlier, "(") > strings.Count(earlier, ")") {
			return []source{vars, hyps}, []source{constants, facts}
		}
		return []source{hyps}, []source{facts}
	}
	return []source{vars, hyps}, []source{constants, types}
}
