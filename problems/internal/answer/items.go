package answer

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
)

var (
	bothSigns   = lexiconOf("± ∓")
	imaginaries = lexiconOf("j i")
	isZero      = lexiconOf("0 j0 0j")
	conjugates  = lexiconOf("conjugate conj")
	places      = lexiconOf("at from for when with")
	headingEnds = lexiconOf(": at")
	halfPlanes  = lexiconOf("rhp lhp")
	guesses     = lexiconOf("either maybe perhaps possibly")
	frequencies = lexiconOf("w ω omega wn ωn wpc ωpc wgc ωgc frequency")
	gains       = lexiconOf("k kc kcr kmax gain")
)

// quantities = [ heading ] item { separator item }, in brackets or not.
func (m meter) quantities(p phrase) ([]quantity, error) {
	if len(p) > maxListTokens {
		return nil, p.fault("this is too long for a number or a list", "")
	}
	p = p.withRivals().withPairs().reworded(numberWords)
	if count, end := p.heading(); end > 0 {
		values, err := m.listed(p[end+1:])
		if p.text(end) == ":" {
			return values, err
		}
		// "2 poles at -1, -2" may also be a double pole and a single one.
		if err == nil && len(values) == count && !(rootWords[p.text(1)] && m.Otherwise(countedRoots)) {
			return values, nil
		}
	}
	return m.listed(p)
}

func (m meter) listed(p phrase) ([]quantity, error) {
	items := m.items(m.withoutCoordinates(p), 0)
	pair := len(items) == 2 && p.last() == ")" && p.text(len(p)-2-len(items[1])) == ","
	if pair && m.unit == Plain && isZero[items[1].spelling()] && m.Otherwise(coordinates) {
		items = items[:1] // the point (-2, 0)
	}
	if len(items) > maxItems {
		return nil, p.fault(fmt.Sprintf("there are more than %d numbers", maxItems), "")
	}
	// Of "K = 6, ω = 1.41", only the one that was asked for counts.
	unasked := frequencies
	if m.unit == RadPerSec {
		unasked = gains
	}
	if asked := slices.DeleteFunc(slices.Clone(items), func(item phrase) bool { return unasked[item.bareLabel()] }); len(asked) > 0 {
		items = asked
	}
	var all []quantity
	for i, item := range items {
		if i < len(items)-1 && item.isLabel() && len(item.sides()) == 1 && names[item.text(0)] && len(item) <= 2 {
			continue // s1, s2 = -1, -2
		}
		if len(all) > 0 && item.has(conjugates) && item.onlyWords(conjugates) {
			all = append(all, quantity{value: cmplx.Conj(all[len(all)-1].value)})
			continue
		}
		values, err := m.item(m.withSharedUnit(item, items[len(items)-1]))
		if at := item.opening(); err != nil && len(items) > 1 && at > 0 && (item[at:].isRemark() || item[at:].has(equalities)) {
			values, err = m.item(item[:at])
		}
		if errors.Is(err, errUnit) && len(all) > 0 && !p.has(hedges) {
			continue // another quantity, as in "9.5 dB, 1.41 rad/s"
		}
		if err != nil {
			return nil, err
		}
		if all = append(all, values...); len(all) > maxItems {
			return nil, p.fault(fmt.Sprintf("there are more than %d numbers", maxItems), "")
		}
	}
	if len(all) == 0 {
		return nil, p.fault("there is no number here", "")
	}
	if m.unit == RadPerSec {
		all = asFrequencies(all)
	}
	return all, nil
}

// withRivals rewrites "either 3 or 6" and "3 (or 6)" as "3 or 6".
func (p phrase) withRivals() phrase {
	if !p.has(alternatives) {
		return p
	}
	if i := p.opening(); i > 0 && alternatives[p.text(i+1)] {
		p = slices.Concat(p[:i], p[i+1:len(p)-1])
	}
	return p.without(guesses)
}

