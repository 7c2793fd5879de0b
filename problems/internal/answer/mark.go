package answer

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/polemark/polemark/analysis/expr"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/marking"
	"github.com/polemark/polemark/problems/working"
)

// IsBlank reports whether nothing was given: only spaces, invisible characters or dashes.
func IsBlank(typed string) bool {
	if strings.Contains(typed, "&") {
		typed = strings.ReplaceAll(typed, "&nbsp;", "")
	}
	return !strings.ContainsFunc(strings.TrimPrefix(typed, "'"), func(r rune) bool {
		return !unicode.IsSpace(r) && !expr.Invisible(r) && !unicode.Is(unicode.Pd, r) && r != '−'
	})
}

// The doubts of the answer grammar, for expr.Reading.Otherwise. A doubt about one token goes by its offset instead.
const (
	bareUnit = -1 - iota
	sharedLabel
	emptyOverlap
	bareDegrees
	linkedSigns
	coordinates
	slashes
	countedRoots
)

// A reader reads one phrase in one reading. Its error means that the phrase cannot be read in that way.
type reader[T any] func(*expr.Reading, phrase) (T, error)

// equationImage is how Canvas exports an equation: its LaTeX in brackets, and then the address of its picture.
var equationImage = regexp.MustCompile(`\] \((https?://|/equation_images/)\S*\)\s*$`)

// eachReading passes each readable reading of an answer to use, likeliest first, until use returns false.
// If there is none, it returns the review that says why.
func eachReading[T any](typed string, syntax expr.Syntax, example string, read reader[T], use func(value T, doubtful bool) bool) *Judgement {
	if strings.Contains(typed, "] (") {
		typed = equationImage.ReplaceAllString(typed, "]")
	}
	var first error
	readable, tokens := false, 0
	for r, err := range expr.Readings(typed, syntax) {
		var value T
		if err == nil {
			value, err = readGist(r, read)
		}
		if err == nil {
			if readable = true; !use(value, r.Doubtful()) {
				break
			}
		} else if first == nil {
			first = err
		}
		if tokens += len(r.Tokens); tokens > maxTokensRead {
			break
		}
	}
	if readable {
		return nil
	}
	return &Judgement{Verdict: marking.Review, Why: unreadable(typed, first, example)}
}

var (
	// An apostrophe guards a cell against being a formula, and ** (read as ^) is bold type.
	leadingMarks  = lexiconOf("' \" = ≈ : → * ^ \n")
	trailingMarks = lexiconOf("' \" . , ; ! ? … ^ ✓ ✔ \n")
	reasons       = lexiconOf("because since as due")
	remarkWords   = lexiconOf("dp sf rounded pair pairs pm gm kv upper lower undamped underdamped overdamped units reject rejected cannot")
	stops         = lexiconOf(", ; . \n")
	conclusions   = lexiconOf("so hence therefore thus ie →")
)

func (p phrase) tidy() phrase { return p.trim(leadingMarks, trailingMarks) }

// tokens returns the likeliest tokens of a text.
func tokens(text string) (p phrase, err error) {
	for r, failed := range expr.Readings(text, expr.Syntax{Listed: true}) {
		p, err = phrase(r.Tokens).tidy().plain(), failed
		break
	}
	return p, err
}

// readGist reads the whole answer, or failing that the answer without its reason or its aside.
func readGist[T any](r *expr.Reading, read reader[T]) (T, error) {
	p := phrase(r.Tokens).tidy().plain()
	if p.text(0) == "[" && p.text(1) == "latex" {
		p = p.unwrapped()
	}
	value, err := read(r, p)
	if err == nil {
		return value, nil
	}
	for _, gist := range p.gists() {
		if gist = gist.tidy(); len(gist) > 0 {
			if value, err := read(r, gist); err == nil {
				return value, nil
			}
		}
	}
	return value, err
}

