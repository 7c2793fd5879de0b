package expr

// The limits on an expression. They count work, never time, so a text is read alike on every machine.
const (
	MaxLength   = 4000 // bytes of text
	maxTokens   = 1000 // numbers, names and signs in one expression
	MaxDepth    = 40   // nested brackets, signs, powers and functions
	maxDigits   = 200  // of one number, and the size of its power of ten
	MaxDegree   = 60   // in any one symbol, and the size of a whole exponent
	maxTerms    = 500  // of a polynomial, multiplied out
	MaxBits     = 4096 // of one coefficient
	maxReadings = 24   // of one ambiguous text

	maxWork = 20_000 // products of two short coefficients, for one Fraction
)
