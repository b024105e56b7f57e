//! What can be filled.

use super::path::{Path, PathBuilder, PathData};
use super::trapezoid::Trapezoid;
use crate::base::{Point, Rect, Sealed};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Something that has an outline: the first argument of [`Filler::fill`](crate::Filler::fill).
///
/// A [`Path`] is a shape, and so is a [`PathBuilder`] as it stands. So is a list (a slice, an array
/// or a `Vec`) of points, which is one polygon; a list of `Vec`s or slices of points, which are a polygon's rings;
/// a [`Rect`]; a [`Trapezoid`]; and a list of trapezoids.
///
/// Points run in the order given. A `Rect` and a `Trapezoid` run anticlockwise on the screen, down
/// their left side first. The rectangles and round shapes of kurbo and tiny-skia run clockwise.
/// [`Path::reverse`] turns a path round.
///
/// A type of your own needs one method:
///
/// ```
/// use spanfill::{Filler, Mask, Options, PathBuilder, Shape};
///
/// struct Diamond(f64);
///
/// impl Shape for Diamond {
///     fn trace(&self, builder: &mut PathBuilder) {
///         let r = self.0;
///         builder.polygon([(r, 0.0), (2.0 * r, r), (r, 2.0 * r), (0.0, r)]);
///     }
/// }
///
/// let mut mask = Mask::new(2, 2)?;
/// Filler::new().fill(&Diamond(1.0), Options::new(), &mut mask)?;
/// assert_eq!(mask.data(), [128; 4]);
/// # Ok::<(), spanfill::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a shape that spanfill can fill",
    note = "a shape is a `Path`, a `PathBuilder`, a `Rect`, a `Trapezoid`, or a list of points, of rings of points or of trapezoids",
    note = "a point is a tuple or an array of two `f32`, `f64` or `i32`",
    note = "for a type of your own, implement `spanfill::Shape`"
)]
pub trait Shape {
    /// Adds the shape's contours to `builder`.
    ///
    /// A trapezoid adds the polygon of its corners, which a fill then rounds. To keep its exact
    /// sides, fill the trapezoids themselves and not a type that forwards to this method.
    fn trace(&self, builder: &mut PathBuilder);

    /// Lets the library's own shapes be read in place.
    #[doc(hidden)]
    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        None
    }
}

/// A shape that can be read in place.
#[derive(Clone, Copy, Debug)]
pub enum Form<'a> {
    Path(&'a Path),
    Builder(&'a PathBuilder),
    Trapezoids(&'a [Trapezoid]),
    Rect(Rect),
    /// A triangle has its first corner again as the last.
    Corners {
        corners: [Point; 4],
        is_triangle: bool,
    },
}

impl<'a> Form<'a> {
    /// `shape` where it lies, or else as it traces itself into `traced`.
    #[inline(always)]
    pub(crate) fn of<S: Shape + ?Sized>(shape: &'a S, traced: &'a mut PathBuilder) -> Self {
        match shape.sealed_form(Sealed) {
            Some(form) => form,
            None => {
                traced.clear();
                shape.trace(traced);
                Self::Builder(traced)
            }
        }
    }

    /// Its path, if it is a valid one.
    #[inline(always)]
    fn path(&self) -> Option<PathData<'a>> {
        match self {
            Self::Path(path) => Some(path.data()),
            Self::Builder(builder) => builder.data().ok(),
            _ => None,
        }
    }

    /// Whether it has no curve, and at most `most` edges, which is at least 4.
    #[inline(always)]
    pub(crate) fn is_polygon(&self, most: usize) -> bool {
        match self {
            Self::Rect(_) | Self::Corners { .. } => true,
            Self::Trapezoids(list) => list.len() <= most / 4,
            Self::Path(_) | Self::Builder(_) => {
                self.path().is_some_and(|path| path.is_polygon(most))
            }
        }
    }

    /// The corners of a shape that is one triangle.
    #[inline(always)]
    pub(crate) fn triangle(&self) -> Option<[Point; 3]> {
        match self {
            &Self::Corners {
                corners: [a, b, c, _],
                is_triangle: true,
            } => Some([a, b, c]),
            _ => self
                .corners()
                .and_then(|[a, b, c, d]| (a == d).then_some([a, b, c])),
        }
    }

    /// The corners of a shape that is one quadrilateral, or a triangle with its first corner again.
    #[inline(always)]
    pub(crate) fn corners(&self) -> Option<[Point; 4]> {
        match *self {
            Self::Corners { corners, .. } => Some(corners),
            Self::Rect(rect) => Some(corners_of(rect)),
            _ => self.path()?.corners(),
        }
    }
}

#[inline]
pub(crate) fn corners_of(rect: Rect) -> [Point; 4] {
    let (left, top) = (f64::from(rect.x()), f64::from(rect.y()));
    let (right, bottom) = (
        left + f64::from(rect.width()),
        top + f64::from(rect.height()),
    );
    [(left, top), (left, bottom), (right, bottom), (right, top)].map(Point::from)
}

impl Shape for Path {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.append(Ok(self.data()));
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        Some(Form::Path(self))
    }
}

impl Shape for PathBuilder {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.append(self.data());
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        Some(Form::Builder(self))
    }
}

impl<P: Copy + Into<Point>> Shape for [P] {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon(self.iter().copied());
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        let (3 | 4) = self.len() else {
            return None;
        };
        let corner = |index: usize| self[index].into();
        let last = if self.len() == 4 { 3 } else { 0 };
        Some(Form::Corners {
            corners: [corner(0), corner(1), corner(2), corner(last)],
            is_triangle: last == 0,
        })
    }
}

/// A list of rings is one shape, in which the fill rule tells the holes.
macro_rules! rings_of {
    ($ring:ty) => {
        impl<P: Copy + Into<Point>> Shape for [$ring] {
            fn trace(&self, builder: &mut PathBuilder) {
                self.iter()
                    .for_each(|ring| builder.polygon(ring.iter().copied()));
            }
        }
    };
}

rings_of!(Vec<P>);
rings_of!(&[P]);

impl Shape for Rect {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon(corners_of(*self));
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        Some(Form::Rect(*self))
    }
}

impl Shape for Trapezoid {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon(self.corners().into_iter().flatten());
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        Some(Form::Trapezoids(core::slice::from_ref(self)))
    }
}

impl Shape for [Trapezoid] {
    fn trace(&self, builder: &mut PathBuilder) {
        self.iter().for_each(|trapezoid| trapezoid.trace(builder));
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Option<Form<'_>> {
        Some(Form::Trapezoids(self))
    }
}

/// The methods of a shape that only holds, or points to, an `$inner` one.
macro_rules! same_shape_as {
    ($inner:ty) => {
        fn trace(&self, builder: &mut PathBuilder) {
            <$inner as Shape>::trace(self, builder);
        }

        #[inline]
        fn sealed_form(&self, sealed: Sealed) -> Option<Form<'_>> {
            <$inner as Shape>::sealed_form(self, sealed)
        }
    };
}

impl<T, const N: usize> Shape for [T; N]
where
    [T]: Shape,
{
    same_shape_as!([T]);
}

impl<T> Shape for Vec<T>
where
    [T]: Shape,
{
    same_shape_as!([T]);
}

impl<S: Shape + ?Sized> Shape for &S {
    same_shape_as!(S);
}

impl<S: Shape + ?Sized> Shape for &mut S {
    same_shape_as!(S);
}

impl<S: Shape + ?Sized> Shape for Box<S> {
    same_shape_as!(S);
}
