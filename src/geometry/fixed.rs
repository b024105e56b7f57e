//! Coordinates in units of 1/1024 pixel.
//!
//! Bit budget: inside the guard square a coordinate is at most 2^30 units, so it fits an `i32`.
//! A difference of two can be 2^31, so it is an `i64`, and so is a product of two differences.

use crate::base::Point;
use crate::limits::GUARD;
use core::ops::Sub;

/// Adding this to a float below 2^51 rounds it to a whole number, and leaves that in the low bits
/// in two's complement.
pub(crate) const TO_INTEGER: f64 = (3_u64 << 51) as f64;

/// The contract's one rounding, `floor(v * 1024 + 0.5)`, for `|v|` below 2^52.
#[inline(always)]
pub(crate) fn round_to_units(pixels: f64) -> i64 {
    let shifted = pixels * f64::from(Fixed::ONE) + 0.5;
    let truncated = shifted as i64;
    truncated - i64::from(truncated as f64 > shifted)
}

/// A coordinate inside the guard square.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fixed(pub(crate) i32);

impl Fixed {
    pub(crate) const BITS: u32 = 10;
    /// The units in a pixel.
    pub(crate) const ONE: i32 = 1 << Self::BITS;
    pub(crate) const HALF: i32 = Self::ONE / 2;

    /// The nearest coordinate inside the guard square.
    #[inline(always)]
    pub(crate) fn round(pixels: f64) -> Self {
        let guard = f64::from(GUARD);
        Self(round_to_units(pixels.clamp(-guard, guard)) as i32)
    }

    /// The top or left border of a pixel.
    #[inline(always)]
    pub(crate) const fn border(pixel: i32) -> Self {
        Self(pixel << Self::BITS)
    }

    /// The centre of a pixel.
    #[inline(always)]
    pub(crate) const fn centre(pixel: i32) -> Self {
        Self(Self::border(pixel).0 + Self::HALF)
    }

    /// The pixel that holds this coordinate.
    #[inline(always)]
    pub(crate) const fn floor(self) -> i32 {
        self.0 >> Self::BITS
    }

    /// The first pixel that begins at or after this coordinate.
    #[inline(always)]
    pub(crate) const fn ceil(self) -> i32 {
        (self.0 + Self::ONE - 1) >> Self::BITS
    }

    /// The first pixel whose centre is at or after this coordinate.
    #[inline(always)]
    pub(crate) const fn next_centre(self) -> i32 {
        Self(self.0 - Self::HALF).ceil()
    }

    #[inline(always)]
    pub(crate) const fn units(self) -> i64 {
        self.0 as i64
    }

    #[inline(always)]
    pub(crate) const fn ticks(self) -> Ticks {
        Ticks(self.units() << Ticks::SHIFT)
    }

    pub(crate) fn pixels(self) -> f64 {
        f64::from(self.0) / f64::from(Self::ONE)
    }
}

impl Sub for Fixed {
    type Output = i64;

    #[inline(always)]
    fn sub(self, other: Self) -> i64 {
        self.units() - other.units()
    }
}

/// A position along an edge, in ticks of 1/32768 pixel.
///
/// Where edges cross each other or the borders of pixels is kept finer than the vertices are. One
/// unit is a quarter of a level of coverage, so a few roundings to it would add up to a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticks(pub(crate) i64);

impl Ticks {
    /// From units to ticks.
    pub(crate) const SHIFT: u32 = 5;
    pub(crate) const PER_UNIT: i64 = 1 << Self::SHIFT;
    /// From pixels to ticks.
    pub(crate) const BITS: u32 = Fixed::BITS + Self::SHIFT;

    /// The unit that holds this position, and the ticks into it.
    #[inline(always)]
    pub(crate) const fn split(self) -> (Fixed, i64) {
        (
            Fixed((self.0 >> Self::SHIFT) as i32),
            self.0 & (Self::PER_UNIT - 1),
        )
    }

    #[inline(always)]
    pub(crate) const fn floor(self) -> Fixed {
        self.split().0
    }

    #[inline(always)]
    pub(crate) const fn ceil(self) -> Fixed {
        Self(self.0 + Self::PER_UNIT - 1).floor()
    }
}

/// A vertex after the rounding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FixedPoint {
    pub(crate) x: Fixed,
    pub(crate) y: Fixed,
}

impl FixedPoint {
    #[inline(always)]
    pub(crate) fn round(point: Point) -> Self {
        Self {
            x: Fixed::round(point.x),
            y: Fixed::round(point.y),
        }
    }

    pub(crate) fn pixels(self) -> Point {
        Point::new(self.x.pixels(), self.y.pixels())
    }
}

/// A [`FixedPoint`] as `[x, y]`, the form in which vector code loads and stores it.
pub(crate) type Vertex = [i32; 2];

impl From<Vertex> for FixedPoint {
    #[inline(always)]
    fn from([x, y]: Vertex) -> Self {
        Self {
            x: Fixed(x),
            y: Fixed(y),
        }
    }
}

impl From<FixedPoint> for Vertex {
    #[inline(always)]
    fn from(point: FixedPoint) -> Self {
        [point.x.0, point.y.0]
    }
}

/// Twice the signed area of a triangle: positive if `point` is on the right hand of one who goes
/// from `from` to `to` on the screen. Inside the guard square it is at most 2^62.
#[inline(always)]
pub(crate) fn side(from: Vertex, to: Vertex, point: Vertex) -> i64 {
    let (x, y) = (from[0] as i64, from[1] as i64);
    (to[0] as i64 - x) * (point[1] as i64 - y) - (to[1] as i64 - y) * (point[0] as i64 - x)
}
