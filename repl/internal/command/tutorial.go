package command

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/internal/teach/course"
	"github.com/rhol-prover/rhol/repl/internal/lesson"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
)

func tutorialCommand(common *commonFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "tutorial [DIR] [LESSON]",
		Short: "Take the course, or a teacher's folder of sheets",
		Long: "Take the course at the prompt. It resumes where you stopped, with your proofs kept.\n" +
			"LESSON is a number, an exercise such as 3.2, or a word of a title. DIR is a teacher's folder of sheets, or one sheet.",
		Args: cobra.MaximumNArgs(2),
		RunE: func(_ *cobra.Command, args []string) error {
			c, args, err := openCourse(session.New(common.config(), "").Grammar(), args)
			if err != nil {
				return failed(err)
			}
			var from *course.Place // nil resumes
			if len(args) > 0 {
				place, found := c.Find(args[0], 0)
				if !found {
					return fmt.Errorf("there is no lesson or folder `%s`. The lessons are:\n%s", args[0], titles(c))
				}
				from = &place
			}
			return common.atPrompt(func(p *prompt.Prompt) int { return lesson.Teach(p, c, from) })
		},
	}
}

// openCourse takes a folder or sheet off the arguments. Without one it is the built-in course.
func openCourse(grammar syntax.Grammar, args []string) (c *course.Course, rest []string, err error) {
	builtin, err := course.Builtin(grammar)
	if err != nil || len(args) == 0 {
		return builtin, nil, err
	}
	if _, missing := os.Stat(args[0]); missing != nil && len(args) == 1 {
		return builtin, args, nil
	}
	c, err = course.Open(args[0], grammar)
	if _, isLesson := builtin.Find(args[0], 0); err != nil && isLesson && len(args) == 1 {
		return builtin, args, nil // a folder of that name has nothing to do with rhol
	}
	return c, args[1:], err
}

func titles(c *course.Course) string {
	lines := make([]string, len(c.Lessons))
	for i, l := range c.Lessons {
		lines[i] = fmt.Sprintf("%4d  %s", i+1, l.Title)
	}
	return strings.Join(lines, "\n")
}
