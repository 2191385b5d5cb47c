package submission

import (
	"slices"
	"strings"

	"nerode/internal/text"
)

func (s *search) questionIndex(id string) int {
	return slices.IndexFunc(s.matcher.questions, func(q Question) bool { return text.NFC(q.ID) == text.NFC(id) })
}

// choicesByOwner gives each student their own choices, then their teammates'.
func (s *search) choicesByOwner() map[*owner][]Choice {
	byID := make(map[string]*owner, len(s.owners))
	for _, o := range s.owners {
		byID[o.id] = o
	}
	choices, byTeam := map[*owner][]Choice{}, map[string][]Choice{}
	for _, choice := range s.Chosen {
		choice.Student = text.NFC(choice.Student)
		switch o := byID[choice.Student]; {
		case o == nil:
			s.note("%s is chosen as an answer of %s, but no student has that id", text.Quote(choice.Path), text.Quote(choice.Student))
		case s.questionIndex(choice.Question) < 0:
			s.note("%s is chosen as an answer to %s, but no question has that id", text.Quote(choice.Path), text.Quote(choice.Question))
		default:
			choices[o] = append(choices[o], choice)
			byTeam[o.team] = append(byTeam[o.team], choice)
		}
	}
	for _, o := range s.owners {
		if o.team != "" {
			choices[o] = append(choices[o], slices.DeleteFunc(slices.Clone(byTeam[o.team]), func(c Choice) bool { return c.Student == o.id })...)
		}
	}
	return choices
}

// choose returns the file that the TA named, which then answers nothing else
// by its name. It may be a file that belongs to nobody.
func (p *pile) choose(choice Choice, question int, report bool) *File {
	wanted := strings.TrimPrefix(text.NFC(strings.ReplaceAll(choice.Path, `\`, "/")), "./")
	found := p.lookUp(wanted)
	if len(found) != 1 {
		if report {
			p.note("%s is chosen as the answer of %s to %s, but they have %s of that name; the choice is not applied",
				text.Quote(choice.Path), text.Quote(choice.Student), text.Quote(choice.Question), text.Count(len(found), "file"))
		}
		return nil
	}
	for _, c := range p.files {
		if slices.Contains(c.questions, question) {
			c.reason = "another file was chosen for its question"
		}
	}
	found[0].used, found[0].questions = true, nil
	return found[0].file
}

func (p *pile) lookUp(path string) (found []*candidate) {
	for _, matches := range []func(*candidate) bool{
		func(c *candidate) bool { return c.file.Path == path },
		func(c *candidate) bool { return c.name == path },
		func(c *candidate) bool { return strings.HasSuffix(c.file.Path, "/"+path) },
	} {
		for _, c := range p.files {
			if matches(c) {
				found = append(found, c)
			}
		}
		if len(found) > 0 {
			return found
		}
	}
	for _, stray := range p.strays {
		if stray.file.Path == path {
			found = append(found, &candidate{item: item{name: path, file: stray.file}})
		}
	}
	p.files = append(p.files, found...)
	return found
}