// heading returns the count in "3 real roots:" or "3 asymptotes at", and the place of its last token, or 0 if there is none.
func (p phrase) heading() (count, end int) {
	count, ok := p.whole(0)
	i := p.find(headingEnds)
	if p.text(i+1) == ":" {
		i++
	}
	if !ok || i < 2 || i == len(p)-1 || len(p[1:i].bare()) > 0 {
		return 0, 0
	}
	return count, i
}

// withoutCoordinates rewrites the points "(-1, 2), (-1, -2)" as complex numbers, in the less likely reading.
func (m meter) withoutCoordinates(p phrase) phrase {
	if m.unit != Plain || p.text(0) != "(" || p.has(imaginaries) {
		return p
	}
	points := p.split(separators)
	var out phrase
	for _, point := range points {
		axes := point.unwrapped().split(separators)
		if point.opening() != 0 || len(axes) != 2 {
			return p
		}
		out = slices.Concat(out, axes[0], phrase{sign("+"), word("j"), sign("(")}, axes[1], phrase{sign(")"), sign(",")})
	}
	if len(points) < 2 && !p.has(bothSigns) || !m.Otherwise(coordinates) {
		return p
	}
	return out[:len(out)-1]
}

// severalQuantities is the fault of an answer such as "Kp = 5, ess = 1/6", whose values have different names.
// They are no rivals, but only the question says which of them answers it.
func (p phrase) severalQuantities(unit Unit) error {
	items := p.split(separators)
	other := func(item phrase) bool {
		return item.subject(unit) != "" && item.subject(unit) != items[0].subject(unit)
	}
	if p.has(hedges) || !slices.ContainsFunc(items, other) {
		return nil
	}
	return p.fault("several quantities are named", "give only the one that was asked for")
}

// subject is what an item says that it measures, if anything: its label, its half-plane, its settling band or a unit that is not the key's.
func (p phrase) subject(unit Unit) string {
	_, in, _ := p.withoutUnit("")
	switch i := p.opening(); {
	case p.isAssignment():
		return p.bareLabel()
	case p.has(halfPlanes):
		return p.text(p.find(halfPlanes))
	case unit == Seconds && i > 0 && p[i:].holds("%"):
		return p[i:].spelling()
	case unit == Plain && in.unit == RadPerSec:
		return "frequency"
	}
	return ""
}

// bareLabel is the last word of the label that begins p, if it has one.
func (p phrase) bareLabel() string {
	if sides := p.sides(); len(sides) > 1 {
		for i := range slices.Backward(sides[0]) {
			if sides[0].is(i, expr.Word) {
				return sides[0].text(i)
			}
		}
	}
	return ""
}

// withSharedUnit gives an item the unit that ends its list, as in "0.2, 0.5 Hz".
func (m meter) withSharedUnit(item, last phrase) phrase {
	if m.unit != RadPerSec && m.unit != Seconds && m.unit != Degrees {
		return item
	}
	value, _, stated := last.withoutUnit(m.label)
	if _, _, own := item.withoutUnit(m.label); own || !stated || item.has(pis) || !item.is(len(item)-1, expr.Numeral) {
		return item
	}
	return slices.Concat(item, last[len(value):])
}

// withPairs reads +- and -+ as ± and ∓.
func (p phrase) withPairs() phrase {
	for i := 0; i+1 < len(p); i++ {
		if p.touches(i+1) && p[i].Text == "+" && p[i+1].Text == "-" {
			p = p.replaced(i, i+2, sign("±"))
		} else if p.touches(i+1) && p[i].Text == "-" && p[i+1].Text == "+" {
			p = p.replaced(i, i+2, sign("∓"))
		}
	}
	return p
}

// items splits a list at its separators and spaces, and opens the lists within it.
func (m meter) items(p phrase, depth int) []phrase {
	if len(p) == 1 {
		return []phrase{p}
	}
	var items []phrase
	for _, item := range p.cut(func(i int) (bool, bool) {
		if w := p.text(i); separators[w] {
			return !(w == "," && p.inLabel(i)), true
		}
		if w := p.text(i); m.repeats && !p.touches(i) && !p.touches(i+1) && (w == "|" || w == "/" && m.Otherwise(slashes)) {
			return true, true
		}
		if p.text(i-1) == "°" && m.repeats && p.is(i+1, expr.Numeral) && p.text(i) == "/" && p.text(i+2) == "°" {
			return true, true
		}
		return m.spaceParts(p, i), false
	}) {
		if inner := item.listInBrackets(); inner != nil && depth < 3 {
			items = append(items, m.items(inner, depth+1)...)
		} else {
			items = append(items, item)
		}
	}
	return items
}

