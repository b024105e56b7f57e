//! pixman's trapezoids, through its C interface.

use crate::job::{Entrant, Job, Mode};
use spanfill::Trapezoid;
use std::ffi::c_void;

const FORMAT_A1: u32 = 0x0101_1000;
const FORMAT_A8: u32 = 0x0801_8000;

/// The top, the bottom and two points of each side, with 16 bits of fraction.
type Fixed = [i32; 10];

unsafe extern "C" {
    fn pixman_image_create_bits(
        format: u32,
        width: i32,
        height: i32,
        pixels: *mut u8,
        stride: i32,
    ) -> *mut c_void;
    fn pixman_image_unref(image: *mut c_void) -> i32;
    fn pixman_add_trapezoids(image: *mut c_void, x: i16, y: i32, count: i32, list: *const Fixed);
}

/// Adds each list in one call to a mask or, aliased, to a bitmap. The width is a multiple of 32.
pub fn trapezoids(
    [width, height]: [usize; 2],
    lists: &[Vec<Trapezoid>],
    mode: Mode,
) -> Entrant<'static> {
    let convert = |trapezoid: &Trapezoid| {
        let ([a, b], [c, d]) = (trapezoid.left(), trapezoid.right());
        let values = [
            trapezoid.top(),
            trapezoid.bottom(),
            a.x,
            a.y,
            b.x,
            b.y,
            c.x,
            c.y,
            d.x,
            d.y,
        ];
        values.map(|value| (value * 65536.0).round() as i32)
    };
    let (format, stride) = match mode {
        Mode::Aliased => (FORMAT_A1, width / 8),
        _ => (FORMAT_A8, width),
    };
    let mut pixels = vec![0; stride * height];
    assert!(pixels.as_ptr().cast::<u32>().is_aligned() && width.is_multiple_of(32));
    // SAFETY: the pixels have this size, are aligned, are never reallocated, and outlive the image.
    let image = unsafe {
        pixman_image_create_bits(
            format,
            width as i32,
            height as i32,
            pixels.as_mut_ptr(),
            stride as i32,
        )
    };
    assert!(!image.is_null(), "pixman failed");
    let lists = lists
        .iter()
        .map(|list| list.iter().map(convert).collect())
        .collect();
    Some(Box::new(Canvas {
        lists,
        pixels,
        image,
    }))
}

struct Canvas {
    lists: Vec<Vec<Fixed>>,
    pixels: Vec<u8>,
    image: *mut c_void,
}

impl Job for Canvas {
    fn draw(&mut self) {
        for list in &self.lists {
            // SAFETY: the image is alive, and the list has this length.
            unsafe { pixman_add_trapezoids(self.image, 0, 0, list.len() as i32, list.as_ptr()) };
        }
    }

    fn pixels(&mut self) -> &mut [u8] {
        &mut self.pixels
    }
}

impl Drop for Canvas {
    fn drop(&mut self) {
        // SAFETY: the image is alive, and is not used again.
        unsafe { pixman_image_unref(self.image) };
    }
}
