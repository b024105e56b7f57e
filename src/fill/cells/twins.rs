//! Holds the cells themselves, not just the pixels, equal between the walker and its twins.

use super::band::{Band, BandMemory, Layout, Marking};
use super::{Sampling, walk};
use crate::geometry::{Edge, Fixed, Rect, Ticks};
use crate::testing::{Dice, for_many};
use alloc::vec::Vec;

fn cells(window: Rect, add: impl FnOnce(&mut Band<'_>)) -> Vec<i32> {
    let layout = Layout::new(window, (Marking::Cells, window.width() as usize + 1), false);
    let mut memory = BandMemory::default();
    memory.prepare(&layout).unwrap();
    let mut band = Band::new(&mut memory, &layout, 0);
    add(&mut band);
    band.cells.to_vec()
}

/// A height of `edge`, in or near `window` if it has any there.
fn cut(dice: &mut Dice, edge: &Edge, window: Rect) -> Ticks {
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

#[cfg(vectors)]
#[test]
fn lanes_give_the_walkers_shares() {
    let Some(simd) = crate::cpu::Cpu::detect().vectors() else {
        return;
    };
    for_many(6000, |dice| {
        let (window, sampling) = (
            dice.window(),
            dice.pick(&[Sampling::Area, Sampling::Area, Sampling::Centres]),
        );
        let mut outline = dice.outline(window, 21);
        let mut edges = Vec::new();
        dice.outline(window, 12)
            .for_each_edge(|edge| edges.push(*edge));
        for edge in edges {
            let [a, b] = [(); 2].map(|()| cut(dice, &edge, window));
            let (top, bottom) = (
                dice.pick(&[a.min(b), edge.top]),
                dice.pick(&[a.max(b), edge.bottom]),
            );
            if top < bottom {
                outline
                    .push_part(Edge {
                        top,
                        bottom,
                        ..edge
                    })
                    .unwrap();
            }
        }
        let walked = cells(window, |band| {
            outline.for_each_edge(|edge| walk::add(edge, sampling, band))
        });
        let mut lanes = super::walk_lanes::Lanes::default();
        lanes.prepare().unwrap();
        let listed = cells(window, |band| {
            let polylines = super::Polylines::of(&outline);
            lanes.add_polylines(simd, polylines, sampling, band);
            lanes.add_parts(simd, outline.parts(), sampling, band);
            lanes.flush(simd, sampling, band);
        });
        assert!(listed == walked, "{sampling:?} {outline:?} in {window:?}");
    });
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
        let whole = cells(window, |band| walk::add(&edge, Sampling::Area, band));
        let parts = cells(window, |band| {
            walk::add(
                &Edge {
                    bottom: cut,
                    ..edge
                },
                Sampling::Area,
                band,
            );
            walk::add(&Edge { top: cut, ..edge }, Sampling::Area, band);
        });
        assert!(parts == whole, "{edge:?} cut at {cut:?} in {window:?}");
    });
}
