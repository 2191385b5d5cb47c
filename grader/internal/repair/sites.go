package repair

import (
	"slices"

	"nerode/automaton"
)

// A site is an edit whose new target is still open: the flip of a state, an
// addition to a cell, or the loss of one of a cell's targets.
type site struct {
	cell int
	old  automaton.State // none for a flip or an addition
	drop bool            // old may go with nothing in its place
}

// A step is one state of a traced run, and how the run first came to it.
type step struct {
	state  automaton.State
	parent int32 // -1 at a start state
	cell   int   // the cell that holds state
}

// trace runs a word and keeps every step. The steps after i symbols are
// steps[bounds[i]:bounds[i+1]].
func (s *search) trace(word []column) {
	s.steps, s.bounds = s.steps[:0], append(s.bounds[:0], 0)
	for read := 0; read <= len(word); read++ {
		s.round++
		if read == 0 {
			s.follow(-1, s.startCell)
		} else {
			for at := s.bounds[read-1]; at < s.bounds[read]; at++ {
				s.follow(at, s.cell(s.steps[at].state, word[read-1]))
			}
		}
		for at := s.bounds[read]; at < len(s.steps) && s.epsilons > 0; at++ {
			s.follow(at, s.cell(s.steps[at].state, 0))
		}
		s.bounds = append(s.bounds, len(s.steps))
		if grown := len(s.steps) - s.mostSteps; grown > 0 {
			s.work, s.mostSteps = s.work+int64(heldCost*grown), len(s.steps)
		}
		if s.stopped() {
			return
		}
	}
}

func (s *search) follow(parent, cell int) {
	s.work += int64(2 + len(s.cells[cell]))
	for _, state := range s.cells[cell] {
		if s.seen[state] != s.round {
			s.seen[state] = s.round
			s.steps = append(s.steps, step{state, int32(parent), cell})
		}
	}
}

// sitesOf appends the sites of which any repair must use one, given a sample
// that the draft gets wrong. It leaves their cells marked.
func (s *search) sitesOf(wrong sample, sites []site) []site {
	if s.trace(wrong.word); s.stopped() {
		return sites
	}
	s.marking++
	if wrong.accept {
		return s.sitesToAccept(wrong.word, sites)
	}
	return s.sitesToReject(sites)
}

// sitesToReject takes one accepting run, since a repair must break them all.
func (s *search) sitesToReject(sites []site) []site {
	at := s.bounds[len(s.bounds)-2]
	for !s.accepting[s.steps[at].state] {
		at++
	}
	sites = s.addFlip(sites, s.steps[at].state)
	for ; at >= 0; at = int(s.steps[at].parent) {
		cell, old := s.steps[at].cell, s.steps[at].state
		s.work += 2
		// A repeated site only costs time, so only the usual repeat is looked for.
		repeated := s.marks[cell] == s.marking && len(s.cells[cell]) == 1
		if s.marks[cell] = s.marking; !repeated && !s.made(cell, old) {
			sites = append(sites, site{cell, old, s.mayDrop(cell)})
		}
	}
	return sites
}

// sitesToAccept takes every cell that a run consults: an accepting run of the
// repaired machine follows one of today's runs up to its first new part.
func (s *search) sitesToAccept(word []column, sites []site) []site {
	for _, last := range s.steps[s.bounds[len(word)]:] {
		sites = s.addFlip(sites, last.state)
	}
	for read := len(word) - 1; read >= 0; read-- {
		for _, from := range s.steps[s.bounds[read]:s.bounds[read+1]] {
			sites = s.addGains(sites, s.cell(from.state, word[read]))
		}
	}
	sites = s.addGains(sites, s.startCell)
	if s.epsilons > 0 || !s.rules.NoEpsilon {
		for _, from := range slices.Backward(s.steps) {
			sites = s.addGains(sites, s.cell(from.state, 0))
		}
	}
	return sites
}

func (s *search) addFlip(sites []site, state automaton.State) []site {
	cell := s.flipCell(state)
	if s.marks[cell] = s.marking; s.made(cell, none) {
		return sites
	}
	return append(sites, site{cell: cell, old: none})
}

// addGains appends the ways for a cell to gain a target.
func (s *search) addGains(sites []site, cell int) []site {
	if s.work++; s.marks[cell] == s.marking {
		return sites
	}
	s.marks[cell] = s.marking
	for _, old := range s.cells[cell] {
		if !s.made(cell, old) {
			sites = append(sites, site{cell: cell, old: old})
		}
	}
	if s.mayAdd(cell) {
		sites = append(sites, site{cell: cell, old: none})
	}
	return sites
}

// made reports whether an earlier edit put this target here, or made this
// flip. A shortest repair never takes an edit back.
func (s *search) made(cell int, target automaton.State) bool {
	for _, earlier := range s.path {
		if earlier.cell == cell && earlier.next == target {
			return true
		}
	}
	return false
}

func (s *search) mayAdd(cell int) bool {
	switch {
	case cell == s.startCell && len(s.machine.Starts()) == 1, s.rules.NoEpsilon && s.isEpsilonCell(cell):
		return false
	default:
		return !s.rules.Deterministic || len(s.cells[cell]) == 0
	}
}

func (s *search) mayDrop(cell int) bool {
	if len(s.cells[cell]) > 1 {
		return true
	}
	return cell != s.startCell && (!s.rules.Complete || s.isEpsilonCell(cell) || s.isForeign(cell))
}

// isForeign reports whether a cell is for a symbol that the reference lacks.
// Dropping such an arrow is always as good as redirecting it.
func (s *search) isForeign(cell int) bool { return cell < s.startCell && cell%s.width > s.asked }

// narrow keeps the sites whose one edit could also put right the sample that
// sitesOf last saw.
func (s *search) narrow(sites []site, wrong sample) []site {
	s.work += int64(len(sites))
	kept := sites[:0]
	for _, site := range sites {
		onlyAdds := site.old == none && site.cell <= s.startCell
		if s.marks[site.cell] == s.marking && (wrong.accept || !onlyAdds) {
			site.drop = site.drop && !wrong.accept
			kept = append(kept, site)
		}
	}
	return kept
}
