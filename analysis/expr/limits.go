package expr

// The limits on an expression. They count work, never time, so a text is read alike on every machine.
const (
	MaxLength   = 4000 // bytes of text
	MaxTokens   = 1000 // numbers, names and signs in one expression
	MaxDepth    = 40   // nested brackets, signs, powers and functions
	MaxDigits   = 200  // of one number, and the size of its power of ten
	MaxDegree   = 60   // in any one symbol, and the size of a whole exponent
	MaxTerms    = 500  // of a polynomial, multiplied out
	MaxBits     = 4096 // of one coefficient
	MaxReadings = 24   // of one ambiguous text

	maxWork = 20_000 // products of two short coefficients, for one Fraction
)
