//! Shapes that share an edge neither share nor miss a pixel.

use super::curves::{Segment, outline, reversed, segment};
use crate::oracle::{
    self, Random, SHARING_MODES, Xy, assert_same, assert_within, check, draw, new_filler, scenes,
};
use spanfill::{Blend, Coverage, FillRule, Mask, Options, Rect};

/// Triangles that tile a rectangle around `window`, each running either way. Their corners are often
/// on centres, and their sides often horizontal or vertical.
pub fn mesh(random: &mut Random, window: Rect) -> Vec<[Xy; 3]> {
    let cell = random.pick(&[2.0, 4.0, 10.0, 3000.0]);
    let [columns, rows] =
        [window.width(), window.height()].map(|size| (f64::from(size) / cell) as i32 + 3);
    let mut corner = |column, row| {
        let [x, y] = [(window.x(), column), (window.y(), row)].map(|(start, index): (i32, i32)| {
            let any = random.real(-0.2..0.2) * cell;
            f64::from(start)
                + 0.5
                + f64::from(index - 1) * cell
                + random.pick(&[0.0, any.trunc(), any])
        });
        (x, y)
    };
    let grid: Vec<Vec<Xy>> = (0..=rows)
        .map(|row| (0..=columns).map(|column| corner(column, row)).collect())
        .collect();
    let mut triangles = Vec::new();
    for pair in grid.windows(2) {
        for (upper, lower) in pair[0].windows(2).zip(pair[1].windows(2)) {
            let mut quad = [upper[0], upper[1], lower[1], lower[0]];
            quad.rotate_left(random.pick(&[0, 1]));
            let [a, b, c, d] = quad;
            triangles.extend([[a, b, c], random.pick(&[[a, c, d], [d, c, a]])]);
        }
    }
    triangles
}

#[test]
fn a_mesh_covers_every_pixel_once() {
    check(400, |mut random| {
        let (window, mode) = (scenes::window(&mut random), random.pick(&SHARING_MODES));
        let mut sums = vec![(0, 0); oracle::pixels(window).count()];
        for triangle in mesh(&mut random, window) {
            let picture = draw(&triangle, Options::new().coverage(mode), window);
            for ((sum, shapes), coverage) in sums.iter_mut().zip(picture) {
                *sum += u32::from(coverage);
                *shapes += u32::from(coverage > 0);
            }
        }
        for (pixel, (sum, shapes)) in oracle::pixels(window).zip(sums) {
            // Each share is rounded by itself, and some to nothing.
            let rounding = if mode == Coverage::Aliased {
                0
            } else {
                shapes / 2 + 1
            };
            assert!(
                sum.abs_diff(255) <= rounding,
                "{mode:?}: {pixel:?} has {sum} from {shapes} shapes"
            );
        }
    });
}

#[test]
fn the_two_sides_of_a_border_make_a_whole() {
    check(3000, |mut random| {
        let window = scenes::window(&mut random);
        let margin = random.pick(&[0.0, 5.0, 2000.0, 1e7]);
        let [above, below] = [-1.0, 1.0].map(|side| {
            let (x, y) = scenes::point(&mut random, window, margin);
            (x, y + side * (margin + 50.0) * 2.0)
        });
        // Lines and curves from above the window to below it. They may loop and cross.
        let mut border: Vec<Segment> = Vec::new();
        for end in random
            .list(0..=4, |random| scenes::point(random, window, margin))
            .into_iter()
            .chain([below])
        {
            let start = border.last().map_or(above, |last| last[last.len() - 1]);
            border.push(segment(&mut random, start, end, window, margin));
        }
        let side = |x: f64| {
            let mut segments = border.clone();
            segments.push(vec![below, (x, below.1)]);
            segments.push(vec![(x, below.1), (x, above.1)]);
            segments.push(vec![(x, above.1), above]);
            segments
        };
        let reach = random.pick(&[1e3, 1e30]) + 2.0 * margin;
        let [left, mut right] = [-reach, reach].map(|dx| side(f64::from(window.x()) + dx));
        if random.one_in(2) {
            right = reversed(&right);
        }

        let mode = random.pick(&SHARING_MODES);
        let options = Options::new().rule(FillRule::EvenOdd).coverage(mode);
        let [left, right] = [left, right].map(|side| draw(&outline(&side), options, window));
        if mode == Coverage::Aliased {
            let rest: Vec<u8> = right.iter().map(|coverage| 255 - coverage).collect();
            assert_same(&left, &rest, window, &border);
        } else {
            let rest: Vec<_> = right
                .iter()
                .map(|&coverage| f64::from(255 - coverage) / 255.0)
                .collect();
            assert_within(1.001, &left, &rest, window, (mode, &border));
        }
    });
}

#[test]
fn adding_leaves_no_seam_where_painting_over_does() {
    let halves = [
        [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)],
        [(0.0, 0.0), (4.0, 4.0), (0.0, 4.0)],
    ];
    let darkest = |blend| {
        let mut mask = Mask::new(4, 4).unwrap().with_blend(blend);
        for half in &halves {
            new_filler().fill(half, Options::new(), &mut mask).unwrap();
        }
        mask.into_vec().into_iter().min().unwrap()
    };
    assert_eq!(darkest(Blend::Add), 255);
    assert!((191..=192).contains(&darkest(Blend::SourceOver)));
}
