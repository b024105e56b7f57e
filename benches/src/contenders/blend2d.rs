//! Blend2D, with its JIT compiler, through its C interface.

use crate::job::{Entrant, Job, Mode};
use crate::scene::{Figure, Scene};
use kurbo::PathEl;
use std::ffi::c_void;
use std::ptr::null;

/// Any Blend2D object. It is a handle, so it may be moved.
#[derive(Default)]
#[repr(C, align(16))]
struct Object([u64; 2]);

const FORMAT_PRGB32: u32 = 1;
const FORMAT_A8: u32 = 3;
const ACCESS_READ_WRITE: u32 = 3;

unsafe extern "C" {
    fn blPathInit(path: &mut Object) -> u32;
    fn blPathDestroy(path: &mut Object) -> u32;
    fn blPathMoveTo(path: &mut Object, x: f64, y: f64) -> u32;
    fn blPathLineTo(path: &mut Object, x: f64, y: f64) -> u32;
    fn blPathQuadTo(path: &mut Object, x1: f64, y1: f64, x: f64, y: f64) -> u32;
    fn blPathCubicTo(path: &mut Object, x1: f64, y1: f64, x2: f64, y2: f64, x: f64, y: f64) -> u32;
    fn blPathClose(path: &mut Object) -> u32;
    fn blImageInitAsFromData(
        image: &mut Object,
        width: i32,
        height: i32,
        format: u32,
        pixels: *mut u8,
        stride: isize,
        access: u32,
        destroy: *const c_void,
        user_data: *const c_void,
    ) -> u32;
    fn blImageDestroy(image: &mut Object) -> u32;
    fn blContextInitAs(context: &mut Object, image: &mut Object, info: *const c_void) -> u32;
    fn blContextDestroy(context: &mut Object) -> u32;
    fn blContextSetFillRule(context: &mut Object, even_odd: u32) -> u32;
    fn blContextFillPathDRgba32(
        context: &mut Object,
        origin: &[f64; 2],
        path: &Object,
        argb: u32,
    ) -> u32;
    fn blContextFillRectIRgba32(context: &mut Object, rect: &[i32; 4], argb: u32) -> u32;
    fn blContextFillRectDRgba32(context: &mut Object, rect: &[f64; 4], argb: u32) -> u32;
}

#[track_caller]
fn check(result: u32) {
    assert_eq!(result, 0, "Blend2D failed");
}

pub fn prepare(scene: &Scene, _: Mode) -> Entrant<'_> {
    let fills: Vec<_> = scene.figures.iter().map(Fill::new).collect();
    canvas(
        [scene.width, scene.height],
        scene.channels(),
        move |context| {
            for fill in &fills {
                // SAFETY: the context and the path are initialised.
                unsafe {
                    check(blContextSetFillRule(context, fill.even_odd));
                    check(blContextFillPathDRgba32(
                        context, &[0.0; 2], &fill.path, fill.color,
                    ));
                }
            }
        },
    )
}

/// Upright rectangles, each as x, y, width and height, by the call for whole pixels if `are_whole`.
pub fn rectangles(size: [usize; 2], list: &[([f64; 4], [u8; 4])], are_whole: bool) -> Entrant<'_> {
    let whole: Vec<_> = list
        .iter()
        .map(|(rect, _)| rect.map(|value| value as i32))
        .collect();
    canvas(size, 4, move |context| {
        for ((rect, color), whole) in list.iter().zip(&whole) {
            // SAFETY: the context is initialised.
            check(unsafe {
                if are_whole {
                    blContextFillRectIRgba32(context, whole, word(*color))
                } else {
                    blContextFillRectDRgba32(context, rect, word(*color))
                }
            });
        }
    })
}

/// Blend2D stores this word as it is, so the bytes land in the scene's order.
fn word(rgba: [u8; 4]) -> u32 {
    u32::from_le_bytes(rgba)
}

/// A job that hands `draw` a context. That has no threads, so it is done with the pixels when a
/// call returns.
fn canvas<'a>(
    [width, height]: [usize; 2],
    channels: usize,
    draw: impl FnMut(&mut Object) + 'a,
) -> Entrant<'a> {
    let mut canvas = Box::new(Canvas {
        draw,
        pixels: vec![0; width * height * channels],
        image: Object::default(),
        context: Object::default(),
    });
    let format = if channels == 1 {
        FORMAT_A8
    } else {
        FORMAT_PRGB32
    };
    // SAFETY: the pixels have this size, are never reallocated, and outlive both objects.
    unsafe {
        check(blImageInitAsFromData(
            &mut canvas.image,
            width as i32,
            height as i32,
            format,
            canvas.pixels.as_mut_ptr(),
            (width * channels) as isize,
            ACCESS_READ_WRITE,
            null(),
            null(),
        ));
        check(blContextInitAs(
            &mut canvas.context,
            &mut canvas.image,
            null(),
        ));
    }
    Some(canvas)
}

struct Fill {
    path: Object,
    even_odd: u32,
    color: u32,
}

impl Fill {
    fn new(figure: &Figure) -> Self {
        let mut path = Object::default();
        // SAFETY: the path is initialised before it is added to.
        unsafe {
            check(blPathInit(&mut path));
            for element in &figure.path {
                check(match element {
                    PathEl::MoveTo(to) => blPathMoveTo(&mut path, to.x, to.y),
                    PathEl::LineTo(to) => blPathLineTo(&mut path, to.x, to.y),
                    PathEl::QuadTo(a, to) => blPathQuadTo(&mut path, a.x, a.y, to.x, to.y),
                    PathEl::CurveTo(a, b, to) => {
                        blPathCubicTo(&mut path, a.x, a.y, b.x, b.y, to.x, to.y)
                    }
                    PathEl::ClosePath => blPathClose(&mut path),
                });
            }
        }
        Self {
            path,
            even_odd: figure.even_odd.into(),
            color: word(figure.color),
        }
    }
}

impl Drop for Fill {
    fn drop(&mut self) {
        // SAFETY: the path was initialised, and is not used again.
        unsafe { blPathDestroy(&mut self.path) };
    }
}

struct Canvas<F> {
    draw: F,
    pixels: Vec<u8>,
    image: Object,
    context: Object,
}

impl<F: FnMut(&mut Object)> Job for Canvas<F> {
    fn draw(&mut self) {
        (self.draw)(&mut self.context);
    }

    fn pixels(&mut self) -> &mut [u8] {
        &mut self.pixels
    }
}

impl<F> Drop for Canvas<F> {
    fn drop(&mut self) {
        // SAFETY: each object was initialised, and is not used again.
        unsafe {
            blContextDestroy(&mut self.context);
            blImageDestroy(&mut self.image);
        }
    }
}
