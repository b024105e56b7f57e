//! Boxes in real coordinates.

use super::fixed::Fixed;
use crate::base::{Point, Rect};

/// The smallest box around some points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Default for Bounds {
    /// Around no point at all.
    fn default() -> Self {
        Self {
            min: Point::new(f64::INFINITY, f64::INFINITY),
            max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
        }
    }
}

impl Bounds {
    /// A point computed on a curve may leave the box by a float's rounding error.
    pub(crate) const MARGIN: f64 = 1e-6;

    #[inline]
    pub(crate) fn around(points: &[Point]) -> Self {
        let mut bounds = Self::default();
        points.iter().for_each(|&point| bounds.include(point));
        bounds
    }

    #[inline]
    pub(crate) fn include(&mut self, point: Point) {
        // Unlike `f64::min`, a plain comparison is one instruction.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        self.min = Point::new(least(self.min.x, point.x), least(self.min.y, point.y));
        self.max = Point::new(most(self.max.x, point.x), most(self.max.y, point.y));
    }

    /// The sides of `rect` that the box lies more than a pixel beyond, as four bits.
    #[inline]
    pub(crate) fn sides_beyond(self, rect: Rect) -> u8 {
        u8::from(self.min.x > f64::from(rect.right() + 1))
            | u8::from(self.min.y > f64::from(rect.bottom() + 1)) << 1
            | u8::from(self.max.x < f64::from(rect.x() - 1)) << 2
            | u8::from(self.max.y < f64::from(rect.y() - 1)) << 3
    }

    /// The pixels of the guard square that rounded points from the box can touch.
    #[inline]
    pub(crate) fn pixels(self) -> Rect {
        Rect::between(
            (
                Fixed::round(self.min.x - Self::MARGIN).floor(),
                Fixed::round(self.min.y - Self::MARGIN).floor(),
            ),
            (
                Fixed::round(self.max.x + Self::MARGIN).ceil(),
                Fixed::round(self.max.y + Self::MARGIN).ceil(),
            ),
        )
    }
}
