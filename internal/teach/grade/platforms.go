package grade

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// platformNames match what a platform puts at the start of the name of a student's folder, or of each
// of their files. The first group names the student.
var platformNames = sync.OnceValue(func() []*regexp.Regexp {
	return []*regexp.Regexp{
		regexp.MustCompile(`^(.*_\d+)_assignsubmission_`),                     // Moodle: Full Name_101_assignsubmission_file
		regexp.MustCompile(`^(.+_attempt_\d{4}(?:-\d\d){5})`),                 // Blackboard: Week 1_user_attempt_2025-01-31-12-00-00_week1.rhol
		regexp.MustCompile(`^(.+?_\d{3,})_(?:\d{3,}_.|(?:text|link)\.html$)`), // Canvas: lastfirst_LATE_101_5501_week1.rhol
		regexp.MustCompile(`^(submission_\d+)$`),                              // Gradescope
	}
})

func platformStudent(name string) (student string, ok bool) {
	if strings.HasPrefix(name, "._") { // macOS's notes on the file of that name
		return "", false
	}
	for _, pattern := range platformNames() {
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
func isHidden(file string) bool {
	return slices.ContainsFunc(strings.Split(file, "/"), func(part string) bool {
		return strings.HasPrefix(part, ".") && !namesStudent(part)
	})
}

// isLitter holds of what an archiver adds by itself.
func isLitter(file string) bool {
	return slices.Contains(strings.Split(file, "/"), "__MACOSX") || strings.HasPrefix(path.Base(file), "._")
}

// byStudent keeps the order of the uploads.
func byStudent(uploads []upload) (students []*student) {
	depth := wrapping(uploads)
	known := map[string]*student{}
	for _, u := range uploads {
		key, s := owner(u, depth)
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
	// A folder that holds a platform's students, as a tutor's group does, is no student itself.
	groups := map[string]bool{}
	for _, s := range students {
		for folder := path.Dir(s.name); folder != "."; folder = path.Dir(folder) {
			groups[folder] = true
		}
	}
	return slices.DeleteFunc(students, func(s *student) bool { return groups[s.name] && len(s.uploads) == 0 })
}

// owner gives the empty key for a folder around the whole class.
func owner(u upload, depth int) (key string, s *student) {
	parts := strings.Split(u.path, "/")
	for i, part := range parts {
		name, ok := platformStudent(part)
		if !ok {
			continue
		}
		key = path.Join(path.Join(parts[:i]...), name)
		if u.folder || i+1 < len(parts) {
			return key, &student{name: path.Join(parts[:i+1]...)}
		}
		return key, &student{name: key}
	}
	if len(parts) <= depth {
		return "", nil
	}
	key = path.Join(parts[:depth+1]...)
	return key, &student{name: key, loose: len(parts) == depth+1 && !u.folder}
}

// wrapping is how many folders stand around the whole class, as one often does in an archive.
func wrapping(uploads []upload) (depth int) {
	for ; ; depth++ {
		names, holdsFolders := map[string]bool{}, false
		for _, u := range uploads {
			if parts := strings.Split(u.path, "/"); len(parts) > depth {
				names[parts[depth]] = true
				holdsFolders = holdsFolders || len(parts) > depth+2 || len(parts) == depth+2 && u.folder
			}
		}
		if len(names) != 1 || !holdsFolders {
			return depth
		}
	}
}

// namesStudent reports whether a platform has named some part of the path.
func namesStudent(file string) bool {
	return slices.ContainsFunc(strings.Split(file, "/"), func(part string) bool {
		_, isStudent := platformStudent(part)
		return isStudent
	})
}
