//! Pixels of any format, a row at a time.

use super::clip::ClipMask;
use super::color::Color;
use super::format::Channels;
use super::kernel::{RowKernel, SourceRow};
use super::lanes::GROUP;
use super::layout::Layout;
use super::light::LinearLight;
use super::pixel::{Pixel32, Pixels32};
use super::storage::{Packing, PixelFormat, Storage};
use super::straight;
use crate::coverage::{Batch, Row};

/// The most pixels that are converted at once.
const CONVERTED: usize = 8 * GROUP;

/// A borrowed picture of any word.
pub(crate) struct Surface<'a> {
    pub(crate) storage: Storage<'a>,
    pub(crate) layout: Layout,
    pub(crate) format: PixelFormat,
    /// With one, the pixels are blended in linear light.
    pub(crate) light: Option<&'static LinearLight>,
}

impl Surface<'_> {
    /// Whether the kernels can blend a pixel where it lies.
    #[inline(always)]
    pub(crate) fn is_direct(&self) -> bool {
        self.format.is_direct() && self.light.is_none()
    }

    /// Blends `row` into the pixels from `(x, y)` rightwards: where they lie if the format allows,
    /// and else into a copy in RGBA.
    #[inline(always)]
    pub(crate) fn blend(&mut self, kernel: RowKernel<'_>, x: i32, y: i32, row: &SourceRow<'_>) {
        let (start, stride, order) = (self.offset(x, y), self.layout.stride, self.format.channels);
        let is_direct = self.is_direct();
        match &mut self.storage {
            Storage::U8(data) if is_direct => {
                blend_in_place(
                    kernel,
                    row,
                    data[start..].as_chunks_mut::<4>().0,
                    (order, stride / 4),
                );
            }
            Storage::U32(data) if is_direct => {
                blend_in_place(kernel, row, &mut data[start..], (order, stride))
            }
            _ => self.blend_copies(kernel, start, row),
        }
    }

    #[inline(never)]
    fn blend_copies(&mut self, kernel: RowKernel<'_>, start: usize, row: &SourceRow<'_>) {
        let (mut format, mut rgba) = (self.format, [[0; 4]; CONVERTED]);
        if format.channels == Channels::Xrgb && self.light.is_some() {
            // The spare byte comes along, so that a pixel which is not covered keeps it.
            format.channels = Channels::Argb;
        }
        for first in (0..row.width()).step_by(CONVERTED) {
            let part = row.part(first..row.width().min(first + CONVERTED));
            let (start, width) = (start + first * self.storage.per_pixel(format), part.width());
            self.storage.read(start, format, &mut rgba[..width]);
            if let Some(light) = self.light {
                (light.blend)(light.encoding(self.format), &part, &mut rgba[..width]);
            } else if format.is_straight() {
                straight::blend(&part, &mut rgba[..width]);
            } else {
                kernel(&part, Pixels32::Bytes(&mut rgba), Channels::Rgba, 0);
            }
            self.storage.write(start, format, &mut rgba[..width]);
        }
    }

    /// Paints `color` by the default blend if the pixels have 32 bits and are in linear light, and
    /// says whether they are.
    #[inline]
    pub(crate) fn paint_in_light(
        &mut self,
        color: Color,
        batch: &Batch<'_>,
        clip: Option<&ClipMask<'_>>,
    ) -> bool {
        let (Some(light), Packing::Bits32) = (self.light, self.format.packing) else {
            return false;
        };
        let place = (&mut self.storage, self.layout, self.format);
        (light.paint)(light.encoding(self.format), place, color, batch, clip);
        true
    }

    /// Sets the pixels under `row`.
    pub(crate) fn fill(&mut self, row: &Row<'_>, color: Color) {
        let (start, format) = (self.offset(row.x, row.y), self.format);
        self.storage
            .fill(start, row.width, format, format.rgba_of(color));
    }

    /// Where a pixel begins in the buffer.
    #[inline(always)]
    fn offset(&self, x: i32, y: i32) -> usize {
        self.layout
            .offset(x, y, self.storage.per_pixel(self.format))
    }
}

#[inline(always)]
fn blend_in_place<P: Pixel32>(
    kernel: RowKernel<'_>,
    row: &SourceRow<'_>,
    pixels: &mut [P],
    (order, stride): (Channels, usize),
) {
    let width = row.width();
    if width.next_multiple_of(GROUP) <= pixels.len() {
        return kernel(row, P::of_any_word(pixels), order, stride);
    }
    // The last group would pass the end of the buffer, and is blended in a copy.
    let (whole, mut last) = (width / GROUP * GROUP, [pixels[0]; GROUP]);
    kernel(&row.part(0..whole), P::of_any_word(pixels), order, stride);
    last[..width - whole].copy_from_slice(&pixels[whole..width]);
    kernel(&row.part(whole..width), P::of_any_word(&mut last), order, 0);
    pixels[whole..width].copy_from_slice(&last[..width - whole]);
}
