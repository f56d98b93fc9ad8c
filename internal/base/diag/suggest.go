package diag

import (
	"iter"
	"strings"
)

// DidYouMean is a clause to end a message with, naming the candidate that name most likely
// misspells. It is empty when none is near.
func DidYouMean(name string, candidates iter.Seq[string]) string {
	if best := Nearest(name, candidates); best != "" {
		return "; did you mean `" + best + "`?"
	}
	return ""
}

// Nearest is the candidate that DidYouMean names, or is empty.
func Nearest(name string, candidates iter.Seq[string]) string {
	wanted := []rune(strings.ToLower(name))
	best, least := "", min((len(wanted)+1)/3, 3)+1
	for candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(other)-len(wanted), len(wanted)-len(other)) > least || len(other) > 100 {
			continue
		}
		if d := distance(wanted, other); d < least || d == least && best != "" && candidate < best {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of neighbours from a to b.
func distance(a, b []rune) int {
	before, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		before, above, row = above, row, before
		row[0] = i + 1
		for j := range b {
			replace := above[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
