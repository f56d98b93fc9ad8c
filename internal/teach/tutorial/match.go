package tutorial

import (
	"cmp"
	"slices"
)

// A teacher renames sheets and exercises, moves exercises and edits statements during a course. So an
// answer finds its exercise by what has stayed the same, the surest signs first.

type matched struct {
	exercise mark
	record   record
}

type matcher struct {
	records   []record // that have no exercise yet
	exercises []mark   // that have no record yet
	exists    map[mark]bool
	lessons   map[string]bool
	renamed   map[string]string
	matched   []matched
}

// match pairs exercises with records, and tells the new names of the sheets that it sees were renamed.
func match(records []record, exercises []mark) (pairs []matched, renamed map[string]string) {
	m := &matcher{records: slices.Clone(records), exercises: slices.Clone(exercises),
		exists: map[mark]bool{}, lessons: map[string]bool{}, renamed: map[string]string{}}
	for _, e := range exercises {
		m.exists[e.name()], m.lessons[e.Lesson] = true, true
	}
	slices.SortStableFunc(m.records, func(a, b record) int { return cmp.Compare(a.Lesson, b.Lesson) })

	same := func(r, e mark) bool { return r.Section == e.Section && r.Statement == e.Statement }
	m.pair(func(r, e mark) bool { return r == e })
	m.pair(func(r, e mark) bool { return same(r, e) && r.Sheet == e.Sheet }) // its sheet was renamed
	m.pair(func(r, e mark) bool { return same(r, e) && r.Lesson == e.Lesson })
	m.pair(same)                                                                               // it was moved
	m.pair(func(r, e mark) bool { return m.sameSheet(r, e) && r.Statement == e.Statement })    // it was renamed
	m.pair(func(r, e mark) bool { return m.sameSheet(r, e) && r.Section == e.Section })        // its statement was edited
	m.pair(func(r, e mark) bool { return !m.lessons[r.Lesson] && r.Statement == e.Statement }) // it was renamed with its sheet
	m.pair(func(r, e mark) bool { return r.Statement == "" && r.Section == e.Section && !m.exists[r.name()] })
	return m.matched, m.renamed
}

func (m *matcher) sameSheet(r, e mark) bool {
	return r.Lesson == e.Lesson || m.renamed[r.Lesson] == e.Lesson
}

// pair goes in the order of the sheets' names, which renaming several at once tends to keep. Where there
// are more records than exercises a finished proof goes first, and where there are fewer, two
// copies of one sheet share a record: the student's saved copy must not take the answers of the sheet itself.
func (m *matcher) pair(fits func(r, e mark) bool) {
	first := len(m.matched)
	waiting := m.exercises
	m.exercises = nil
	for i, e := range waiting {
		at := m.best(e, waiting[i:], fits)
		if at >= 0 {
			m.take(e, m.records[at])
			m.records = slices.Delete(m.records, at, at+1)
			continue
		}
		shared := slices.IndexFunc(m.matched[first:], func(p matched) bool {
			return p.record.Lesson != p.exercise.Lesson && p.exercise.Sheet == e.Sheet && p.exercise.Section == e.Section
		})
		if shared >= 0 {
			m.matched = append(m.matched, matched{e, m.matched[first+shared].record})
		} else {
			m.exercises = append(m.exercises, e)
		}
	}
}

// best is the position of the record for an exercise, which is the first of those that wait, or -1.
func (m *matcher) best(e mark, waiting []mark, fits func(r, e mark) bool) int {
	var candidates []int
	for i, r := range m.records {
		if fits(r.mark, e) {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) == 0 {
		return -1
	}
	rivals := 0
	for _, other := range waiting {
		if fits(m.records[candidates[0]].mark, other) {
			rivals++
		}
	}
	finished := slices.IndexFunc(candidates, func(i int) bool { return m.records[i].Finished.Proof != "" })
	if len(candidates) > rivals && finished >= 0 {
		return candidates[finished]
	}
	return candidates[0]
}

func (m *matcher) take(e mark, r record) {
	m.matched = append(m.matched, matched{e, r})
	if _, known := m.renamed[r.Lesson]; !known && !m.lessons[r.Lesson] {
		m.renamed[r.Lesson] = e.Lesson
	}
}
