package response

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/poly"
)

// Signal is an inverse Laplace transform, ready to be evaluated.
//
// The modes of close poles are huge and all but cancel, so adding them up would lose every digit.
// A Signal sums poles as one power series for as long as they are too close to tell apart, that is,
// until their distance times t reaches 2, and as separate modes after that.
type Signal struct {
	poles []complex128
	eras  []era
}

// era is a stretch of time in which the same poles are summed together.
type era struct {
	from, to float64
	waves    []wave
}

// wave is the real part of e^(pole·t)·Σ coeffs[k]·(t/unit)^k.
type wave struct {
	pole   complex128
	unit   float64
	coeffs []complex128
}

// distinctAfter is the product of distance and time at which two poles are treated apart.
const distinctAfter = 2

// Inverse returns the inverse Laplace transform of f for t > 0, which leaves out any impulses.
func Inverse(f poly.Ratio) Signal {
	_, num := f.Num().DivMod(f.Den())
	return newSignal(num.Floats(), poly.Values(f.Den().Roots()))
}

// At returns the value at time t: the limit from the right at 0, and 0 before that.
func (s Signal) At(t float64) float64 {
	for _, e := range s.eras {
		if e.from <= t && t < e.to {
			return sum(e.waves, t)
		}
	}
	return 0
}

// Poles lists the poles of the transform, each as often as it occurs.
func (s Signal) Poles() []complex128 { return slices.Clone(s.poles) }

// newSignal inverts the strictly proper num/Π(s-pole).
func newSignal(num poly.Floats, poles []complex128) Signal {
	type link struct {
		i, j  int
		until float64
	}
	var links []link
	cluster := make([]int, len(poles))
	for i := range poles {
		cluster[i] = i
		for j := range i {
			links = append(links, link{i, j, distinctAfter / cmplx.Abs(poles[i]-poles[j])})
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(b.until, a.until) })

	// Going back in time from infinity, each link that joins two clusters starts an era.
	s, to := Signal{poles: poles}, math.Inf(1)
	addEra := func(from float64) {
		if from < to {
			s.eras = append(s.eras, era{from, to, clusterWaves(num, poles, cluster, to)})
			to = from
		}
	}
	for _, l := range links {
		if kept, joined := cluster[l.i], cluster[l.j]; kept != joined {
			addEra(l.until)
			for i := range cluster {
				if cluster[i] == joined {
					cluster[i] = kept
				}
			}
		}
	}
	addEra(0)
	slices.Reverse(s.eras)
	return s
}

// clusterWaves returns one wave for each cluster or conjugate pair of clusters, good until the given time.
func clusterWaves(num poly.Floats, poles []complex128, cluster []int, until float64) []wave {
	var waves []wave
	for name := range poles {
		var members, others []complex128
		for i, p := range poles {
			if cluster[i] == name {
				members = append(members, p)
			} else {
				others = append(others, p)
			}
		}
		if slices.ContainsFunc(members, func(p complex128) bool { return imag(p) >= 0 }) {
			waves = append(waves, clusterWave(num, members, others, until))
		}
	}
	return waves
}

// clusterWave sums the residues of F(s)·e^(st) at the members. That sum is a divided difference of
// num(s)·e^(st)/Π(s-other), and so the corner entry of the same function of the bidiagonal matrix J
// that has the members on its diagonal (Opitz's formula). No difference of two members is divided by.
func clusterWave(num poly.Floats, members, others []complex128, until float64) wave {
	var centre complex128
	for _, p := range members {
		centre += p - members[0]
	}
	centre = members[0] + centre/complex(float64(len(members)), 0)
	weight := complex(2, 0) // for the conjugate cluster
	if slices.ContainsFunc(members, func(p complex128) bool { return imag(p) <= 0 }) {
		centre, weight = complex(real(centre), 0), 1
	}

	column := make([]complex128, len(members))
	multiply := func(shift, scale complex128) { // by scale·(J - shift)
		var above complex128
		for i, p := range members {
			above, column[i] = column[i], scale*((p-shift)*column[i]+above)
		}
	}
	for _, c := range num {
		multiply(0, 1)
		column[0] += weight * complex(c, 0)
	}
	for _, other := range others {
		var above complex128
		for i, p := range members {
			column[i] = (column[i] - above) / (p - other)
			above = column[i]
		}
	}

	radius := 0.0
	for _, p := range members {
		radius = max(radius, cmplx.Abs(p-centre))
	}
	w := wave{pole: centre, unit: 1, coeffs: make([]complex128, len(members))}
	if radius > 0 {
		w.unit = until
		for term, k := 1.0, 1.0; term > 0x1p-56 && k < maxSeriesTerms; k++ {
			term *= radius * until / k
			w.coeffs = append(w.coeffs, 0)
		}
	}
	for k := range w.coeffs {
		w.coeffs[k] = column[len(column)-1]
		multiply(centre, complex(w.unit/float64(k+1), 0))
	}
	return w
}

// maxSeriesTerms is enough for a cluster of a hundred poles.
const maxSeriesTerms = 600

func sum(waves []wave, t float64) float64 {
	total := 0.0
	for _, w := range waves {
		total += w.at(t)
	}
	return total
}

func (w wave) at(t float64) float64 {
	var series complex128
	for k, x := len(w.coeffs)-1, t/w.unit; k >= 0; k-- {
		series = complex(real(series)*x, imag(series)*x) + w.coeffs[k]
	}
	decay := math.Exp(real(w.pole) * t)
	if imag(w.pole) == 0 || decay == 0 {
		return decay * real(series)
	}
	sin, cos := math.Sincos(imag(w.pole) * t)
	return decay * (real(series)*cos - imag(series)*sin)
}

func (w wave) derivative() wave {
	slope := wave{w.pole, w.unit, make([]complex128, len(w.coeffs))}
	for k, c := range w.coeffs {
		slope.coeffs[k] = w.pole * c
		if k > 0 {
			slope.coeffs[k-1] += c * complex(float64(k)/w.unit, 0)
		}
	}
	return slope
}
