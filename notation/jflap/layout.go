package jflap

import (
	"math"

	"nerode/automaton"
	"nerode/notation/source"
)

// In JFLAP's pixels. A state is 40 across, and a loop with its labels rises about 60 above it.
const (
	margin  = 100
	spacing = 130
	// A ring of this many states still fits a laptop's screen.
	largestRing = 12
	// A column of the layered layout holds this many.
	tallestColumn = 12
)

// layout places the states of a machine that has one start. JFLAP draws arrows
// nearly straight, so a small machine goes on a ring, where no arrow can cross
// a state. A larger one goes in columns, by distance from the start.
func layout(machine *automaton.NFA) []source.Point {
	points := make([]source.Point, machine.Len())
	layers := layersOf(machine)
	if count := float64(machine.Len()); count <= largestRing {
		radius := spacing / 2 / math.Sin(math.Pi/max(count, 2))
		angle := 0.0
		for _, layer := range layers {
			for _, state := range layer {
				points[state] = onGrid(radius*(1-math.Cos(angle)), radius*(1-math.Sin(angle)))
				angle += 2 * math.Pi / count
			}
		}
		return points
	}
	column := 0
	for _, layer := range layers {
		for i, state := range layer {
			// Rows and columns are staggered, so that long arrows pass between states.
			x, y := column+i/tallestColumn, i%tallestColumn
			points[state] = onGrid(float64(x*spacing*3/2+y%2*spacing/3), float64(y*spacing+x%2*spacing/2))
		}
		column += 1 + (len(layer)-1)/tallestColumn
	}
	return points
}

// onGrid rounds to tens. That marks a drawing as made by a program, so two
// that agree are not taken for a sign of copying.
func onGrid(x, y float64) source.Point {
	const grid = 10
	return source.Point{X: margin + grid*math.Round(x/grid), Y: margin + grid*math.Round(y/grid)}
}

// layersOf groups states by their distance from the start. Unreachable ones come last.
func layersOf(machine *automaton.NFA) [][]automaton.State {
	seen := make([]bool, machine.Len())
	seen[machine.Starts()[0]] = true
	var layers [][]automaton.State
	for layer := machine.Starts(); len(layer) > 0; {
		var next []automaton.State
		for _, from := range layer {
			for _, arrow := range machine.Arrows(from) {
				if !seen[arrow.To] {
					seen[arrow.To], next = true, append(next, arrow.To)
				}
			}
		}
		layers, layer = append(layers, layer), next
	}
	return append(layers, machine.Unreachable())
}
