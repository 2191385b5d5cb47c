package layout

import (
	"math"
	"slices"
)

// A cell is a place on the grid, in half steps. x is always even, and nodes of
// one column are at least two apart in y, so a node can sit between two rows.
type cell struct{ x, y int }

func (c cell) collides(d cell) bool { return c.x == d.x && abs(c.y-d.y) < 2 }

func abs(n int) int { return max(n, -n) }

// A link stands for all the edges between two nodes.
type link struct {
	a, b    int
	edges   int
	forward bool // b was first reached from a, so it belongs to a's right
}

func (l link) other(node int) int { return l.a + l.b - node }

type grid struct {
	cells   []cell
	entries []bool // entered from outside, so held in the first column
	links   []link
	linksAt [][]link
}

const (
	// The grid only guesses what curves will cost, so a few placements are
	// routed and compared.
	placements = 3
	// Above this many edges one placement takes long enough.
	maxComparedEdges = 64
)

// placeOnGrid returns the best placement that it finds, routed.
func placeOnGrid(graph Graph, work *meter) *router {
	var best *router
	lowest := math.MaxInt
	for seed := range placements {
		g := newGrid(graph)
		cost := g.anneal(seed)
		routed := route(scaled(g.shapes(graph), 1), graph.Edges, work)
		// Most overlaps go once the nodes are spread, so they count for less here.
		if cost += routed.ugliness/3 + routed.faults*costCrossing; cost < lowest {
			best, lowest = routed, cost
		}
		if len(graph.Edges) > maxComparedEdges {
			break
		}
	}
	return best
}

// newGrid puts each node in the column of its distance from an entry.
func newGrid(graph Graph) *grid {
	count := len(graph.Nodes)
	g := &grid{cells: make([]cell, count), entries: make([]bool, count), linksAt: make([][]link, count)}
	targets := make([][]int, count)
	for _, edge := range graph.Edges {
		if edge.From == Outside {
			g.entries[edge.To] = true
		} else if edge.joinsTwo() {
			targets[edge.From] = append(targets[edge.From], edge.To)
		}
	}
	parents := g.layer(targets)
	for from := range targets {
		for _, to := range targets[from] {
			g.join(from, to, parents)
		}
	}
	for _, l := range g.links {
		g.linksAt[l.a] = append(g.linksAt[l.a], l)
		g.linksAt[l.b] = append(g.linksAt[l.b], l)
	}
	return g
}

// layer searches breadth first from the entries, then from each node still
// unreached. It returns the node from which each was reached.
func (g *grid) layer(targets [][]int) (parents []int) {
	count := len(targets)
	parents, seen, heights := make([]int, count), make([]bool, count), make([]int, count+1)
	var queue []int
	reach := func(node, parent, column int) {
		if !seen[node] {
			seen[node], parents[node], queue = true, parent, append(queue, node)
			g.cells[node] = cell{2 * column, 2 * heights[column]}
			heights[column]++
		}
	}
	for node, entry := range g.entries {
		if entry {
			reach(node, Outside, 0)
		}
	}
	for next := range count {
		if next == len(queue) {
			reach(slices.Index(seen, false), Outside, 0)
		}
		from := queue[next]
		for _, to := range targets[from] {
			reach(to, from, g.cells[from].x/2+1)
		}
	}
	for node, at := range g.cells {
		g.cells[node].y -= heights[at.x/2] - 1
	}
	return parents
}

func (g *grid) join(from, to int, parents []int) {
	if parents[from] == to {
		from, to = to, from
	}
	for i, l := range g.links {
		if l.a == from && l.b == to || l.a == to && l.b == from {
			g.links[i].edges++
			return
		}
	}
	g.links = append(g.links, link{a: from, b: to, edges: 1, forward: parents[to] == from})
}

const (
	columnGap   = 64 // between the outlines of neighbours: an arrow with a short label
	rowGap      = 60
	labelMargin = 36 // what an arrow needs beyond the width of its label
)

// shapes turns cells into pixels. A column is as wide as its widest node, and
// a gap as wide as the labels that must fit in it.
func (g *grid) shapes(graph Graph) []Shape {
	columns, radius, labelHeight := 0, 0.0, 0.0
	for node, at := range g.cells {
		columns, radius = max(columns, at.x/2+1), max(radius, graph.Nodes[node].Radius)
	}
	halfWidths, gaps := make([]float64, columns), make([]float64, columns)
	for node, at := range g.cells {
		halfWidths[at.x/2] = max(halfWidths[at.x/2], graph.Nodes[node].Radius+graph.Nodes[node].Stretch)
	}
	for _, edge := range graph.Edges {
		if !edge.joinsTwo() {
			continue
		}
		labelHeight = max(labelHeight, edge.Label.H)
		if from, to := g.cells[edge.From].x/2, g.cells[edge.To].x/2; abs(from-to) == 1 {
			gaps[max(from, to)] = max(gaps[max(from, to)], edge.Label.W+labelMargin)
		}
	}
	xs := make([]float64, columns)
	for column := 1; column < columns; column++ {
		xs[column] = xs[column-1]
		if halfWidths[column] > 0 {
			xs[column] += max(halfWidths[column-1], radius) + max(gaps[column], columnGap) + halfWidths[column]
		}
		halfWidths[column] = max(halfWidths[column], radius)
	}
	halfRow := math.Ceil(radius + max(rowGap, labelHeight+labelMargin)/2)
	shapes := make([]Shape, len(g.cells))
	for node, at := range g.cells {
		size := graph.Nodes[node]
		shapes[node] = Shape{Point{xs[at.x/2], float64(at.y) * halfRow}, size.Radius, size.Stretch}
	}
	return shapes
}
