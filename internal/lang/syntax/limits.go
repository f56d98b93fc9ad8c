package syntax

// Past these limits the answer is a diagnostic of kind limit. Together they bound the depth of every
// tree that the parser returns, so later stages may recur on it.
const (
	MaxFileSize = 64 << 20 // bytes
	MaxNesting  = 10_000   // brackets, binders and tacticals inside one another
	MaxTokens   = 200_000  // in one sentence
	MaxDigits   = 100_000  // in one numeral
)
