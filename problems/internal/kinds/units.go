package kinds

import "math"

func inDecibels(ratio float64) float64  { return 20 * math.Log10(math.Abs(ratio)) }
func fromDecibels(dB float64) float64   { return math.Pow(10, dB/20) }
func inDegrees(radians float64) float64 { return radians * 180 / math.Pi }
func inRadians(degrees float64) float64 { return degrees * math.Pi / 180 }
func inHertz(w float64) float64         { return w / (2 * math.Pi) }

// isFinite is false for NaN too.
func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
