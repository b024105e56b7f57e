//! What can be filled.

use super::{Path, PathBuilder, Point, Rect, Trapezoid};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// Something that has an outline: the first argument of [`Filler::fill`](crate::Filler::fill).
///
/// A [`Path`] is a shape, and so is a [`PathBuilder`] as it stands. So is a slice, array or `Vec` of
/// points, which is one polygon; a [`Rect`]; a [`Trapezoid`]; and a list of trapezoids. A type of
/// your own needs one method:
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
pub trait Shape {
    /// Adds the shape's contours to `builder`.
    ///
    /// A trapezoid adds the polygon of its corners, which a fill then rounds. To keep its exact
    /// sides, fill the trapezoids themselves and not a type that forwards to this method.
    fn trace(&self, builder: &mut PathBuilder);

    /// Lets the library's own shapes be read in place.
    #[doc(hidden)]
    #[inline]
    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Traced
    }
}

/// No other crate can name or make this, so none can call or override [`Shape::sealed_form`].
#[derive(Clone, Copy, Debug)]
pub struct Sealed;

#[derive(Clone, Copy, Debug)]
pub enum Form<'a> {
    Path(&'a Path),
    Builder(&'a PathBuilder),
    Trapezoids(&'a [Trapezoid]),
    Rect(Rect),
    Traced,
}

impl Shape for Path {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.append(Ok(self.data()));
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Path(self)
    }
}

impl Shape for PathBuilder {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.append(self.data());
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Builder(self)
    }
}

impl<P: Copy + Into<Point>> Shape for [P] {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon(self.iter().copied());
    }
}

impl Shape for Rect {
    fn trace(&self, builder: &mut PathBuilder) {
        let (left, top) = (f64::from(self.x()), f64::from(self.y()));
        let (right, bottom) = (
            left + f64::from(self.width()),
            top + f64::from(self.height()),
        );
        builder.polygon([(left, top), (left, bottom), (right, bottom), (right, top)]);
    }

    #[inline]
    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Rect(*self)
    }
}

impl Shape for Trapezoid {
    fn trace(&self, builder: &mut PathBuilder) {
        builder.polygon(self.corners().into_iter().flatten());
    }

    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Trapezoids(core::slice::from_ref(self))
    }
}

impl Shape for [Trapezoid] {
    fn trace(&self, builder: &mut PathBuilder) {
        self.iter().for_each(|trapezoid| trapezoid.trace(builder));
    }

    fn sealed_form(&self, _: Sealed) -> Form<'_> {
        Form::Trapezoids(self)
    }
}

/// The methods of a shape that only holds, or points to, an `$inner` one.
macro_rules! same_shape_as {
    ($inner:ty) => {
        fn trace(&self, builder: &mut PathBuilder) {
            <$inner as Shape>::trace(self, builder);
        }

        #[inline]
        fn sealed_form(&self, sealed: Sealed) -> Form<'_> {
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
