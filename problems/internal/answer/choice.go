package answer

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// Stability is the key for a verdict on stability.
func Stability(v lti.Stability) Choice {
	return Choice{Value: string(v), Choices: []string{string(lti.Stable), string(lti.Marginal), string(lti.Unstable)}}
}

// Damping is the key for one of "undamped", "underdamped", "critically damped" and "overdamped".
func Damping(name string) Choice {
	return Choice{Value: name, Choices: []string{"undamped", "underdamped", "critically damped", "overdamped"}}
}

// synonyms are spelt in lower case with no spaces. A choice that is in a group may be given by any word of it.
var synonyms = [][]string{
	strings.Fields("stable asymptoticallystable absolutelystable bibostable strictlystable exponentiallystable stabil hurwitz"),
	strings.Fields("unstable instable ustable nstable instability instabil nonstable notstable"),
	strings.Fields("marginal marginally margstable critstable marginallystable marginalstable marginalstability stablemarginally " +
		"limitedlystable limitedstable limitedstability criticallystable criticalstable criticalstability critical " +
		"neutrallystable neutralstable neutralstability neutral borderline borderlinestable juststable oscillatory sustainedoscillation " +
		"sustainedoscillations lyapunovstable stablebutnotasymptotically stablebutnotasymptoticallystable " +
		"stableinthesenseoflyapunov stabilityboundary stabilitylimit boundaryofstability vergeofinstability edgeofstability " +
		"limitofstability"),
	strings.Fields("undamped undampened nodamping notdamped zerodamping"),
	strings.Fields("underdamped underdampened underdamping underdamp under"),
	strings.Fields("criticallydamped criticallydampened criticaldamped criticaldamping critdamped critical critically"),
	strings.Fields("overdamped overdampened overdamping overdamp over"),
}

// spellings lists the ways to give each choice.
func (k Choice) spellings() [][]string {
	own := make([]string, len(k.Choices))
	for i, choice := range k.Choices {
		p, _ := tokens(choice)
		own[i] = p.squeezed()
	}
	all := make([][]string, len(own))
	for i, spelling := range own {
		all[i] = []string{spelling}
		for _, group := range synonyms {
			if slices.Contains(group, spelling) && !slices.ContainsFunc(own, func(o string) bool { return o != spelling && slices.Contains(group, o) }) {
				all[i] = append(all[i], group...)
			}
		}
	}
	return all
}

// squeezed spells p without its brackets, or the hyphens within words.
func (p phrase) squeezed() string {
	var b strings.Builder
	for i, t := range p {
		if nesting(t) == 0 && !(t.Text == "-" && p.is(i-1, expr.Word) && p.is(i+1, expr.Word)) {
			b.WriteString(strings.ToLower(t.Text))
		}
	}
	return b.String()
}

// lookUp returns the one choice that a text spells, exactly or with one letter wrong, or -1.
func lookUp(spellings [][]string, text string, slip bool) int {
	found := -1
	for i, group := range spellings {
		if slices.ContainsFunc(group, func(s string) bool { return s == text || slip && oneSlip(text, s) }) {
			if found >= 0 {
				return -1
			}
			found = i
		}
	}
	return found
}

// oneSlip reports whether one letter after the first is wrong, missing, added or swapped with the next, in a word of six or more.
func oneSlip(typed, want string) bool {
	extra := len(typed) - len(want)
	if len(want) < 6 || extra < -1 || extra > 1 || typed[0] != want[0] || strings.ContainsAny(want, "0123456789") {
		return false
	}
	for i := 1; len(typed) == len(want) && i+1 < len(want); i++ {
		if typed[i] != want[i] && typed[i] == want[i+1] && typed[i+1] == want[i] {
			return typed[i+2:] == want[i+2:] && typed[:i] == want[:i]
		}
	}
	return levenshtein.ComputeDistance(typed, want) == 1
}

var (
	clauseEnds  = lexiconOf(", ; . : / \n ( → but and or")
	provisos    = lexiconOf("if when unless until provided")
	intensifier = lexiconOf("completely definitely clearly fully totally highly very always lightly heavily slightly bibo asymptotically " +
		"absolutely i a")
)

var (
	qualifiers  = lexiconOf("marginally critically limitedly neutrally")
	concessions = lexiconOf(", ; : - . ( ) but though although only just")
)

// withAfterthought rewrites "stable, but only marginally" as "marginally stable", which is one answer and not two.
func (p phrase) withAfterthought() phrase {
	rest := p.trim(nil, concessions)
	if !qualifiers[rest.last()] {
		return p
	}
	qualifier := rest[len(rest)-1:]
	if rest = rest[:len(rest)-1].trim(nil, concessions); rest.last() != "stable" {
		return p
	}
	return slices.Concat(rest[:len(rest)-1], qualifier, rest[len(rest)-1:])
}

