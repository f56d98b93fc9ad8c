package repl

import (
	"fmt"
	"os"
	"strings"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/course"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/repl/internal/prompt"
)

// Tutorial runs a course at the prompt. The arguments are a folder or sheet, a lesson, both or
// neither: without a folder it is the built-in course, and without a lesson it resumes.
func Tutorial(options Options, args []string) (int, error) {
	c, args, err := openCourse(session.New(options.Config, "").Grammar(), args)
	if err != nil {
		return check.Unreadable, err
	}
	var from *course.Place
	if len(args) > 0 {
		place, found := c.Find(args[0], 0)
		if !found {
			return check.Unreadable, fmt.Errorf("there is no lesson or folder `%s`. The lessons are:\n%s", args[0], titles(c))
		}
		from = &place
	}
	return options.sitting(func(p *prompt.Prompt) int { return p.Teach(c, from) }), nil
}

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
	for i, lesson := range c.Lessons {
		lines[i] = fmt.Sprintf("%4d  %s", i+1, lesson.Title)
	}
	return strings.Join(lines, "\n")
}
