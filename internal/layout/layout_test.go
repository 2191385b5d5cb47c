package layout

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"
)

// randomGraph is the graph of a random complete DFA whose states are all reachable.
func randomGraph(random *rand.Rand, nodes, symbols int) Graph {
	graph := Graph{Edges: []Edge{{From: Outside}}}
	targets := make([]int, nodes*symbols)
	for i := range targets {
		targets[i] = Outside
	}
	for node := 1; node < nodes; {
		if at := random.IntN(node * symbols); targets[at] == Outside {
			targets[at] = node
			node++
		}
	}
	for at, to := range targets {
		if to == Outside {
			to = random.IntN(nodes)
		}
		from := at / symbols
		if i := slices.IndexFunc(graph.Edges, func(e Edge) bool { return e.From == from && e.To == to }); i >= 0 {
			graph.Edges[i].Label.W += 18
		} else {
			graph.Edges = append(graph.Edges, Edge{from, to, Size{8, 16}})
		}
	}
	for range nodes {
		graph.Nodes = append(graph.Nodes, Node{Radius: 20})
	}
	return graph
}

func withLongNames(random *rand.Rand, graph *Graph) {
	for i := range graph.Nodes {
		graph.Nodes[i] = Node{Radius: 28, Stretch: float64(random.IntN(3) * 22)}
	}
}

func withScatteredPositions(random *rand.Rand, graph *Graph) {
	for range len(graph.Nodes) - random.IntN(2) {
		graph.Fixed = append(graph.Fixed, Point{float64(random.IntN(700)), float64(random.IntN(450))})
	}
}

// The checks below share no geometry with the router: they walk each curve a
// pixel or so at a time.

func trail(curve Curve) []Point {
	steps := int(curve[1].Sub(curve[0]).Length() + curve[2].Sub(curve[1]).Length() + curve[3].Sub(curve[2]).Length())
	points := make([]Point, steps+1)
	for i := range points {
		points[i] = curve.At(float64(i) / float64(steps))
	}
	return points
}

func depthIn(shape Shape, p Point) float64 {
	dx, dy := max(0, math.Abs(p.X-shape.Centre.X)-shape.Stretch), p.Y-shape.Centre.Y
	return shape.Radius - math.Sqrt(dx*dx+dy*dy)
}

func inside(box Box, p Point) bool {
	return box.Min.X <= p.X && p.X <= box.Max.X && box.Min.Y <= p.Y && p.Y <= box.Max.Y
}

func nearestIn(box Box, p Point) Point {
	return Point{min(max(p.X, box.Min.X), box.Max.X), min(max(p.Y, box.Min.Y), box.Max.Y)}
}

// overlap describes something that is drawn over something else, if anything is.
func overlap(graph Graph, drawing Drawing) string {
	for i, route := range drawing.Routes {
		edge := graph.Edges[i]
		var points []Point
		if edge.To != Outside {
			points = trail(route.Curve)
		}
		for node, shape := range drawing.Shapes {
			allowed := -1.0
			if node == edge.From || node == edge.To {
				allowed = 1
			}
			if slices.ContainsFunc(points, func(p Point) bool { return depthIn(shape, p) > allowed }) {
				return fmt.Sprintf("edge %d runs through node %d", i, node)
			}
			if edge.Label.W > 0 && depthIn(shape, nearestIn(route.Label, shape.Centre)) > 0 {
				return fmt.Sprintf("label %d is over node %d", i, node)
			}
		}
		for j, other := range drawing.Routes {
			if graph.Edges[j].Label.W == 0 {
				continue
			}
			if slices.ContainsFunc(points, func(p Point) bool { return inside(other.Label, p) }) {
				return fmt.Sprintf("label %d is over edge %d", j, i)
			}
			if i != j && edge.Label.W > 0 && inside(other.Label, nearestIn(route.Label, other.Label.Centre())) {
				return fmt.Sprintf("label %d is over label %d", j, i)
			}
		}
	}
	return ""
}

