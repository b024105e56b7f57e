//! Finds the glyph in which `Smooth` and `Exact` differ most.

use crate::Result;
use crate::font::Font;
use kurbo::{PathEl, Stroke, StrokeOpts};
use spanfill::glyph::{self, Image, Style};
use spanfill::{Command, Coverage, Path, Point};
use std::collections::BTreeSet;

/// A glyph at 16 px, drawn both ways.
pub struct Overlap {
    outline: Path,
    scale: f64,
    offset: (f64, f64),
    pub smooth: Image,
    pub exact: Image,
}

impl Overlap {
    /// The plainest case among the characters of `text` and the Latin letters and digits, at
    /// offsets of half a pixel.
    pub fn worst(font: &Font<'_>, text: &str) -> Result<Option<Self>> {
        let latin = ('A'..='Z').chain('a'..='z').chain('0'..='9');
        let characters: BTreeSet<_> = text.chars().chain(latin).collect();
        let mut glyphs = Vec::new();
        for character in characters
            .into_iter()
            .filter(|&character| font.has(character))
        {
            let outline = font.outline(character)?;
            for offset in [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.5, 0.5)] {
                glyphs.push(Self::new(outline.clone(), font.scale(16.0), offset)?);
            }
        }
        glyphs.retain(|glyph| glyph.most_excess() > 8);
        let total = |glyph: &Self| {
            glyph
                .excess()
                .map(|(_, levels)| u64::from(levels))
                .sum::<u64>()
        };
        Ok(glyphs.into_iter().max_by_key(total))
    }

    fn new(outline: Path, scale: f64, offset: (f64, f64)) -> Result<Self> {
        // With the same chords in both, only overlaps can differ.
        let style = Style::new()
            .scale(scale)
            .offset(offset.0, offset.1)
            .tolerance(0.025);
        Ok(Self {
            smooth: glyph::render(&outline, style)?,
            exact: glyph::render(&outline, style.coverage(Coverage::Exact))?,
            outline,
            scale,
            offset,
        })
    }

    /// Each pixel, and the levels by which the smooth image is darker there.
    pub fn excess(&self) -> impl Iterator<Item = ((i32, i32), u8)> {
        let (at, exact_at) = (self.smooth.placement(), self.exact.placement());
        self.smooth.rows().zip(at.top..).flat_map(move |(row, y)| {
            let exact_row = self
                .exact
                .rows()
                .nth((y - exact_at.top) as usize)
                .unwrap_or_default();
            row.iter().zip(at.left..).map(move |(level, x)| {
                let exact = exact_row.get((x - exact_at.left) as usize).unwrap_or(&0);
                ((x, y), level.saturating_sub(*exact))
            })
        })
    }

    pub fn most_excess(&self) -> u8 {
        self.excess().map(|(_, levels)| levels).max().unwrap_or(0)
    }

    /// The contours as thin lines, magnified. spanfill only fills, so kurbo does the stroking.
    pub fn contours(&self, zoom: f64) -> Result<Image> {
        let scale = self.scale * zoom;
        let at = |point: Point| kurbo::Point::new(scale * point.x, scale * point.y);
        let elements = self.outline.commands().map(|command| match command {
            Command::MoveTo(to) => PathEl::MoveTo(at(to)),
            Command::LineTo(to) => PathEl::LineTo(at(to)),
            Command::QuadTo(a, to) => PathEl::QuadTo(at(a), at(to)),
            Command::CubicTo(a, b, to) => PathEl::CurveTo(at(a), at(b), at(to)),
            _ => PathEl::ClosePath,
        });
        let lines = kurbo::stroke(elements, &Stroke::new(1.0), &StrokeOpts::default(), 0.05);
        let style = Style::new().offset(zoom * self.offset.0, zoom * self.offset.1);
        Ok(glyph::render(&lines, style.coverage(Coverage::Exact))?)
    }
}
