package kinds

// All lists the kinds in the order of the course.
var All = []*Kind{
	// Stability.
	routhKind,
	gainRangeKind,
	parametersKind,

	// Root locus.
	rootLocusKind,

	// Frequency response and design.
	marginsKind,
	nyquistKind,
	compensatorKind,
	networkKind,

	// Time response.
	partialFractionsKind,
	timeResponseKind,
	steadyStateKind,

	// Sampled systems, and the instructor's own questions.
	discreteKind,
	customKind,
}