// checkSound checks what must hold however dense the graph is.
func checkSound(t *testing.T, graph Graph, drawing Drawing) {
	t.Helper()
	page := Box{Max: Point{drawing.Size.W, drawing.Size.H}}
	for i, shape := range drawing.Shapes {
		if reach := (Point{shape.Radius + shape.Stretch, shape.Radius}); !inside(page, shape.Centre.Sub(reach)) || !inside(page, shape.Centre.Add(reach)) {
			t.Fatalf("node %d is off the page", i)
		}
		for j, other := range drawing.Shapes[:i] {
			spine := Box{other.Centre.Sub(Point{other.Stretch, 0}), other.Centre.Add(Point{other.Stretch, 0})}
			if depthIn(shape, nearestIn(spine, shape.Centre)) > -other.Radius-20 {
				t.Fatalf("no room for an arrow between nodes %d and %d", i, j)
			}
		}
	}
	for i, route := range drawing.Routes {
		edge, points := graph.Edges[i], trail(route.Curve)
		for end, node := range [...]int{edge.From, edge.To} {
			if node != Outside && edge.To != Outside && math.Abs(depthIn(drawing.Shapes[node], route.Curve[3*end])) > 0.01 {
				t.Fatalf("edge %d does not end on the outline of node %d", i, node)
			}
		}
		if slices.ContainsFunc(points, func(p Point) bool { return !inside(page, p) }) {
			t.Fatalf("edge %d leaves the page", i)
		}
		if edge.Label.W == 0 {
			continue
		}
		if size := route.Label.Max.Sub(route.Label.Min); math.Abs(size.X-edge.Label.W) > 0.01 || !inside(page, route.Label.Min) || !inside(page, route.Label.Max) {
			t.Fatalf("label %d is the wrong size or off the page", i)
		}
		if !slices.ContainsFunc(points, func(p Point) bool { return nearestIn(route.Label, p).Sub(p).Length() < 10 }) {
			t.Fatalf("label %d is far from its edge", i)
		}
	}
}

// TestNothingOverlaps holds each kind of graph to the share of clean drawings
// that docs/diagrams.md states. NERODE_SURVEY=1 draws the full sample.
func TestNothingOverlaps(t *testing.T) {
	for _, c := range []struct {
		kind                  string
		vary                  func(*rand.Rand, *Graph)
		nodes, symbols, draws int
		cleanPercent          int
	}{
		{"plain", nil, 1, 2, 1, 100},
		{"plain", nil, 3, 3, 50, 100},
		{"plain", nil, 5, 2, 100, 100},
		{"plain", nil, 10, 2, 50, 100},
		{"plain", nil, 10, 3, 20, 100},
		{"plain", nil, 8, 6, 4, 75},
		{"plain", nil, 20, 2, 8, 100},
		{"plain", nil, 20, 3, 3, 60},
		{"plain", nil, 50, 2, 1, 0},
		{"plain", nil, 100, 2, 0, 0},
		{"long names", withLongNames, 8, 2, 40, 100},
		{"scattered", withScatteredPositions, 5, 2, 50, 100},
		{"scattered", withScatteredPositions, 10, 2, 20, 95},
	} {
		if os.Getenv("NERODE_SURVEY") != "" {
			c.draws = max(10, 20*c.draws)
		}
		random := rand.New(rand.NewPCG(uint64(c.nodes), uint64(c.symbols)))
		clean, refused, example := 0, 0, ""
		for range c.draws {
			graph := randomGraph(random, c.nodes, c.symbols)
			if c.vary != nil {
				c.vary(random, &graph)
			}
			drawing, ok := Draw(graph)
			if !ok {
				refused++
				continue
			}
			checkSound(t, graph, drawing)
			if fault := overlap(graph, drawing); fault == "" {
				clean++
			} else {
				example = fault
			}
		}
		report := t.Logf
		if 100*clean < c.cleanPercent*c.draws {
			report = t.Errorf
		}
		report("%s, %d nodes, %d symbols: %d of %d clean, %d refused %s", c.kind, c.nodes, c.symbols, clean, c.draws, refused, example)
	}
}

func graphOf(nodes int, pairs ...[2]int) Graph {
	graph := Graph{Nodes: slices.Repeat([]Node{{Radius: 20}}, nodes)}
	for _, pair := range pairs {
		edge := Edge{pair[0], pair[1], Size{8, 16}}
		if edge.From == Outside {
			edge.Label = Size{}
		}
		graph.Edges = append(graph.Edges, edge)
	}
	return graph
}

func drawn(t *testing.T, graph Graph) Drawing {
	t.Helper()
	drawing, ok := Draw(graph)
	if !ok {
		t.Fatal("refused as too tangled")
	}
	return drawing
}

func TestOverlapIsNoticed(t *testing.T) {
	graph := graphOf(3, [2]int{0, 1}, [2]int{1, 2})
	for name, spoil := range map[string]func(*Drawing){
		"line through node": func(d *Drawing) { d.Shapes[2].Centre = d.Routes[0].Curve.At(0.5).Add(Point{0, 19}) },
		"label over node":   func(d *Drawing) { d.Routes[0].Label = boxAround(d.Shapes[2].Centre, Size{8, 16}) },
		"label over line":   func(d *Drawing) { d.Routes[0].Label = boxAround(d.Routes[1].Curve.At(0.2), Size{8, 16}) },
		"label over label":  func(d *Drawing) { d.Routes[0].Label = d.Routes[1].Label },
	} {
		drawing := drawn(t, graph)
		if spoil(&drawing); overlap(graph, drawing) == "" {
			t.Errorf("%s went unnoticed", name)
		}
	}
}

