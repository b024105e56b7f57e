//! The cells themselves, and not just the pixels.

use crate::base::Rect;
use crate::coverage::STRIP;
use crate::fill::accumulator::{Accumulator, Band, Marks};
use crate::fill::bands::Bands;
use crate::geometry::{Edge, Fixed, Ticks};
use crate::testing::{Dice, for_many};
use alloc::vec::Vec;

/// The cells of a `window` that fits one band, once `add` has added to them.
pub(crate) fn cells<M: Marks>(window: Rect, add: impl FnOnce(&mut Band<'_, i32, M>)) -> Vec<i32> {
    let bands = Bands::of::<i32>(
        window,
        (window.width() as usize + 1).next_multiple_of(STRIP),
    );
    let mut accumulator = Accumulator::default();
    let mut driver = accumulator.drive(bands).unwrap();
    let band = &mut driver.next_band().unwrap();
    add(band);
    band.cells.to_vec()
}

/// A height of `edge`, in or near `window` if it has any there.
pub(crate) fn cut(dice: &mut Dice, edge: &Edge, window: Rect) -> Ticks {
    let [top, bottom] = [window.y() - 1, window.bottom() + 1].map(|row| {
        Ticks(i64::from(row) * Fixed::border(1).ticks().0)
            .clamp(edge.top, edge.bottom)
            .0
    });
    let anywhere = dice.between(top, bottom);
    Ticks(
        dice.pick(&[anywhere, anywhere & -32, anywhere & -32768])
            .max(edge.top.0),
    )
}

#[test]
fn the_parts_of_an_edge_add_up_to_the_whole() {
    for_many(20_000, |dice| {
        let window = dice.window();
        let ends = dice.contour(window, 2);
        let Some(edge) = Edge::new(ends[0], ends[1]) else {
            return;
        };
        let cut = cut(dice, &edge, window);
        let whole = cells::<()>(window, |band| band.add_areas(&edge, ()));
        let parts = cells::<()>(window, |band| {
            band.add_areas(
                &Edge {
                    bottom: cut,
                    ..edge
                },
                (),
            );
            band.add_areas(&Edge { top: cut, ..edge }, ());
        });
        assert!(parts == whole, "{edge:?} cut at {cut:?} in {window:?}");
    });
}
