package grade_test

import (
	"archive/zip"
	"bytes"
	"context"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/teach/grade"
)

// The test binary is its own worker. It dies, as if out of memory, on a script that says crash, and
// the first time on one that says unlucky.
func TestMain(m *testing.M) {
	if os.Getenv("GRADE_WORKER") == "" {
		os.Exit(m.Run())
	}
	if err := readSheet().Serve(context.Background(), os.Stdin, mortal{}); err != nil {
		os.Exit(1)
	}
}

type mortal struct{}

func (mortal) Write(answer []byte) (int, error) {
	if bytes.Contains(answer, []byte("crash")) || bytes.Contains(answer, []byte("unlucky")) && os.Mkdir(os.Getenv("GRADE_WORKER"), 0o700) == nil {
		os.Exit(137)
	}
	return os.Stdout.Write(answer)
}

func zipped(t *testing.T, files map[string]string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		member, err := archive.Create(name)
		if err == nil {
			_, err = member.Write([]byte(files[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// marked gives each row's name and total, and what the teacher is told.
func marked(t *testing.T, root string) (rows []string, told string) {
	sheet, luck := readSheet(), filepath.Join(t.TempDir(), "luck")
	submissions, notes, err := sheet.Find([]string{root})
	if err != nil {
		t.Fatal(err)
	}
	err = sheet.MarkAll(t.Context(), submissions, 2, func() *exec.Cmd {
		worker := exec.Command(os.Args[0])
		worker.Env = append(os.Environ(), "GRADE_WORKER="+luck)
		return worker
	}, func(int) {})
	var csv strings.Builder
	if err != nil || sheet.WriteCSV(&csv, submissions, false) != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(csv.String()), "\n")[1:] {
		cells := strings.Split(row, ",")
		rows = append(rows, cells[0]+" "+cells[len(cells)-1])
	}
	return rows, strings.Join(append(notes, sheet.Zeros(submissions)...), "\n")
}

func TestArchivesAsPlatformsMakeThem(t *testing.T) {
	const (
		given   = "lemma given_by_arith : False by sorry"
		attempt = "_attempt_2025-01-31-12-00-00"
	)
	full := solution(t)
	for name, c := range map[string]struct {
		files      map[string]string
		rows, told []string
	}{
		"plain": {map[string]string{
			"=1+1.rhol": "", "E\u0301/sheet.rhol": full, "E\u0301/given.rhol": given, "E\u0301/scratch.rhol": "def a = 1", "empty/notes.pdf": "",
			"renamed.rhol.txt": strings.ReplaceAll(full, "\n", "\r\n"), "list.csv": "", "__MACOSX/._renamed.rhol": "", "given.rhol": given,
			".Dot/sheet.rhol": full, "binary.rhol": "\x00\x01\x02\xff\x00\x00\x03",
		}, []string{"'=1+1.rhol 0", "É/sheet.rhol 62", "binary.rhol 0", "empty 0", "renamed.rhol.txt 62"},
			[]string{"hidden", ".Dot/sheet.rhol", "scratch.rhol", "list.csv", "cannot be read", "only `notes.pdf`"}},
		"Moodle": {map[string]string{
			". Mononym_101_assignsubmission_file/sheet.rhol":    full,
			"A_102_assignsubmission_file_/sheet.txt":            full,
			"B_103_assignsubmission_file/work.zip":              zipped(t, map[string]string{"w/sheet.rhol": full, "w/given.rhol": given, "__MACOSX/w/._sheet.rhol": ""}),
			"C_104_assignsubmission_file/given.rhol":            given,
			"D_105_assignsubmission_file/sheet.rhol":            full,
			"D_105_assignsubmission_onlinetext/onlinetext.html": "",
			"E_106_assignsubmission_file_sheet.rhol":            full,
			"E_106_assignsubmission_file_given.rhol":            given,
			"F_107_assignsubmission_file_sheet.pdf":             "%PDF-",
		}, []string{". Mononym_101_assignsubmission_file/sheet.rhol 62", "A_102_assignsubmission_file_/sheet.txt 62", "B_103_assignsubmission_file/work.zip/w/sheet.rhol 62",
			"C_104_assignsubmission_file 0", "D_105_assignsubmission_file/sheet.rhol 62", "E_106_assignsubmission_file_sheet.rhol 62", "F_107 0"},
			[]string{"sheet.txt", "no points for C_104", "no points for F_107"}},
		"Canvas": {map[string]string{
			"a_1001_5501_sheet-1.rhol": full, "a_1001_5502_given-1.rhol": given, "b_LATE_1002_5503_sheet.docx": "PK\x03\x04", "c_1003_text.html": "",
		}, []string{"a_1001_5501_sheet-1.rhol 62", "b_LATE_1002 0", "c_1003 0"}, []string{"no points for b_LATE_1002", "no points for c_1003"}},
		"Blackboard": {map[string]string{
			"W1_a" + attempt + ".txt": "Name: A", "W1_a" + attempt + "_sheet.rhol": full, "W1_a" + attempt + "_given.rhol": given, "W1_b" + attempt + ".txt": "Name: B",
		}, []string{"W1_a" + attempt + "_sheet.rhol 62", "W1_b" + attempt + " 0"}, []string{"no points for W1_b"}},
		"Gradescope": {map[string]string{
			"assignment_7_export/submission_11/sheet.rhol": full, "assignment_7_export/submission_12/sheet.pdf": "%PDF-", "assignment_7_export/submission_metadata.yml": "",
		}, []string{"assignment_7_export/submission_11/sheet.rhol 62", "assignment_7_export/submission_12 0"}, []string{"submission_metadata.yml", "no points for"}},
		"one folder round the class": {map[string]string{"class/a/sheet.rhol": full, "class/b/sheet.pdf": ""}, []string{"class/a/sheet.rhol 62", "class/b 0"}, []string{"class/b"}},
		"groups": {map[string]string{"c_2024_2025_w1/mon/a/sheet.rhol": full, "c_2024_2025_w1/mon/b/sheet.txt": full, "c_2024_2025_w1/tue/c/sheet.pdf": "", "d/sheet.rhol": full, "d/e/sheet.pdf": ""},
			[]string{"c_2024_2025_w1/mon/a/sheet.rhol 62", "c_2024_2025_w1/mon/b/sheet.txt 62", "c_2024_2025_w1/tue/c 0", "d/sheet.rhol 62"}, []string{"d/e", "tue/c"}},
		"answers beside the handout": {map[string]string{
			"a/sheet.rhol": "exercise flip_flip : True", "a/z.zip": zipped(t, map[string]string{"w.txt": full}), "b/note.txt": "exercise flip_flip was hard", "b/w.txt": full,
			"all.zip": zipped(t, map[string]string{"b/w.txt": full}),
		}, []string{"a/sheet.rhol 0", "a/z.zip/w.txt 62", "b/w.txt 62"}, []string{"all.zip"}},
		"workers that die": {map[string]string{"a.rhol": "lemma double_add : crash", "b.rhol": strings.Replace(full, "by cases c; refl", "by unlucky", 1), "c.rhol": full},
			[]string{"a.rhol 0", "b.rhol 46", "c.rhol 62"}, []string{"out of memory"}},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			for name, text := range c.files {
				write(t, filepath.Join(folder, name), text)
			}
			for _, root := range []string{folder, write(t, filepath.Join(t.TempDir(), "class.zip"), zipped(t, c.files))} {
				rows, told := marked(t, root)
				if diff := cmp.Diff(c.rows, rows); diff != "" {
					t.Errorf("%s (-want +got):\n%s", root, diff)
				}
				rest := told
				for _, part := range c.told {
					var found bool
					if _, rest, found = strings.Cut(rest, part); !found {
						t.Fatalf("no %q in its place in\n%s", part, told)
					}
				}
			}
		})
	}
}

func TestExcelAndGradescopeGetWhatTheyRead(t *testing.T) {
	sheet := readSheet()
	sheet.Exercises[0].Points, sheet.Exercises[1].Points = 0.1, 0.2
	submission := grade.Submission{Name: "É", Marks: grade.Marks{"", "", "no", "no", "no"}}
	var csv, json strings.Builder
	if err := sheet.WriteCSV(&csv, []grade.Submission{submission}, true); err != nil || !strings.HasPrefix(csv.String(), "\ufeffsubmission,") || !strings.HasSuffix(csv.String(), ",0.3\r\n") {
		t.Errorf("%q, %v", &csv, err)
	}
	if err := sheet.WriteGradescope(&json, submission); err != nil || !strings.Contains(json.String(), `"score": 0.3,`) {
		t.Error(&json, err)
	}
}
