// Package ide answers the questions of someone who is editing a script. It returns data, and never
// laid-out text, so that the prompt, an editor and a page can each show it in their own way.
package ide
