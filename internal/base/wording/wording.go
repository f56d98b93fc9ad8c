// Package wording has the plurals, margins and measure of width that messages all over rhol share, so
// that they read and line up alike.
package wording

import (
	"strconv"
	"strings"
)

// Plural is "1 goal" or "2 goals", for a noun that takes an s.
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// Hang puts a margin before each line but the first.
func Hang(margin, lines string) string { return strings.ReplaceAll(lines, "\n", "\n"+margin) }

// Indent puts a margin before each line.
func Indent(margin, lines string) string { return margin + Hang(margin, lines) }

// Quoted lists some names for a message, or the first few of many.
func Quoted(names []string) string {
	const most = 8
	if len(names) > most {
		return Quoted(names[:most]) + " and " + strconv.Itoa(len(names)-most) + " more"
	}
	return "`" + strings.Join(names, "`, `") + "`"
}