func TestTextbookChain(t *testing.T) {
	graph := graphOf(4, [2]int{Outside, 2}, [2]int{2, 2}, [2]int{2, 0}, [2]int{0, 3}, [2]int{3, 1}, [2]int{1, 3})
	drawing := drawn(t, graph)
	order := []int{2, 0, 3, 1}
	for i, node := range order[1:] {
		if before, after := drawing.Shapes[order[i]].Centre, drawing.Shapes[node].Centre; after.X <= before.X || after.Y != before.Y {
			t.Errorf("node %d at %v does not follow %v in a row", node, after, before)
		}
	}
	first, routes := drawing.Shapes[2], drawing.Routes
	if routes[0].Curve[0].X >= first.Centre.X-first.Radius || routes[1].Curve.At(0.5).Y >= first.Centre.Y-2*first.Radius {
		t.Error("want the entry on the left and the loop on top")
	}
	if !routes[2].Curve.IsStraight() || routes[2].Label.Max.Y > first.Centre.Y {
		t.Error("want a lone arrow straight, under its label")
	}
	if above, below := first.Centre.Y-routes[4].Curve.At(0.5).Y, routes[5].Curve.At(0.5).Y-first.Centre.Y; above < 8 || math.Abs(above-below) > 0.01 {
		t.Errorf("opposite arrows bow by %g and %g, want both the same and apart", above, below)
	}
}

func TestFixedPositions(t *testing.T) {
	graph := graphOf(4, [2]int{Outside, 0}, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{3, 0})
	graph.Fixed = []Point{{300, 200}, {190, 210}, {200, 100}}
	shapes := drawn(t, graph).Shapes
	for i, point := range graph.Fixed {
		if got, want := shapes[i].Centre.Sub(shapes[0].Centre), point.Sub(graph.Fixed[0]); got != want {
			t.Errorf("node %d is at %v from the first, want %v", i, got, want)
		}
	}
	graph.Fixed = nil
	free := drawn(t, graph)
	for _, useless := range [][]Point{
		{{5, 5}, {5, 5}, {5, 5}, {5, 5}},
		{{0, 0}, {math.NaN(), 0}, {90, 0}},
		{{0, 0}, {math.Inf(1), 0}, {90, 0}},
		{{0, 0}, {90, 0}, {0, 90}, {1e12, 0}},
		{{1, 1}},
	} {
		if graph.Fixed = useless; !reflect.DeepEqual(drawn(t, graph), free) {
			t.Errorf("positions %v were not ignored", useless)
		}
	}
	for _, awkward := range [][]Point{
		{{0, 0}, {0, 0}, {100, 0}, {100, 100}},
		{{0, 0}, {1, 0}, {2, 0}, {3, 0}},
		{{0, 0}, {1e-300, 0}},
		{{0, 0}, {1e6, 0}, {0, 1e6}, {1e6, 1e6}},
		{{0, 0}, {100, 0}, {0, 100}, {100, 100}, {7, 7}},
	} {
		graph.Fixed = awkward
		drawing := drawn(t, graph)
		checkSound(t, graph, drawing)
		if fault := overlap(graph, drawing); fault != "" || drawing.Size.W > 600 {
			t.Errorf("positions %v: %g wide; %s", awkward, drawing.Size.W, fault)
		}
	}
}

func TestOddGraphs(t *testing.T) {
	for _, graph := range []Graph{
		{},
		graphOf(7),
		graphOf(3, [2]int{Outside, 0}, [2]int{Outside, 1}, [2]int{Outside, 2}, [2]int{Outside, 2}),
		graphOf(2, [2]int{0, 1}, [2]int{0, 1}, [2]int{0, 1}, [2]int{1, 0}, [2]int{1, 0}),
		graphOf(1, [2]int{0, 0}, [2]int{0, 0}, [2]int{0, 0}, [2]int{0, Outside}, [2]int{Outside, 0}),
	} {
		drawing := drawn(t, graph)
		checkSound(t, graph, drawing)
		if fault := overlap(graph, drawing); fault != "" {
			t.Errorf("%v: %s", graph.Edges, fault)
		}
		for i, route := range drawing.Routes {
			for j, other := range drawing.Routes[:i] {
				if graph.Edges[i].To != Outside && route.Curve.At(0.5).Sub(other.Curve.At(0.5)).Length() < 8 {
					t.Errorf("%v: edges %d and %d run together", graph.Edges, i, j)
				}
			}
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, nodes := range []int{5, 10, 30, 100} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				Draw(randomGraph(random, nodes, 2))
			}
		})
	}
}
