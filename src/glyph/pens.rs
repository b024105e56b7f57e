//! [`PathBuilder`](crate::PathBuilder) as the pen of font crates.

/// The crates' traits have the same five methods, and points pass through them unchanged.
macro_rules! pen {
    ($(#[$attribute:meta])* $pen:path) => {
        $(#[$attribute])*
        impl $pen for crate::PathBuilder {
            #[inline]
            fn move_to(&mut self, x: f32, y: f32) {
                Self::move_to(self, x.into(), y.into());
            }

            #[inline]
            fn line_to(&mut self, x: f32, y: f32) {
                Self::line_to(self, x.into(), y.into());
            }

            #[inline]
            fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
                Self::quad_to(self, x1.into(), y1.into(), x.into(), y.into());
            }

            #[inline]
            fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
                self.cubic_to(x1.into(), y1.into(), x2.into(), y2.into(), x.into(), y.into());
            }

            #[inline]
            fn close(&mut self) {
                Self::close(self);
            }
        }
    };
}

pen! {
    /// Takes outlines from skrifa, which have y up.
    ///
    /// With `Size::unscaled()` they are in font units. With a size they are in pixels, and rounded
    /// to 1/64 pixel as in FreeType.
    #[cfg(feature = "skrifa")]
    skrifa::outline::OutlinePen
}

pen! {
    /// Takes outlines from ttf-parser, which have y up and are in font units.
    ///
    /// `outline_glyph` gives `None` for a space, but also for a glyph that turns out to be damaged
    /// after some of it was drawn. So on `None`, [`clear`](Self::clear) the builder.
    #[cfg(feature = "ttf-parser")]
    ttf_parser::OutlineBuilder
}
