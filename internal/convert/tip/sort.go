package tip

import (
	"maps"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/wording"
)

type sortKind int

const (
	boolSort sortKind = iota
	intSort
	realSort
	arrowSort
	dataSort
	parameterSort // bound by `par`
	abstractSort  // made by `declare-sort`
	unknownSort   // still to be inferred
)

// A sort that is a parameter or unknown becomes another by its link.
type sort struct {
	kind sortKind
	name string
	args []*sort
	data *datatype
	link *sort
	// numeric marks an unknown that must be Int or Real, and the Int of a parameter that was used as a number.
	numeric bool
	at      diag.Span
}

var (
	boolean = &sort{kind: boolSort, name: "Bool"}
	integer = &sort{kind: intSort, name: "Int"}
	real    = &sort{kind: realSort, name: "Real"}
)

func arrow(from, to *sort) *sort { return &sort{kind: arrowSort, name: "=>", args: []*sort{from, to}} }

// resolved follows the links, and shortens them for the next time.
func (s *sort) resolved() *sort {
	if s.link == nil {
		return s
	}
	s.link = s.link.resolved()
	return s.link
}

func (s *sort) isVariable() bool { return s.kind == parameterSort || s.kind == abstractSort }

// visit calls f on each part of a sort, and on the declared sorts that its datatypes hold.
// Sharing can make a short problem's sorts huge, so the visits are counted.
func (p *problem) visit(s *sort, f func(*sort)) {
	p.steps.Spend(1)
	s = s.resolved()
	f(s)
	for _, arg := range s.args {
		p.visit(arg, f)
	}
	if s.data != nil {
		for _, held := range s.data.abstracts {
			f(held)
		}
	}
}

// variablesOf are the parameters and declared sorts in some sorts, in order.
func (p *problem) variablesOf(sorts ...*sort) (variables []*sort) {
	for _, s := range sorts {
		p.visit(s, func(part *sort) {
			if part.isVariable() && !slices.Contains(variables, part) {
				p.steps.Spend(len(variables))
				variables = append(variables, part)
			}
		})
	}
	return variables
}

func (p *problem) substitute(s *sort, params, values []*sort) *sort {
	p.steps.Spend(1 + len(params))
	if i := slices.Index(params, s); i >= 0 {
		return values[i]
	}
	if len(params) == 0 || len(s.args) == 0 {
		return s
	}
	instance := *s
	instance.args = slice.Map(s.args, func(arg *sort) *sort { return p.substitute(arg, params, values) })
	return &instance
}

func (p *problem) unknown(at diag.Span, numeric bool) *sort {
	s := &sort{kind: unknownSort, name: "_", numeric: numeric, at: at}
	p.unknowns = append(p.unknowns, s)
	return s
}

// instance gives a sort for each parameter at one use.
func (p *problem) instance(params []*sort, at diag.Span) []*sort {
	return slice.Map(params, func(param *sort) *sort {
		if param.resolved().numeric {
			return param.resolved()
		}
		return p.unknown(at, false)
	})
}

func (p *problem) unify(a, b *sort) bool {
	p.steps.Spend(1)
	a, b = a.resolved(), b.resolved()
	if b.kind == unknownSort && (a.kind != unknownSort || a.numeric) || b.numeric && a.kind == parameterSort {
		a, b = b, a
	}
	switch {
	case a == b:
		return true
	case a.numeric && b.kind == parameterSort:
		p.readAsInt(b)
		return p.unify(a, b)
	case a.kind == unknownSort:
		return p.assign(a, b)
	case a.kind != b.kind || a.data != b.data || a.isVariable():
		return false
	}
	return slices.EqualFunc(a.args, b.args, p.unify)
}

func (p *problem) assign(unknown, s *sort) bool {
	fits := !unknown.numeric || s.numeric || s.kind == intSort || s.kind == realSort
	p.visit(s, func(part *sort) { fits = fits && part != unknown })
	if fits {
		unknown.link = s
	}
	return fits
}

