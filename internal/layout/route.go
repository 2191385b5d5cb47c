package layout

import (
	"cmp"
	"math"
	"slices"
)

// Distances in pixels. Under the clearance two things count as overlapping,
// and under the room they look crowded.
const (
	nodeClearance  = 4
	nodeRoom       = 16
	labelClearance = 2
	labelRoom      = 13 // any nearer to another line, and a label might be that line's
	labelOffset    = 3.5
	lineRoom       = 11
)

// What a route pays. A gentle bend costs about 15.
const (
	costFault      = 100_000 // an overlap outweighs any amount of ugliness
	costLinesCross = 45
	costLinesTouch = 320
	costNearShape  = 90
	costNearLabel  = 110
	// A route that costs this much is worth the search for an odd curve.
	costDesperate = 220
)

// maxPasses bounds how often each edge may answer the others' choices.
const maxPasses = 4

// With more edges than this, only overlaps are worth a second search.
const maxTidiedEdges = 80

type router struct {
	*meter
	shapes   []Shape
	edges    []Edge
	opposed  []bool // another edge runs the opposite way
	wires    []wire
	faults   int // edges that overlap something
	ugliness int // what the edges pay for all else
}

// route gives each edge in turn its best route, given the others so far. If
// the work runs out before all have one, every edge counts as a fault.
func route(shapes []Shape, edges []Edge, work *meter) *router {
	r := &router{meter: work, shapes: shapes, edges: edges, opposed: make([]bool, len(edges)), wires: make([]wire, len(edges))}
	order := make([]int, len(edges))
	for i, edge := range edges {
		order[i] = i
		r.opposed[i] = slices.ContainsFunc(edges, func(e Edge) bool { return e.From == edge.To && e.To == edge.From })
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(r.freedom(edges[i]), r.freedom(edges[j])) })

	// Lines come first, since a label is easier to move than a line.
	for _, index := range order {
		if r.spent() {
			r.faults = len(edges)
			return r
		}
		r.improve(index, false)
	}
	costs := make([]int, len(edges))
	for _, index := range order {
		costs[index] = r.lineCost(index, &r.wires[index], math.MaxInt) + r.placeLabel(index, &r.wires[index], math.MaxInt)
	}
	for pass := range maxPasses {
		for _, index := range slices.Backward(order) { // the freest give way first
			cost := r.cost(index)
			untidy := cost > 0 && (pass == 0 || cost != costs[index]) && len(edges) <= maxTidiedEdges
			if (cost >= costFault || untidy) && !r.spent() {
				r.improve(index, true)
				costs[index] = r.cost(index)
			}
		}
		if pass > 0 {
			if r.total(); r.faults == 0 {
				break
			}
		}
	}
	return r
}

func (r *router) total() {
	r.faults, r.ugliness = 0, 0
	for index := range r.edges {
		cost := r.cost(index)
		if cost >= costFault {
			r.faults++
		}
		r.ugliness += cost%costFault + r.wires[index].curveCost
	}
}

// freedom orders the edges: entries, short arrows, long ones, loops, notes.
func (r *router) freedom(edge Edge) float64 {
	switch {
	case edge.From == Outside:
		return 0
	case edge.To == Outside:
		return math.Inf(1)
	case edge.From == edge.To:
		return math.MaxFloat64
	}
	apart := r.shapes[edge.From].Centre.Sub(r.shapes[edge.To].Centre)
	return apart.dot(apart)
}

// improve gives an edge the cheapest of its candidates.
func (r *router) improve(index int, withLabel bool) {
	var trial wire
	lowest := math.MaxInt
	// Among many edges crossings are the rule, and no cause for odd curves.
	desperate := func() bool { return lowest >= min(costDesperate+len(r.edges)*len(r.edges)/8, costFault) }
	for option := range r.candidates(index, desperate) {
		if option.cost >= lowest {
			continue
		}
		trial.follow(option.curve, r.edges[index].To != Outside)
		cost := option.cost + r.lineCost(index, &trial, lowest-max(0, option.cost))
		if withLabel && cost < lowest {
			cost += r.placeLabel(index, &trial, lowest-max(0, cost))
		}
		if cost < lowest {
			trial.curveCost = option.cost
			lowest, r.wires[index] = cost, trial
		}
	}
}

// cost is what an edge pays, as it is routed now, for crowding other things.
func (r *router) cost(index int) int {
	w := &r.wires[index]
	cost := r.lineCost(index, w, math.MaxInt)
	if w.labelled {
		cost += r.labelCost(index, w, w.Label, math.MaxInt)
	}
	return cost
}

