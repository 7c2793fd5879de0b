package answer

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// Mark gives each right value an equal share of the points, and takes a share away for each wrong one.
func (k List) Mark(typed string, tol Tolerance) Judgement {
	return mark(typed, expr.Syntax{Listed: len(k.Values) > 1}, "-3, -1+2j, -1-2j or none", func(r *expr.Reading, p phrase) (Judgement, error) {
		if p.reworded(numberWords).saysNone() {
			return k.judge(Numbers{}, tol), nil
		}
		values, err := meter{Reading: r, unit: k.Unit, repeats: true}.quantities(p)
		if err != nil {
			return Judgement{}, err
		}
		got := numbers(values)
		// "√2 or 1.414" says one thing twice.
		if len(k.Values) == 1 && (k.Unit != Plain || p.has(alternatives)) &&
			!slices.ContainsFunc(got, func(z complex128) bool { return !tol.within(z, k.Values[0], k.Unit) }) {
			got = got[:1]
		}
		j := k.judge(got, tol)
		finite := slices.DeleteFunc(slices.Clone(got), cmplx.IsInf)
		switch {
		case j.Credit == 1:
		case len(finite) < len(got) && k.judge(finite, tol).Credit == 1:
			if p.holds("at") && k.Unit == Plain { // zeros at infinity
				return k.judge(finite, tol), nil
			}
			return j, p.fault("infinity may or may not be meant as one of the values", "give the finite values, or none")
		case len(got) > len(k.Values) && len(k.Values) > 0 && !slices.Contains(k.partners(got, tol), -1):
			return j, p.severalQuantities(k.Unit)
		}
		return j, nil
	})
}

func numbers(values []quantity) Numbers {
	out := make(Numbers, len(values))
	for i, q := range values {
		out[i] = q.value
	}
	return out
}

func (k List) partners(got Numbers, tol Tolerance) []int {
	return pairOff(len(got), len(k.Values), func(i, j int) bool { return tol.within(got[i], k.Values[j], k.Unit) })
}

func (k List) judge(got Numbers, tol Tolerance) Judgement {
	read := showNumbers(got, nil, k.Unit)
	partners := k.partners(got, tol)
	var right, wrong Numbers
	for i, z := range got {
		if slices.Contains(partners, i) {
			right = append(right, z)
		} else {
			wrong = append(wrong, z)
		}
	}
	if k.Conjugate {
		mirrors := pairOff(len(wrong), len(right), func(i, j int) bool { return tol.within(wrong[i], -right[j], k.Unit) })
		got = slices.Clone(right)
		for i, z := range wrong {
			if !slices.Contains(mirrors, i) {
				got = append(got, z)
			}
		}
	}
	credit := share(float64(len(right)), len(got)-len(right), len(k.Values))
	if credit == 1 {
		return judged(1, got, read, "")
	}
	return judged(credit, got, read, tally(len(right), len(got), len(k.Values), "value", tol.describe(k.Unit)))
}

// share is the rule of partial credit: what is right, less one for each wrong item, over what was wanted.
func share(right float64, wrong, wanted int) float64 {
	if wanted == 0 {
		return allOrNothing(wrong == 0)
	}
	return max(0, right-float64(wrong)) / float64(wanted)
}

// tally explains a share without giving the key away.
func tally(right, given, wanted int, item working.Prose, tolerance string) working.Prose {
	switch {
	case given == 0:
		return tex.P("There is at least one such %s.", item)
	case right == 0 && given == 1:
		return tex.P("This %s is not right to within %s.", item, tolerance)
	case right == 0:
		return tex.P("None of these %ss is right to within %s.", item, tolerance)
	case right == given:
		return "What is given is right, but it is not complete."
	case given > wanted && wanted == 1:
		return hedged("").Why
	}
	return tex.P("Of the %d %ss given, %s right to within %s; each wrong one cancels a right one.",
		given, item, tex.Count(right, "is", "are"), tolerance)
}

// pairOff pairs as many given items as it can with wanted ones (Kuhn's algorithm).
// It returns each wanted item's partner, or -1.
func pairOff(given, wanted int, fits func(given, wanted int) bool) []int {
	partners := slices.Repeat([]int{-1}, wanted)
	tried := make([]bool, wanted)
	var place func(i int) bool
	place = func(i int) bool {
		for j := range wanted {
			if !tried[j] && fits(i, j) {
				if tried[j] = true; partners[j] < 0 || place(partners[j]) {
					partners[j] = i
					return true
				}
			}
		}
		return false
	}
	for i := range given {
		clear(tried)
		place(i)
	}
	return partners
}

// showNumbers typesets a list, with each conjugate pair once and a repeated value counted.
func showNumbers(values []complex128, exact []working.Math, unit Unit) working.Prose {
	var items []working.Prose
	counts := map[working.Prose]int{}
	for i, z := range values {
		paired := imag(z) != 0 && occurrences(values, z) == occurrences(values, cmplx.Conj(z))
		if paired && imag(z) < 0 {
			continue
		}
		var form working.Math
		if i < len(exact) {
			form = exact[i]
		}
		item := unit.shown(form, real(z))
		if imag(z) != 0 {
			item = unit.after(showComplex(z, form, paired))
		}
		if counts[item]++; counts[item] == 1 {
			items = append(items, item)
		}
	}
	for i, item := range items {
		if n := counts[item]; n == 2 {
			items[i] += " (twice)"
		} else if n > 2 {
			items[i] += tex.P(" (%d times)", n)
		}
	}
	if len(items) == 0 {
		return "none"
	}
	return tex.Join(items, ", ")
}

func occurrences(values []complex128, z complex128) int {
	return len(values) - len(slices.DeleteFunc(slices.Clone(values), func(v complex128) bool { return v == z }))
}

func showComplex(z complex128, exact working.Math, paired bool) working.Math {
	rounded := tex.Complex(z)
	if paired {
		rounded = tex.Pair(z)
		if exact = working.Math(strings.Replace(string(exact), "+ j", `\pm j`, 1)); strings.HasPrefix(string(exact), "j") {
			exact = `\pm ` + exact
		}
	}
	if strings.Contains(string(exact), "{") {
		return exact + ` \approx ` + rounded
	}
	return rounded
}

// Typed lists every value, each of a pair too.
func (k List) Typed() string {
	if len(k.Values) == 0 {
		return "none"
	}
	items := make([]string, len(k.Values))
	for i, z := range k.Values {
		switch items[i] = decimal(real(z)); {
		case imag(z) == 0:
		case real(z) == 0:
			items[i] = decimal(imag(z)) + "j"
		case imag(z) < 0:
			items[i] += "-" + decimal(math.Abs(imag(z))) + "j"
		default:
			items[i] += "+" + decimal(imag(z)) + "j"
		}
	}
	return strings.Join(items, ", ")
}

// Shown gives the reason with an empty list.
func (k List) Shown() working.Prose {
	if len(k.Values) == 0 {
		return withReason(k.Reason)
	}
	return showNumbers(k.Values, k.Exact, k.Unit)
}

// Form names the unit.
func (k List) Form(tol Tolerance) Form {
	return Form{Hint: "one or more numbers" + k.Unit.named() + " with commas between them, or none", Tolerance: tol.describe(k.Unit), Lines: 1}
}
