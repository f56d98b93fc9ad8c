package syntax

// Declaration is a command that cannot stand inside a proof.
type Declaration interface {
	Command
	// Names are those that it spells out, its own first. A qualified name such as `tree.size` is not among them.
	Names() []Name
}

func (d *Def) Names() []Name          { return []Name{d.Name} }
func (c *Const) Names() []Name        { return []Name{c.Name} }
func (a *Axiom) Names() []Name        { return []Name{a.Name} }
func (t *TacticDef) Names() []Name    { return []Name{t.Name} }
func (t *Typed) Names() []Name        { return []Name{t.Name} }
func (a *Abbreviation) Names() []Name { return []Name{a.Name} }
func (r *Record) Names() []Name       { return []Name{r.Name} }
func (i *Infix) Names() []Name        { return []Name{i.Symbol} }
func (*Import) Names() []Name         { return nil }

func (t *Theorem) Names() []Name {
	if t.Name.Text == "" {
		return nil
	}
	return []Name{t.Name}
}

func (d *Datatype) Names() []Name {
	names := []Name{d.Name}
	for _, c := range d.Constructors {
		names = append(names, c.Name)
	}
	return names
}

func (i *Inductive) Names() []Name {
	names := []Name{i.Name}
	for _, rule := range i.Rules {
		names = append(names, rule.Name)
	}
	return names
}

func (m *Mutual) Names() (names []Name) {
	for _, member := range m.Members() {
		names = append(names, member.Names()...)
	}
	return names
}

// Members are the declarations of the group, in order.
func (m *Mutual) Members() (members []Declaration) {
	for _, d := range m.Datatypes {
		members = append(members, d)
	}
	for _, d := range m.Defs {
		members = append(members, d)
	}
	for _, d := range m.Inductives {
		members = append(members, d)
	}
	return members
}

func (l *Levels) Names() (names []Name) {
	for _, chain := range l.Chains {
		names = append(names, chain...)
	}
	return names
}

// Declares reports whether a command is a declaration.
func Declares(command Command) bool {
	_, ok := command.(Declaration)
	return ok
}

// StartsDeclaration is Declares that also knows a declaration with a syntax error. It is where
// reading goes on after a failed proof.
func StartsDeclaration(command Command) bool {
	if broken, ok := command.(*Broken); ok {
		return IsDeclarationWord(broken.Keyword)
	}
	return Declares(command)
}

// EndsProof reports whether a command is the last of a proof, also if it has a syntax error.
func EndsProof(command Command) bool {
	switch c := command.(type) {
	case *Qed, *By, *Abort:
		return true
	case *Broken:
		return c.Keyword == "by" || c.Keyword == "qed"
	}
	return false
}

// Asks reports whether a command is a query, which changes nothing.
func Asks(command Command) bool {
	switch command.(type) {
	case *Query, *Fail:
		return true
	}
	return false
}

// StatesTheorem reports whether it was meant for a [Theorem].
func (b *Broken) StatesTheorem() bool { return keywords[b.Keyword].theorem }

// DeclaredNames are the names that a sentence declares or, if it has a syntax error, was meant to.
func DeclaredNames(s Sentence) []Name {
	switch c := s.Command.(type) {
	case Declaration:
		return c.Names()
	case *Broken:
		if c.Keyword == "mutual" {
			return memberHeads(s)
		}
		if c.Name.Text == "" {
			return nil
		}
		names := []Name{c.Name}
		if c.Keyword == "datatype" || c.Keyword == "inductive" {
			names = append(names, clauseHeads(s)...)
		}
		return names
	}
	return nil
}

// memberHeads guesses what a `mutual` that cannot be parsed declares.
func memberHeads(s Sentence) (names []Name) {
	var last token
	hasClauses := false
	for t := range tokensOf(s) {
		if t.kind == tokenName && last.startsMember() {
			names = append(names, t.asName())
			hasClauses = last.text != "def"
		} else if t.kind == tokenName && hasClauses && (last.is("|") || last.is("where")) {
			names = append(names, t.asName())
		}
		last = t
	}
	return names
}

// clauseHeads guesses the constructors or rules of a declaration that cannot be parsed.
func clauseHeads(s Sentence) (names []Name) {
	var last token
	for t := range tokensOf(s) {
		if t.kind == tokenName && (last.is("|") || last.is("where") || last.is("=") || last.is(":=")) {
			names = append(names, t.asName())
		}
		last = t
	}
	return names
}
