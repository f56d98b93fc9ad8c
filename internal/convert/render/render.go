// Package render makes proofs readable with nothing installed: a script as one web page, and a
// derivation as LaTeX. It only watches a session replay the script, so it shows what `check` accepts.
package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Options say what to make and where to put it.
type Options struct {
	check.Options
	// LaTeX asks for the derivation of Theorem, not for the page.
	LaTeX   bool
	Theorem string
	// Output is the file to write; if it is empty, Stdout is written.
	Output string
}

// File is `rhol render`. Its exit status is that of `check`. The page of a script with errors is
// written all the same, with the errors in it.
func File(ctx context.Context, file string, o Options) int {
	if isScript(o.Output, file) {
		return o.fail(check.Unreadable, fmt.Errorf("%s is a script, so it is left as it is; give -o another name", o.Output))
	}
	o.Config.Width = func() int { return textWidth }
	o.Config.ASCII = o.Config.ASCII && !o.LaTeX
	report, status := check.Open(o.Config, file)
	opened := status == check.Success
	var events []session.Event
	if opened {
		for event := range report.Final.Replay(ctx, report.Text) {
			events = append(events, event)
			report.Add(event)
		}
	}
	if ctx.Err() != nil {
		return o.fail(check.Refused, errors.New("interrupted"))
	}
	fmt.Fprint(o.Stderr, o.Diagnostics(file, report))
	if !opened {
		return status
	}

	var text string
	var err error
	if o.LaTeX {
		text, err = latexOf(events, o.Theorem)
	} else {
		text, err = pageOf(filepath.Base(file), report, events)
	}
	if err != nil {
		return o.fail(check.Refused, err)
	}
	if err := o.write(text); err != nil {
		return o.fail(check.Unreadable, err)
	}
	if len(report.Errors()) > 0 {
		return check.Refused
	}
	if report.HasGaps() && !o.AllowSorry {
		return o.fail(check.Refused, errors.New("the output is written, but `sorry` needs --allow-sorry"))
	}
	return check.Success
}

// isScript reports whether writing to output would destroy the file, or another script.
func isScript(output, file string) bool {
	target, err := os.Stat(output)
	if err != nil {
		return false
	}
	source, err := os.Stat(file)
	return err == nil && os.SameFile(source, target) || syntax.IsScriptName(output)
}

func (o Options) write(text string) error {
	if o.Output == "" {
		_, err := io.WriteString(o.Stdout, text)
		return err
	}
	write := disk.Replace
	if info, err := os.Stat(o.Output); err == nil && !info.Mode().IsRegular() {
		write = os.WriteFile // a device or a pipe
	}
	if err := write(o.Output, []byte(text), 0o666); err != nil {
		return fmt.Errorf("cannot write %s: %s", o.Output, disk.Reason(err))
	}
	return nil
}

func (o Options) fail(status int, err error) int {
	fmt.Fprintln(o.Stderr, "rhol:", syntax.Printable(err.Error()))
	return status
}

// ruleName is the paper's name for a rule that it has, and otherwise the tactic's.
func ruleName(table *tactics.Table, tactic string) string {
	row, ok := table.Find(tactic)
	// A list of rules or a theorem's title does not fit beside a bar, and the paper's HOL has data rules for lists alone.
	if !ok || row.Paper == "" || row.Group == tactics.GroupData || strings.Contains(row.Paper, " ") || row.Paper != strings.ToUpper(row.Paper) {
		return tactic
	}
	return row.Paper
}
