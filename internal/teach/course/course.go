// Package course reads problem sheets as lessons: what to show, in which order, and where the
// student takes over. A sheet's solutions are never run. The student's own proofs stand in their
// place, so an exercise is solved just when `grade` accepts its proof against the sheet as it is today.
package course

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/examples"
	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Course is a folder of lessons.
type Course struct {
	// Folder is the path of a teacher's folder, and empty for the built-in course.
	Folder  string
	Lessons []*Lesson
	// Others are the sheets beside one that was opened alone. They share its store of progress.
	Others []*Lesson
}

// Builtin is the course that comes with rhol.
func Builtin(grammar syntax.Grammar) (*Course, error) {
	files, err := fs.Glob(examples.Course(), "*.rhol")
	if err != nil {
		return nil, err
	}
	c := &Course{}
	for _, file := range files {
		text, err := fs.ReadFile(examples.Course(), file)
		if err != nil {
			return nil, err
		}
		c.Lessons = append(c.Lessons, readLesson(stem(file), file, string(text), grammar))
	}
	return c, nil
}

// Open reads a folder of sheets, or one sheet. A script with neither prose nor an exercise is
// there to be imported, and is no lesson.
func Open(place string, grammar syntax.Grammar) (*Course, error) {
	info, err := os.Stat(place)
	if err != nil {
		return nil, err
	}
	files, err := check.Scripts([]string{place})
	if err != nil {
		return nil, err
	}
	folder := place
	if !info.IsDir() {
		folder = filepath.Dir(place)
	}
	c := &Course{Folder: folder}
	if !info.IsDir() {
		c.Others = beside(place, grammar)
	}
	for _, file := range files {
		text, err := syntax.ReadFile(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		name, _ := filepath.Rel(folder, file)
		if lesson := readLesson(stem(filepath.ToSlash(name)), file, text, grammar); lesson.teaches {
			c.Lessons = append(c.Lessons, lesson)
		}
	}
	if len(c.Lessons) == 0 {
		return nil, fmt.Errorf("there is no lesson in %s: a lesson has an `exercise` or a (** comment *)", place)
	}
	// Below a teacher's sheets lie their handouts and the students' copies.
	if nested := func(l *Lesson) bool { return strings.Contains(l.Name, "/") }; slices.ContainsFunc(c.Lessons, func(l *Lesson) bool { return !nested(l) }) {
		c.Lessons = slices.DeleteFunc(c.Lessons, nested)
	}
	digits := regexp.MustCompile("[0-9]+")
	order := func(l *Lesson) string { // week2 comes before week10
		return digits.ReplaceAllStringFunc(strings.ToLower(l.Name), func(number string) string { return fmt.Sprintf("%020s", number) })
	}
	slices.SortStableFunc(c.Lessons, func(a, b *Lesson) int { return cmp.Compare(order(a), order(b)) })
	return c, nil
}

// beside leaves out what cannot be read, which is no concern of this sheet's.
func beside(sheet string, grammar syntax.Grammar) (lessons []*Lesson) {
	folder, own := filepath.Split(sheet)
	entries, _ := os.ReadDir(filepath.Dir(sheet))
	for _, entry := range entries {
		if entry.Name() == own || !syntax.IsScriptName(entry.Name()) {
			continue
		}
		data, _ := disk.Read(disk.FS{}, folder+entry.Name(), syntax.MaxFileSize+1)
		text, _ := syntax.Decode(data)
		lessons = append(lessons, readLesson(stem(entry.Name()), folder+entry.Name(), text, grammar))
	}
	return lessons
}

func stem(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

// Place is a section of a lesson, both counted from 0.
type Place struct{ Lesson, Section int }

// Find reads what a student calls a place: 3 for a lesson, 3.2 for its second exercise, the name
// of a theorem, or a part of a lesson's title or file name. The lesson near is searched first.
func (c *Course) Find(name string, near int) (Place, bool) {
	first, second, dotted := strings.Cut(name, ".")
	if number, err := strconv.Atoi(first); err == nil && 1 <= number && number <= len(c.Lessons) {
		if !dotted {
			return Place{number - 1, 0}, true
		}
		section := slices.IndexFunc(c.Lessons[number-1].Sections, func(s Section) bool {
			return s.Exercise != nil && strconv.Itoa(s.Exercise.Number) == second
		})
		return Place{number - 1, section}, section >= 0
	} else if err == nil || name == "" {
		return Place{}, false
	}
	for i := range c.Lessons {
		lesson := (near + i) % len(c.Lessons)
		if section := c.Lessons[lesson].Section(name); section >= 0 {
			return Place{lesson, section}, true
		}
	}
	lesson := slices.IndexFunc(c.Lessons, func(l *Lesson) bool { return l.Name == name })
	if lesson < 0 {
		lesson = slices.IndexFunc(c.Lessons, func(l *Lesson) bool {
			return strings.Contains(strings.ToLower(l.Title+"\n"+l.Name), strings.ToLower(name))
		})
	}
	return Place{lesson, 0}, lesson >= 0
}