// mention returns the choice named at token i and the number of tokens that name it, or -1.
func (p phrase) mention(spellings [][]string, i int) (choice, length int) {
	if !p.is(i, expr.Word) {
		return -1, 0
	}
	end := i + 1
	for end < min(len(p), i+8) && (p.is(end, expr.Word) || strings.Contains("-()", p[end].Text)) {
		end++
	}
	for ; end > i; end-- {
		if text := p[i:end].squeezed(); p.is(end-1, expr.Word) && (len(text) > 1 || !p.is(end, expr.Word) || separators[p.text(end)]) {
			// A short word beside another is not a slip of it: "it stable" is not "instable".
			joinsShort := end > i+1 && (len(p[end-1].Text) <= 2 || len(p[i].Text) <= 3 && p.isFiller(i))
			if choice = lookUp(spellings, text, false); choice < 0 && !filler[text] && !joinsShort {
				choice = lookUp(spellings, text, true)
			}
			if choice >= 0 {
				return choice, end - i
			}
		}
	}
	return -1, 0
}

// read returns the choices that p affirms. Several are a hedge. There are none if p only denies the key.
func (k Choice) read(spellings [][]string, p phrase) ([]int, error) {
	if sides := p.sides(); len(sides) == 2 && sides[0].isLabel() && lookUp(spellings, sides[1].squeezed(), false) >= 0 {
		p = sides[1]
	}
	if choice := lookUp(spellings, p.squeezed(), false); choice >= 0 {
		return []int{choice}, nil
	}
	if len(p) > 4*maxItems {
		return nil, p.fault("this is too long for a choice", "")
	}
	p = p.withAfterthought()
	var affirmed, denied []int
	var stray phrase
	negated, chatty := false, false
	for i := 0; i < len(p); i++ {
		choice, length := p.mention(spellings, i)
		switch w := p.text(i); {
		case choice >= 0 && stray != nil:
			return nil, stray.fault("\""+stray[0].Text+"\" may change the meaning", "")
		case choice >= 0 && negated:
			denied, i = append(denied, choice), i+length-1
		case choice >= 0:
			affirmed, i = append(affirmed, choice), i+length-1
		case w == "no" || w == "without": // in "no sign changes", these deny the next word and not the verdict
			next, _ := p.mention(spellings, i+1)
			negated = next >= 0
		case negations[w]:
			negated = !negated || w == "nor"
		case clauseEnds[w] || reasons[w] || conclusions[w]:
			if negated, chatty = false, chatty || w == "but" || reasons[w]; w != "." && w != "(" {
				stray = nil // which an abbreviation is not
			}
		case provisos[w]:
			return nil, p[i:].fault("the answer comes with a condition", "")
		case p.is(i, expr.Word) && !p.isFiller(i) && !intensifier[w] && !hedges[w]:
			stray, chatty = p[i:i+1], true
		default:
			chatty = chatty || p.is(i, expr.Word) && !hedges[w] && len(affirmed) > 0
		}
	}
	if len(affirmed) == 0 {
		affirmed = remaining(spellings, denied)
	} else if slices.Contains(denied, affirmed[0]) || p.last() == "not" {
		affirmed = append(affirmed, remaining(spellings, affirmed[:1])...)
	}
	affirmed = slices.Compact(slices.Sorted(slices.Values(affirmed)))
	if len(affirmed) == 0 && slices.Contains(denied, slices.Index(k.Choices, k.Value)) && !chatty && !p.has(hedges) {
		return nil, nil
	}
	if len(affirmed) == 0 || len(affirmed) > 1 && chatty && !p.has(hedges) {
		return nil, p.fault("this does not name one of the choices", "")
	}
	return affirmed, nil
}

// remaining returns the choice that is left when some are denied, if that is clear. "Not stable" means unstable.
func remaining(spellings [][]string, denied []int) []int {
	var left []int
	for i := range spellings {
		if !slices.Contains(denied, i) {
			left = append(left, i)
		}
	}
	stable, unstable := lookUp(spellings, "stable", false), lookUp(spellings, "unstable", false)
	if slices.Contains(denied, stable) && slices.Contains(left, unstable) {
		return []int{unstable}
	}
	if len(left) != 1 || len(denied) == 0 {
		return nil
	}
	return left
}

// Mark finds the choice that the answer names, allowing for synonyms, negation and a slip of one letter.
func (k Choice) Mark(typed string, _ Tolerance) Judgement {
	spellings := k.spellings()
	return mark(typed, expr.Syntax{}, strings.Join(k.Choices, " or "), func(_ *expr.Reading, p phrase) (Judgement, error) {
		chosen, err := k.read(spellings, p)
		if err != nil {
			return Judgement{}, err
		}
		if len(chosen) == 0 {
			return judged(0, nil, "not "+showChoice(k.Value), "This is not the right choice."), nil
		}
		var read []working.Prose
		for _, i := range chosen {
			read = append(read, showChoice(k.Choices[i]))
		}
		if len(chosen) > 1 {
			return hedged(tex.Join(read, " or ")), nil
		}
		word := k.Choices[chosen[0]]
		return judged(allOrNothing(word == k.Value), Word(word), read[0], "This is not the right choice."), nil
	})
}

func showChoice(word string) working.Prose {
	if word == string(lti.Marginal) {
		return "marginally stable"
	}
	return working.Literal(word)
}

// Typed is the choice itself.
func (k Choice) Typed() string { return k.Value }

// Shown is the choice itself.
func (k Choice) Shown() working.Prose { return showChoice(k.Value) }

// Form lists the choices.
func (k Choice) Form(Tolerance) Form {
	return Form{Hint: "one of: " + working.Literal(strings.Join(k.Choices, ", ")), Tolerance: "exact", Lines: 1}
}
