package grade

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// platformNames match what a platform puts at the start of the name of a student's folder, or of each of
// their files. The first group names the student.
var platformNames = sync.OnceValues(func() (folders, files []*regexp.Regexp) {
	moodle := regexp.MustCompile(`^(.*_\d+)_assignsubmission_`) // Full Name_101_assignsubmission_file
	gradescope := regexp.MustCompile(`^(submission_\d+)$`)
	blackboard := regexp.MustCompile(`^(.+_attempt_\d{4}(?:-\d\d){5})`)             // Week 1_user_attempt_2025-01-31-12-00-00_week1.rhol
	canvas := regexp.MustCompile(`^(.+?_\d{3,})_(?:\d{3,}_.|(?:text|link)\.html$)`) // lastfirst_LATE_101_5501_week1.rhol
	return []*regexp.Regexp{moodle, gradescope}, []*regexp.Regexp{moodle, blackboard, canvas}
})

func platformStudent(name string, isFolder bool) (student string, ok bool) {
	patterns, ofFiles := platformNames()
	if !isFolder {
		patterns = ofFiles
	}
	for _, pattern := range patterns {
		if match := pattern.FindStringSubmatch(name); match != nil {
			return match[1], true
		}
	}
	return "", false
}

// A student is the uploads of one person, as far as their paths tell.
type student struct {
	name string // of their row if they have no script
	// loose marks a lone file that neither a folder nor a platform's name shows to be a student's.
	loose   bool
	uploads []upload
}

// isHidden holds of a path with a hidden part. A student's name may start with a dot all the same.
func isHidden(u upload) bool {
	parts := strings.Split(u.path, "/")
	for i, part := range parts {
		if _, isStudent := platformStudent(part, u.folder || i+1 < len(parts)); strings.HasPrefix(part, ".") && !isStudent {
			return true
		}
	}
	return false
}

// isLitter holds of what an archiver adds by itself.
func isLitter(file string) bool {
	return slices.Contains(strings.Split(file, "/"), "__MACOSX") || strings.HasPrefix(path.Base(file), "._")
}

// byStudent keeps the order of the uploads.
func byStudent(uploads []upload) (students []*student) {
	groups := groupsOf(uploads)
	known := map[string]*student{}
	for _, u := range uploads {
		key, s := owner(u, groups)
		if key == "" {
			continue
		}
		if known[key] == nil {
			known[key], students = s, append(students, s)
		}
		if !u.folder {
			known[key].uploads = append(known[key].uploads, u)
		}
	}
	return students
}

// groupsOf are the folders that stand round students, as one for a class or a tutor's group does: those
// that hold further folders or a platform's files, and no script of their own.
func groupsOf(uploads []upload) map[string]bool {
	groups := map[string]bool{}
	for _, u := range uploads {
		folder := path.Dir(u.path)
		if _, isStudents := platformStudent(path.Base(u.path), false); !u.folder && !isStudents {
			folder = path.Dir(folder)
		}
		for ; folder != "."; folder = path.Dir(folder) {
			groups[folder] = true
		}
	}
	for _, u := range uploads {
		if _, isStudents := platformStudent(path.Base(u.path), false); u.isScript() && !isStudents {
			delete(groups, path.Dir(u.path))
		}
	}
	return groups
}

// owner gives the empty key for the folder of a group.
func owner(u upload, groups map[string]bool) (key string, s *student) {
	if key, s := platformOwner(u); s != nil {
		return key, s
	}
	for part := range strings.SplitSeq(u.path, "/") {
		key = path.Join(key, part)
		if !groups[key] {
			return key, &student{name: key, loose: key == u.path && !u.folder}
		}
	}
	return "", nil
}

// platformOwner is nil unless a platform has named some part of the path.
func platformOwner(u upload) (key string, s *student) {
	parts := strings.Split(u.path, "/")
	for i, part := range parts {
		isFolder := u.folder || i+1 < len(parts)
		name, ok := platformStudent(part, isFolder)
		if !ok {
			continue
		}
		key = path.Join(path.Join(parts[:i]...), name)
		if isFolder {
			return key, &student{name: path.Join(parts[:i+1]...)}
		}
		return key, &student{name: key}
	}
	return "", nil
}
