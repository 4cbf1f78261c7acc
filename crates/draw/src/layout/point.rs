//! Positions and sizes in the plane.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(super) fn midway(from: Point, to: Point) -> Point {
    Point { x: from.x.midpoint(to.x), y: from.y.midpoint(to.y) }
}
