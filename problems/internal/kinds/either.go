package kinds

import (
	"github.com/polemark/polemark/problems/internal/answer"
	"github.com/polemark/polemark/problems/marking"
)

// either is the key that shows the first of these and takes any of them. It is nil if there are none.
func either(keys ...answer.Key) answer.Key {
	switch len(keys) {
	case 0:
		return nil
	case 1:
		return keys[0]
	}
	return eitherKey{keys[0], keys[1:]}
}

// eitherKey is a key that has other right forms, which its own rules of comparison do not cover.
type eitherKey struct {
	answer.Key
	others []answer.Key
}

// Mark gives the main key's judgement unless another does better.
func (k eitherKey) Mark(typed string, tol answer.Tolerance) answer.Judgement {
	best := k.Key.Mark(typed, tol)
	for _, other := range k.others {
		if best.Verdict == marking.Correct {
			break
		}
		if j := other.Mark(typed, tol); j.Credit > best.Credit || best.Verdict == marking.Review && j.Verdict != marking.Review {
			best = j
		}
	}
	return best
}

// exactly is a key that allows no tolerance. Beside a tiny key, it takes 0 without taking every other tiny number.
type exactly struct{ answer.Key }

func (k exactly) Mark(typed string, _ answer.Tolerance) answer.Judgement {
	return k.Key.Mark(typed, answer.Tolerance{})
}
