package check

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// maxDiagnostics is how many are shown for one file. The JSON has them all.
const maxDiagnostics = 50

// Diagnostics are a report's errors and warnings, as `check` prints them.
func (o Options) Diagnostics(file string, report session.Report) string {
	var text strings.Builder
	for i, d := range report.Diagnostics {
		if i == maxDiagnostics {
			fmt.Fprintf(&text, "%s: and %d more\n", syntax.Printable(file), len(report.Diagnostics)-i)
			break
		}
		text.WriteString(d.Format(file, report.Text, o.Paint))
	}
	return text.String()
}

// summary is the answers to the file's queries, then one line on its theorems.
func (o Options) summary(file string, report session.Report, theorems []*session.Theorem) string {
	var text strings.Builder
	for _, answer := range report.Answers {
		for line := range strings.SplitSeq(strings.TrimRight(answer, "\n"), "\n") {
			text.WriteString(syntax.Printable(line) + "\n")
		}
	}
	counts := map[session.Status]int{}
	for _, theorem := range theorems {
		counts[theorem.Status]++
		if len(theorem.Axioms) > 0 {
			fmt.Fprintf(&text, "%s:%d: %s assumes %s\n", syntax.Printable(file), theorem.Sentence.Span.Start.Line,
				theorem.Title(), strings.Join(theorem.Axioms, ", "))
		}
	}
	parts := []string{wording.Plural(counts[session.Proved], "theorem") + " proved"}
	for _, status := range []session.Status{session.Admitted, session.Failed} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[status], status))
		}
	}
	if errors := len(report.Errors()); errors > 0 {
		parts = append(parts, wording.Plural(errors, "error"))
	} else if report.HasGaps() && !o.AllowSorry {
		parts = append(parts, "and `sorry` needs --allow-sorry")
	}
	fmt.Fprintf(&text, "%s: %s\n", syntax.Printable(file), strings.Join(parts, ", "))
	return text.String()
}

// The form of `check --json`. Lists are never null.
type (
	jsonFile struct {
		File        string           `json:"file"`
		Theorems    []jsonTheorem    `json:"theorems"`
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}
	jsonTheorem struct {
		Name    string         `json:"name"`
		Line    int            `json:"line"`
		Logic   string         `json:"logic"`
		Status  session.Status `json:"status"`
		Axioms  []string       `json:"axioms"`
		Tactics []string       `json:"tactics"`
		MS      float64        `json:"ms"`
	}
	jsonDiagnostic struct {
		Line     int       `json:"line"`
		Column   int       `json:"column"`
		Severity string    `json:"severity"`
		Kind     diag.Kind `json:"kind"`
		Message  string    `json:"message"`
	}
)

func asJSON(file string, report session.Report, theorems []*session.Theorem) string {
	out := jsonFile{File: file, Theorems: []jsonTheorem{}, Diagnostics: []jsonDiagnostic{}}
	for _, t := range theorems {
		out.Theorems = append(out.Theorems, jsonTheorem{t.Name, t.Sentence.Span.Start.Line, t.Logic, t.Status,
			append([]string{}, t.Axioms...), append([]string{}, t.Tactics...), float64(t.Elapsed.Microseconds()) / 1000})
	}
	for _, d := range report.Diagnostics {
		out.Diagnostics = append(out.Diagnostics, jsonDiagnostic{max(d.Span.Start.Line, 1), max(d.Span.Start.Column, 1), d.Severity(), d.Kind, d.Message})
	}
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(out) // strings and finite numbers always encode
	return line.String()
}