// crowding prices a gap between two things.
func crowding(gap, clearance, room float64, full int) int {
	switch {
	case gap >= room:
		return 0
	case gap < clearance:
		return costFault
	}
	return shortfall(gap, room, full)
}

// lineCost prices a line for an edge. Like labelCost, it may stop at the limit.
func (r *router) lineCost(index int, w *wire, limit int) int {
	if w.pieces == 0 {
		return 0
	}
	edge, cost := r.edges[index], 0
	for node, shape := range r.shapes {
		if node != edge.From && node != edge.To {
			// Where it must pass through something, a label is the lesser harm.
			cost += 2 * crowding(w.gapToShape(shape, nodeRoom), nodeClearance, nodeRoom, costNearShape)
		} else if edge.joinsTwo() && w.reenters(shape) {
			cost += 2 * costFault
		}
	}
	for i := 0; i < len(r.wires) && cost < limit; i++ {
		other := &r.wires[i]
		if i == index {
			continue
		}
		if r.work += 2; other.pieces > 0 && other.bounds.meets(w.bounds) {
			r.work += 2 * (w.pieces + other.pieces)
		}
		if other.labelled {
			cost += crowding(w.gapToBox(other.Label, labelRoom), labelClearance, labelRoom, costNearLabel)
		}
		if other.pieces > 0 {
			cost += w.meeting(other)
		}
	}
	return cost
}

// reenters reports whether a wire runs back into a shape at one of its ends.
func (w *wire) reenters(shape Shape) bool {
	return shape.Stretch > 0 && w.gapToShape(shape, 0) < -0.5
}

// placeLabel puts an edge's label at the best spot beside its wire, and returns
// the cost. If every spot costs the limit or more, it returns the limit.
func (r *router) placeLabel(index int, w *wire, limit int) int {
	edge := r.edges[index]
	if edge.Label == (Size{}) {
		return 0
	}
	// The usual side is the outside of a bend, or else above or to the right.
	chord := w.Curve[3].Sub(w.Curve[0])
	bulge := w.Curve.At(0.5).Sub(w.Curve[0]).dot(chord.Left().Unit())
	usual := 1.0
	if edge.joinsTwo() && (bulge < -1 || bulge < 1 && chord.Left().Unit().dot(Point{0.01, -1}) < 0) {
		usual = -1
	}
	for step, t := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.86} {
		for _, side := range [...]float64{usual, -usual} {
			cost := 3 * step
			if side != usual {
				cost += 4 + int(lesser(math.Abs(bulge)+0.37, 8))
			}
			if cost >= limit || side != usual && !edge.joinsTwo() {
				continue
			}
			box := beside(w.Curve.At(t), w.Curve.Direction(t).Left().Times(side), edge.Label)
			if cost += r.labelCost(index, w, box, limit-cost); cost < limit {
				limit, w.Label, w.LabelAt, w.labelled = cost, box, t, true
			}
		}
	}
	return limit
}

// beside returns a box that stands just clear of the tangent at a point.
func beside(point, normal Point, size Size) Box {
	// A wide box on a slope slides along it, to keep a corner by the point.
	slide := Point{clamp(4*normal.X, -1, 1) * greater(0, size.W-size.H) / 2, 0}
	depth := (math.Abs(normal.X)*size.W+math.Abs(normal.Y)*size.H)/2 - slide.dot(normal)
	return boxAround(point.Add(slide).Add(normal.Times(depth+labelOffset)), size)
}

func (r *router) labelCost(index int, w *wire, box Box, limit int) int {
	cost, reach := 0, box.grown(labelRoom)
	if w.gapToBox(box, labelClearance) < labelClearance {
		cost += costFault
	}
	for node, shape := range r.shapes {
		if shape.bounds().meets(reach) {
			full := costNearShape / 3
			if edge := r.edges[index]; edge.To == Outside && edge.From == node {
				full = 0
			}
			cost += crowding(shape.gapToBox(box), labelClearance, labelRoom, full)
		}
	}
	for i := 0; i < len(r.wires) && cost < limit; i++ {
		other := &r.wires[i]
		if i == index {
			continue
		}
		if r.work += 2; other.bounds.meets(reach) {
			r.work += other.pieces / 2
		}
		if other.labelled && other.Label.meets(reach) {
			cost += crowding(other.Label.gap(box), labelClearance, labelRoom, costNearLabel)
		}
		cost += crowding(other.gapToBox(box, labelRoom), labelClearance, labelRoom, costNearLabel)
	}
	return cost
}
