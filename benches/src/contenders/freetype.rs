//! FreeType's smooth rasterizer, on outlines that are already loaded and scaled.

use super::glyph::outlines;
use crate::job::{Entrant, Mode, on_bytes};
use crate::scene::{Scene, Slot};
use kurbo::{BezPath, PathEl};
use std::ffi::{c_int, c_long, c_uint, c_void};
use std::ptr::null_mut;

#[repr(C)]
struct FtOutline {
    contour_count: i16,
    point_count: i16,
    points: *const [c_long; 2],
    tags: *const u8,
    contour_ends: *const i16,
    flags: c_int,
}

#[repr(C)]
struct FtBitmap {
    rows: c_uint,
    width: c_uint,
    pitch: c_int,
    buffer: *mut u8,
    grays: u16,
    pixel_mode: u8,
    palette_mode: u8,
    palette: *mut c_void,
}

const PIXEL_MODE_GRAY: u8 = 2;
const TAG_QUAD: u8 = 0;
const TAG_ON: u8 = 1;
const TAG_CUBIC: u8 = 2;

unsafe extern "C" {
    fn FT_Init_FreeType(library: &mut *mut c_void) -> c_int;
    fn FT_Done_FreeType(library: *mut c_void) -> c_int;
    fn FT_Outline_Get_Bitmap(library: *mut c_void, outline: &FtOutline, bitmap: &FtBitmap)
    -> c_int;
}

pub fn prepare(scene: &Scene, mode: Mode) -> Entrant<'_> {
    let glyphs: Vec<_> = outlines(scene, mode)?.map(Glyph::new).collect();
    let library = Library::new();
    on_bytes(scene.bytes(), move |pixels| {
        for glyph in &glyphs {
            library.draw(glyph, pixels, scene.width);
        }
    })
}

/// An outline in 1/64 pixel, with y upwards from the bottom of its slot.
struct Glyph {
    slot: Slot,
    points: Vec<[c_long; 2]>,
    tags: Vec<u8>,
    contour_ends: Vec<i16>,
}

impl Glyph {
    fn new((slot, path): (Slot, BezPath)) -> Self {
        let (mut tagged, mut contour_ends) = (Vec::new(), Vec::new());
        for element in path {
            match element {
                PathEl::MoveTo(to) | PathEl::LineTo(to) => tagged.push((to, TAG_ON)),
                PathEl::QuadTo(a, to) => tagged.extend([(a, TAG_QUAD), (to, TAG_ON)]),
                PathEl::CurveTo(a, b, to) => {
                    tagged.extend([(a, TAG_CUBIC), (b, TAG_CUBIC), (to, TAG_ON)])
                }
                PathEl::ClosePath => contour_ends.push(tagged.len() as i16 - 1),
            }
        }
        let fixed = |(point, tag): (kurbo::Point, u8)| {
            let upright = [point.x, slot.height as f64 - point.y];
            (upright.map(|pixels| (pixels * 64.0).round() as c_long), tag)
        };
        let (points, tags) = tagged.into_iter().map(fixed).unzip();
        Self {
            slot,
            points,
            tags,
            contour_ends,
        }
    }
}

struct Library(*mut c_void);

impl Library {
    fn new() -> Self {
        let mut handle = null_mut();
        // SAFETY: it only writes the handle.
        assert_eq!(unsafe { FT_Init_FreeType(&mut handle) }, 0);
        Self(handle)
    }

    fn draw(&self, glyph: &Glyph, atlas: &mut [u8], stride: usize) {
        let Slot {
            x,
            y,
            width,
            height,
            ..
        } = glyph.slot;
        let outline = FtOutline {
            contour_count: glyph.contour_ends.len() as i16,
            point_count: glyph.points.len() as i16,
            points: glyph.points.as_ptr(),
            tags: glyph.tags.as_ptr(),
            contour_ends: glyph.contour_ends.as_ptr(),
            flags: 0,
        };
        let bitmap = FtBitmap {
            rows: height as c_uint,
            width: width as c_uint,
            pitch: stride as c_int,
            buffer: atlas[y * stride + x..][..(height - 1) * stride + width].as_mut_ptr(),
            grays: 256,
            pixel_mode: PIXEL_MODE_GRAY,
            palette_mode: 0,
            palette: null_mut(),
        };
        // SAFETY: the counts are those of the vectors, and the buffer's length was checked above.
        assert_eq!(
            unsafe { FT_Outline_Get_Bitmap(self.0, &outline, &bitmap) },
            0
        );
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        // SAFETY: the handle came from `FT_Init_FreeType`, and is not used again.
        unsafe { FT_Done_FreeType(self.0) };
    }
}
