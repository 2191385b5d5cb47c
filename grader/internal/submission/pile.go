package submission

import (
	"path"
	"slices"
	"strings"

	"nerode/automaton"
)

// nameBytesPerEntry turns the limit on a zip's entries into one on the names
// that are matched for one student: 1 MB, or some 20,000 ordinary files. Long
// names compress so well that a small zip could otherwise take a minute.
const nameBytesPerEntry = 5

// A candidate is one of a student's files, and what has become of it.
type candidate struct {
	item
	reading
	used   bool
	reason string // why it is not used
}

// A pile is one student's files.
type pile struct {
	*search
	files  []*candidate
	closed []item // what may hold more files, but cannot be opened
}

func (s *search) newPile(files, closed []item) *pile {
	p := &pile{search: s, closed: closed}
	limit, spent := nameBytesPerEntry*int64(max(s.MaxZipEntries, DefaultMaxZipEntries)), int64(0)
	// Answers have short paths, so those are matched first.
	slices.SortStableFunc(files, func(a, b item) int { return len(a.name) - len(b.name) })
	for _, it := range files {
		c := &candidate{item: it, reason: "its name matches no question"}
		switch spent += int64(len(it.name)); {
		case spent > limit && spent-int64(len(it.name)) <= limit:
			err := &automaton.LimitError{Unit: "bytes of file names in one submission", Limit: limit, Flag: "--max-zip-entries"}
			p.closed = append(p.closed, item{name: it.name, file: it.file.refused(err)})
			continue
		case spent > limit:
			c.foreign, c.reason = true, "there are too many files to look through"
		case isZip(it.name):
			c.foreign, c.reason = true, "the zip is empty"
		case inHiddenFolder(it.name):
			c.foreign, c.reason = true, "it is in a hidden folder"
		default:
			c.reading = s.matcher.read(it.name)
		}
		if it.file.err != nil && len(c.questions) == 0 {
			c.reason = it.file.err.Error()
		}
		if it.file.size == 0 && it.file.err == nil {
			c.kind = max(c.kind, leftover)
		}
		p.files = append(p.files, c)
	}
	for question := range s.matcher.questions {
		p.demoteStarters(question)
	}
	if len(s.matcher.questions) == 1 {
		p.admitAnyName()
	}
	return p
}

// demoteStarters ranks an unchanged starter with empty files, where another file might answer its question.
func (p *pile) demoteStarters(question int) {
	isStarter := p.matcher.questions[question].IsStarter
	var named []*candidate
	for _, c := range p.files {
		if slices.Contains(c.questions, question) {
			named = append(named, c)
		}
	}
	contested := len(named) > 1 || len(p.matcher.questions) == 1 && len(p.files) > 1
	if isStarter == nil || !contested || len(named) > maxCompared {
		return
	}
	for _, c := range named {
		if data, err := c.file.Read(); err == nil && isStarter(data) {
			c.kind = max(c.kind, leftover)
		}
	}
}

func inHiddenFolder(name string) bool {
	folders := strings.Split(name, "/")
	return slices.ContainsFunc(folders[:len(folders)-1], func(folder string) bool {
		return strings.HasPrefix(folder, ".") && folder != ".."
	})
}

// admitAnyName lets any file answer a sole question, unless its attempt has an
// equally likely file that is named for it.
func (p *pile) admitAnyName() {
	bestNamed := map[string]kind{}
	for _, c := range p.files {
		if best, seen := bestNamed[c.attempt]; len(c.questions) > 0 && (!seen || c.kind < best) {
			bestNamed[c.attempt] = c.kind
		}
	}
	for _, c := range p.files {
		if len(c.questions) > 0 || c.foreign {
			continue
		}
		stem, _ := splitName(path.Base(c.name))
		best, seen := bestNamed[c.attempt]
		betterThanNamed := !seen || c.kind == machine && best != machine
		if betterThanNamed && !isPaperwork(stem) && !strings.HasPrefix(stem, ".") {
			c.questions = []int{0}
		}
	}
}
