package grade

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Submission is one file to grade.
type Submission struct {
	// Name is the file's name or, in a folder that was given, its path from there.
	Name string
	// File is empty for a student's folder with no script in it.
	File  string
	Marks Marks
}

// Find lists the submissions among the paths, and the files in their folders that it passed over.
// A student's copy of a file that the sheet imports is no submission.
func (s *Sheet) Find(paths []string) (found []Submission, passed []string, err error) {
	sheetInfo, err := os.Stat(s.file)
	if err != nil {
		return nil, nil, err
	}
	var origins []string // for each submission, a name that no other has
	add := func(name, file, origin string) {
		found, origins = append(found, Submission{Name: name, File: file}), append(origins, origin)
	}
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil {
			return nil, nil, err
		} else if !info.IsDir() {
			add(filepath.Base(root), root, root)
			continue
		}
		entries, err := os.ReadDir(root)
		if err != nil {
			return nil, nil, err
		}
		for _, entry := range entries {
			if isClutter(entry.Name()) {
				continue
			}
			top := filepath.Join(root, entry.Name())
			scripts, others := walk(top, sheetInfo)
			scripts = slices.DeleteFunc(scripts, func(file string) bool {
				return filepath.Base(file) != filepath.Base(s.file) && s.imports.named(file) != ""
			})
			for _, file := range scripts {
				name, _ := filepath.Rel(root, file)
				add(name, file, file)
			}
			if len(scripts) == 0 && entry.IsDir() {
				add(entry.Name(), "", top)
			} else if len(scripts) == 0 {
				passed = append(passed, others...)
			}
		}
	}
	if len(found) == 0 {
		return nil, nil, fmt.Errorf("there is no .rhol file to grade in %s", strings.Join(paths, ", "))
	}
	uses := map[string]int{}
	for _, one := range found {
		uses[one.Name]++
	}
	for i, one := range found {
		if uses[one.Name] > 1 {
			one.Name = origins[i]
		}
		found[i].Name = norm.NFC.String(strings.ToValidUTF8(filepath.ToSlash(one.Name), "\uFFFD"))
	}
	return found, passed, nil
}

// walk follows no link, since one in an unpacked archive could lead to the sheet or to a neighbour.
func walk(top string, sheet fs.FileInfo) (scripts, others []string) {
	_ = filepath.WalkDir(top, func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			others = append(others, file)
			return nil
		}
		info, err := entry.Info()
		name := strings.TrimSuffix(strings.ToLower(entry.Name()), ".txt") // as some editors and platforms rename it
		switch {
		case entry.IsDir() && isClutter(entry.Name()):
			return filepath.SkipDir
		case entry.IsDir() || isClutter(entry.Name()) || err == nil && os.SameFile(info, sheet):
		case entry.Type().IsRegular() && strings.HasSuffix(name, ".rhol"):
			scripts = append(scripts, file)
		default:
			others = append(others, file)
		}
		return nil
	})
	return scripts, others
}

func isClutter(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }
