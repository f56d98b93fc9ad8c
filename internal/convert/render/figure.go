package render

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/tactics"
)

// A format is the room that a derivation has, in characters and lines. The names of rules stand outside it.
type format struct {
	width, height int
	// typed gives each program its type, as the paper's rules do.
	typed bool
}

const (
	premiseGap    = 4  // columns between two premises
	nameWidth     = 3  // of a part's or a context's name
	maxRows       = 13 // of one program or assertion
	premisesInRow = 10
)

// A part is as much of a derivation as fits the format. The first holds the conclusion.
type part struct {
	Number int
	Root   *inference
	// Contexts are the abbreviations that no earlier part uses.
	Contexts []*abbreviation
}

// An inference is a rule with its premises above its bar or, if it has a Part, the name of that part.
type inference struct {
	Part       *part
	Rule, Call string
	Premises   []*inference
	Vars, Hyps *abbreviation
	// Rows are what stands right of ⊢.
	Rows []row
	// results are the names by which the assertion speaks of the programs.
	results []string
	// Overhang is how far the names of rules may reach beyond the right end of the bar.
	Overhang      int
	width, height int
}

// A row is a line of a judgment, with ∼ or | before it if it starts that piece.
type row struct{ Lead, Text string }

// figure cuts one derivation into parts.
type figure struct {
	format
	printer pretty.Printer
	table   *tactics.Table
	known   map[definition]*abbreviation
	counts  map[string]int
	parts   []*part
}

// split gives the parts of a derivation, each after the one that names it.
func (f format) split(state *session.State, d *tactics.Derivation) []*part {
	fig := figure{format: f, printer: state.Printer(), table: state.Table(),
		known: map[definition]*abbreviation{}, counts: map[string]int{}}
	fig.list(&part{Root: fig.infer(d, contexts{})})
	return fig.parts
}

func (f *figure) infer(d *tactics.Derivation, outer contexts) *inference {
	own := f.contextsOf(d.Goal, outer)
	n := &inference{Rule: ruleName(f.table, d.Rule), Call: d.Text, Vars: own.vars.name, Hyps: own.hyps.name}
	for _, premise := range d.Premises {
		n.Premises = append(n.Premises, f.infer(premise, own))
	}
	for _, result := range d.Goal.Results() {
		n.results = append(n.results, result.Name())
	}
	n.Overhang = wording.Columns(n.Rule) + 1
	lead := n.Vars.width() + n.Hyps.width() + wording.Columns(" |  ⊢ ")
	n.Rows = f.judgment(d.Goal, f.width-lead)
	for _, r := range n.Rows {
		n.width = max(n.width, lead+wording.Columns(r.Text))
	}
	f.fit(n)
	return n
}

// fit names premises of n, the largest first, until it has room. Then it measures n.
func (f *figure) fit(n *inference) {
	tallest, wide := 0, -premiseGap
	for i, p := range n.Premises {
		if p.height+len(n.Rows)+1 > f.height {
			n.Premises[i] = named(p)
		}
		wide += n.Premises[i].reach() + premiseGap
	}
	widest := make([]int, len(n.Premises))
	for i := range widest {
		widest[i] = i
	}
	slices.SortStableFunc(widest, func(i, j int) int { return n.Premises[j].reach() - n.Premises[i].reach() })
	last := 0 // the overhang of the last premise, which is over the end of the bar
	for _, i := range widest {
		last = n.Premises[len(n.Premises)-1].Overhang
		if p := n.Premises[i]; p.Part == nil && len(n.Premises) > 1 && wide-last > f.width {
			n.Premises[i], wide = named(p), wide-p.reach()+nameWidth
		}
	}
	for _, p := range n.Premises {
		tallest, last = max(tallest, p.height), p.Overhang
	}
	n.width, n.Overhang = max(n.width, wide-last), max(n.Overhang, last)
	n.height = tallest + len(n.Premises)/premisesInRow + len(n.Rows) + 1
}

func (n *inference) reach() int { return n.width + n.Overhang }

func named(n *inference) *inference {
	return &inference{Part: &part{Root: n}, width: nameWidth, height: 1}
}

// list numbers parts and contexts in the order in which a reader meets them.
func (f *figure) list(root *part) {
	f.parts = []*part{root}
	for i := 0; i < len(f.parts); i++ {
		f.visit(f.parts[i], f.parts[i].Root)
		slices.SortStableFunc(f.parts[i].Contexts, func(a, b *abbreviation) int { return strings.Compare(a.Symbol, b.Symbol) })
	}
}

func (f *figure) visit(in *part, n *inference) {
	if n.Part != nil {
		n.Part.Number, f.parts = len(f.parts), append(f.parts, n.Part)
		return
	}
	f.define(in, n.Vars)
	f.define(in, n.Hyps)
	for _, p := range n.Premises {
		f.visit(in, p)
	}
}

// judgment lays out what stands right of ⊢, on one line if it can and with its programs on one if they can.
func (f *figure) judgment(g tactics.Goal, room int) []row {
	printer := f.printer
	printer.Local, printer.Width = g.Var, max(room, 20)
	var pieces []string
	for _, program := range g.Programs {
		text := printer.Term(program)
		if f.typed {
			of := " : " + printer.Type(program.Type())
			if last := text[strings.LastIndexByte(text, '\n')+1:]; wording.Columns(last+of) > room {
				text += "\n "
			}
			text += of
		}
		pieces = append(pieces, text)
	}
	pieces = append(pieces, printer.Assertion(g.Judgment))
	leads := []string{"", "|"}
	if len(g.Programs) == 2 {
		leads = []string{"", "∼", "|"}
	}
	for len(pieces) > 1 {
		joined := pieces[0] + " " + leads[1] + " " + pieces[1]
		if strings.Contains(joined, "\n") || wording.Columns(joined) > room {
			break
		}
		pieces, leads = slices.Replace(pieces, 0, 2, joined), slices.Delete(leads, 1, 2)
	}
	var rows []row
	for i, piece := range pieces {
		lines := strings.Split(piece, "\n")
		if len(lines) > maxRows {
			lines = display.Wrap(strings.Join(strings.Fields(piece), " "), printer.Width)
		}
		if len(lines) > maxRows {
			lines = append(lines[:maxRows-1], "…")
		}
		for _, line := range lines {
			rows, leads[i] = append(rows, row{leads[i], line}), ""
		}
	}
	return rows
}
