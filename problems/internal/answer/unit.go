package answer

import (
	"math"
	"strings"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// A measure is a unit as a student writes it: the Unit that it converts to, and the factor.
type measure struct {
	unit   Unit
	factor float64
}

var (
	radians    = measure{Degrees, 180 / math.Pi}
	plainRatio = measure{Plain, 1}
)

// measures is keyed by spelling: in lower case, and with no spaces, brackets or dots.
var measures = func() map[string]measure {
	table := map[string]measure{}
	add := func(m measure, spellings string) {
		for _, s := range strings.Fields(spellings) {
			table[s] = m
		}
	}
	for _, second := range strings.Fields("s sec secs second seconds") {
		add(measure{Seconds, 1}, second)
		add(measure{Seconds, 1e-3}, "m"+second+" milli"+second)
		add(measure{Seconds, 1e-6}, "μ"+second+" u"+second+" micro"+second)
		for _, per := range []string{"/" + second, "per" + second, second + "^-1", second + "-1"} {
			add(measure{RadPerSec, 1}, per+" rad"+per+" rads"+per+" radian"+per+" radians"+per+" r"+per+" rd"+per)
			add(measure{RadPerSec, 1e3}, "krad"+per)
			add(measure{RadPerSec, 2 * math.Pi}, "cycles"+per)
		}
		add(measure{RadPerSec, 1}, "1/"+second+" ⁄rad"+second)
		add(plainRatio, second+"^-2 /"+second+"^2 1/"+second+"^2")
	}
	add(measure{RadPerSec, 1}, "rps")
	add(measure{RadPerSec, 2 * math.Pi}, "hz hertz cps")
	add(measure{RadPerSec, 2e-3 * math.Pi}, "mhz")
	add(measure{RadPerSec, 2e3 * math.Pi}, "khz")
	add(measure{Seconds, 60}, "min mins minute minutes")
	add(measure{Degrees, 1}, "° ^° ^o o deg degs degree degrees °deg")
	add(radians, "rad rads radian radians")
	add(measure{Decibels, 1}, "db dbs decibel decibels")
	add(measure{Percent, 1}, "% percent pct %os")
	add(plainRatio, "x times ratio asaratio abs absolute linear units unit pu v/v")
	add(measure{Plain, 1e3}, "k")
	return table
}()

// prefixes scale a unit that converts to no other, as in mV.
var prefixes = map[string]float64{"μ": 1e-6, "m": 1e-3, "k": 1e3, "M": 1e6}

var unitPunctuation = lexiconOf("( ) [ ] { } * .")

// withoutUnit parts a value from the unit that ends it, or returns false if none does.
func (p phrase) withoutUnit(label string) (phrase, measure, bool) {
	if len(p) < 2 || len(p) == 2 && p.is(1, expr.Numeral) {
		return p, measure{}, false
	}
	for i := max(1, len(p)-9); i < len(p); i++ {
		depth := 0
		for _, t := range p[i:] {
			if depth += nesting(t); depth < 0 {
				break
			}
		}
		if depth != 0 || !p.endsValue(i-1) {
			continue
		}
		spelling := p[i:].without(unitPunctuation).spelling()
		if label != "" && spelling == label {
			return p[:i], plainRatio, true
		}
		for prefix, factor := range prefixes {
			if label != "" && strings.HasPrefix(p[i].Text, prefix) && spelling == strings.ToLower(prefix)+label {
				return p[:i], measure{Plain, factor}, true
			}
		}
		if m, ok := measures[spelling]; ok && (spelling != "k" || p.touches(i)) {
			return p[:i], m, true
		}
	}
	return p, measure{}, false
}

// convert returns z, which is in m, in a key's unit.
func (m measure) convert(z complex128, to Unit) (complex128, bool) {
	x := real(z)
	switch {
	case m.unit == to || to == Plain && (m.unit == RadPerSec || m.unit == Seconds): // poles and error constants have such units
		return complex(x*m.factor, imag(z)*m.factor), true
	case m == radians && to == RadPerSec:
		return z, true
	case imag(z) != 0:
	case m.unit == Percent && to == Plain:
		return complex(x/100, 0), true
	case m == plainRatio && to == Percent:
		return complex(x*100, 0), true
	case m.unit == Decibels && to == Plain:
		return complex(math.Pow(10, x/20), 0), x < 1000
	case m == plainRatio && to == Decibels:
		return complex(20*math.Log10(x), 0), x > 0
	}
	return 0, false
}

// after writes a value with the unit.
func (u Unit) after(value working.Math) working.Prose {
	switch {
	case u == Degrees && !strings.HasSuffix(string(value), `\infty`):
		return (value + `^\circ`).Inline()
	case u == Percent:
		return (value + `\%`).Inline()
	case u == Plain || u == Degrees:
		return value.Inline()
	}
	return value.Inline() + working.Prose(u.typed())
}

// typed is the unit as it follows a typed number.
func (u Unit) typed() string {
	return [...]string{Plain: "", RadPerSec: " rad/s", Seconds: " s", Degrees: "°", Decibels: " dB", Percent: "%"}[u]
}

// named is the unit as a hint names it.
func (u Unit) named() working.Prose {
	return [...]working.Prose{
		RadPerSec: " in rad/s", Seconds: " in seconds", Degrees: " in degrees", Decibels: " in dB", Percent: " in percent",
	}[u]
}

// shown writes a value in the unit. An angle or a level that is 0 but for the floats' last digits is written as 0.
func (u Unit) shown(exact working.Math, x float64) working.Prose {
	if (u == Degrees || u == Decibels) && math.Abs(x) < slack {
		x = 0
	}
	return u.after(tex.Beside(exact, x))
}