func (p phrase) gists() []phrase {
	var gists []phrase
	if i := p.find(reasons); i > 0 {
		gists = append(gists, p[:i].trim(nil, lexiconOf("(")))
	}
	if p.has(hedges) {
		return gists
	}
	if i := p.opening(); i > 0 {
		// An aside may give another quantity, but not another value of this one.
		if name := p[i+1:].bareLabel(); name == "" && p[i:].isRemark() || name != "" && name != p[:i].bareLabel() {
			gists = append(gists, p[:i])
		}
	}
	// In "ω² = 2, ω = 1.41" the first equation is working.
	if steps := p.split(stops); len(steps) == 2 && steps[0].has(equalities) && !steps[0].isAssignment() && steps[1].isAssignment() {
		gists = append(gists, steps[1])
	}
	if pieces := p.split(conclusions); len(pieces) > 1 {
		gists = append(gists, pieces[len(pieces)-1])
		if len(pieces) == 2 && pieces[1].isRemark() {
			gists = append(gists, pieces[0])
		}
	}
	// A sentence may follow the answer, but not another value.
	if i := p.find(stops); i > 0 && p[i:].isRemark() && p.is(i+1, expr.Word) {
		rest := p[i+1:]
		denial := rest.has(negations) && rest[:min(3, len(rest))].onlyWords(negations) // "inf, the phase never reaches -180°"
		if rest.onlyWords(absences, negations, remarkWords) || denial && !rest.has(relations) && !rest.has(equalities) {
			gists = append(gists, p[:i])
		}
	}
	if i := p.find(lexiconOf(")")); i > 0 && (i == 1 || i == 2 && p.text(0) == "(") && len(p.text(i-1)) == 1 && p.is(i-1, expr.Word) {
		gists = append(gists, p[i+1:]) // the letter of the part, as in "(a) 6"
	}
	return gists
}

// isRemark reports whether p is prose and not more mathematics.
func (p phrase) isRemark() bool {
	return slices.ContainsFunc(p, func(t expr.Token) bool {
		w := strings.ToLower(t.Text)
		return t.Kind == expr.Word && (filler[w] || absences[w] || remarkWords[w])
	})
}

// isAssignment reports whether p begins with a label and an equals sign.
func (p phrase) isAssignment() bool {
	i := p.find(equalities)
	return i > 0 && p[:i].isLabel()
}

// unreadable words a review: the place, the cause and a hint.
func unreadable(typed string, err error, example string) working.Prose {
	var fault *expr.Error
	if !errors.As(err, &fault) {
		return working.Literal(err.Error())
	}
	place := ""
	if fault.End > fault.Start && fault.End-fault.Start < len(strings.TrimSpace(typed)) {
		place = string(tex.P(" at character %d", utf8.RuneCountInString(typed[:fault.Start])+1))
	}
	hint := fault.Hint
	if hint == "" {
		hint = "type it like " + example
	}
	return working.Literal("This could not be read" + place + ": " + fault.Text + "; " + hint + ".")
}

// mark judges the readings of an answer, and keeps the likeliest of those that earn most.
func mark(typed string, syntax expr.Syntax, example string, judge reader[Judgement]) Judgement {
	var best Judgement
	unread := eachReading(typed, syntax, example, judge, func(j Judgement, doubtful bool) bool {
		if best.Verdict == "" || j.Credit > best.Credit {
			if best = j; doubtful && j.Credit > 0 {
				best.Why = working.Prose(strings.TrimSpace(string("Of its ordinary readings, " + j.Read + " was taken. " + j.Why)))
			}
		}
		return best.Verdict != marking.Correct
	})
	if unread != nil {
		return *unread
	}
	return best
}

// judged is the finding on a value that earns this share of the points. The reason is for one that falls short.
func judged(credit float64, value Value, read, why working.Prose) Judgement {
	j := Judgement{Verdict: marking.Partial, Credit: credit, Value: value, Read: read, Why: why}
	switch {
	case credit >= 1:
		j.Verdict, j.Credit, j.Why = marking.Correct, 1, ""
	case credit <= 0:
		j.Verdict, j.Credit = marking.Incorrect, 0
	}
	return j
}

func allOrNothing(right bool) float64 {
	if right {
		return 1
	}
	return 0
}

func hedged(read working.Prose) Judgement {
	return judged(0, nil, read, "Several answers were given where one was asked for.")
}

// withReason writes a key of "none".
func withReason(reason working.Prose) working.Prose {
	if reason == "" {
		return "none"
	}
	return "none (" + working.Prose(strings.TrimSuffix(string(reason), ".")) + ")"
}
