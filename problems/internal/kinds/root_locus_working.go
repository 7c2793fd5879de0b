package kinds

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/locus"
	"github.com/polemark/polemark/analysis/poly"
	"github.com/polemark/polemark/analysis/routh"
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// working goes through every rule that shapes the sketch, and through any other that is asked about.
func (p locusProblem) working(asked Asked) []working.Block {
	return slices.Concat(
		p.formSteps(asked), p.branchSteps(asked), p.realAxisSteps(asked), p.asymptoteSteps(asked), p.breakSteps(asked),
		p.directionSteps(p.Departures(), "departure", "pole", asked), p.directionSteps(p.Arrivals(), "arrival", "zero", asked),
		p.crossingSteps(asked), p.circleSteps(asked),
		p.pointSteps(asked), p.zetaSteps(asked), []working.Block{step("The locus")}, p.figures(),
	)
}

func locusShown(key answer.Key, _ bool) working.Prose { return key.Shown() }

func (p locusProblem) formSteps(asked Asked) []working.Block {
	blocks := []working.Block{step("Poles and zeros")}
	loop := p.system.LoopGain()
	factored := tex.F(`L(s) = \frac{N(s)}{D(s)} = %s`, tex.Transfer(p.loop(), "s"))
	switch {
	case p.system.Form != Loop || loop.Den.Degree("K") > 0 || loop.Num.Degree("K") > 0 && !loop.Num.Coeff("K", 0).IsZero():
		blocks = append(blocks, p.system.Derivation()...)
		blocks = append(blocks, paragraph("Gather the terms in $K$ as $D(s) + K N(s) = 0$ and divide by $D(s)$. This gives $1 + K L(s) = 0$, the equation of a loop with"))
	case p.system.Positive:
		blocks = append(blocks, paragraph("The closed-loop poles satisfy $1 + K L(s) = 0$, where $L$ takes in the minus sign of positive feedback:"))
	default:
		blocks = append(blocks, paragraph("The closed-loop poles satisfy $1 + K L(s) = 0$, where"))
	}
	blocks = append(blocks, formula(factored),
		boxedIf(asked.Any("poles"), "Open-loop poles ($n = %d$): %s", len(poly.Values(p.allPoles)), tex.Roots(p.allPoles)),
		boxedIf(asked.Any("zeros"), "Open-loop zeros ($m = %d$): %s", len(poly.Values(p.allZeros)), tex.Roots(p.allZeros)))
	if p.Common.Degree() > 0 {
		blocks = append(blocks, paragraph("The factor $%s$ is in both $N$ and $D$, so the closed loop has it at every gain. "+
			"The rules below apply to the roots that move, with $n = %d$ and $m = %d$.", tex.Poly(p.Common, "s"), p.Den.Degree(), p.Num.Degree()))
	}
	if p.Phase() == 0 {
		blocks = append(blocks, paragraph(`The constant factor of $L$ is negative, and supplies the $180^\circ$ of the angle condition by itself. `+
			`So the $0^\circ$ rules apply: the angles from the zeros, less those from the poles, must come to a multiple of $360^\circ$.`))
	}
	return blocks
}

func (r *rootLocus) branchSteps(asked Asked) []working.Block {
	text := working.Prose(`Each closed-loop pole traces a branch, from an open-loop pole at $K = 0$ to a zero as $K \to \infty$. `)
	switch excess := r.Excess(); {
	case excess > 0 && r.Num.Degree() == 0:
		text += "There is no finite zero to end at, so every branch goes to infinity."
	case excess > 0:
		text += tex.P("The finite zeros account for %s, which leaves %s to go to infinity.", tex.Count(r.Num.Degree(), "branch", "branches"), tex.Count(excess, "branch", "branches"))
	case excess < 0:
		text += tex.P("There are more zeros than poles, which leaves %s to come in from infinity.", tex.Count(-excess, "branch", "branches"))
	case r.Phase() == 0:
		text += tex.P("Every branch has a zero to end at, but at $K = %s$ the leading terms cancel and the locus passes through infinity.",
			tex.Value(new(big.Rat).Neg(new(big.Rat).Inv(r.Scale()))))
	default:
		text += "There are as many zeros as poles, so no branch goes to infinity."
	}
	count, fixed := max(r.Den.Degree(), r.Num.Degree())+r.Common.Degree(), working.Prose("")
	if r.Common.Degree() > 0 {
		fixed = ", counting " + tex.Count(r.Common.Degree(), "root that never moves", "roots that never move")
	}
	return []working.Block{step("Branches"), working.Paragraph{Text: text}, boxedIf(asked.Any("branches"), "Number of branches: $%d$%s", count, fixed)}
}

