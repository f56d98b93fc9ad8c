package check

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/stdlib"
)

// Format is a kind of file that is checked by way of a script.
type Format struct {
	// Has reports whether a file of that name is of this kind.
	Has func(name string) bool
	// Check gives a report and theorems whose places are in the text.
	Check func(ctx context.Context, start *session.State, text string) (session.Report, []*session.Theorem)
}

// Replay reads and checks one file. The status says whether it has an error; a sorry is none.
func (o Options) Replay(ctx context.Context, file string) (report session.Report, theorems []*session.Theorem, status int) {
	report, status = Open(o.Config, file)
	if status != Success {
		return report, nil, status
	}
	if o.Foreign != nil && o.Foreign.Has(file) {
		report, theorems = o.Foreign.Check(ctx, report.Final, report.Text)
	} else {
		report = report.Final.Check(ctx, report.Text)
		theorems = report.Final.Theorems()
	}
	if len(report.Errors()) > 0 {
		status = Refused
	}
	return report, theorems, status
}

// Open reads a file and replays none of it. The report has its text and the state in which it
// starts or, if the status is not Success, why it cannot be read.
func Open(config session.Config, file string) (report session.Report, status int) {
	start := session.New(config, filepath.ToSlash(file))
	text, err := syntax.ReadFile(file)
	if err != nil {
		fault := &diag.Error{Kind: diag.IO, Message: err.Error()}
		errors.As(err, &fault)
		status = Refused
		if fault.Kind == diag.IO {
			status = Unreadable
		}
		return session.Report{Final: start, Diagnostics: []*display.Diagnostic{{Error: fault}}}, status
	}
	// On top of the library one of its own modules would shadow the functions that automation knows.
	module := strings.TrimSuffix(filepath.Base(file), ".rhol")
	if source, ok := stdlib.Source(module); ok && source == text {
		start = config.Library.StartOf(module)
	}
	return session.Report{Text: text, Final: start}, Success
}
