package store

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/rhol-prover/rhol/internal/teach/course"
)

const progressVersion = 1

// Progress is what a student has done in one course. The bookmark and each answer have a file of
// their own, so two tutorials that are open at once keep each other's proofs.
type Progress struct {
	// Bookmark names the lesson and section to resume at.
	Bookmark Mark
	// Damaged are the files that could not be understood, under the names that they were moved to.
	Damaged []string

	folder  string
	failure error // why there is no folder
	answers map[Mark]course.Answer
}

// Mark names a section of a lesson.
type Mark struct {
	Lesson  string `json:"lesson"`
	Section string `json:"section"`
}

type progressFile struct {
	Version int `json:"version"`
	Mark
	course.Answer
}

const bookmarkFile = "bookmark.json"

// OpenProgress reads the progress in a course. Where none can be kept, the first write says why.
func OpenProgress(c *course.Course) (*Progress, error) {
	p := &Progress{answers: map[Mark]course.Answer{}}
	name := "course"
	if c.Folder != "" {
		name = Digest([]byte(c.Folder))[:24]
	}
	if p.folder, p.failure = Folder(); p.failure == nil {
		p.folder = filepath.Join(p.folder, "tutorial", name)
		p.failure = os.MkdirAll(p.folder, 0o700)
	}
	if p.failure != nil {
		return p, nil
	}
	entries, _ := os.ReadDir(p.folder)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".json" {
			if err := p.read(filepath.Join(p.folder, entry.Name())); err != nil {
				return nil, err
			}
		}
	}
	p.followRenames(c)
	return p, nil
}

func (p *Progress) read(path string) error {
	var file progressFile
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	switch {
	case file.Version > progressVersion:
		return fmt.Errorf("cannot use the progress in %s: a later version of rhol wrote it", p.folder)
	case err != nil || file.Version < 1:
		aside := path + ".damaged-" + rand.Text()[:6]
		if os.Rename(path, aside) != nil {
			aside = path
		}
		p.Damaged = append(p.Damaged, aside)
	case filepath.Base(path) == bookmarkFile:
		p.Bookmark = file.Mark
	default:
		p.answers[file.Mark] = file.Answer
	}
	return nil
}

// followRenames gives an exercise that has no answer the one of its name that has lost its exercise,
// as when a sheet is renamed or an exercise moves to another.
func (p *Progress) followRenames(c *course.Course) {
	var marks []Mark
	lost := maps.Clone(p.answers)
	for _, lesson := range c.Lessons {
		for _, section := range lesson.Sections {
			mark := Mark{lesson.Name, section.Name}
			marks = append(marks, mark)
			delete(lost, mark)
		}
	}
	byName := map[string]course.Answer{}
	for _, mark := range slices.SortedFunc(maps.Keys(lost), compareMarks) {
		byName[mark.Section] = lost[mark]
	}
	for _, mark := range marks {
		if _, answered := p.answers[mark]; !answered {
			p.answers[mark] = byName[mark.Section]
		}
	}
}

func compareMarks(a, b Mark) int {
	return slices.Compare([]string{a.Lesson, a.Section}, []string{b.Lesson, b.Section})
}

// Answers are those for one lesson, as they are now.
func (p *Progress) Answers(lesson string) course.Answers {
	answers := map[string]course.Answer{}
	for mark, answer := range p.answers {
		if mark.Lesson == lesson {
			answers[mark.Section] = answer
		}
	}
	return func(exercise string) course.Answer { return answers[exercise] }
}

// Change edits the answer to an exercise, starting from what another tutorial may have written since.
func (p *Progress) Change(mark Mark, edit func(*course.Answer)) error {
	name := Digest([]byte(mark.Lesson + "\x00" + mark.Section))[:24] + ".json"
	if _, err := os.Stat(filepath.Join(p.folder, name)); err == nil && p.failure == nil {
		p.failure = p.read(filepath.Join(p.folder, name))
	}
	answer := p.answers[mark]
	if edit(&answer); answer == p.answers[mark] {
		return nil
	}
	p.answers[mark] = answer
	return p.write(name, progressFile{progressVersion, mark, answer})
}

// Move puts the bookmark at a section.
func (p *Progress) Move(to Mark) error {
	if p.Bookmark == to {
		return nil
	}
	p.Bookmark = to
	return p.write(bookmarkFile, progressFile{Version: progressVersion, Mark: to})
}

// write gives up for good at the first failure, since the disk is then older than what is in memory.
func (p *Progress) write(name string, file progressFile) error {
	if p.failure == nil {
		data, _ := json.MarshalIndent(file, "", " ") // it holds only strings and a number
		p.failure = WriteFile(filepath.Join(p.folder, name), append(data, '\n'), 0o600)
	}
	return p.failure
}
