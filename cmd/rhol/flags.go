package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/session"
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

// completeScripts lets the shell complete the names of scripts.
func completeScripts(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"rhol"}, cobra.ShellCompDirectiveFilterFileExt
}
