package tutorial

import (
	"errors"
	"io/fs"
	"maps"
	"slices"

	"github.com/rhol-prover/rhol/internal/teach/course"
)

// progress is what a student has done. It is a value: a change gives a new one, and waits there for save.
type progress struct {
	bookmark mark
	answers  map[mark]record // by the name of their exercise
	taken    map[string]bool // the keys of all records, those that no exercise has too
	unsaved  []change
}

// A change is an edit of a record. It is made to what the store has by then, which another tutorial may have written.
type change struct {
	to   record
	edit func(*course.Answer)
}

// readProgress also gives the places of the records that were damaged.
func readProgress(store Store, c *course.Course) (p progress, damaged []string, err error) {
	p.taken = map[string]bool{}
	var records []record
	for _, key := range store.Keys() {
		switch r, err := load(store, key); {
		case errors.Is(err, ErrLaterVersion):
			return progress{}, nil, err
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			damaged = append(damaged, store.SetAside(key))
		case key == bookmarkKey:
			p.bookmark = r.mark
		default:
			records, p.taken[key] = append(records, r), true
		}
	}
	matched, renamed := match(records, exercisesOf(c))
	p.answers = map[mark]record{}
	used := map[string]bool{}
	for _, m := range matched {
		r := m.record
		// A statement that has changed may be that of another sheet under the old name. The old record stays for it.
		if used[r.key] || r.Statement != "" && r.Statement != m.exercise.Statement {
			r.key = p.newKey(m.exercise)
		}
		used[r.key], p.taken[r.key] = true, true
		r.mark = m.exercise
		if r != m.record {
			p.unsaved = append(p.unsaved, change{r, func(*course.Answer) {}})
		}
		p.answers[m.exercise.name()] = r
	}
	if lesson, ok := renamed[p.bookmark.Lesson]; ok {
		p.bookmark.Lesson = lesson
		p = p.moved(p.bookmark)
	}
	return p, damaged, nil
}

// exercisesOf are those of the course, and then those of the other sheets in its folder.
func exercisesOf(c *course.Course) (marks []mark) {
	for _, l := range slices.Concat(c.Lessons, c.Others) {
		for i, section := range l.Sections {
			if section.Exercise != nil {
				marks = append(marks, markOf(l, i))
			}
		}
	}
	return marks
}

// newKey is the same in two tutorials that begin one exercise.
func (p progress) newKey(m mark) string {
	key := digest(m.Lesson + "\x00" + m.Section)
	for p.taken[key] {
		key = digest(key)
	}
	return key
}

func (p progress) of(l *course.Lesson) course.Answers {
	return func(exercise string) course.Answer { return p.answers[mark{Lesson: l.Name, Section: exercise}].Answer }
}

func (p progress) edited(m mark, edit func(*course.Answer)) progress {
	r, begun := p.answers[m.name()]
	if !begun {
		r = record{key: p.newKey(m), mark: m}
	}
	before := r.Answer
	edit(&r.Answer)
	if r.Answer == before {
		return p
	}
	p.answers = maps.Clone(p.answers)
	p.answers[m.name()] = r
	p.unsaved = append(slices.Clip(p.unsaved), change{r, edit})
	return p
}

func (p progress) moved(to mark) progress {
	p.bookmark = to
	p.unsaved = append(slices.Clip(p.unsaved), change{to: record{key: bookmarkKey, mark: to}})
	return p
}

// save stops at the first change that cannot be written.
func (p progress) save(store Store) error {
	for _, c := range p.unsaved {
		r := c.to
		stored, err := load(store, r.key)
		if errors.Is(err, ErrLaterVersion) {
			return err
		}
		if err == nil && c.edit != nil {
			r.Answer = stored.Answer
			c.edit(&r.Answer)
		}
		if err == nil && r.mark == stored.mark && r.Answer == stored.Answer {
			continue
		}
		if err := r.put(store); err != nil {
			return err
		}
	}
	return nil
}
