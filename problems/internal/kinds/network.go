package kinds

import (
	"math"
	"math/big"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var networkType = Option{Name: "type", Help: "The sort of RC network.", Choices: []string{"lead", "lag", "lag-lead"}}

var networkKind = &Kind{
	Name: "network",
	Options: []Option{
		networkType,
		{Name: "R1", Help: "The series resistance, as 10k, 4k7 or a number of ohms."},
		{Name: "R2", Help: "The shunt resistance."},
		{Name: "C", Help: "The capacitance of a lead or a lag, as 1uF, 100n or a number of farads."},
		{Name: "C1", Help: "The capacitance across R1 in a lag-lead."},
		{Name: "C2", Help: "The capacitance in series with R2 in a lag-lead."},
	},
	Parts: []string{"transfer", "ratio", "tau", "poles", "zeros", "max_phase", "max_phase_frequency"},
	Solve: solveNetwork,
}

// network is a voltage divider: R1 with C1 across it, above R2 in series with C2.
// A lead has no C2 and a lag has no C1.
type network struct {
	sort           string
	r1, r2, c1, c2 *big.Rat
	transfer       lti.TransferFunction // with both constant terms 1, or the numerator's α for a lead
	poles, zeros   []poly.Root
	taus           []*big.Rat
	ratio          answer.Number
	// peak is the largest shift of phase in degrees, negative for a lag, and peakAt is its frequency.
	peak, peakAt float64
}

func solveNetwork(g *Given) *Solution {
	n, ok := readNetwork(g)
	if !ok {
		return nil
	}
	if n.sort == "lag-lead" {
		n.solveBoth()
	} else {
		n.solveSingle()
	}
	n.poles, n.zeros = n.transfer.Poles(), n.transfer.Zeros()
	s := &Solution{
		Title:     tex.P("RC %s network", n.sort),
		Wording:   tex.P("Analyse the %s network below. No current is drawn from its output.", n.sort),
		Statement: []working.Block{n.circuit()},
		Parts:     n.parts(),
		Usual:     []string{"transfer", "ratio", "tau", "max_phase", "max_phase_frequency"},
		Working:   n.working,
	}
	if n.sort == "lag-lead" {
		s.Usual = []string{"transfer", "poles", "zeros"}
	}
	return s
}

func readNetwork(g *Given) (*network, bool) {
	if g.Option("type") == nil {
		g.Fault(g.Node, "the network needs a type: lead, lag or lag-lead")
	}
	n := &network{sort: g.Choice(networkType)}
	typed := !g.Failed()
	n.r1, n.r2 = resistor.read(g, "R1"), resistor.read(g, "R2")
	switch {
	case !typed:
	case n.sort == "lag-lead" && g.Option("C") != nil:
		g.Refuse("C", "a lag-lead has two capacitors; give C1 and C2")
	case n.sort == "lag-lead":
		n.c1, n.c2 = capacitor.read(g, "C1"), capacitor.read(g, "C2")
	case n.sort == "lead":
		n.c1 = n.onlyCapacitor(g)
	default:
		n.c2 = n.onlyCapacitor(g)
	}
	return n, !g.Failed()
}

// onlyCapacitor reads the capacitor of a lead or a lag, under any one of its names.
func (n *network) onlyCapacitor(g *Given) *big.Rat {
	key, found := "C", false
	for _, name := range []string{"C", "C1", "C2"} {
		if g.Option(name) == nil {
			continue
		}
		if found {
			g.Refuse(name, "a %s has one capacitor, which is already given as %s", n.sort, key)
			return nil
		}
		key, found = name, true
	}
	return capacitor.read(g, key)
}

// networkFactor returns τs + 1.
func networkFactor(tau *big.Rat) poly.Poly { return poly.New(tau, big.NewRat(1, 1)) }

// solveSingle solves a lead, α(τs + 1)/(ατs + 1), or a lag, (τs + 1)/(βτs + 1).
func (n *network) solveSingle() {
	ratio, tau, gain := new(big.Rat).Add(n.r1, n.r2), new(big.Rat), big.NewRat(1, 1)
	if n.sort == "lead" {
		gain = ratio.Quo(n.r2, ratio)
		tau.Mul(n.r1, n.c1)
	} else {
		ratio.Quo(ratio, n.r2)
		tau.Mul(n.r2, n.c2)
	}
	n.transfer = lti.New(networkFactor(tau).Scale(gain), networkFactor(new(big.Rat).Mul(ratio, tau)))
	n.taus, n.ratio = []*big.Rat{tau}, rationalKey(ratio, answer.Plain)
	n.peak, n.peakAt = networkPeak(n.ratio.Value), networkPeakAt(n.ratio.Value, poly.Float(tau))
}

// networkPeak is the extreme phase of (τs + 1)/(rτs + 1), in degrees.
func networkPeak(ratio float64) float64 {
	return inDegrees(math.Atan2(1-ratio, 2*math.Sqrt(ratio)))
}

func networkPeakAt(ratio, tau float64) float64 { return 1 / (tau * math.Sqrt(ratio)) }

// solveBoth solves a lag-lead, (τ₁s + 1)(τ₂s + 1)/(τ₁τ₂s² + (τ₁ + τ₂ + R₁C₂)s + 1).
func (n *network) solveBoth() {
	n.taus = []*big.Rat{new(big.Rat).Mul(n.r1, n.c1), new(big.Rat).Mul(n.r2, n.c2)}
	num := networkFactor(n.taus[0]).Mul(networkFactor(n.taus[1]))
	n.transfer = lti.New(num, num.Add(poly.Monomial(n.loading(), 1)))
	// The poles lie a factor β outside the zeros, so β is the ratio of the fast pole to the fast zero.
	n.ratio = answer.Number{Value: real(n.transfer.Poles()[0].Value / n.transfer.Zeros()[0].Value)}
	centre, a, b := n.notch()
	x := math.Sqrt(a * b)
	n.peak, n.peakAt = networkPeak(a/b), centre*(x+math.Sqrt(x*x+4))/2
}

// loading is R₁C₂, the term by which each section of a lag-lead loads the other.
func (n *network) loading() *big.Rat { return new(big.Rat).Mul(n.r1, n.c2) }

// notch returns the numbers with which a lag-lead's response is (a + jx)/(b + jx), for x = ω/centre - centre/ω.
func (n *network) notch() (centre, a, b float64) {
	num, den := n.transfer.Num.Floats(), n.transfer.Den.Floats()
	centre = 1 / math.Sqrt(num[0])
	return centre, num[1] * centre, den[1] * centre
}

// symbol is the name of the ratio.
func (n *network) symbol() working.Math {
	if n.sort == "lead" {
		return `\alpha`
	}
	return `\beta`
}

func networkTransferKey(g lti.TransferFunction) answer.Transfer {
	scale := new(big.Rat).Inv(g.Den.Lead())
	return answer.Transfer{Value: expr.Fraction{Num: g.Num.Scale(scale).In("s"), Den: g.Den.Monic().In("s")}, Variable: "s"}
}

func (n *network) parts() []Part {
	transfer := networkTransferKey(n.transfer)
	transfer.Display = n.factored()
	parts := []Part{
		{Name: "transfer", Prompt: `the transfer function $V_o(s)/V_i(s)$`, Key: transfer,
			Slips: n.transferSlips, Plausible: n.plausibleTransfer, Evidence: n.transferEvidence},
		{Name: "ratio", Prompt: tex.P(`the ratio $%s$`, n.symbol()), Key: n.ratio, Slips: n.ratioSlips,
			Plausible: func(v answer.Value) bool { r, ok := positiveScalar(v); return ok && r != 1 }},
		{Name: "tau", Prompt: `the time constant $\tau$ of the zero`, Key: rationalKey(n.taus[0], answer.Seconds), Slips: n.tauSlips},
		{Name: "poles", Prompt: "the pole", Key: rootsKey(n.poles, ""),
			Slips: func() []Slip { return rootSlips(n.poles, n.zeros) }},
		{Name: "zeros", Prompt: "the zero", Key: rootsKey(n.zeros, ""),
			Slips: func() []Slip { return rootSlips(n.zeros, n.poles) }},
		{Name: "max_phase", Prompt: `the largest phase lead $\phi_m$`, Key: n.peakKey(n.peak), Slips: n.peakSlips},
		{Name: "max_phase_frequency", Prompt: `the frequency $\omega_m$ of the largest phase lead`,
			Key: answer.Number{Value: n.peakAt, Unit: answer.RadPerSec}, Slips: n.peakAtSlips, Evidence: n.peakAtEvidence},
	}
	switch n.sort {
	case "lag":
		parts[5].Prompt, parts[6].Prompt = `the largest phase lag $\phi_m$`, `the frequency $\omega_m$ of the largest phase lag`
	case "lag-lead":
		parts[1].Prompt = `the ratio $\beta$ of the lag section's zero to its pole`
		parts[2].Prompt, parts[2].Key = `the time constants $\tau_1$ and $\tau_2$ of the zeros`, n.tausKey()
		parts[3].Prompt, parts[4].Prompt = "the poles", "the zeros"
	}
	for i := range parts {
		parts[i].Follows = n.follows(parts[i].Name)
	}
	return parts
}

func (n *network) tausKey() answer.List {
	key := answer.List{Unit: answer.Seconds}
	for _, tau := range n.taus {
		number := rationalKey(tau, answer.Seconds)
		key.Values, key.Exact = append(key.Values, complex(number.Value, 0)), append(key.Exact, number.Exact)
	}
	return key
}

// peakKey takes a lag with either sign, since "a phase of -55°" and "a lag of 55°" say the same.
func (n *network) peakKey(degrees float64) answer.Number {
	key := answer.Number{Value: degrees, Unit: answer.Degrees}
	if n.sort == "lag" {
		key.Also = []answer.Estimate{{Value: -degrees, Name: "the size of the lag"}}
	}
	return key
}
