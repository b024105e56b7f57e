//! Both kinds of line against their definitions.

use crate::oracle::{Random, check, units};
use spanfill::{Line, Tie};

type Pixel = (i32, i32);

/// How much of a long line is looked at.
const STEPS: usize = 300;

/// Two pixels: close together, or as far apart as `i32` allows.
fn ends(random: &mut Random) -> [Pixel; 2] {
    let anywhere = |random: &mut Random| {
        let any = random.bits() as i32;
        random.pick(&[i32::MIN, i32::MAX, 0, any, any >> 24])
    };
    let from = (anywhere(random), anywhere(random));
    let reach = random.pick(&[1, 6, 6, 100]);
    let [x, y] = [from.0, from.1].map(|from| from.saturating_add(random.int(-reach..=reach)));
    [
        from,
        if random.one_in(4) {
            (anywhere(random), anywhere(random))
        } else {
            (x, y)
        },
    ]
}

/// Calls `shallow`, which knows only lines no steeper than the diagonal, for any line.
fn in_any_octant(
    [from, to]: [[i128; 2]; 2],
    shallow: impl Fn([i128; 2], [i128; 2]) -> Vec<[i128; 2]>,
) -> Vec<Pixel> {
    let is_steep = (to[1] - from[1]).abs() > (to[0] - from[0]).abs();
    let turn = |[x, y]: [i128; 2]| if is_steep { [y, x] } else { [x, y] };
    let pixels = shallow(turn(from), turn(to)).into_iter().map(turn);
    pixels
        .map(|[x, y]| (x.try_into().unwrap(), y.try_into().unwrap()))
        .collect()
}

fn columns(first: i128, last: i128) -> impl Iterator<Item = i128> {
    (0..=(last - first).abs())
        .map(move |step| first + step * (last - first).signum())
        .take(STEPS)
}

/// In each column the nearest pixel. Of two, `Hold` takes that on the side of the left end.
fn nearest(from: [i128; 2], to: [i128; 2], tie: Tie) -> Vec<[i128; 2]> {
    let (left, right) = (from.min(to), from.max(to));
    let (dx, dy) = ((right[0] - left[0]).max(1), right[1] - left[1]);
    let pixel = |x: i128| {
        let height = (x - left[0]) * dy;
        let above = height.div_euclid(dx);
        let preference = |rise: &i128| {
            let lateness = if tie == Tie::Hold {
                rise.abs()
            } else {
                -rise.abs()
            };
            ((rise * dx - height).abs(), lateness)
        };
        [
            x,
            left[1]
                + [above, above + 1]
                    .into_iter()
                    .min_by_key(preference)
                    .unwrap(),
        ]
    };
    columns(from[0], to[0]).map(pixel).collect()
}

/// The pixel of the start, then that of the line's first point in each further column.
fn entered(from: [i128; 2], to: [i128; 2]) -> Vec<[i128; 2]> {
    // Finer than the difference between any two of the fractions below.
    const FINE: i128 = 1 << 4;
    let first = from.map(|units| units.div_euclid(1024));
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let pixel = |x: i128| {
        if x == first[0] {
            return first;
        }
        // A column holds its left border. Its right one is not in it, so look a little further.
        let border = if dx > 0 { x * 1024 } else { (x + 1) * 1024 };
        let height = FINE * (from[1] * dx.abs() + (border - from[0]).abs() * dy);
        let further = if dx > 0 { 0 } else { dy.signum() };
        [x, (height + further).div_euclid(FINE * 1024 * dx.abs())]
    };
    columns(first[0], to[0].div_euclid(1024))
        .map(pixel)
        .collect()
}

#[test]
fn known_answers() {
    let line: Vec<_> = Line::new((2, 1), (8, 5)).collect();
    assert_eq!(
        line,
        [(2, 1), (3, 2), (4, 2), (5, 3), (6, 4), (7, 4), (8, 5)]
    );

    let subpixel = |from, to| Line::subpixel(from, to).unwrap().collect::<Vec<_>>();
    let pixels = [(0, 0), (1, 0), (2, 1), (3, 1), (4, 2), (5, 3)];
    assert_eq!(subpixel((0.75, 0.25), (4.3, 2.8)), pixels[..5]);
    assert_eq!(subpixel((0.0, 0.0), (5.0, 3.0)), pixels);
}

#[test]
fn a_tie_holds_unless_told_to_advance() {
    let middle = |mut line: Line| line.nth(1).unwrap();
    assert_eq!(middle(Line::new((0, 0), (2, 1))), (1, 0));
    assert_eq!(middle(Line::midpoint((0, 0), (2, 1), Tie::Advance)), (1, 1));
    assert_eq!(middle(Line::new((0, 0), (-1, 2))), (0, 1));
    assert_eq!(
        middle(Line::midpoint((0, 0), (-1, 2), Tie::Advance)),
        (-1, 1)
    );
}

#[test]
fn a_line_takes_the_nearest_pixels() {
    check(5000, |mut random| {
        let ([from, to], tie) = (ends(&mut random), random.pick(&[Tie::Hold, Tie::Advance]));
        let wide = [from, to].map(|(x, y)| [x.into(), y.into()]);
        let expected = in_any_octant(wide, |from, to| nearest(from, to, tie));
        let line = Line::midpoint(from, to, tie);
        let len = u64::from(from.0.abs_diff(to.0).max(from.1.abs_diff(to.1))) + 1;
        assert_eq!(line.size_hint().1, len.try_into().ok());
        assert_eq!(
            line.take(STEPS).collect::<Vec<_>>(),
            expected,
            "{from:?} {to:?} {tie:?}"
        );
    });
}

#[test]
fn swapping_the_ends_gives_the_same_pixels() {
    for tie in [Tie::Hold, Tie::Advance] {
        for to in (-12..=12).flat_map(|x| (-12..=12).map(move |y| (x, y))) {
            let mut backwards: Vec<_> = Line::midpoint(to, (0, 0), tie).collect();
            backwards.reverse();
            assert_eq!(
                backwards,
                Line::midpoint((0, 0), to, tie).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn a_subpixel_line_takes_the_pixels_that_it_enters() {
    check(10_000, |mut random| {
        let [from, to] = ends(&mut random).map(|(x, y)| {
            [x, y].map(|pixel| {
                let any = random.real(0.0..0.999);
                f64::from(pixel) + random.pick(&[0.0, 0.0, 0.5, 0.25, 1023.0 / 1024.0, any])
            })
        });
        let expected = in_any_octant([from, to].map(|end| end.map(units)), entered);
        let line =
            Line::subpixel(from, to).unwrap_or_else(|error| panic!("{from:?} {to:?}: {error}"));
        assert_eq!(
            line.take(STEPS).collect::<Vec<_>>(),
            expected,
            "{from:?} {to:?}"
        );
    });
}