func (r *rootLocus) realAxisSteps(asked Asked) []working.Block {
	parity := "odd"
	if r.Phase() == 0 {
		parity = "even"
	}
	blocks := []working.Block{step("The real axis"),
		paragraph(`Seen from a point of the real axis, each real pole or zero to the right adds $180^\circ$, and the rest add nothing in all. `+
			"So the point is on the locus when the number to its right is %s.", parity)}
	if ends := r.Num.Mul(r.Den).RealRoots(); len(ends) > 0 {
		table, on := working.Table{Header: []working.Prose{"Stretch", "Poles and zeros to the right", "On the locus"}}, r.RealAxis()
		for _, cell := range slices.Backward(poly.Cells(ends)) {
			at, verdict := cell.Inside(), working.Prose("no")
			if on.Contains(poly.Exactly(at)) {
				verdict = "yes"
			}
			table.Rows = append(table.Rows, []working.Prose{locusAxisKey(poly.Set{cell}).Shown(), tex.P("$%d$", r.countRightOf(poly.Float(at))), verdict})
		}
		blocks = append(blocks, table)
	} else {
		blocks = append(blocks, paragraph("There is no real pole or zero, so that number is 0 everywhere."))
	}
	return append(blocks, boxedIf(asked.Any("real_axis"), "On the real axis: %s", locusShown(r.realAxisKey())))
}

func (r *rootLocus) asymptoteSteps(asked Asked) []working.Block {
	centroid, ok := r.Centroid()
	if !ok {
		if !asked.Any("asymptotes", "centroid") {
			return nil
		}
		return []working.Block{step("Asymptotes"), result("There are no asymptotes and no centroid, since $n = m$.")}
	}
	count, turns := len(r.Asymptotes()), working.Math(`(2q + 1) \times 180^\circ`)
	if r.Phase() == 0 {
		turns = `q \times 360^\circ`
	}
	difference, values := working.Math("n - m"), tex.F(`q = 0, \dots, %d`, count-1)
	if r.Excess() < 0 {
		difference = "m - n"
	}
	if count <= 3 {
		values = "q = " + tex.Join([]working.Math{"0", "1", "2"}[:count], ", ")
	}
	sum := func(roots []poly.Root) working.Math {
		var terms []working.Math
		for _, z := range slices.Backward(poly.Values(roots)) {
			terms = append(terms, tex.Float(real(z)))
		}
		return tex.Paren(tex.Sum(terms...))
	}
	blocks := []working.Block{step("Asymptotes"),
		paragraph("Far from the origin, the poles and zeros look like one point, the centroid, and the branches approach straight lines through it. " +
			"Only real parts count in its sums, since the imaginary parts cancel."),
		formula(tex.F(`\theta_q &= \frac{%[1]s}{%[2]s} = \frac{%[1]s}{%[3]d}, \qquad %[4]s`, turns, difference, count, values),
			tex.F(`\sigma_A &= \frac{\sum \text{poles} - \sum \text{zeros}}{n - m} = \frac{%s - %s}{%d - %d} = %s`,
				sum(r.Poles), sum(r.Zeros), r.Den.Degree(), r.Num.Degree(), tex.Value(centroid))),
		boxedIf(asked.Any("asymptotes"), "Angles of the asymptotes: %s", locusShown(r.asymptotesKey())),
	}
	if count == 1 {
		blocks = append(blocks, paragraph("A lone asymptote lies along the real axis, so the centroid adds nothing to the sketch."))
	}
	if asked.Any("centroid") {
		blocks = append(blocks, result(`Centroid: $\sigma_A = %s$`, tex.Value(centroid)))
	}
	return blocks
}

func (r *rootLocus) breakSteps(asked Asked) []working.Block {
	blocks := []working.Block{step("Break points"), paragraph("Branches meet where the characteristic equation has a repeated root, which is where $dK/ds = 0$.")}
	num, den, sign := r.Num.Monic(), r.Den.Scale(new(big.Rat).Inv(r.Num.Lead())), working.Math("-1")
	if r.Phase() == 0 {
		den, sign = den.Neg(), "1"
	}
	if num.Degree() == 0 {
		blocks = append(blocks, formula(tex.F(`K &= -\frac{1}{L(s)} = %s`, tex.Times(sign, tex.Poly(den, "s"))),
			tex.F(`\frac{dK}{ds} &= %s`, tex.Times(sign, tex.Poly(den.Derivative(), "s")))))
	} else {
		top, bottom := tex.Poly(den, "s"), tex.Poly(num, "s")
		product := func(a, b poly.Poly) working.Math {
			return tex.F(`\left(%s\right)\left(%s\right)`, tex.Poly(a, "s"), tex.Poly(b, "s"))
		}
		blocks = append(blocks, formula(tex.F(`K &= -\frac{1}{L(s)} = %s`, tex.Times(sign, tex.F(`\frac{%s}{%s}`, top, bottom))),
			`\frac{dK}{ds} &= `+tex.Times(sign, tex.F(`\frac{%s - %s}{\left(%s\right)^2}`, product(den.Derivative(), num), product(den, num.Derivative()), bottom))))
	}
	blocks = append(blocks, r.candidateSteps()...)
	for _, part := range []struct {
		name     string
		label    working.Prose
		away, in bool
	}{{"break_points", "Break points", true, true}, {"breakaway", "Breakaway", true, false}, {"break_in", "Break-in", false, true}} {
		if asked.Any(part.name) {
			blocks = append(blocks, result("%s: %s", part.label, locusShown(r.breakKey(part.away, part.in))))
		}
	}
	return blocks
}

