package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// positiveScalar returns an answer that is one finite number above zero.
func positiveScalar(v answer.Value) (float64, bool) {
	x, ok := v.(answer.Scalar)
	if !ok || !(x > 0) || math.IsInf(float64(x), 0) {
		return 0, false
	}
	return float64(x), true
}

// ownTransfer returns a student's transfer function, if it has as many poles and zeros as the true one.
func (n *network) ownTransfer(v answer.Value) (lti.TransferFunction, bool) {
	f, ok := v.(answer.Function)
	if !ok {
		return lti.TransferFunction{}, false
	}
	g, ok := f.Transfer("s")
	if !ok || g.HasDelay() || g.Num.Degree() != len(n.taus) || g.Den.Degree() != len(n.taus) {
		return lti.TransferFunction{}, false
	}
	return g, g.Num.Coeff(0).Sign() != 0 && g.Den.Coeff(0).Sign() != 0 && g.Num.GCD(g.Den).Degree() == 0
}

// plausibleTransfer takes a function for a slip if it keeps a corner of the true one, or all of them but for a slip in the units.
func (n *network) plausibleTransfer(v answer.Value) bool {
	g, ok := n.ownTransfer(v)
	if !ok {
		return false
	}
	own, right := poly.Values(slices.Concat(g.Zeros(), g.Poles())), poly.Values(slices.Concat(n.zeros, n.poles))
	decades := complex(math.Pow(10, math.Round(math.Log10(cmplx.Abs(right[0]/own[0])))), 0)
	return slices.ContainsFunc(own, func(z complex128) bool { return nearOneOf(z, right) }) ||
		!slices.ContainsFunc(own, func(z complex128) bool { return !nearOneOf(z*decades, right) })
}

// follows lists the routes to a part: from the student's transfer function, and from their ratio and τ.
func (n *network) follows(part string) []Follow {
	fromTransfer := func(key func(lti.TransferFunction) answer.Key) Follow {
		return Follow{From: []string{"transfer"}, Key: func(earlier []answer.Value) answer.Key {
			if g, ok := n.ownTransfer(earlier[0]); ok {
				return key(g)
			}
			return nil
		}}
	}
	var routes []Follow
	switch part {
	case "poles":
		routes = append(routes, fromTransfer(func(g lti.TransferFunction) answer.Key { return rootsKey(g.Poles(), "") }))
	case "zeros":
		routes = append(routes, fromTransfer(func(g lti.TransferFunction) answer.Key { return rootsKey(g.Zeros(), "") }))
	}
	if n.sort == "lag-lead" || part == "transfer" {
		return routes
	}
	routes = append(routes, n.fromConstants(part)...)
	return append(routes, fromTransfer(func(g lti.TransferFunction) answer.Key {
		zero, pole := real(g.Zeros()[0].Value), real(g.Poles()[0].Value)
		return n.singleKey(part, zero/pole, -1/zero)
	}))
}

// fromConstants lists the routes from the student's ratio and τ. One that is not asked keeps its true value.
func (n *network) fromConstants(part string) []Follow {
	var routes []Follow
	for _, from := range map[string][][]string{
		"zeros":               {{"tau"}},
		"max_phase":           {{"ratio"}},
		"poles":               {{"ratio", "tau"}, {"ratio"}, {"tau"}},
		"max_phase_frequency": {{"ratio", "tau"}, {"ratio"}, {"tau"}},
	}[part] {
		routes = append(routes, Follow{From: from, Key: func(earlier []answer.Value) answer.Key {
			own := map[string]float64{"ratio": n.ratio.Value, "tau": poly.Float(n.taus[0])}
			for i, name := range from {
				own[name], _ = positiveScalar(earlier[i])
			}
			return n.singleKey(part, own["ratio"], own["tau"])
		}})
	}
	return routes
}

// singleKey is the key of a part for a lead or a lag with this ratio and τ, or nil if they make no network.
func (n *network) singleKey(part string, ratio, tau float64) answer.Key {
	if !(ratio > 0 && tau > 0) || math.IsInf(ratio*tau, 0) {
		return nil
	}
	switch part {
	case "ratio":
		return answer.Number{Value: ratio}
	case "tau":
		return answer.Number{Value: tau, Unit: answer.Seconds}
	case "poles":
		return realsKey([]float64{-1 / (ratio * tau)}, answer.Plain)
	case "zeros":
		return realsKey([]float64{-1 / tau}, answer.Plain)
	case "max_phase":
		return n.peakKey(networkPeak(ratio))
	}
	return answer.Number{Value: networkPeakAt(ratio, tau), Unit: answer.RadPerSec}
}

func (n *network) transferSlips() []Slip {
	g := n.transfer
	slips := []Slip{
		{"zero and pole swapped", `This is $V_i/V_o$. The impedance across the output goes on top: $V_o/V_i = Z_2/(Z_1 + Z_2)$.`,
			networkTransferKey(lti.New(g.Den, g.Num))},
		{"output taken across the series arm", `This is $Z_1/(Z_1 + Z_2)$, the voltage across the series arm. The output is across $Z_2$.`,
			networkTransferKey(lti.New(g.Den.Sub(g.Num), g.Den))},
	}
	const gainLeftOut = "network's gain left out"
	switch n.sort {
	case "lead":
		return append(slips, Slip{gainLeftOut, `The factor $\alpha$ is missing. At low frequencies the capacitor is open, and the resistors divide the input.`,
			networkTransferKey(g.Scale(new(big.Rat).Inv(g.Num.Coeff(0))))})
	case "lag":
		return append(slips, Slip{gainLeftOut, `The factor $1/\beta$ is missing. At low frequencies no current flows, so the gain must be 1.`,
			networkTransferKey(lti.New(g.Num.Monic(), g.Den.Monic()))})
	}
	lead := poly.New(new(big.Rat).Mul(n.taus[0], n.r2), new(big.Rat).Add(n.r1, n.r2))
	lag := networkFactor(new(big.Rat).Add(n.taus[1], n.loading()))
	return append(slips, Slip{"sections multiplied as if separate",
		"This is a separate lead network times a separate lag network. Here the two arms form one divider.",
		networkTransferKey(lti.New(g.Num.Scale(n.r2), lead.Mul(lag)))})
}

