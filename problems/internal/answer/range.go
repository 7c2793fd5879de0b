package answer

import (
	"cmp"
	"math"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

func (k Range) variable() string { return cmp.Or(k.Variable, "K") }

// Mark compares sets inside the domain. Each right interval earns an equal share of the points, or half a share
// if an end is wrongly included or left out, and each wrong interval takes a share away.
func (k Range) Mark(typed string, tol Tolerance) Judgement {
	example := "0 < " + k.variable() + " < 6, (0, 6) or none"
	// In (0,6) the comma parts the ends, and in (0; 1,5) and K < 1,5 it is a decimal mark.
	syntax := expr.Syntax{Listed: strings.ContainsAny(typed, "([]") && !strings.Contains(typed, ";")}
	return mark(typed, syntax, example, func(r *expr.Reading, p phrase) (Judgement, error) {
		reader := rangeReader{meter: meter{Reading: r}, variable: k.variable(), domain: k.domain()}
		if reader.variable == "s" {
			p = p.reworded(leftwards)
		}
		set, err := reader.set(p.withRivals().withLeadingRelation().reworded(comparisons).reworded(rangeWords), 0)
		if err != nil {
			return Judgement{}, err
		}
		if reader.hedge {
			return hedged("overlapping intervals"), nil
		}
		return k.judge(set.merged(k.AnyEnds), reader.vague, tol), nil
	})
}

func (k Range) domain() Intervals {
	if k.Positive {
		return Intervals{{High: infinity}}
	}
	return everything()
}

func (k Range) judge(given Intervals, vague bool, tol Tolerance) Judgement {
	got, want := given.intersect(k.domain()), Intervals(k.Intervals).intersect(k.domain()).merged(k.AnyEnds)
	if len(got) == 0 && len(given) > 0 {
		return judged(0, got, k.show(given), tex.P("Only positive values of %s count here.", tex.Symbol(k.variable()).Inline()))
	}
	right, exact := 0, 0
	for j, i := range pairOff(len(got), len(want), func(i, j int) bool {
		return tol.Near(got[i].Low, want[j].Low) && tol.Near(got[i].High, want[j].High)
	}) {
		if i < 0 {
			continue
		}
		unsaid := vague && !got[i].LowClosed && !got[i].HighClosed
		if right++; k.AnyEnds || unsaid || got[i].LowClosed == want[j].LowClosed && got[i].HighClosed == want[j].HighClosed {
			exact++
		}
	}
	why := tally(right, len(got), len(want), "interval", tol.describe(Plain))
	if right == len(got) && right == len(want) {
		why = "The limits are right, but check whether each limit itself belongs to the range."
	}
	return judged(share(float64(right+exact)/2, len(got)-right, len(want)), got, k.show(got), why)
}

// inequality writes an interval with the given spellings of its variable, its ends and its signs.
func (a Interval) inequality(variable, low, high, most, least string) string {
	pick := func(closed bool, open, shut string) string {
		if closed {
			return " " + shut + " "
		}
		return " " + open + " "
	}
	switch {
	case a.Low == a.High:
		return variable + " = " + low
	case math.IsInf(a.Low, 0) && !math.IsInf(a.High, 0):
		return variable + pick(a.HighClosed, "<", most) + high
	case math.IsInf(a.High, 0) && !math.IsInf(a.Low, 0):
		return variable + pick(a.LowClosed, ">", least) + low
	}
	return low + pick(a.LowClosed, "<", most) + variable + pick(a.HighClosed, "<", most) + high
}

func (k Range) show(set Intervals) working.Prose {
	if len(set) == 0 {
		return "none"
	}
	write := func(exactly bool) working.Prose {
		end := func(form working.Math, x float64) string {
			if form != "" && (exactly || !strings.Contains(string(form), `\`)) {
				return string(form)
			}
			return string(tex.Float(x))
		}
		items := make([]working.Prose, len(set))
		for i, a := range set {
			low, high := end(a.LowExact, a.Low), end(a.HighExact, a.High)
			items[i] = working.Math(a.inequality(string(tex.Symbol(k.variable())), low, high, `\le`, `\ge`)).Inline()
		}
		return tex.Join(items, " or ")
	}
	exact := write(true)
	if rounded := write(false); rounded != exact {
		return exact + ", that is " + rounded
	}
	return exact
}

// Typed puts spaces round each sign, so that Moodle would keep it.
func (k Range) Typed() string {
	if len(k.Intervals) == 0 {
		return "none"
	}
	items := make([]string, len(k.Intervals))
	for i, a := range k.Intervals {
		items[i] = a.inequality(k.variable(), decimal(a.Low), decimal(a.High), "<=", ">=")
	}
	return strings.Join(items, " or ")
}

// Shown gives closed forms first, and then their decimals.
func (k Range) Shown() working.Prose { return k.show(k.Intervals) }

// Form recommends the interval form, which every LMS exports whole.
func (k Range) Form(tol Tolerance) Form {
	hint := tex.P("intervals such as (1, 5) or 1 < %s < 5, joined by “or”; or none", working.Literal(k.variable()))
	return Form{Hint: hint, Tolerance: tol.describe(Plain), Lines: 1}
}