// candidateSteps tries each root of dK/ds.
func (r *rootLocus) candidateSteps() []working.Block {
	slope := r.Slope()
	if slope.Degree() == 0 {
		return []working.Block{paragraph("This is never zero, so there is no break point.")}
	}
	if slope = handSized(slope); slope.Lead().Sign() < 0 {
		slope = slope.Neg()
	}
	table := working.Table{Header: []working.Prose{"$s$", "$K = -1/L(s)$", "Finding"}}
	for _, s := range r.Stationary {
		gain := tex.Complex(s.Gain)
		if imag(s.Gain) != 0 {
			if gain = tex.Pair(s.Gain); imag(s.Gain) < 0 {
				gain = working.Math(strings.Replace(string(gain), `\pm`, `\mp`, 1))
			}
		}
		table.Rows = append(table.Rows, []working.Prose{tex.Roots([]poly.Root{s.Root}), gain.Inline(), locusFinding(s)})
	}
	for _, ends := range []struct {
		roots         []poly.Root
		gain, finding working.Prose
	}{{r.Poles, "$0$", "a repeated pole: branches start here"}, {r.Zeros, `$\infty$`, "a repeated zero: branches end here"}} {
		for _, root := range ends.roots {
			if root.Multiplicity--; root.Multiplicity > 0 && imag(root.Value) >= 0 {
				table.Rows = append(table.Rows, []working.Prose{tex.Roots([]poly.Root{root}), ends.gain, ends.finding})
			}
		}
	}
	return []working.Block{
		paragraph("This is zero where $%s = 0$. A root of it is on the locus only if the gain there is real and positive.", tex.Poly(slope, "s")), table,
	}
}

func locusFinding(s locus.Stationary) working.Prose {
	finding := map[locus.Role]working.Prose{
		locus.Breakaway:    "**breakaway**: $K$ has a maximum",
		locus.BreakIn:      "**break-in**: $K$ has a minimum",
		locus.Through:      "**breakaway**: branches both join and leave the axis",
		locus.OffAxis:      "branches meet off the real axis",
		locus.NegativeGain: "rejected: $K$ is negative",
		locus.ComplexGain:  "rejected: $K$ is not real",
	}[s.Role]
	if s.OnLocus() && s.Multiplicity > 1 {
		finding += "; " + tex.Count(s.Multiplicity+1, "", "branches meet")
	}
	return finding
}

func (r *rootLocus) directionSteps(directions []locus.Directions, part, root string, asked Asked) []working.Block {
	if len(directions) == 0 && !asked.Any(part) {
		return nil
	}
	blocks := []working.Block{step("Angles of %s", part)}
	for i, d := range directions {
		at := tex.Complex(d.Root.Value)
		if i == 0 {
			blocks = append(blocks, paragraph("Apply the angle condition just beside the %s at $%s$. "+
				`The vectors to it make angles $\theta_p$ from the poles and $\theta_z$ from the zeros.`, root, at))
		} else {
			blocks = append(blocks, paragraph("Do the same beside the %s at $%s$.", root, at))
		}
		plus, minus, plusSum, minusSum := "z", "p", d.FromZeros, d.FromPoles
		if root == "zero" {
			plus, minus, plusSum, minusSum = minus, plus, minusSum, plusSum
		}
		symbols := tex.F(`%s + \sum\theta_%s - \sum\theta_%s`, tex.Angle(r.Phase()), plus, minus)
		numbers := tex.F("%s + %s - %s", tex.Angle(r.Phase()), tex.Paren(locusAngle(plusSum)), tex.Paren(locusAngle(minusSum)))
		total, name := r.Phase()+plusSum-minusSum, tex.F(`\phi_%c`, part[0])
		blocks = append(blocks, r.vectorTable(d.Root.Value, false))
		if len(d.Angles) == 1 {
			line := tex.F("%s = %s = %s = %s", name, symbols, numbers, locusAngle(total))
			if locusAngle(total) != locusAngle(d.Angles[0]) {
				line += ` \equiv ` + locusAngle(d.Angles[0])
			}
			blocks = append(blocks, formula(line))
			continue
		}
		var angles []working.Math
		for _, angle := range d.Angles {
			angles = append(angles, locusAngle(angle))
		}
		blocks = append(blocks, paragraph("The %s is repeated, so its own angle counts once for each of its branches, and each has a different direction:", root),
			formula(tex.F("%d%s &= %s = %s = %s", len(angles), name, symbols, numbers, locusAngle(total)),
				tex.F(`%s &= \frac{%s + q \times 360^\circ}{%d} \equiv %s`, name, locusAngle(total), len(angles), tex.Join(angles, `,\; `))))
	}
	if len(directions) > 0 {
		blocks = append(blocks, paragraph("The locus is symmetrical about the real axis, so below it the angles have the opposite sign."))
	}
	if asked.Any(part) {
		blocks = append(blocks, result("Angle of %s: %s", part, locusShown(locusAnglesKey(directions, root))))
	}
	return blocks
}

