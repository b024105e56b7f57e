//! Blend2D, with its JIT compiler, through its C interface.

use super::{Entrant, Job, Mode};
use crate::scenes::{Figure, Scene};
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
}

#[track_caller]
fn check(result: u32) {
    assert_eq!(result, 0, "Blend2D failed");
}

pub fn prepare(scene: &Scene, _: Mode) -> Entrant<'_> {
    let mut canvas = Box::new(Canvas {
        fills: scene.figures.iter().map(Fill::new).collect(),
        pixels: vec![0; scene.bytes()],
        image: Object::default(),
        context: Object::default(),
    });
    let format = if scene.is_atlas() {
        FORMAT_A8
    } else {
        FORMAT_PRGB32
    };
    // SAFETY: the pixels have this size, are never reallocated, and outlive both objects.
    unsafe {
        check(blImageInitAsFromData(
            &mut canvas.image,
            scene.width as i32,
            scene.height as i32,
            format,
            canvas.pixels.as_mut_ptr(),
            (scene.width * scene.channels()) as isize,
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
            // Blend2D stores this word as it is, so the bytes land in the scene's order.
            color: u32::from_le_bytes(figure.color),
        }
    }
}

struct Canvas {
    fills: Vec<Fill>,
    pixels: Vec<u8>,
    image: Object,
    context: Object,
}

impl Job for Canvas {
    fn draw(&mut self) {
        for fill in &self.fills {
            // SAFETY: all objects are initialised. The context has no threads, so it is done with
            // the pixels when the call returns.
            unsafe {
                check(blContextSetFillRule(&mut self.context, fill.even_odd));
                check(blContextFillPathDRgba32(
                    &mut self.context,
                    &[0.0; 2],
                    &fill.path,
                    fill.color,
                ));
            }
        }
    }

    fn pixels(&mut self) -> &mut [u8] {
        &mut self.pixels
    }
}

impl Drop for Canvas {
    fn drop(&mut self) {
        // SAFETY: each object was initialised, and is not used again.
        unsafe {
            blContextDestroy(&mut self.context);
            blImageDestroy(&mut self.image);
            for fill in &mut self.fills {
                blPathDestroy(&mut fill.path);
            }
        }
    }
}
