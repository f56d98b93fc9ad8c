package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// File is `rhol export --coq`: it checks a script, prints its Coq source and returns the exit status.
// A script with an error prints nothing. The options' library must not have proved anything yet.
func File(ctx context.Context, file string, options check.Options) int {
	kernel.StartRecording()
	text, err := syntax.ReadFile(file)
	tell := func(d *session.Diagnostic) { fmt.Fprint(options.Stderr, d.Format(file, text, options.Paint)) }
	if err != nil {
		fault := &diag.Error{Kind: diag.IO, Message: err.Error()}
		errors.As(err, &fault)
		if tell(&session.Diagnostic{Error: fault}); fault.Kind == diag.IO {
			return check.Unreadable
		}
		return check.Refused
	}
	report := session.New(options.Config, filepath.ToSlash(file)).Check(ctx, text)
	for _, d := range report.Diagnostics {
		tell(d)
	}
	if len(report.Errors()) > 0 {
		return check.Refused
	}
	source, refused := Coq(ctx, report.Final)
	if ctx.Err() != nil {
		fmt.Fprintln(options.Stderr, "rhol: interrupted")
		return check.Refused
	}
	if _, err := io.WriteString(options.Stdout, source); err != nil {
		fmt.Fprintln(options.Stderr, "rhol: cannot write the export:", err)
		return check.Unreadable
	}
	for _, fault := range refused {
		tell(&session.Diagnostic{Error: fault})
	}
	if len(refused) > 0 {
		return check.Refused
	}
	return check.Success
}
