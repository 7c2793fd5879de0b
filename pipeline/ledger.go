package pipeline

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/s2"

	"github.com/polemark/polemark/pipeline/internal/store"
	"github.com/polemark/polemark/problems/marking"
)

const ledgerFile = store.StateDir + "/marks" + store.CacheSuffix

// ledger is the last run's marks. It spares a rerun the students whose inputs are the same, and lets it say
// whose marks changed.
type ledger struct {
	head     ledgerHead
	students map[string]*ledgerEntry
}

type ledgerHead struct {
	Format     int
	Build, Set string
}

type ledgerEntry struct {
	Source  string // the fingerprint of the student's inputs
	Student marking.Student
}

// readLedger returns an empty ledger for one that is missing or damaged. Damage shows in its own checksums,
// so the last ledger still counts after a run that was killed while it put its files in place.
func readLedger(folder *store.Folder) ledger {
	data, err := folder.Read(ledgerFile)
	if err != nil {
		return ledger{}
	}
	decoder := gob.NewDecoder(s2.NewReader(bytes.NewReader(data)))
	l := ledger{students: map[string]*ledgerEntry{}}
	// Most marks repeat another student's words, and one copy of them serves all.
	words := map[string]string{}
	for err = decoder.Decode(&l.head); err == nil; {
		e := new(ledgerEntry)
		if err = decoder.Decode(e); err == nil {
			l.students[e.Student.ID] = e
			for i := range e.Student.Marks {
				m := &e.Student.Marks[i]
				m.Read, m.Why, m.Diagnosis = shared(words, m.Read), shared(words, m.Why), shared(words, m.Diagnosis)
			}
		}
	}
	if err != io.EOF || l.head.Format != store.Format {
		return ledger{}
	}
	return l
}

func shared[T ~string](words map[string]string, text T) T {
	if first, ok := words[string(text)]; ok {
		return T(first)
	}
	words[string(text)] = string(text)
	return text
}

func writeLedger(w io.Writer, head ledgerHead, students []marking.Student, sources []string) error {
	packed := s2.NewWriter(w, s2.WriterConcurrency(1))
	encoder := gob.NewEncoder(packed)
	err := encoder.Encode(head)
	for i := 0; i < len(students) && err == nil; i++ {
		err = encoder.Encode(ledgerEntry{sources[i], students[i]})
	}
	if err != nil {
		return err
	}
	return packed.Close()
}

// changes lists the students whose marks differ from the ledger's, and why. A new student is no change.
func (l ledger) changes(now ledgerHead, students []marking.Student) []Change {
	cause := "the program changed"
	if now.Set != l.head.Set {
		cause = "the problem set changed"
	}
	changes := []Change{}
	for _, s := range students {
		if old := l.students[s.ID]; old != nil {
			if reasons := reasons(old.Student, s, cause); len(reasons) > 0 {
				changes = append(changes, Change{s.ID, old.Student.Score, s.Score, reasons})
			}
		}
	}
	return changes
}

func reasons(old, now marking.Student, cause string) []string {
	var found []string
	for _, m := range now.Marks {
		i := slices.IndexFunc(old.Marks, func(was marking.Mark) bool { return was.Problem == m.Problem && was.Part == m.Part })
		if i < 0 {
			found = append(found, m.Label()+": newly asked")
			continue
		}
		was := old.Marks[i]
		if was.Score == m.Score && was.Max == m.Max && was.Verdict == m.Verdict {
			continue
		}
		why := cause
		switch changed := !marking.SameText(was.Answer, m.Answer); {
		case changed && was.Override != nil && m.Override == nil:
			why = "the answer changed, so the instructor's decision on the old one no longer applies"
		case m.Override != nil && (was.Override == nil || was.Override.Points != m.Override.Points):
			why = "the instructor's override"
		case changed:
			why = "the answer changed"
		case m.Override == nil && was.Override != nil:
			why = "an override was withdrawn"
		case m.FollowThrough != was.FollowThrough && earlierChanged(old, now, m.Problem):
			why = "an answer that it follows from changed"
		}
		found = append(found, fmt.Sprintf("%s %g → %g: %s", m.Label(), was.Score, m.Score, why))
	}
	if len(old.Marks) > len(now.Marks) {
		found = append(found, "fewer parts are asked")
	}
	if old.Penalty != now.Penalty {
		found = append(found, fmt.Sprintf("late penalty %g → %g", old.Penalty, now.Penalty))
	}
	return found
}

func earlierChanged(old, now marking.Student, problem string) bool {
	return !slices.EqualFunc(old.Marks, now.Marks, func(a, b marking.Mark) bool { return b.Problem != problem || a.Answer == b.Answer })
}

func (c Change) String() string {
	return fmt.Sprintf("%q: %g → %g (%s)", c.Student, c.From, c.To, strings.Join(c.Reasons, "; "))
}