// listInBrackets returns what is in the brackets of "[…]" or "s = {…}", with any unit that follows them.
func (p phrase) listInBrackets() phrase {
	value, _, _ := p.withoutUnit("")
	i := value.opening()
	if i < 0 {
		return nil
	}
	before := value[:i]
	labelled := (equalities[before.last()] || copulas[before.last()] || before.last() == "∈") && before[:i-1].isLabel()
	if i > 0 && !labelled {
		return nil
	}
	if unit := p[len(value):]; len(unit) > 0 {
		if len(value[i+1:len(value)-1].split(separators)) < 2 {
			return nil
		}
		return slices.Concat(value[i+1:len(value)-1], unit)
	}
	return value[i+1 : len(value)-1]
}

// inLabel reports whether the comma at i is that of s1,2 = ….
func (p phrase) inLabel(i int) bool {
	end := i
	for end < i+maxItems && p.text(end) == "," && p.is(end+1, expr.Numeral) {
		end += 2
	}
	return end > i && equalities[p.text(end)] && p.isIndex(i-1)
}

// spaceParts reports whether the space before token i parts two numbers. That in "-3 ±2j" may or may not.
func (m meter) spaceParts(p phrase, i int) bool {
	before := p.text(i - 1)
	suffix := p.touches(i-1) && p.is(i-2, expr.Numeral) && (imaginaries[before] || before == "deg") || pis[before]
	if p[i].Spaces == 0 || !p.endsValue(i-1) || p.is(i-1, expr.Subscript) || p.is(i-1, expr.Word) && !suffix {
		return false
	}
	if p.is(i, expr.Numeral) {
		top, _ := p.whole(i)
		bottom, _ := p.whole(i + 2)
		_, afterWhole := p.whole(i - 1)
		switch p.text(i + 1) {
		case "times": // -1 3 times
			return false
		case "/": // 20 1/s, and the mixed number 1 5/9
			return !(top == 1 && p.is(i+2, expr.Word)) && !(afterWhole && top < bottom && !m.Otherwise(p[i].Start))
		}
		return true
	}
	if names[p.text(i)] && (p.text(i+1) == "=" || p.text(i+2) == "=" && p.isIndex(i+1)) {
		return p.text(i) != "s" || p.text(i+1) != "=" || m.unit != Seconds
	}
	if !p.signsValue(i) {
		return false
	}
	end := i + 2
	for p.touches(end) && !signs[p.text(end)] && !separators[p.text(end)] {
		end++
	}
	if p[i:end].has(imaginaries) && !imaginaries[p.text(i-1)] && !imaginaries[p.text(i-2)] || bothSigns[p.text(i)] && m.unit != Degrees {
		return m.Otherwise(p[i].Start)
	}
	return true
}

// item = [ count ] restated [ count ] [ "at" … ], where a ± makes two numbers.
func (m meter) item(p phrase) ([]quantity, error) {
	count := 1
	if len(p) > 1 {
		p, count = m.multiplicity(p)
		if i := p.find(places); i > 0 && p[:i].hasKind(expr.Numeral) && !p[:i].isLabel() && p[i:].hasKind(expr.Numeral) {
			p = p[:i]
		}
	}
	var values []quantity
	for _, signed := range m.eachSign(p) {
		q, err := m.restated(signed)
		if err != nil {
			return nil, err
		}
		// ±180° is one angle, and ±0 one number.
		if len(values) != 1 || !(Tolerance{}).within(q.value, values[0].value, m.unit) {
			values = append(values, q)
		}
	}
	if labels := p.labelCount(); len(values) == 1 && count == 1 && labels > 1 && m.Otherwise(sharedLabel) {
		count = labels
	}
	return slices.Repeat(values, min(count, maxItems+1)), nil
}

