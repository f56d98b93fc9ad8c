package grade

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// rounded is without what adding fractions leaves behind.
func rounded(p float64) float64 { return math.Round(p*1e6) / 1e6 }

func points(p float64) string { return strconv.FormatFloat(rounded(p), 'f', -1, 64) }

// oneLine makes a stranger's text safe as a cell.
func oneLine(text string) string {
	return syntax.Printable(strings.NewReplacer("\n", " ", "\r", " ", "\t", " ").Replace(text))
}

func (s *Sheet) rows(submissions []Submission) [][]string {
	rows := [][]string{{"submission"}}
	for _, e := range s.Exercises {
		rows[0] = append(rows[0], e.Name)
	}
	rows[0] = append(rows[0], "total")
	for _, submission := range submissions {
		row := []string{oneLine(submission.Name)}
		for i := range s.Exercises {
			row = append(row, points(s.earned(submission.Marks, i)))
		}
		rows = append(rows, append(row, points(s.Score(submission.Marks))))
	}
	return rows
}

// aligned sets the first column flush left and the numbers flush right.
func aligned(rows [][]string) (lines []string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], wording.Columns(cell))
		}
	}
	for _, row := range rows {
		padding := func(i int) string { return strings.Repeat(" ", widths[i]-wording.Columns(row[i])) }
		line := row[0] + padding(0)
		for i := 1; i < len(row); i++ {
			line += "  " + padding(i) + row[i]
		}
		lines = append(lines, line)
	}
	return lines
}

// WriteTable writes the points, and then why each that was lost was lost. If the exercises' names
// do not fit the width, the columns are numbered.
func (s *Sheet) WriteTable(w io.Writer, submissions []Submission, width int) error {
	rows := s.rows(append(slices.Clip(submissions), Submission{Name: "(out of)", Marks: s.lose("")}))
	var text strings.Builder
	if wording.Columns(aligned(rows)[0]) > width {
		for i, e := range s.Exercises {
			rows[0][i+1] = fmt.Sprint("#", i+1)
			fmt.Fprintf(&text, "%3s  %s\n", rows[0][i+1], e.Name)
		}
		text.WriteString("\n")
	}
	text.WriteString(strings.Join(aligned(rows), "\n") + "\n")
	for _, submission := range submissions {
		reasons := slices.Compact(slices.Clone(submission.Marks))
		if len(reasons) == 1 && reasons[0] == "" {
			continue
		}
		fmt.Fprintf(&text, "\n%s\n", oneLine(submission.Name))
		if len(reasons) == 1 && len(s.Exercises) > 1 {
			fmt.Fprintf(&text, "  every exercise: %s\n", oneLine(reasons[0]))
			continue
		}
		for i, why := range submission.Marks {
			if why != "" {
				fmt.Fprintf(&text, "  %s: %s\n", s.Exercises[i].Name, oneLine(why))
			}
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// WriteCSV writes one row a submission. No cell starts as a spreadsheet's formula does. For
// Excel it starts with a byte-order mark, without which that reads no UTF-8.
func (s *Sheet) WriteCSV(w io.Writer, submissions []Submission, excel bool) error {
	rows := s.rows(submissions)
	for _, row := range rows {
		if strings.IndexAny(strings.TrimSpace(row[0]), "=+-@") == 0 {
			row[0] = "'" + row[0]
		}
	}
	if excel {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	writer := csv.NewWriter(w)
	writer.UseCRLF = excel
	return writer.WriteAll(rows)
}

// Zeros has a line for each submission that earns nothing, with the first reason. A CSV has no room for those.
func (s *Sheet) Zeros(submissions []Submission) (lines []string) {
	for _, submission := range submissions {
		if !slices.Contains(submission.Marks, "") {
			lines = append(lines, oneLine("no points for "+submission.Name+": "+s.Exercises[0].Name+": "+submission.Marks[0]))
		}
	}
	return lines
}

// WriteGradescope writes the results.json of one submission.
func (s *Sheet) WriteGradescope(w io.Writer, submission Submission) error {
	type test struct {
		Name     string  `json:"name"`
		Score    float64 `json:"score"`
		MaxScore float64 `json:"max_score"`
		Status   string  `json:"status"`
		Output   string  `json:"output"`
	}
	results := struct {
		Score  float64 `json:"score"`
		Format string  `json:"test_output_format"`
		Tests  []test  `json:"tests"`
	}{Score: rounded(s.Score(submission.Marks)), Format: "text"}
	for i, why := range submission.Marks {
		t := test{s.Exercises[i].Name, rounded(s.earned(submission.Marks, i)), rounded(s.Exercises[i].Points), "failed", oneLine(why)}
		if why == "" {
			t.Status, t.Output = "passed", "proved"
		}
		results.Tests = append(results.Tests, t)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(results)
}
