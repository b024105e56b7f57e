//! Seeded random input for the tests that need the crate's insides.

use crate::back_end::BackEnd;
use crate::base::Rect;
use crate::geometry::{Fixed, FixedPoint, Outline};
use crate::limits::GUARD;
use alloc::vec::Vec;
use quickcheck::{Arbitrary, Gen};

/// The scalar back end, and then the fastest.
///
/// On a CPU that can run the SIMD back end, a test must not quietly compare scalar with scalar.
pub(crate) fn back_ends() -> [BackEnd; 2] {
    let fastest = BackEnd::fastest();
    assert!(
        !(cpu_has_simd() && matches!(fastest, BackEnd::Scalar)),
        "this CPU can run the SIMD back end, but this build lacks it: is `opt-level` 0?"
    );
    [BackEnd::Scalar, fastest]
}

/// It asks `std`, and not the build script or the library's own detection.
fn cpu_has_simd() -> bool {
    #[cfg(target_arch = "x86_64")]
    return std::is_x86_feature_detected!("avx2")
        && std::is_x86_feature_detected!("fma")
        && std::is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    return cfg!(any(target_feature = "neon", target_feature = "simd128"));
}

pub(crate) fn for_many(cases: u64, mut property: impl FnMut(&mut Dice)) {
    (0..cases).for_each(|seed| property(&mut Dice(Gen::from_size_and_seed(64, seed))));
}

pub(crate) struct Dice(Gen);

impl Dice {
    /// From `low` to `high`, both included.
    pub(crate) fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (u64::arbitrary(&mut self.0) % (high.abs_diff(low) + 1)) as i64
    }

    /// Within `±most`, with every order of magnitude about as likely.
    pub(crate) fn spread(&mut self, most: i64) -> i64 {
        let most = most >> self.between(0, most.ilog2().into());
        self.between(-most, most)
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *self.0.choose(choices).unwrap()
    }

    /// Narrow or wide, and now and then in a corner of the guard square.
    pub(crate) fn window(&mut self) -> Rect {
        let widest = self.pick(&[20, 70, 200]);
        let [width, height] = [widest, 40].map(|most| self.between(1, most) as i32);
        let [x, y] = [width, height].map(|size| self.pick(&[0, 0, -7, 1000, -GUARD, GUARD - size]));
        Rect::new(x, y, width as u32, height as u32)
    }

    pub(crate) fn outline(&mut self, window: Rect, vertices: usize) -> Outline {
        let (contour, mut outline) = (self.contour(window, vertices), Outline::default());
        let added = outline.add(|sink| {
            contour.iter().for_each(|&vertex| sink.push(vertex.into()));
            sink.end_polyline();
        });
        added.map(|()| outline).unwrap()
    }

    /// A closed contour around `window`, rich in ties: vertices on centres and corners, and edges
    /// that are horizontal, vertical, diagonal, tiny or as long as the guard square allows.
    pub(crate) fn contour(&mut self, window: Rect, vertices: usize) -> Vec<FixedPoint> {
        let guard = Fixed::border(GUARD).units();
        let corners = [[window.x(), window.right()], [window.y(), window.bottom()]];
        let mut last = [window.x(), window.y()].map(|pixel| Fixed::border(pixel).units());
        let mut contour: Vec<FixedPoint> = (0..vertices)
            .map(|_| {
                let near = corners.map(|[low, high]| {
                    self.between((i64::from(low) - 4) << 10, (i64::from(high) + 4) << 10)
                });
                let (jump, other_jump) = (self.spread(4 * guard), self.spread(1 << 21));
                last = match self.between(0, 9) {
                    0 => [near[0], last[1]],
                    1 => [last[0], near[1]],
                    2 | 3 => near.map(|units| units & !511),
                    4 => [
                        last[0] + other_jump,
                        last[1] + self.pick(&[-1, 1]) * other_jump,
                    ],
                    5 => [last[0] + jump, last[1] + other_jump],
                    6 => [last[0] + other_jump, last[1] + jump],
                    7 => [
                        last[0] + self.pick(&[-1, 1]) * ((1 << 20) - self.between(0, 1)),
                        last[1] + self.pick(&[-1, 1]) * ((1 << 20) - 1),
                    ],
                    _ => near,
                }
                .map(|units| units.clamp(-guard, guard));
                last.map(|units| units as i32).into()
            })
            .collect();
        contour.push(contour[0]);
        contour
    }
}
