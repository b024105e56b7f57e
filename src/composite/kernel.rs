//! Blends a row of colours into premultiplied pixels of 32 bits. Both back ends run this code.

use super::format::Channels;
use super::lanes::{GROUP, Lanes, OneLane};
use super::op::BlendOp;
use super::pixel::{Pixel32, Pixels32};
use core::ops::Range;

/// The colours for some pixels in a row.
#[derive(Clone, Copy)]
pub(crate) enum SourceRow<'a> {
    Shaded(ShadedRow<'a>),
    /// Premultiplied RGBA in which 65535 is 1, to lay over the pixels.
    Wide(&'a [[u16; 4]]),
    /// The channels of [`Color`](crate::Color)s, which stand for their wide ones.
    Straight(&'a [[u8; 4]]),
}

/// What the pipeline blends.
#[derive(Clone, Copy)]
pub(crate) struct ShadedRow<'a> {
    pub(crate) op: BlendOp,
    pub(crate) width: usize,
    /// Premultiplied RGBA. Anything follows the last, up to a whole [`GROUP`].
    pub(crate) colors: &'a [[u8; 4]],
    /// A factor of every colour. Unless it is 255, the colours are opaque.
    pub(crate) opacity: u8,
    /// The coverage. Zeros follow the last, up to a whole [`GROUP`].
    pub(crate) levels: &'a [u8],
}

impl SourceRow<'_> {
    #[inline(always)]
    pub(crate) fn width(&self) -> usize {
        match self {
            Self::Shaded(row) => row.width,
            Self::Wide(colors) => colors.len(),
            Self::Straight(colors) => colors.len(),
        }
    }

    /// Some of its pixels. They begin with a [`GROUP`], and end with one or with the row.
    #[inline(always)]
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        match *self {
            Self::Shaded(row) => Self::Shaded(ShadedRow {
                width: range.len(),
                colors: &row.colors[range.start..],
                levels: &row.levels[range.start..],
                ..row
            }),
            Self::Wide(colors) => Self::Wide(&colors[range]),
            Self::Straight(colors) => Self::Straight(&colors[range]),
        }
    }
}

/// Blends a row into pixels with this order of channels, and this many from one row to the next.
/// The pixels fill the row's last [`GROUP`], and those past its end keep their values.
pub(crate) type RowKernel<'a> = &'a dyn Fn(&SourceRow<'_>, Pixels32<'_>, Channels, usize);

/// The [`RowKernel`] of the scalar back end.
pub(crate) fn scalar(row: &SourceRow<'_>, pixels: Pixels32<'_>, order: Channels, stride: usize) {
    fn run<P: Pixel32>(row: &SourceRow<'_>, pixels: &mut [P], order: Channels, stride: usize) {
        blend(
            OneLane(|rgba| P::pack(order.arrange(rgba))),
            row,
            pixels,
            stride,
        );
    }
    match pixels {
        Pixels32::Bytes(pixels) => run(row, pixels, order, stride),
        Pixels32::Words(pixels) => run(row, pixels, order, stride),
    }
}

#[inline(always)]
pub(crate) fn blend<L: Lanes, P: Pixel32>(
    lanes: L,
    row: &SourceRow<'_>,
    pixels: &mut [P],
    stride: usize,
) {
    match *row {
        SourceRow::Shaded(row) => blend_shaded(lanes, &row, pixels, stride),
        SourceRow::Wide(colors) => in_groups::<L, _, _>(
            colors,
            pixels,
            #[inline(always)]
            |colors, pixels| lanes.lay_wide(colors, pixels),
        ),
        SourceRow::Straight(colors) => in_groups::<L, _, _>(
            colors,
            pixels,
            #[inline(always)]
            |colors, pixels| {
                let colors = lanes.load(colors);
                let new = lanes.arrange(colors | lanes.splat(u32::from_ne_bytes([0, 0, 0, 255])));
                if lanes.are_opaque(colors) {
                    lanes.store(new, pixels);
                } else {
                    lanes.store(
                        lanes.lerp(lanes.load(pixels), new, lanes.alphas(colors)),
                        pixels,
                    );
                }
            },
        ),
    }
}

/// The last group is filled up with clear colours.
#[inline(always)]
fn in_groups<L: Lanes, C: Copy + Default, P>(
    colors: &[C],
    pixels: &mut [P],
    each: impl Fn(&[C], &mut [P]),
) {
    let (whole, rest) = colors.split_at(colors.len() / L::COUNT * L::COUNT);
    for (colors, pixels) in whole
        .chunks_exact(L::COUNT)
        .zip(pixels.chunks_exact_mut(L::COUNT))
    {
        each(colors, pixels);
    }
    if !rest.is_empty() {
        let last: [C; GROUP] =
            core::array::from_fn(|lane| rest.get(lane).copied().unwrap_or_default());
        each(&last, &mut pixels[whole.len()..]);
    }
}

#[inline(always)]
fn blend_shaded<L: Lanes, P: Pixel32>(
    lanes: L,
    row: &ShadedRow<'_>,
    pixels: &mut [P],
    stride: usize,
) {
    let count = row.width.next_multiple_of(L::COUNT);
    debug_assert!(row.levels[row.width..count].iter().all(|&level| level == 0));
    let groups = (pixels[..count].chunks_exact_mut(L::COUNT))
        .zip(row.colors[..count].chunks_exact(L::COUNT))
        .zip(row.levels[..count].chunks_exact(L::COUNT));
    if (row.op, row.opacity) != (BlendOp::SOURCE_OVER, 255) {
        let opacity = lanes.spread(&[row.opacity; GROUP]);
        for ((pixels, colors), levels) in groups {
            let coverage = lanes.times(lanes.spread(levels), opacity);
            lanes.store(
                row.op
                    .apply(lanes, lanes.load(colors), coverage, lanes.load(pixels)),
                pixels,
            );
        }
        return;
    }
    // A shader with the default blend. Most pixels of a large shape are fully covered.
    for ((pixels, colors), levels) in groups {
        lanes.prefetch(pixels, stride);
        let (colors, old) = (lanes.load(colors), lanes.load(pixels));
        let new = match (
            levels == &[255; GROUP][..L::COUNT],
            lanes.are_opaque(colors),
        ) {
            (true, true) => lanes.arrange(colors),
            (true, false) => lanes.saturating_add(
                lanes.arrange(colors),
                lanes.times(old, !lanes.alphas(colors)),
            ),
            (false, true) => lanes.lerp(old, lanes.arrange(colors), lanes.spread(levels)),
            (false, false) => BlendOp::SOURCE_OVER.apply(lanes, colors, lanes.spread(levels), old),
        };
        lanes.store(new, pixels);
    }
}
