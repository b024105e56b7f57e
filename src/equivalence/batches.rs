//! Random batches for the tests. They are made here and not by fills, so that every kind meets every
//! edge of a buffer.

use crate::back_end::BackEnd;
use crate::base::Rect;
use crate::coverage::{Batch, Dense, RectCoverage, RunList, Runs, STRIP, Span, Strips};
use crate::picture::Target;
use crate::picture::target::Outlet;
use crate::testing::Dice;
use alloc::{boxed::Box, vec, vec::Vec};

pub(crate) fn level(dice: &mut Dice) -> u8 {
    dice.between(-100, 400).clamp(0, 255) as u8
}

pub(crate) fn levels(dice: &mut Dice, count: usize) -> Vec<u8> {
    let mut last = 0;
    let odds = dice.pick(&[0, 3, 40]);
    let next = |_| {
        if dice.between(0, odds) == 0 {
            last = level(dice);
        }
        last
    };
    (0..count).map(next).collect()
}

type Sender = Box<dyn Fn(&mut dyn FnMut(Batch<'_>))>;

/// A batch, a picture to put it in, and the coverage that it gives each pixel of that.
pub(crate) struct Case {
    pub(crate) window: Rect,
    padding: usize,
    send: Sender,
    pub(crate) coverage: Vec<u8>,
}

impl Case {
    pub(crate) fn new(dice: &mut Dice) -> Self {
        let window = dice.window();
        let mut part = |size: u32| {
            let start = dice.between(-2, i64::from(size) - 1).max(0);
            let end = dice
                .between(start + 1, i64::from(size) + 9)
                .min(size.into());
            (start as usize, (end - start) as usize)
        };
        let ((left, width), (top, height)) = (part(window.width()), part(window.height()));
        let area = Rect::new(
            window.x() + left as i32,
            window.y() + top as i32,
            width as u32,
            height as u32,
        );
        let kind = dice.between(0, 5);
        let is_aliased = kind <= 1 || dice.between(0, 2) == 0;
        let sharpen = |level: u8| if is_aliased { level / 128 * 255 } else { level };
        let mut inside: Vec<u8> = levels(dice, width * height)
            .into_iter()
            .map(sharpen)
            .collect();
        let send = match kind {
            0 => {
                inside.fill(255);
                Box::new(move |sink: &mut dyn FnMut(Batch<'_>)| {
                    sink(RectCoverage::solid(area).unwrap())
                })
            }
            1 => runs(area, &inside),
            2 => nine_patch(
                area,
                [(); 3].map(|()| [(); 3].map(|()| sharpen(level(dice)))),
                &mut inside,
            ),
            3 => dense(area, dice.pick(&[0, 1, 8]), &inside, is_aliased),
            4 => strips(area, dice.pick(&[1, 7, 256]), &inside, is_aliased),
            _ => spans(area, &inside),
        };
        let mut coverage = vec![0; (window.width() * window.height()) as usize];
        for (row, levels) in (top..).zip(inside.chunks(width)) {
            coverage[row * window.width() as usize + left..][..width].copy_from_slice(levels);
        }
        let padding = dice.pick(&[0, 0, 1, 5]);
        Self {
            window,
            padding,
            send,
            coverage,
        }
    }

    pub(crate) fn draw(&self, back_end: BackEnd, mut target: impl Target) {
        let outlet = &mut Outlet::new(&mut target, back_end);
        (self.send)(&mut |batch| outlet.send(&batch));
        outlet.finish();
    }

    /// The width, the height and the stride of a picture with so many `words` a pixel.
    pub(crate) fn shape(&self, words: usize) -> (u32, u32, usize) {
        let (width, height) = (self.window.width(), self.window.height());
        (width, height, width as usize * words + self.padding)
    }

    /// `old` with each word blended by its place in the pixel and the pixel's coverage.
    pub(crate) fn expected<T: Copy>(
        &self,
        old: &[T],
        words: usize,
        blend: impl Fn(T, usize, u8) -> T,
    ) -> Vec<T> {
        let ((width, _, stride), mut new) = (self.shape(words), old.to_vec());
        for (row, levels) in new
            .chunks_mut(stride)
            .zip(self.coverage.chunks(width as usize))
        {
            for (index, word) in row[..levels.len() * words].iter_mut().enumerate() {
                *word = blend(*word, index % words, levels[index / words]);
            }
        }
        new
    }

    pub(crate) fn ground(&self, dice: &mut Dice, words: usize) -> Vec<u8> {
        let (_, height, stride) = self.shape(words);
        levels(dice, stride * height as usize)
    }
}

fn runs(area: Rect, inside: &[u8]) -> Sender {
    let [mut rows, mut lefts, mut rights] = [(); 3].map(|()| Vec::new());
    for (y, levels) in (area.y()..).zip(inside.chunks(area.width() as usize)) {
        let mut x = area.x();
        for run in levels.chunk_by(PartialEq::eq) {
            let right = x + run.len() as i32;
            // An uncovered stretch becomes an empty run.
            rows.push(y);
            lefts.push(if run[0] > 0 { x } else { right });
            rights.push(right);
            x = right;
        }
    }
    Box::new(move |sink| {
        sink(Batch::Runs(Runs {
            rows: &rows,
            lefts: &lefts,
            rights: &rights,
            levels: None,
        }))
    })
}

fn nine_patch(area: Rect, mut levels: [[u8; 3]; 3], inside: &mut [u8]) -> Sender {
    let (width, height) = (area.width() as usize, area.height() as usize);
    if width == 1 {
        levels.iter_mut().for_each(|row| row[2] = row[0]);
    }
    if height == 1 {
        levels[2] = levels[0];
    }
    let third = |index: usize, size: usize| if index == size - 1 { 2 } else { index.min(1) };
    for (index, level) in inside.iter_mut().enumerate() {
        *level = levels[third(index / width, height)][third(index % width, width)];
    }
    let [first, inner, last] = levels.map(|[a, b, c]| [a, b, c, 0]);
    let levels = [first, inner, last, [0; 4]];
    Box::new(move |sink| sink(RectCoverage::nine_patch(area, levels)))
}

fn dense(area: Rect, padding: usize, inside: &[u8], is_aliased: bool) -> Sender {
    let (stride, mut coverage) = (area.width() as usize + padding, Vec::new());
    for levels in inside.chunks(area.width() as usize) {
        coverage.extend(levels.iter().chain(&vec![255; padding]));
    }
    coverage.extend([255; STRIP]);
    Box::new(move |sink| {
        sink(Batch::Dense(Dense {
            area,
            stride,
            coverage: &coverage,
            is_aliased,
        }))
    })
}

/// The strips in which coverage changes, with their numbers and then the closing one.
fn changing_strips(area: Rect, per_row: usize, inside: &[u8]) -> (Vec<u32>, Vec<[u8; STRIP]>) {
    let mut padded = Vec::new();
    for levels in inside.chunks(area.width() as usize) {
        padded.extend(
            levels
                .iter()
                .chain(&vec![0; per_row * STRIP - levels.len()]),
        );
    }
    let (mut numbers, mut coverage, mut last) = (Vec::new(), Vec::new(), 0);
    for (number, &strip) in (0..).zip(padded.as_chunks::<STRIP>().0) {
        if strip != [last; STRIP] {
            numbers.push(number);
            coverage.push(strip);
            last = strip[STRIP - 1];
        }
    }
    numbers.push((padded.len() / STRIP) as u32);
    (numbers, coverage)
}

fn strips(area: Rect, per_batch: usize, inside: &[u8], is_aliased: bool) -> Sender {
    let per_row = area.width() as usize / STRIP + 1;
    let (numbers, coverage) = changing_strips(area, per_row, inside);
    Box::new(move |sink| {
        for (batch, coverage) in coverage.chunks(per_batch).enumerate() {
            let numbers = &numbers[batch * per_batch..][..=coverage.len()];
            sink(Batch::Strips(Strips {
                area,
                per_row,
                numbers,
                coverage,
                is_aliased,
            }));
        }
    })
}

fn spans(area: Rect, inside: &[u8]) -> Sender {
    let spans = longest_spans(area, inside);
    Box::new(move |sink| {
        let (mut runs, sink) = (RunList::default(), &mut |batch: &Batch<'_>| sink(*batch));
        for span in &spans {
            runs.push(span.y, [span.x, span.columns().end], span.coverage, sink);
        }
        runs.flush(sink);
    })
}

pub(crate) fn longest_spans(area: Rect, inside: &[u8]) -> Vec<Span> {
    let mut spans = Vec::new();
    for (y, levels) in (area.y()..).zip(inside.chunks(area.width() as usize)) {
        let mut span = Span::new(area.x(), y, 0, 0);
        for run in levels.chunk_by(PartialEq::eq) {
            span = Span::new(span.columns().end, y, run.len() as u32, run[0]);
            spans.extend((span.coverage > 0).then_some(span));
        }
    }
    spans
}
