package main

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/repl"
)

// commonFlags are those that every subcommand takes.
type commonFlags struct {
	timeout time.Duration
	ascii   bool
	color   string
}

func addCommonFlags(root *cobra.Command) *commonFlags {
	var f commonFlags
	flags := root.PersistentFlags()
	flags.DurationVar(&f.timeout, "timeout", session.DefaultTimeout, "the time limit for each step; 0 is none")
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
	return session.Config{Library: session.NewLibrary(), Files: check.Disk{}, Timeout: f.timeout, ASCII: f.ascii}
}

// terminal is the choices for a command that a person watches.
func (f *commonFlags) terminal() repl.Options {
	config := f.config()
	config.ASCII = config.ASCII || hasOtherEncoding(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return repl.Options{Config: config, Color: f.color}
}

// hasOtherEncoding reports whether a locale rules UTF-8 out. Where none is set, terminals speak UTF-8.
func hasOtherEncoding(locale string) bool {
	_, encoding, named := strings.Cut(strings.ToLower(locale), ".")
	return locale == "C" || locale == "POSIX" || named && !strings.HasPrefix(strings.ReplaceAll(encoding, "-", ""), "utf8")
}

// completeScripts lets the shell complete the names of scripts.
func completeScripts(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"rhol"}, cobra.ShellCompDirectiveFilterFileExt
}
