package simp

import (
	"hash/maphash"
	"iter"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An index finds rules by the head of their left side, then by one argument or its head. It is
// persistent, so that a context or a longer list of lemmas extends it at the cost of what is new.
type index struct{ byHead persist.Map[string, *bucket] }

type bucket struct {
	general *persist.Stack[*rule] // every argument is a variable
	byArg   persist.Map[uint64, *persist.Stack[*rule]]
}

// seed only spreads keys: the rules under a key, and their order, do not depend on it.
var seed = maphash.MakeSeed()

// argKey stands for an argument's position from the right, and its head. Numerals go with S.
func argKey(position int, arg kernel.Term) uint64 {
	head, _ := logic.Head(arg)
	name := head.Name()
	switch head.Kind() {
	case kernel.KindNumeral:
		name = logic.SuccConst.Name()
	case kernel.KindLambda, kernel.KindLetrec:
		name = ""
	}
	return maphash.String(seed, name) + uint64(position)
}

func (x index) with(r *rule) index {
	head, args := logic.Spine(r.left.Term())
	next := &bucket{}
	if old := x.under(head); old != nil {
		*next = *old
	}
	if key, ok := distinguishing(r.clause, args); ok {
		older, _ := next.byArg.Get(key)
		next.byArg = next.byArg.With(key, older.Push(r))
	} else {
		next.general = next.general.Push(r)
	}
	return index{x.byHead.With(head.Name(), next)}
}

// distinguishing picks the argument under which a rule is filed, and gives its key. It prefers a call, as ++ is in
// rev (a ++ b); then an argument with no variables, such as 0, which many rules share; then any other with a fixed
// head.
func distinguishing(c *clause.Clause, args []kernel.Term) (key uint64, ok bool) {
	for i, arg := range args {
		if head, count := logic.Head(arg); count > 0 && logic.HasRole(head, kernel.RoleDefined) && len(c.Slots(arg)) > 0 {
			return argKey(len(args)-1-i, arg), true
		}
	}
	for i, arg := range args {
		if len(c.Slots(arg)) == 0 && !(c.Polymorphic && arg.IsGeneric()) {
			return arg.Hash() + uint64(len(args)-1-i), true
		}
	}
	for i, arg := range args {
		if head, _ := logic.Head(arg); head.Kind() != kernel.KindLambda && len(c.Slots(head)) == 0 {
			return argKey(len(args)-1-i, arg), true
		}
	}
	return 0, false
}

func (x index) under(head kernel.Term) *bucket {
	b, _ := x.byHead.Get(head.Name())
	return b
}

// candidates yields the rules that may match t: the more special first, and of those the newer.
func (b *bucket) candidates(t kernel.Term) iter.Seq[*rule] {
	return func(yield func(*rule) bool) {
		for position := 0; t.Kind() == kernel.KindApp; position++ {
			var arg kernel.Term
			t, arg, _ = t.AsApp()
			for _, key := range [...]uint64{arg.Hash() + uint64(position), argKey(position, arg)} {
				for rules, _ := b.byArg.Get(key); rules != nil; rules = rules.Rest {
					if !yield(rules.Top) {
						return
					}
				}
			}
		}
		for rules := b.general; rules != nil && yield(rules.Top); rules = rules.Rest {
		}
	}
}

// indexOf extends the index of the older lemmas, and reads only the statement of the newest.
func indexOf(set *scope.SimpSet) *index {
	if set == nil {
		return &index{}
	}
	return scope.Derived(&set.Memo, func() *index {
		x := *indexOf(set.Rest)
		for _, c := range clause.Of(set.Fact.Polymorphic()) {
			if r := newRule(c, AsWritten); r != nil {
				r.lemma = set.Fact
				x = x.with(r)
			}
		}
		return &x
	})
}

// headInfo is all that is known of the terms with one constant at their head.
type headInfo struct {
	arity   int
	builtin procedure
	rules   []*bucket
	folded  bool // its definition is never unfolded
	// abstract marks an operation on int or rat, and relation is the comparison of which that is the test, if any.
	abstract bool
	relation kernel.Constant
	*scope.Constant
}

func (s *Simplifier) about(c kernel.Constant) *headInfo {
	info := s.heads[c]
	if info != nil {
		return info
	}
	info = &headInfo{folded: c.Role() != kernel.RoleDefined}
	indexes := []*index{laws(), s.global}
	if s.ForSearch {
		indexes = append(indexes, searchLaws())
	}
	for _, x := range indexes {
		if b, ok := x.byHead.Get(c.Name()); ok {
			info.rules = append(info.rules, b)
		}
	}
	info.arity, info.builtin = builtinFor(c)
	if record := s.scope.RecordOf(c.Datatype()); record != nil && c.Role() == kernel.RoleConstructor {
		info.arity, info.builtin = len(record.Fields), rebuiltRecord
	}
	if !info.folded {
		info.Constant = s.scope.About(c)
		info.folded = info.Operator || info.Inductive != nil || IsInterpreted(c.At(c.Type()))
		if number.IsAbstract(s.scope, c) && !slices.Contains(s.Unfold, c) {
			operands, _ := logic.SplitArrows(c.Type())
			info.folded, info.abstract, info.arity, info.builtin = true, true, len(operands), signedOperation
			if relation := s.relationOf(c); !relation.IsZero() && !slices.Contains(s.Unfold, relation) {
				info.relation, info.builtin = relation, test
			}
		}
	}
	s.heads[c] = info
	return info
}

// Inductive is the declaration of head if it is an inductive predicate, and otherwise nil.
func (s *Simplifier) Inductive(head kernel.Term) *scope.Constant {
	if logic.HasRole(head, kernel.RoleDefined) {
		if info := s.about(head.Constant()); info.Inductive != nil {
			return info.Constant
		}
	}
	return nil
}
