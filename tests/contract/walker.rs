//! The edge walker against exact integer arithmetic.

use crate::oracle::{Random, Xy, check, scenes, units};
use spanfill::limits::GUARD;
use spanfill::{EdgeWalker, Rect};

const GUARD_SQUARE: Rect = Rect::new(-GUARD, -GUARD, 2 * GUARD as u32, 2 * GUARD as u32);

/// An edge of any length, with ends on centres, on corners and on the guard square.
fn edge(random: &mut Random) -> [Xy; 2] {
    let window = if random.one_in(3) {
        GUARD_SQUARE
    } else {
        scenes::window(random)
    };
    let margin = random.pick(&[0.0, 2.0, 1000.0, 4e6]);
    let [from, to] = [(); 2].map(|()| scenes::point(random, window, margin));
    match random.int(0..=9) {
        0 => [from, (to.0, from.1)],
        1 => [from, (from.0, to.1)],
        _ => [from, to],
    }
}

fn centre(pixel: i32) -> i128 {
    i128::from(pixel) * 1024 + 512
}

#[test]
fn each_boundary_is_the_first_centre_at_or_right_of_the_edge() {
    check(5000, |mut random| {
        let [from, to] = edge(&mut random);
        let [a, b] = [from, to].map(|(x, y)| (units(x), units(y)));
        let (top, bottom) = if a.1 < b.1 { (a, b) } else { (b, a) };
        let (dx, dy) = (bottom.0 - top.0, bottom.1 - top.1);

        let mut walker = EdgeWalker::new(from, to).unwrap();
        let rows = walker.rows();
        let start = random.pick(&[rows.start, rows.start.midpoint(rows.end), rows.end - 40]);
        walker.enter(start);
        for (boundary, y) in walker.zip(start.max(rows.start)..).take(60) {
            assert_eq!(boundary.y, y);
            // How far the centre is right of the edge, in units, times `dy`.
            let gap = (centre(boundary.x) - top.0) * dy - (centre(y) - top.1) * dx;
            assert!(
                (0..1024 * dy).contains(&gap),
                "{from:?} {to:?} {boundary:?}"
            );
            assert_eq!(
                i128::from(-1 - boundary.error) * 1024 * dy,
                gap * i128::from(boundary.denominator)
            );
        }
    });
}

#[test]
fn an_edge_owns_the_rows_from_its_top_end_to_before_its_bottom_end() {
    check(5000, |mut random| {
        let [from, to] = edge(&mut random);
        let (from_y, to_y) = (units(from.1), units(to.1));
        let walker = EdgeWalker::new(from, to).unwrap();
        let rows = walker.rows();
        for end in [rows.start, rows.end, from.1 as i32, to.1 as i32] {
            for row in end - 1..=end + 1 {
                let is_owned = (from_y.min(to_y)..from_y.max(to_y)).contains(&centre(row));
                assert_eq!(rows.contains(&row), is_owned, "{from:?} {to:?} row {row}");
            }
        }
        assert_eq!(i128::from(walker.winding()), (to_y - from_y).signum());
        assert_eq!(walker.len(), rows.len());
        assert_eq!(
            walker.skip(rows.len().saturating_sub(3)).count(),
            rows.len().min(3)
        );
    });
}

#[test]
fn entering_at_a_row_gives_the_state_that_stepping_reaches() {
    check(600, |mut random| {
        let [from, to] = edge(&mut random);
        let fresh = EdgeWalker::new(from, to).unwrap();
        let (mut stepped, mut entered) = (fresh.clone(), fresh.clone());
        let steps = random.int(0..=fresh.len() as i32) >> random.pick(&[0, 4, 8]);
        for _ in 0..steps {
            stepped.next();
        }
        // Where it has been before does not matter.
        entered.enter(random.pick(&[i32::MIN, 0, i32::MAX]));
        entered.enter(fresh.rows().start + steps);
        assert_eq!(entered, stepped, "{from:?} {to:?} after {steps}");
        assert_eq!(fresh.clone().nth(steps as usize), stepped.next());
    });
}

#[test]
fn entering_outside_the_edge_starts_or_ends_the_walk() {
    let fresh = EdgeWalker::new((4.3, 2.8), (0.75, -7.0)).unwrap();
    let mut walker = fresh.clone();
    walker.enter(i32::MAX);
    assert_eq!(walker.next(), None);
    walker.enter(i32::MIN);
    assert_eq!(walker, fresh);
    assert_eq!(walker.nth(usize::MAX), None);
}

#[test]
fn skipping_past_the_end_of_the_tallest_edge_ends_it() {
    let guard = f64::from(GUARD);
    let mut diagonal = EdgeWalker::new((guard, -guard), (-guard, guard)).unwrap();
    assert_eq!(diagonal.len(), 2 * GUARD as usize);
    assert!(
        diagonal
            .clone()
            .all(|boundary| boundary.x == -1 - boundary.y)
    );
    assert_eq!(diagonal.nth(2 * GUARD as usize), None);
}
