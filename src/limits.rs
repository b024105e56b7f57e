//! Every limit of the library. Past one, a call returns an [`Error`](crate::Error) and has
//! written nothing.
//!
//! A later release may raise a limit, but never lowers one, and the guard square stays as it is.
//!
//! Winding depth has no limit of its own: it is right at any depth that [`MAX_VERTICES`] allows.

/// The largest magnitude of a coordinate, before and after the transform.
pub const MAX_COORDINATE: f64 = f32::MAX as f64;

/// Half the side of the guard square, in pixels.
///
/// Shapes may reach beyond `-GUARD..=GUARD` and are cut there. A target, with its origin, must lie
/// inside, so a canvas has at most `2 * GUARD` pixels a side.
pub const GUARD: i32 = 1 << 20;

/// The largest picture that the library allocates, in bytes. Borrowed buffers may be larger.
pub const MAX_OWNED_BYTES: u64 = 1 << 32;

/// The most pixels in the canvas of a fixture, whose pictures are all held in memory at once.
pub const MAX_FIXTURE_PIXELS: u64 = 1 << 26;

/// The longest fixture file, in bytes.
pub const MAX_FIXTURE_BYTES: u64 = 1 << 22;

/// The finest tolerance for curves, in pixels: one step of the grid that vertices are rounded to.
pub const MIN_TOLERANCE: f64 = 1.0 / 1024.0;

/// The most vertices in one fill, once its curves are flattened. What lies far outside the clip is
/// not flattened, and does not count. It is also the most pieces in a mosaic, which keeps its sums
/// from overflowing.
pub const MAX_VERTICES: usize = 1 << 26;

/// The most crossings of edges in one call of [`Filler::trapezoids`](crate::Filler::trapezoids).
/// An edge that ends on others, or runs along them, may count as crossing each. Fills have no such
/// limit.
pub const MAX_CROSSINGS: usize = 1 << 22;
