package layout

import "math"

// A Point is a position or a direction in pixels, with y growing downwards.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled.
func (p Point) Times(factor float64) Point { return Point{p.X * factor, p.Y * factor} }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.dot(p)) }

// Unit returns p scaled to length 1. The origin points right.
func (p Point) Unit() Point {
	length := p.Length()
	if length == 0 {
		return Point{1, 0}
	}
	return p.Times(1 / length)
}

// Left returns p turned a quarter anticlockwise, as seen on the page.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Turned returns p turned anticlockwise, as seen on the page.
func (p Point) Turned(degrees float64) Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return p.Times(cos).Add(p.Left().Times(sin))
}

func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

func (p Point) towards(q Point, share float64) Point { return p.Add(q.Sub(p).Times(share)) }

func heading(degrees float64) Point { return Point{1, 0}.Turned(degrees) }

// These are several times quicker than min and max, which must mind NaN.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func clamp(value, low, high float64) float64 { return greater(low, lesser(value, high)) }

// A Size is a width and a height.
type Size struct{ W, H float64 }

// A Box is an upright rectangle.
type Box struct{ Min, Max Point }

func boxAround(centre Point, size Size) Box {
	half := Point{size.W / 2, size.H / 2}
	return Box{centre.Sub(half), centre.Add(half)}
}

func boxOf(p, q Point) Box {
	return Box{Point{lesser(p.X, q.X), lesser(p.Y, q.Y)}, Point{greater(p.X, q.X), greater(p.Y, q.Y)}}
}

// Centre returns the middle of the box.
func (b Box) Centre() Point { return b.Min.towards(b.Max, 0.5) }

func (b Box) grown(by float64) Box { return Box{b.Min.Sub(Point{by, by}), b.Max.Add(Point{by, by})} }

func (b Box) with(p Point) Box { return Box{boxOf(b.Min, p).Min, boxOf(b.Max, p).Max} }

func (b Box) meets(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

func (b Box) gap(c Box) float64 {
	return Point{
		greater(0, greater(b.Min.X-c.Max.X, c.Min.X-b.Max.X)),
		greater(0, greater(b.Min.Y-c.Max.Y, c.Min.Y-b.Max.Y)),
	}.Length()
}

// A segment is a straight piece of a line.
type segment struct{ from, to Point }

func (s segment) bounds() Box { return boxOf(s.from, s.to) }

func (s segment) gapToPoint(p Point) float64 {
	along := s.to.Sub(s.from)
	share := clamp(p.Sub(s.from).dot(along)/greater(along.dot(along), 1e-9), 0, 1)
	return p.Sub(s.from.towards(s.to, share)).Length()
}

func (s segment) crosses(t segment) bool {
	along, other := s.to.Sub(s.from), t.to.Sub(t.from)
	return (along.cross(t.from.Sub(s.from)) > 0) != (along.cross(t.to.Sub(s.from)) > 0) &&
		(other.cross(s.from.Sub(t.from)) > 0) != (other.cross(s.to.Sub(t.from)) > 0)
}

// gapToEnds is the distance between segments that do not cross.
func (s segment) gapToEnds(t segment) float64 {
	return lesser(lesser(s.gapToPoint(t.from), s.gapToPoint(t.to)), lesser(t.gapToPoint(s.from), t.gapToPoint(s.to)))
}

func (s segment) gapToBox(b Box) float64 {
	rising, falling := segment{Point{b.Min.X, b.Max.Y}, Point{b.Max.X, b.Min.Y}}, segment{b.Min, b.Max}
	if s.crosses(rising) || s.crosses(falling) {
		return 0
	}
	ends := lesser(b.gap(Box{s.from, s.from}), b.gap(Box{s.to, s.to}))
	return lesser(ends, lesser(
		lesser(s.gapToPoint(rising.from), s.gapToPoint(rising.to)),
		lesser(s.gapToPoint(b.Min), s.gapToPoint(b.Max))))
}

// A Shape is a circle, or a pill: every point within Radius of a level spine
// that reaches Stretch to each side of the centre.
type Shape struct {
	Centre          Point
	Radius, Stretch float64
}

func (s Shape) spine() Box { return boxAround(s.Centre, Size{2 * s.Stretch, 0}) }

func (s Shape) bounds() Box { return s.spine().grown(s.Radius) }

func (s Shape) gapToBox(b Box) float64 { return s.spine().gap(b) - s.Radius }

func (s Shape) gapToShape(t Shape) float64 { return s.gapToBox(t.spine()) - t.Radius }

func (s Shape) gapToSegment(piece segment) float64 {
	if s.Stretch == 0 {
		return piece.gapToPoint(s.Centre) - s.Radius
	}
	return piece.gapToBox(s.spine()) - s.Radius
}

// anchor returns the point of the spine nearest to an offset from the centre.
func (s Shape) anchor(offset float64) Point {
	return s.Centre.Add(Point{clamp(offset, -s.Stretch, s.Stretch), 0})
}

// rim returns where a ray from a point of the spine leaves the shape.
func (s Shape) rim(anchor, direction Point) Point {
	if rise := math.Abs(direction.Y); rise > 1e-6 {
		if flat := anchor.Add(direction.Times(s.Radius / rise)); math.Abs(flat.X-s.Centre.X) <= s.Stretch {
			return flat
		}
	}
	offset := anchor.Sub(s.anchor(math.Copysign(s.Stretch, direction.X)))
	along := offset.dot(direction)
	reach := math.Sqrt(greater(0, along*along-offset.dot(offset)+s.Radius*s.Radius)) - along
	return anchor.Add(direction.Times(reach))
}

// A Curve is a cubic Bézier curve: its start, two controls and its end.
type Curve [4]Point

func straight(from, to Point) Curve {
	return Curve{from, from.towards(to, 1.0/3), from.towards(to, 2.0/3), to}
}

// At returns the point at t, which runs from 0 to 1.
func (c Curve) At(t float64) Point {
	u := 1 - t
	a, b, d, e := u*u*u, 3*u*u*t, 3*u*t*t, t*t*t
	return Point{a*c[0].X + b*c[1].X + d*c[2].X + e*c[3].X, a*c[0].Y + b*c[1].Y + d*c[2].Y + e*c[3].Y}
}

// Direction returns the way that the curve runs at t, with length 1.
func (c Curve) Direction(t float64) Point {
	u := 1 - t
	return c[1].Sub(c[0]).Times(u * u).Add(c[2].Sub(c[1]).Times(2 * u * t)).Add(c[3].Sub(c[2]).Times(t * t)).Unit()
}

// IsStraight reports whether the curve would pass for a straight line.
func (c Curve) IsStraight() bool {
	chord := segment{c[0], c[3]}
	return chord.gapToPoint(c[1]) < 0.25 && chord.gapToPoint(c[2]) < 0.25
}

// Shortened returns the curve without about this much of its end.
func (c Curve) Shortened(by float64) Curve {
	low, high := 0.5, 1.0
	for range 12 {
		if middle := (low + high) / 2; c.At(middle).Sub(c[3]).Length() > by {
			low = middle
		} else {
			high = middle
		}
	}
	first, second := c[0].towards(c[1], low), c[1].towards(c[2], low)
	return Curve{c[0], first, first.towards(second, low), c.At(low)}
}