// readAsInt follows TIP, whose problems compare values of a parameter with `<=` and mean integers.
func (p *problem) readAsInt(param *sort) {
	param.link = &sort{kind: intSort, name: "Int", numeric: true}
	p.warn(diag.Type, param.at, "the sort parameter `%s` is used as a number, so it is read as `Int`", param.name)
}

// settle ends the inference of one command.
func (p *problem) settle() {
	for _, unknown := range p.unknowns {
		if s := unknown.resolved(); s.kind == unknownSort && s.numeric {
			s.link = integer
		}
	}
	for _, unknown := range p.unknowns {
		if unknown.resolved().kind == unknownSort {
			refuse(diag.Type, unknown.at, "nothing tells at which sort this is used\nGive the sort, as in `(_ nil Int)` or `(as nil (list Int))`.")
		}
	}
	p.unknowns = nil
}

// show writes a sort as the problem would.
func (p *problem) show(s *sort) string {
	p.steps.Spend(100)
	s = s.resolved()
	switch {
	case s.kind == unknownSort && s.numeric:
		return "Int"
	case len(s.args) == 0:
		return s.name
	}
	return "(" + s.name + " " + strings.Join(slice.Map(s.args, p.show), " ") + ")"
}

// A sortName stands for its body, with sorts for the parameters.
type sortName struct {
	params []*sort
	body   *sort
}

func (p *problem) parameters(list *sexp) (params []*sort) {
	for _, item := range list.atLeast(0, "(NAME …)") {
		p.steps.Spend(len(params))
		if named(params, item.name()) != nil {
			refuse(diag.Name, item.at, "the parameter `%s` is there twice", item.text)
		}
		params = append(params, &sort{kind: parameterSort, name: item.text, at: item.at})
	}
	return params
}

func named(params []*sort, name string) *sort {
	if i := slices.IndexFunc(params, func(param *sort) bool { return param.name == name }); i >= 0 {
		return params[i]
	}
	return nil
}

// sortOf reads a sort, in which the parameters of the current declaration may stand.
func (p *problem) sortOf(s *sexp) *sort {
	head, args := s, []*sort(nil)
	if s.isList() {
		head = s.atLeast(2, "(SORT SORT …)")[0]
		if head.is("_") {
			refuse(diag.Type, s.at, "this sort cannot be expressed: there are no bit vectors, floating-point numbers or other indexed sorts")
		}
		args = slice.Map(s.items[1:], p.sortOf)
	}
	if head.is("=>") || head.is("->") {
		s.atLeast(3, "(=> SORT SORT …)")
		p.reals.noteFunction(s.at)
		return curried(args[:len(args)-1], args[len(args)-1])
	}
	p.steps.Spend(len(p.params))
	known, ok := p.sorts[head.name()]
	if param := named(p.params, head.text); param != nil {
		known = sortName{body: param}
	} else if !ok {
		p.refuseSort(head)
	}
	if known.body == real {
		p.reals.noteUse(s.at)
	}
	if known.body.data != nil && len(args) == 0 && known.body.data.implicit {
		return known.body
	}
	if len(args) != len(known.params) {
		refuse(diag.Type, s.at, "the sort `%s` takes %s, but is given %d", head.text, wording.Plural(len(known.params), "argument"), len(args))
	}
	return p.substitute(known.body, known.params, args)
}

func (p *problem) refuseSort(name *sexp) {
	if slices.Contains([]string{"Array", "String", "RegLan", "Seq", "Set", "Float32", "Float64", "RoundingMode"}, name.text) {
		refuse(diag.Type, name.at, "the sort `%s` cannot be expressed: the only built-in sorts that are read are Bool, Int, Real and functions", name.text)
	}
	refuse(diag.Name, name.at, "the sort `%s` is not declared%s", name.text, diag.DidYouMean(name.text, slices.Values(slices.Sorted(maps.Keys(p.sorts)))))
}

func curried(params []*sort, result *sort) *sort {
	for _, param := range slices.Backward(params) {
		result = arrow(param, result)
	}
	return result
}
