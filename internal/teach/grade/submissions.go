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
	sheet  *Sheet
	root   string          // the path that is being searched
	listed map[string]bool // all that is below it
	found  []Submission
	notes  []string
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
		uploads, err = given.unpack(math.MaxInt64)
	default:
		read := func() ([]byte, error) { return syntax.ReadBytes(f.root) } // it may be a pipe
		f.found = append(f.found, Submission{Name: given.path, read: read, origin: filepath.ToSlash(f.root)})
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %s", f.root, disk.Reason(err))
	}
	f.listed = map[string]bool{}
	for _, u := range uploads {
		f.listed[u.path] = true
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
		if !isLitter(u.path) && isHidden(u) && u.isScript() {
			f.pass(u, "it is hidden")
		}
		return isLitter(u.path) || isHidden(u)
	})
}

// take gives a student a row for each file with answers, wherever it is and whatever its name. If there is
// none, each script gets one. If there is no script, they get a row of zeros.
func (f *finder) take(s *student) {
	notes := len(f.notes)
	var answers, scripts []upload
	for _, u := range f.unpacked(s.uploads) {
		switch {
		case f.answers(u):
			answers = append(answers, u)
		case u.isScript() && !f.isImport(u):
			scripts = append(scripts, u)
		}
	}
	for _, u := range scripts {
		if len(answers) > 0 {
			f.pass(u, "it states no exercise, and another of the student's files does")
		} else {
			f.add(u)
		}
	}
	for _, u := range answers {
		if !u.isScript() {
			f.notes = append(f.notes, "graded, though it is no .rhol file: "+f.place(u))
		}
		f.add(u)
	}
	switch graded := slices.Concat(answers, scripts); {
	case len(graded) > 0:
		f.mentionFolders(s, graded)
	case !s.loose:
		nothing := f.sheet.Nothing(s.name, noScript(s.uploads))
		nothing.origin = f.place(upload{path: s.name})
		f.found = append(f.found, nothing)
	case !s.uploads[0].isScript() && len(f.notes) == notes:
		f.pass(s.uploads[0], "it is no .rhol file")
	}
}

// mentionFolders tells of a student's subfolders with no script, in case each is really another student.
func (f *finder) mentionFolders(s *student, graded []upload) {
	told := map[string]bool{}
	for _, u := range s.uploads {
		rest, inside := strings.CutPrefix(u.path, s.name+"/")
		name, _, nested := strings.Cut(rest, "/")
		folder := s.name + "/" + name
		if inside && nested && !told[folder] && !slices.ContainsFunc(graded, func(g upload) bool { return strings.HasPrefix(g.path, folder+"/") }) {
			f.pass(upload{path: folder}, "it has no script")
			told[folder] = true
		}
	}
}

// unpacked is the uploads with the members of each archive in its place.
func (f *finder) unpacked(uploads []upload) (all []upload) {
	for _, u := range uploads {
		if isArchive(u.path) && u.read != nil {
			all = append(all, f.members(u)...)
		} else {
			all = append(all, u)
		}
	}
	return all
}

// members passes over an archive of a whole class, and one that lies beside its own unpacked files.
func (f *finder) members(archive upload) []upload {
	members, err := archive.unpack(maxInnerArchive)
	if err != nil {
		f.pass(archive, "it cannot be unpacked")
		return nil
	}
	members = slices.DeleteFunc(members, func(u upload) bool { return u.folder || isLitter(u.path) })
	isBeside := func(u upload) bool {
		return f.listed[path.Join(path.Dir(archive.path), u.path)] || f.listed[path.Join(strings.TrimSuffix(archive.path, path.Ext(archive.path)), u.path)]
	}
	isOfClass := func(u upload) bool {
		_, s := platformOwner(u)
		return s != nil
	}
	switch {
	case len(members) > 0 && !slices.ContainsFunc(members, func(u upload) bool { return !isBeside(u) }):
		f.pass(archive, "files of the same names lie beside it")
		return nil
	case slices.ContainsFunc(members, isOfClass):
		f.pass(archive, "it holds a whole class; name it on the command line to grade it")
		return nil
	}
	for i := range members {
		members[i].path = path.Join(archive.path, members[i].path)
	}
	return f.visible(members)
}

// isImport reports whether a script is a student's copy of a file that the sheet imports. A platform may
// put a prefix before its name, and a browser a number after it.
func (f *finder) isImport(u upload) bool {
	return slices.ContainsFunc(f.sheet.imports.files, func(file string) bool {
		stem := regexp.QuoteMeta(strings.TrimSuffix(baseName(file), ".rhol"))
		copied := regexp.MustCompile(`(?i)(^|_)` + stem + `(-\d+| ?\(\d+\))?\.rhol(\.txt)?$`)
		return copied.MatchString(baseName(u.path))
	})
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
		// A broken statement counts only in a script, since a covering note may well say "exercise q1 was hard".
		names := syntax.DeclaredNames(sentence)
		if len(names) > 0 && f.sheet.exercise(names[0].Text) >= 0 && (u.isScript() || syntax.Declares(sentence.Command)) {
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
