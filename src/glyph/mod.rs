//! Glyph images from outlines.
