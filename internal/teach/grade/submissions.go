package grade

import (
	"fmt"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Submission is one script to grade, or a student who handed in none.
type Submission struct {
	// Name is the file's name or, in a folder or archive that was given, its path from there.
	Name string
	// Marks are filled in by MarkAll, unless there is no script.
	Marks Marks
	read  func() ([]byte, error)
	// origin is a name that no other submission has.
	origin string
}

// Nothing is the submission of a student who has no script.
func (s *Sheet) Nothing(name, why string) Submission {
	return Submission{Name: name, Marks: s.lose(why)}
}

// Find lists the submissions in files, folders and ZIP archives. Its notes tell the teacher what it passed over.
func (s *Sheet) Find(paths []string) (found []Submission, notes []string, err error) {
	f := finder{sheet: s}
	for _, f.root = range paths {
		if err := f.search(); err != nil {
			return nil, nil, err
		}
	}
	uses := map[string]int{}
	for _, one := range f.found {
		uses[one.Name]++
	}
	for i, one := range f.found {
		if uses[one.Name] > 1 {
			one.Name = one.origin
		}
		f.found[i].Name = norm.NFC.String(strings.ToValidUTF8(one.Name, "\uFFFD"))
	}
	return f.found, f.notes, nil
}

type finder struct {
	sheet *Sheet
	root  string // the path that is being searched
	found []Submission
	notes []string
}

func (f *finder) search() error {
	sheet, _ := os.Stat(f.sheet.file) // it is only to be left out
	info, err := os.Stat(f.root)
	if err != nil {
		return err
	}
	var uploads []upload
	switch given := onDisk(filepath.Base(f.root), f.root); {
	case info.IsDir():
		uploads, err = listFolder(f.root, sheet)
	case isArchive(f.root):
		uploads, err = given.unpack("", math.MaxInt64)
	default:
		read := func() ([]byte, error) { return syntax.ReadBytes(f.root) } // it may be a pipe
		f.found = append(f.found, Submission{Name: given.path, read: read, origin: filepath.ToSlash(f.root)})
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %s", f.root, disk.Reason(err))
	}
	for _, s := range byStudent(f.visible(uploads)) {
		f.take(s)
	}
	return nil
}

func (f *finder) place(u upload) string { return path.Join(filepath.ToSlash(f.root), u.path) }

func (f *finder) pass(u upload, why string) {
	f.notes = append(f.notes, "not graded, since "+why+": "+f.place(u))
}

func (f *finder) add(u upload) {
	f.found = append(f.found, Submission{Name: u.path, read: u.script, origin: f.place(u)})
}

func (f *finder) visible(uploads []upload) []upload {
	return slices.DeleteFunc(uploads, func(u upload) bool {
		if !isLitter(u.path) && isHidden(u.path) && u.isScript() {
			f.pass(u, "it is hidden")
		}
		return isLitter(u.path) || isHidden(u.path)
	})
}

// take gives a student a row for each script with their answers, or one row of zeros.
func (f *finder) take(s *student) {
	rows, notes := len(f.found), len(f.notes)
	f.takeScripts(s.uploads)
	for _, u := range s.uploads {
		if len(f.found) == rows && isArchive(u.path) && u.read != nil {
			f.takeArchive(u)
		}
	}
	for _, u := range s.uploads {
		if len(f.found) == rows && !u.isScript() && f.answers(u) {
			f.notes = append(f.notes, "graded, though it is no .rhol file: "+f.place(u))
			f.add(u)
		}
	}
	switch {
	case len(f.found) > rows:
	case !s.loose:
		nothing := f.sheet.Nothing(s.name, noScript(s.uploads))
		nothing.origin = f.place(upload{path: s.name})
		f.found = append(f.found, nothing)
	case !s.uploads[0].isScript() && len(f.notes) == notes:
		f.pass(s.uploads[0], "it is no .rhol file")
	}
}

func (f *finder) takeScripts(uploads []upload) {
	scripts := slices.DeleteFunc(slices.Clone(uploads), func(u upload) bool { return !u.isScript() || f.isImport(u) })
	var others []upload
	if len(scripts) > 1 {
		others = slices.DeleteFunc(slices.Clone(scripts), f.answers)
	}
	for _, u := range scripts {
		if len(others) < len(scripts) && slices.ContainsFunc(others, func(other upload) bool { return other.path == u.path }) {
			f.pass(u, "it states no exercise, and another of the student's files does")
		} else {
			f.add(u)
		}
	}
}

// takeArchive passes over one of a whole class, which is likely to lie beside its own unpacked files.
func (f *finder) takeArchive(archive upload) {
	members, err := archive.unpack(archive.path, maxInnerArchive)
	if err != nil {
		f.pass(archive, "it cannot be unpacked")
		return
	}
	if slices.ContainsFunc(members, func(u upload) bool { return namesStudent(strings.TrimPrefix(u.path, archive.path)) }) {
		f.pass(archive, "it holds a whole class; name it on the command line to grade it")
		return
	}
	f.takeScripts(f.visible(members))
}

// isImport reports whether a script is a student's copy of a file that the sheet imports. A platform may
// put a prefix before its name, and a browser a number after it.
func (f *finder) isImport(u upload) bool {
	return slices.ContainsFunc(f.sheet.imports.files, func(file string) bool {
		stem := regexp.QuoteMeta(strings.TrimSuffix(baseName(file), ".rhol"))
		copied := regexp.MustCompile(`(?i)(^|_)` + stem + `(-\d+| ?\(\d+\))?\.rhol(\.txt)?$`)
		return copied.MatchString(baseName(u.path))
	}) && !f.answers(u)
}

// answers reports whether a file is text that states one of the sheet's exercises.
func (f *finder) answers(u upload) bool {
	if u.read == nil {
		return false
	}
	data, err := u.script()
	if err != nil {
		return false
	}
	text, _ := syntax.Decode(data) // what is no text states nothing
	reader := syntax.NewReader(text, nil)
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		if names := syntax.DeclaredNames(sentence); len(names) > 0 && f.sheet.exercise(names[0].Text) >= 0 {
			return true
		}
	}
	return false
}

func noScript(uploads []upload) string {
	if len(uploads) == 0 {
		return "nothing was handed in"
	}
	names := make([]string, len(uploads))
	for i, u := range uploads {
		names[i] = baseName(u.path)
	}
	return "there is no .rhol file with answers, only " + wording.Quoted(names)
}