// transferEvidence checks a transfer function against what the circuit plainly does at each end of the spectrum.
func (n *network) transferEvidence(v answer.Value) working.Prose {
	g, ok := n.ownTransfer(v)
	if !ok {
		return ""
	}
	for _, end := range []struct {
		where     working.Prose
		power     int
		capacitor string
	}{{"at $s = 0$", 0, "an open"}, {`as $s \to \infty$`, len(n.taus), "a short"}} {
		gain := func(g lti.TransferFunction) float64 {
			return poly.Float(new(big.Rat).Quo(g.Num.Coeff(end.power), g.Den.Coeff(end.power)))
		}
		if own, right := gain(g), gain(n.transfer); math.Abs(own-right) > 0.02*right {
			return tex.P("Your function has a gain of $%s$ %s. Compare that with the circuit, where a capacitor is then %s circuit.",
				tex.Float(own), end.where, end.capacitor)
		}
	}
	return ""
}

func (n *network) ratioSlips() []Slip {
	slips := []Slip{{"ratio inverted", `This is the reciprocal. For a lead $\alpha < 1$, and for a lag $\beta > 1$.`, answer.Number{Value: 1 / n.ratio.Value}}}
	if n.sort == "lag-lead" {
		return slips
	}
	r1, r2 := poly.Float(n.r1), poly.Float(n.r2)
	swapped, bare := r1/(r1+r2), r2/r1
	if n.sort == "lag" {
		swapped, bare = 1/swapped, 1/bare
	}
	return append(slips,
		Slip{"R1 and R2 swapped", "$R_1$ and $R_2$ have changed places: the output is taken across the arm that holds $R_2$.", answer.Number{Value: swapped}},
		Slip{"ratio of the two resistors", "This compares $R_2$ with $R_1$ alone. The divider compares it with $R_1 + R_2$.", answer.Number{Value: bare}})
}

func (n *network) tauSlips() []Slip {
	if n.sort == "lag-lead" {
		return []Slip{{"pole's time constant given", "These are the time constants of the poles, not of the zeros.",
			realsKey([]float64{-1 / real(n.poles[0].Value), -1 / real(n.poles[1].Value)}, answer.Seconds)}}
	}
	tau, swap := poly.Float(n.taus[0]), poly.Float(new(big.Rat).Quo(n.r2, n.r1))
	if n.sort == "lag" {
		swap = 1 / swap
	}
	return []Slip{
		{"pole's time constant given", tex.P(`This is $%s\tau$, the time constant of the pole.`, n.symbol()), answer.Number{Value: n.ratio.Value * tau, Unit: answer.Seconds}},
		{"R1 and R2 swapped", `This uses the wrong resistor: $\tau$ takes the one in the same arm as the capacitor.`, answer.Number{Value: tau * swap, Unit: answer.Seconds}},
		{"corner frequency for time constant", `This is $1/\tau$, the corner frequency.`, answer.Number{Value: 1 / tau, Unit: answer.Seconds}},
	}
}

func (n *network) peakSlips() []Slip {
	sine := math.Sin(inRadians(n.peak))
	slips := []Slip{{"tangent for sine", `The formula gives $\sin\phi_m$, but you took an inverse tangent.`, n.peakKey(inDegrees(math.Atan(sine)))}}
	if n.sort != "lag" {
		slips = append(slips, Slip{"sign of the phase", "A lead is a positive phase.", n.peakKey(-n.peak)})
	}
	return slips
}

func (n *network) peakAtSlips() []Slip {
	key := func(w float64) answer.Key { return answer.Number{Value: w, Unit: answer.RadPerSec} }
	slips := []Slip{{"Hz given for rad/s", `This is the frequency in hertz; $\omega_m$ is in rad/s.`, key(inHertz(n.peakAt))}}
	if n.sort == "lag-lead" {
		centre, _, _ := n.notch()
		return append(slips,
			Slip{"frequency of the largest lag", "This is where the lag is largest. The lead comes at higher frequencies.", key(centre * centre / n.peakAt)},
			Slip{"frequency of zero phase", "This is where the phase passes through zero.", key(centre)})
	}
	return append(slips,
		Slip{"ω² given for ω", `This is the product of the corner frequencies, which is $\omega_m^2$.`, key(n.peakAt * n.peakAt)},
		Slip{"arithmetic mean of the corners", "The peak is midway between the corners on a logarithmic scale, at their geometric mean.",
			key(-real(n.poles[0].Value+n.zeros[0].Value) / 2)})
}

func (n *network) peakAtEvidence(v answer.Value) working.Prose {
	w, ok := positiveScalar(v)
	if !ok {
		return ""
	}
	phase := inDegrees(cmplx.Phase(n.transfer.Evaluator()(complex(0, w))))
	if math.IsNaN(phase) {
		return ""
	}
	side := "higher"
	if w > n.peakAt {
		side = "lower"
	}
	return tex.P("At $%s$ rad/s the phase is $%s$; the peak is at a %s frequency.", tex.Float(w), tex.Angle(phase), side)
}