// labelCount counts the numbered names that share a value: two in s1 = s2 = -1 and in s_{1,2} = -1.
func (p phrase) labelCount() int {
	count := 0
	for i, t := range p {
		if p.isIndex(i) && p[i:].has(equalities) {
			count += 1 + strings.Count(t.Text, ",") + strings.Count(t.Text, ".")
		}
	}
	return count
}

// eachSign returns p once for each choice of its ± signs. Two of them vary together, or else freely as in ±1 ± j.
func (m meter) eachSign(p phrase) []phrase {
	var at []int
	for i := range p {
		if bothSigns[p.text(i)] {
			at = append(at, i)
		}
	}
	if len(at) == 0 {
		return []phrase{p}
	}
	choices := []int{0, -1}
	if len(at) == 2 && !p[at[0]:at[1]].has(equalities) && p[at[0]].Text == p[at[1]].Text && !m.Otherwise(linkedSigns) {
		choices = []int{0, 1, 2, 3}
	}
	var all []phrase
	for _, lower := range choices {
		signed := slices.Clone(p)
		for n, i := range at {
			if signed[i].Text = "+"; (lower>>n&1 == 1) == (p[i].Text == "±") {
				signed[i].Text = "-"
			}
		}
		all = append(all, signed)
	}
	return all
}

var (
	repeats     = map[string]int{"twice": 2, "double": 2, "repeated": 2, "thrice": 3, "triple": 3, "quadruple": 4}
	repeatWords = lexiconOf("twice double repeated thrice triple quadruple multiplicity mult order times fold x * m")
	repeatGlue  = lexiconOf("with of = . - root roots pole poles zeros each both pair")
	rootWords   = lexiconOf("root roots pole poles zeros")
)

// multiplicity parts a value from the words that repeat it: "-1 (twice)", "-1 x2", "double pole at -1", "2 poles at 0".
func (m meter) multiplicity(p phrase) (phrase, int) {
	if !m.repeats {
		return p, 1
	}
	if p.text(0) == "a" {
		p = p[1:]
	}
	if n, ok := repeats[p.text(0)]; ok {
		return p[1:], n
	}
	if n, ok := p.whole(0); ok && n > 0 && (rootWords[p.text(1)] || p.text(1) == "at" && m.unit == Plain) && p[1:].hasKind(expr.Numeral) {
		return p[1:], n
	}
	if m.unit != Plain {
		return p, 1
	}
	i, note := p.opening(), phrase(nil)
	if i > 0 && p.endsValue(i-1) && (p[i].Spaces > 0 || p[i:].hasKind(expr.Word)) {
		note = p[i+1 : len(p)-1]
	} else if i = p.find(repeatWords); i > 0 && p.text(i) != "*" && p.text(i+1) != "10" {
		if _, counted := p.whole(i - 1); counted && i > 1 && p.text(i) == "times" {
			i--
		}
		note = p[i:]
	}
	count, stated := 0, false
	for k := range note {
		if n, ok := note.whole(k); ok && !stated && n > 1 {
			count, stated = n, true
		} else if !repeatWords[note.text(k)] && !repeatGlue[note.text(k)] {
			return p, 1
		} else if !stated {
			count = max(count, repeats[note.text(k)])
		}
	}
	if count == 0 || len(note.without(lexiconOf("x"))) == 1 && stated && m.Otherwise(note[0].Start) {
		return p, 1
	}
	return p[:i], count
}

// asFrequencies reads jω as ω, and a pair ±ω or ±jω as the one frequency.
func asFrequencies(all []quantity) []quantity {
	var out []quantity
	for _, q := range all {
		mirrored := slices.ContainsFunc(all, func(o quantity) bool { return o.value == -q.value })
		if mirrored && real(q.value)+imag(q.value) < 0 {
			continue
		}
		if real(q.value) == 0 {
			q.value = complex(math.Abs(imag(q.value)), 0)
		}
		out = append(out, q)
	}
	return out
}
