package command

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/repl/internal/console"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
	"github.com/rhol-prover/rhol/tactics"
)

// commonFlags are those that every subcommand takes, and the tactics beyond the standard ones.
type commonFlags struct {
	timeout time.Duration
	ascii   bool
	color   string
	more    []tactics.Tactic
	stdout  *output
}

func addCommonFlags(root *cobra.Command, more []tactics.Tactic, stdout *output) *commonFlags {
	f := commonFlags{more: more, stdout: stdout}
	flags := root.PersistentFlags()
	flags.DurationVar(&f.timeout, "timeout", session.DefaultTimeout, "the time limit for each step, as in 10s; 0 is none")
	flags.BoolVar(&f.ascii, "ascii", false, "print formulas in ASCII")
	flags.StringVar(&f.color, "color", "auto", "use colour: auto, always or never")
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		if f.timeout < 0 {
			return errors.New("--timeout cannot be negative")
		}
		if f.color != "auto" && f.color != "always" && f.color != "never" {
			return errors.New("--color takes auto, always or never")
		}
		return nil
	}
	return &f
}

func (f *commonFlags) config() session.Config {
	return session.Config{Library: session.NewLibrary(f.more...), Files: disk.FS{}, Timeout: f.timeout, ASCII: f.ascii}
}

// terminalConfig is for a command that a person watches.
func (f *commonFlags) terminalConfig() session.Config {
	config := f.config()
	config.ASCII = config.ASCII || hasOtherEncoding(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return config
}

func (f *commonFlags) stderr() *console.Stream {
	return console.NewStream(os.Stderr, console.Color(f.color))
}

// atPrompt gives the terminal to a prompt for as long as it is used, and ends with the status of that use.
func (f *commonFlags) atPrompt(use func(*prompt.Prompt) int) error {
	p := prompt.New(f.terminalConfig(), console.Color(f.color))
	defer func() { f.stdout.fail(p.Close()) }()
	return exit(use(p))
}

// hasOtherEncoding reports whether a locale rules UTF-8 out. Where none is set, terminals speak UTF-8.
func hasOtherEncoding(locale string) bool {
	_, encoding, named := strings.Cut(strings.ToLower(locale), ".")
	return locale == "C" || locale == "POSIX" || named && !strings.HasPrefix(strings.ReplaceAll(encoding, "-", ""), "utf8")
}

// completeScripts lets the shell complete the names of scripts.
var completeScripts = completeExtensions("rhol")

func completeExtensions(extensions ...string) func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return extensions, cobra.ShellCompDirectiveFilterFileExt
	}
}
