package submission

import (
	"crypto/sha256"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"nerode/internal/text"
)

// maxCompared bounds the files that are read to settle one answer. A student
// with more for one question needs the TA's eye in any case.
const maxCompared = 32

// answer picks the file for one question.
func (p *pile) answer(question int) Answer {
	var certain, doubtful []*candidate
	for _, c := range p.files {
		switch {
		case !slices.Contains(c.questions, question):
		case c.ambiguous:
			c.reason = "its name matches more than one question"
			doubtful = append(doubtful, c)
		default:
			certain = append(certain, c)
		}
	}
	best := p.narrow(certain)
	if err := p.hiddenBy(best); err != nil {
		return unsettled(best, err)
	}
	if len(doubtful) > 0 && (len(best) == 0 || slices.ContainsFunc(doubtful, func(c *candidate) bool { return c.kind < best[0].kind })) {
		return unsettled(doubtful, fmt.Errorf("the name of %s matches more than one question", text.Quote(doubtful[0].file.Path)))
	}
	switch len(best) {
	case 0:
		return Answer{}
	case 1:
		best[0].used = true
		return Answer{File: best[0].file, Note: p.attemptNote(best[0])}
	}
	names := text.Map(best, func(c *candidate) string { return text.Quote(c.name) })
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		names = text.Map(best, func(c *candidate) string { return strconv.Quote(c.file.Path) })
	}
	return unsettled(best, fmt.Errorf("it is unclear which file is the answer, of %s", text.List(names)))
}

func unsettled(rivals []*candidate, err error) Answer {
	answer := Answer{Err: err}
	for _, c := range rivals {
		c.reason = "it is unclear whether it is the answer"
	}
	for _, c := range rivals[:min(len(rivals), maxCompared)] {
		answer.Rivals = append(answer.Rivals, c.file)
	}
	return answer
}

// narrow drops the candidates that give way to others. It never looks at what
// a file would score.
func (p *pile) narrow(candidates []*candidate) []*candidate {
	if len(candidates) < 2 {
		return candidates
	}
	few := len(candidates) <= maxCompared
	candidates = drop(candidates, "it is a copy of a file that was handed out", func(c *candidate) bool {
		return few && p.isHandout(c.item)
	})
	bestKind, newest := document, ""
	for _, c := range candidates {
		if c.kind == plain && (!few || mayBeMachine(c.file)) {
			c.kind = machine
		}
		bestKind = min(bestKind, c.kind)
	}
	candidates = drop(candidates, "another file for its question is more likely to hold the answer", func(c *candidate) bool {
		return c.kind > bestKind
	})
	for _, c := range candidates {
		newest = max(newest, c.attempt)
	}
	// Work added by hand has no time, so it stays beside the newest attempt.
	candidates = drop(candidates, "a newer attempt replaces it", func(c *candidate) bool {
		return c.attempt != "" && c.attempt < newest
	})
	if bestKind == document { // none can be graded, so it does not matter which is reported
		first := candidates[0]
		return drop(candidates, "it cannot hold an automaton", func(c *candidate) bool { return c != first })
	}
	if len(candidates) > maxCompared {
		return candidates
	}
	return withoutCopies(candidates)
}

// drop removes the candidates that fail a test, unless all do.
func drop(candidates []*candidate, reason string, fails func(*candidate) bool) []*candidate {
	var kept, dropped []*candidate
	for _, c := range candidates {
		if fails(c) {
			dropped = append(dropped, c)
		} else {
			kept = append(kept, c)
		}
	}
	if len(kept) == 0 {
		return candidates
	}
	for _, c := range dropped {
		c.reason = reason
	}
	return kept
}

// withoutCopies keeps, of identical files, the first: that with the shortest name.
func withoutCopies(candidates []*candidate) []*candidate {
	if len(candidates) < 2 {
		return candidates
	}
	originals := map[[sha256.Size]byte]*candidate{}
	return slices.DeleteFunc(candidates, func(c *candidate) bool {
		data, err := c.file.Read()
		if err != nil {
			return false
		}
		sum := sha256.Sum256(data)
		if original := originals[sum]; original != nil {
			c.reason = "it is identical to " + text.Quote(original.name)
			return true
		}
		originals[sum] = c
		return false
	})
}

// hiddenBy returns an error if something unopened may hold a better answer
// than those found: there is none, or the unopened thing came later.
func (p *pile) hiddenBy(found []*candidate) error {
	for _, it := range p.closed {
		if len(found) == 0 || found[0].kind > plain || found[0].attempt != "" && (it.attempt == "" || it.attempt > found[0].attempt) {
			return fmt.Errorf("the answer may be in %s, but %w", text.Quote(path.Base(it.file.Path)), asClause{it.file.err})
		}
	}
	return nil
}

// asClause fits an error into a sentence, whether or not it has a subject.
type asClause struct{ error }

func (e asClause) Unwrap() error { return e.error }

func (e asClause) Error() string {
	if message := e.error.Error(); !strings.HasPrefix(message, "stopped") {
		return message
	}
	return "reading it " + e.error.Error()
}

func (p *pile) attemptNote(answer *candidate) string {
	if answer.attempt == "" || !slices.ContainsFunc(p.files, func(c *candidate) bool { return c.attempt > answer.attempt }) {
		return ""
	}
	if at := slices.IndexFunc(p.files, func(c *candidate) bool {
		return c.attempt > answer.attempt && (len(c.questions) == 0 || slices.Equal(c.questions, answer.questions))
	}); at >= 0 {
		p.note("%s is graded, though a newer attempt has %s; the review file can choose that instead", strconv.Quote(answer.file.Path), text.Quote(p.files[at].name))
	}
	return "the newest attempt has no answer to this question, so this one is from an earlier attempt"
}
