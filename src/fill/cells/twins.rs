//! Holds the cells themselves, not just the pixels, equal between the walker and its twins.

use super::band::{Band, BandMemory, FULL, Layout};
use super::lanes::Lanes;
use super::{Cells, Job, Sampling, walk};
use crate::cpu::dispatch;
use crate::fill::{FillRule, twins::picture};
use crate::geometry::{Edge, Fixed, Rect, Ticks};
use crate::testing::{cpus, for_many};
use alloc::vec::Vec;

fn cells(window: Rect, add: impl FnOnce(&mut Band<'_>)) -> Vec<i32> {
    let (mut memory, layout) = (BandMemory::default(), Layout::new(window, false));
    memory.prepare(layout).unwrap();
    let mut band = Band::new(&mut memory, layout, 0);
    add(&mut band);
    band.cells.to_vec()
}

#[test]
fn lanes_give_the_walkers_shares() {
    for_many(3000, |dice| {
        let (window, sampling) = (
            dice.window(),
            dice.pick(&[Sampling::Area, Sampling::Area, Sampling::Centres]),
        );
        let outline = dice.outline(window, 21);
        let walked = cells(window, |band| {
            outline
                .edges()
                .for_each(|edge| walk::add(&edge, sampling, band))
        });
        for cpu in cpus() {
            let mut lanes = Lanes::default();
            lanes.prepare().unwrap();
            let listed = cells(window, |band| {
                dispatch!(cpu, simd => {
                    lanes.add(simd, outline.vertices(), outline.edge_count(), sampling, band);
                    lanes.flush(simd, sampling, band);
                });
            });
            assert!(
                listed == walked,
                "{cpu:?} {sampling:?} {outline:?} in {window:?}"
            );
        }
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
        let rows = [window.y(), window.bottom()]
            .map(|row| Fixed::border(row).ticks().clamp(edge.top, edge.bottom).0);
        let cut = Ticks(dice.between(rows[0], rows[1]));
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

#[test]
fn the_vector_sum_is_the_scalar_one() {
    for_many(500, |dice| {
        let (window, rule) = (
            dice.window(),
            dice.pick(&[FillRule::NonZero, FillRule::EvenOdd]),
        );
        let outline = dice.outline(window, 30);
        let cells = cells(window, |band| {
            outline
                .edges()
                .for_each(|edge| walk::add(&edge, Sampling::Area, band))
        });
        let rows = cells
            .chunks(Layout::new(window, false).stride)
            .take(window.height() as usize);
        let sums = rows.flat_map(|row| {
            row[..window.width() as usize].iter().scan(0, |sum, cell| {
                *sum += cell;
                Some(*sum)
            })
        });
        let expected: Vec<_> = sums
            .map(|sum| {
                let area = match rule {
                    FillRule::NonZero => sum.abs().min(FULL),
                    FillRule::EvenOdd => FULL - (sum.rem_euclid(2 * FULL) - FULL).abs(),
                };
                ((area + 65) * 255 / FULL) as u8
            })
            .collect();
        for cpu in cpus() {
            let summed = picture(window, |sink| {
                Cells::default()
                    .fill(
                        cpu,
                        Job {
                            outline: &outline,
                            sampling: Sampling::Area,
                            rule,
                            window,
                        },
                        sink,
                    )
                    .unwrap()
            });
            assert!(summed == expected, "{cpu:?} {outline:?} in {window:?}");
        }
    });
}
