#[allow(unused_imports)]
use spanfill::{PathBuilder, interop};

#[cfg(feature = "skrifa")]
implement!(PathBuilder => skrifa::outline::OutlinePen);

#[cfg(feature = "ttf-parser")]
implement!(PathBuilder => ttf_parser::OutlineBuilder);

#[cfg(feature = "kurbo")]
mod with_kurbo {
    use kurbo::{Affine, BezPath, Circle, Ellipse, PathEl, RoundedRect, TranslateScale, Triangle};
    use spanfill::{Point, Shape, Transform};

    implement!(Point => From<kurbo::Point>);
    implement!(Transform => From<Affine> + From<TranslateScale>);
    implement!([PathEl], Vec<PathEl>, BezPath, [kurbo::Point] => Shape);
    implement!(kurbo::Rect, Triangle, Circle, Ellipse, RoundedRect => Shape);
}

#[cfg(feature = "tiny-skia")]
mod with_tiny_skia {
    use spanfill::{Color, Error, FillRule, Mask, Pixmap, Point, Shape, Transform};

    implement!(Point => From<tiny_skia::Point>);
    implement!(Transform => From<tiny_skia::Transform>);
    implement!(FillRule => From<tiny_skia::FillRule>);
    implement!(Color => From<tiny_skia::Color> + From<tiny_skia::ColorU8>);
    implement!(tiny_skia::Path, tiny_skia::Rect, [tiny_skia::Point] => Shape);

    fn borrow<'a>(
        pixmap: &'a mut tiny_skia::Pixmap,
        view: &'a mut tiny_skia::PixmapMut<'_>,
        mask: &'a mut tiny_skia::Mask,
    ) -> (
        Result<Pixmap<'a>, Error>,
        Result<Pixmap<'a>, Error>,
        Result<Mask<'a>, Error>,
    ) {
        (pixmap.try_into(), view.try_into(), mask.try_into())
    }

    fn inferred(pixmap: &mut tiny_skia::Pixmap) -> Result<(), Error> {
        Pixmap::try_from(pixmap)?.paint(tiny_skia::Color::BLACK.into());
        Ok(())
    }
}

#[cfg(feature = "embedded-graphics")]
mod with_embedded_graphics {
    use crate::Value;
    use embedded_graphics_core::draw_target::DrawTarget;
    use spanfill::interop::{DisplayError, fill_display};
    use spanfill::{Error, Filler, Options, Point, Shape};

    implement!(Point => From<embedded_graphics_core::geometry::Point>);
    implement!(DisplayError<()> => Value + From<Error> + std::error::Error);

    fn draw<D: DrawTarget>(
        shape: &dyn Shape,
        display: &mut D,
        color: D::Color,
    ) -> Option<D::Error> {
        match fill_display::<dyn Shape, D>(
            &mut Filler::new(),
            shape,
            Options::new(),
            display,
            color,
        ) {
            Err(DisplayError::Display(error)) => Some(error),
            Ok(()) | Err(DisplayError::Fill(Error::OutOfMemory)) => None,
            Err(_) => None,
        }
    }
}
