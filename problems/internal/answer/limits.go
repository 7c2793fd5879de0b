package answer

// The limits on an answer, beyond those of package expr. An answer past one goes to review.
// They count work, never time, so marks are the same on every machine.
const (
	maxItems  = 64  // numbers in a list, intervals in a range, rows of an array or entries in a row
	MaxDegree = 20  // of a typed polynomial or transfer function, unless the key's is higher
	MaxBits   = 400 // of one of its coefficients, unless the key's is longer
	maxModes  = 100 // terms of a time function, multiplied out

	maxRegionTokens = 250
	maxListTokens   = 8 * maxItems // of a number, a list or a range
	// maxTokensRead bounds the tokens in all the readings of one answer, so a long one has few readings.
	maxTokensRead = 2000
)