// locusAngle writes an angle to two decimal places, so that a column of them adds up.
func locusAngle(degrees float64) working.Math {
	return tex.Digits(math.Round(degrees*100)/100, 7) + `^\circ`
}

// vectorTable lists the vectors to a point from every other pole and zero.
func (r *rootLocus) vectorTable(to complex128, lengths bool) working.Table {
	table := working.Table{Header: []working.Prose{"From", "Vector", "Angle"}}
	if lengths {
		table.Header = append(table.Header, "Length")
	}
	add := func(sort string, roots []poly.Root) {
		for _, root := range slices.Backward(roots) {
			if root.Value == to {
				continue
			}
			vector, times := withoutNoise(to-root.Value), working.Math("")
			if root.Multiplicity > 1 {
				times = tex.F(`%d \times `, root.Multiplicity)
			}
			angle := locusAngle(locus.AngleSum([]poly.Root{{Value: root.Value, Multiplicity: 1}}, to))
			if times != "" {
				angle = tex.Paren(angle)
			}
			row := []working.Prose{tex.P("%s at $%s$", sort, tex.Complex(root.Value)), tex.Complex(vector).Inline(), (times + angle).Inline()}
			if lengths {
				row = append(row, locusLength(root, to).Inline())
			}
			table.Rows = append(table.Rows, row)
		}
	}
	add("pole", r.Poles)
	add("zero", r.Zeros)
	return table
}

func locusLength(from poly.Root, to complex128) working.Math {
	length := tex.Float(cmplx.Abs(to - from.Value))
	if from.Multiplicity > 1 && strings.Contains(string(length), `\times`) {
		length = `\left(` + length + `\right)`
	}
	return tex.Power(length, from.Multiplicity)
}

// crossingSteps finds the crossings of the imaginary axis from Routh's array.
func (p locusProblem) crossingSteps(asked Asked) []working.Block {
	crossings := p.axisCrossings()
	if len(crossings) == 0 && len(p.study.critical) == 0 && !asked.Any("range", "critical_gain", "frequency") {
		return nil
	}
	blocks := []working.Block{step("Crossing the imaginary axis"),
		paragraph("The loop gains or loses stability where a branch crosses the axis. Routh's test finds those gains from the characteristic equation:"),
		formula(tex.Multi(p.study.characteristic, "s") + " = 0")}
	blocks = slices.Concat(blocks, symbolicArraySteps(p.study.array, "s"), p.study.rangeSteps(asked.Any("range")), p.study.criticalSteps(asked))
	var others []working.Prose
	for _, c := range crossings {
		if !slices.ContainsFunc(p.study.critical, func(end routh.Critical) bool { return math.Abs(end.Gain.Float()-c.Gain) <= 1e-9*c.Gain }) {
			others = append(others, tex.P("at $%s$ for $K = %s$", tex.Pair(c.At), tex.Float(c.Gain)))
		}
	}
	if len(others) > 0 {
		blocks = append(blocks, paragraph(`Putting $s = j\omega$ in the characteristic equation shows that the locus also meets the axis %s. `+
			"No critical gain comes of that, since the loop is not stable on either side.", tex.And(others)))
	}
	return blocks
}

// axisCrossings is where the locus meets the upper imaginary axis. It is empty for one that runs along it.
func (r *rootLocus) axisCrossings() []locus.Crossing {
	d, _ := r.Damping(new(big.Rat))
	return d.Crossings
}
