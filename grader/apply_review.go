package grader

import (
	"fmt"
	"slices"
	"strings"

	"nerode/internal/text"
)

func (c *Class) notApplied(entry ReviewEntry, why string) {
	c.Warnings = append(c.Warnings, fmt.Sprintf("the review's entry on line %d is not applied: %s", entry.Line, why))
}

// reviewGroups lets a group's score stand for its language. Each member still
// pays for their own broken requirements.
func (c *Class) reviewGroups(entries []ReviewEntry) {
	for _, entry := range entries {
		if entry.Group == "" {
			continue
		}
		at := slices.IndexFunc(c.Groups, func(group *Group) bool {
			return group.ID == entry.Group && (entry.Question == "" || entry.Question == group.Question.ID)
		})
		if at < 0 {
			c.notApplied(entry, "no answer is in the group "+text.Quote(entry.Group)+" now")
			continue
		}
		group := c.Groups[at]
		if entry.Score != nil && *entry.Score > group.Question.Points {
			c.notApplied(entry, group.Question.ID+" is worth only "+group.Question.Points.withUnit())
			continue
		}
		group.Score, group.Comment = entry.Score, entry.Comment
		index := slices.Index(c.Assignment.Questions, group.Question)
		for _, student := range group.Students {
			answer := student.Answers[index]
			if answer.Comment = entry.Comment; entry.Score != nil && !answer.handedBack {
				answer.setByReview(*entry.Score, wrongLanguage+" On review, this mistake earns "+entry.Score.withUnit()+".")
				answer.deduct()
			}
		}
	}
}

func (a *Answer) setByReview(score Points, explanation string) {
	a.Score, a.Explanation, a.Reviewed, a.NeedsReview = score, explanation, true, false
}

// A decision is an entry that still holds, with the answer that it is about.
type decision struct {
	ReviewEntry
	student, question int
}

// currentDecisions drops, with a warning, each entry about a student that no longer holds.
func (c *Class) currentDecisions(entries []ReviewEntry) []decision {
	var decisions []decision
	for _, entry := range entries {
		if entry.Student == "" {
			continue
		}
		student := slices.IndexFunc(c.Students, func(student *Student) bool { return student.ID == entry.Student })
		question := slices.IndexFunc(c.Assignment.Questions, func(question *Question) bool { return question.ID == entry.Question })
		if student < 0 || question < 0 {
			c.notApplied(entry, "nobody who handed in has the id "+text.Quote(entry.Student))
			continue
		}
		switch digest := c.Students[student].Answers[question].Digest; entry.Digest {
		case digest:
			decisions = append(decisions, decision{entry, student, question})
		case "":
			c.notApplied(entry, fmt.Sprintf("add digest = %q to it, so that it lapses if the file changes", digest))
		default:
			c.notApplied(entry, fmt.Sprintf("it has lapsed, since %s's file for %s has changed; look again, then set digest = %q", entry.Student, entry.Question, digest))
		}
	}
	return decisions
}

// reviewStudents gives a decision to the whole team, and then each member's own.
func (c *Class) reviewStudents(decisions []decision) {
	final := map[*Answer]decision{}
	for _, d := range decisions {
		for _, member := range c.Students {
			if member.owner() == c.Students[d.student].owner() {
				final[member.Answers[d.question]] = d
			}
		}
	}
	for _, d := range decisions {
		final[c.Students[d.student].Answers[d.question]] = d
	}
	for answer, d := range final {
		if d.Score != nil {
			answer.setByReview(*d.Score, "On review, this answer earns "+d.Score.withUnit()+".")
		}
		answer.Comment = strings.TrimSpace(answer.Comment + "\n" + d.Comment)
	}
}
