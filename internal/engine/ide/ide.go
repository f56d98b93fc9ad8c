// Package ide answers the questions of someone who is editing a script. It returns data, and never
// laid-out text, so that the prompt, an editor and a page can each show it in their own way.
//
// A question is asked at an offset of a document's text. Those that need only a state also take one,
// for a client such as the prompt that has no document.
package ide
