//! What never touches the heap, and how much the rest takes.

use crate::oracle::{self, MODES, Xy, check, new_filler, scenes};
use allocation_counter::measure;
use spanfill::{
    Bitmap, Color, Coverage, EdgeWalker, Filler, Grid, Line, Mask, Options, Path, Pixmap, Rect,
    Shape, Trapezoid,
};
use std::hint::black_box;

fn allocations(work: impl FnOnce()) -> u64 {
    measure(work).count_total
}

/// The allocations of filling `shape` into each kind of target.
fn allocations_of_fills(
    filler: &mut Filler,
    shape: &impl Shape,
    options: Options,
    window: Rect,
) -> u64 {
    let (x, y, width, height) = (window.x(), window.y(), window.width(), window.height());
    let mut mask = Mask::new(width, height).unwrap().with_origin(x, y);
    let mut pixmap = Pixmap::new(width, height).unwrap().with_origin(x, y);
    let mut grid = Grid::new(width, height, 0_u16).unwrap().with_origin(x, y);
    let mut bitmap = Bitmap::new(width, height).unwrap().with_origin(x, y);
    allocations(|| {
        filler.fill(shape, options, &mut mask).unwrap();
        filler
            .fill(shape, options, &mut pixmap.paint(Color::WHITE))
            .unwrap();
        filler.fill(shape, options, &mut grid.paint(1)).unwrap();
        filler.fill(shape, options, &mut bitmap).unwrap();
        filler
            .spans(shape, options, window, |span| _ = black_box(span))
            .unwrap();
    })
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(allocations(|| drop(black_box(Mask::new(4, 4)))), 1);
}

#[test]
fn walkers_and_lines_never_allocate() {
    let count = allocations(|| {
        EdgeWalker::new((0.75, 0.125), (4000.3, 2000.8))
            .unwrap()
            .for_each(|row| _ = black_box(row));
        Line::new((2, 1), (8000, -5000)).for_each(|pixel| _ = black_box(pixel));
        Line::subpixel((0.75, 0.25), (-400.3, 2000.8))
            .unwrap()
            .for_each(|pixel| _ = black_box(pixel));
    });
    assert_eq!(count, 0);
}

#[test]
fn a_new_filler_and_borrowed_pictures_never_allocate() {
    let count = allocations(|| {
        black_box([Filler::new(), Filler::scalar()]);
        Mask::from_slice(&mut [0; 16], 4, 4)
            .unwrap()
            .bands(1)
            .for_each(|band| drop(black_box(band)));
    });
    assert_eq!(count, 0);
}

#[test]
fn an_aliased_polygon_of_up_to_sixteen_points_never_allocates() {
    check(1000, |mut random| {
        let window = scenes::window(&mut random);
        let options = scenes::options(&mut random).coverage(Coverage::Aliased);
        let margin = random.pick(&[0.0, 30.0, 2e6]);
        let points = random.list(3..=16, |random| scenes::point(random, window, margin));
        assert_eq!(
            allocations_of_fills(&mut new_filler(), &points, options, window),
            0,
            "{points:?}"
        );
        let path = oracle::path(&[points]);
        assert_eq!(
            allocations_of_fills(&mut new_filler(), &path, options, window),
            0,
            "{path:?}"
        );
    });
}

#[test]
fn an_aliased_triangle_or_trapezoid_of_any_size_never_allocates() {
    check(1000, |mut random| {
        let (window, options) = (
            scenes::window(&mut random),
            Options::new().coverage(Coverage::Aliased),
        );
        let far = random.pick(&[1.0, 1.0, 1e7, 1e20]);
        let [a, b, c, d, top, bottom] = [(); 6].map(|()| {
            let (x, y) = scenes::point(&mut random, window, 5.0);
            (x + random.real(-far..far), y + random.real(-far..far))
        });
        assert_eq!(
            allocations_of_fills(&mut new_filler(), &[a, b, c], options, window),
            0,
            "{:?}",
            [a, b, c]
        );
        let trapezoid = Trapezoid::new(top.1, bottom.1, [a, b], [c, d]).unwrap();
        assert_eq!(
            allocations_of_fills(&mut new_filler(), &trapezoid, options, window),
            0,
            "{trapezoid:?}"
        );
    });
}

#[test]
fn a_warm_filler_never_allocates() {
    check(100, |mut random| {
        let jobs = random.list(1..=5, |random| {
            let scene = if random.one_in(30) {
                scenes::large_scene(random)
            } else {
                scenes::scene(random)
            };
            let [a, b, c, d] = [(); 4].map(|()| scenes::point(random, scene.window, 50.0));
            let mut builder = Path::builder();
            oracle::path(&scene.polygon).trace(&mut builder);
            builder.cubic_to(a.0, a.1, b.0, b.1, c.0, c.1);
            let trapezoids = vec![Trapezoid::new(a.1, d.1, [a, b], [c, d]).unwrap(); 20];
            (
                builder.finish().unwrap(),
                trapezoids,
                scene,
                scenes::options(random),
            )
        });
        let mut filler = new_filler();
        let mut round = || {
            let mut count = 0;
            for (path, trapezoids, scene, options) in &jobs {
                count += allocations_of_fills(&mut filler, path, *options, scene.window);
                count += allocations_of_fills(&mut filler, trapezoids, *options, scene.window);
                count +=
                    allocations_of_fills(&mut filler, &scene.polygon[0], *options, scene.window);
                count += allocations(|| {
                    _ = black_box(filler.trapezoids(path, *options).unwrap().count())
                });
            }
            count
        };
        assert!(round() > 0, "a cold filler has to grow");
        assert_eq!(round(), 0, "{jobs:?}");
    });
}

#[test]
fn scratch_memory_does_not_follow_the_area() {
    let side = 20_000;
    let star: Vec<Xy> = (0..41)
        .map(|index| f64::from(index).sin_cos())
        .map(|(sin, cos)| (1e4 + 1e4 * cos, 1e4 + 1e4 * sin))
        .collect();
    for mode in MODES {
        let clip = Rect::new(0, 0, side, side);
        let heap = measure(|| {
            new_filler()
                .spans(&star, Options::new().coverage(mode), clip, drop)
                .unwrap()
        });
        assert!(
            heap.bytes_max < u64::from(side * side) / 100,
            "{mode:?}: {heap:?}"
        );
    }
}

#[test]
fn a_warm_filler_never_allocates_for_many_edges_or_a_mosaic() {
    check(20, |mut random| {
        let (scene, options) = (
            oracle::crowds::any(&mut random),
            scenes::options(&mut random),
        );
        let (few, window) = (scenes::polygon(&mut random, scene.window), scene.window);
        let pixmap = Pixmap::new(window.width(), window.height()).unwrap();
        let (mut filler, mut pixmap) = (new_filler(), pixmap.with_origin(window.x(), window.y()));
        let mut round = || {
            let pieces = [(&scene.polygon, Color::WHITE), (&few, Color::BLACK)];
            allocations(|| filler.mosaic(pieces, options, &mut pixmap).unwrap())
                + allocations_of_fills(&mut filler, &scene.polygon, options, window)
        };
        assert!(round() > 0, "a cold filler has to grow");
        assert_eq!(round(), 0, "{options:?}");
    });
}

/// The heap that a fill of so many `copies` of a contour takes, in bytes.
fn heap_of_copies(copies: usize, contour: &str, options: Options, side: u32) -> u64 {
    let path: Path = contour.repeat(copies).parse().unwrap();
    let clip = Rect::new(0, 0, side, side);
    measure(|| new_filler().spans(&path, options, clip, drop).unwrap()).bytes_max
}

#[test]
fn one_more_contour_never_takes_exact_over_a_cliff() {
    let circle = "M50 500 C50 251 251 50 500 50 C749 50 950 251 950 500 \
                  C950 749 749 950 500 950 C251 950 50 749 50 500 Z";
    let exact = Options::new().coverage(Coverage::Exact);
    for (contour, side) in [(circle, 1000), ("M0 10 Q20000 50 0 90 Z", 100)] {
        for rule in oracle::RULES {
            let heap = |copies| heap_of_copies(copies, contour, exact.rule(rule), side);
            for copies in (2..=34).chain([63, 64, 127, 128, 255, 256, 511, 512]) {
                let [less, more] = [copies, copies + 1].map(heap);
                // A list that grows doubles its room.
                let is_smooth = less.max(more) <= less.min(more) * 5 / 2 + (1 << 16);
                assert!(
                    is_smooth && more < 20 << 20,
                    "{copies} of {contour}: {less}, {more}"
                );
            }
        }
    }
}

#[test]
fn a_tile_of_a_tangle_takes_a_small_share_of_the_memory() {
    check(5, |mut random| {
        let canvas = Rect::new(0, 0, 1000, 1000);
        let tangle = random.list(500..=500, |random| {
            (random.real(0.0..1e3), random.real(0.0..1e3))
        });
        let exact = Options::new().coverage(Coverage::Exact);
        let [tile, whole] = [Rect::new(500, 500, 16, 16), canvas].map(|clip| {
            measure(|| new_filler().spans(&tangle, exact, clip, drop).unwrap()).bytes_max
        });
        assert!(4 * tile < whole, "{tile} {whole}");
    });
}

#[test]
fn drawing_stored_coverage_and_a_warm_hit_test_never_allocate() {
    check(100, |mut random| {
        let (scene, options) = (scenes::scene(&mut random), scenes::options(&mut random));
        let (mut filler, point) = (new_filler(), scenes::point(&mut random, scene.window, 0.0));
        let stored = filler
            .scanlines(&scene.polygon, options, scene.window)
            .unwrap();
        let mut hit = || allocations(|| _ = filler.contains(&scene.polygon, options, point));
        assert_eq!([hit(), hit()][1], 0);

        let mut pixmap = Pixmap::new(50, 9)
            .unwrap()
            .with_gamma(spanfill::Gamma::Srgb);
        let (dx, dy) = (-scene.window.x(), -scene.window.y());
        let draw = || {
            stored
                .draw_at(dx, dy, &mut pixmap.paint(Color::WHITE))
                .unwrap()
        };
        assert_eq!(allocations(draw), 0);
    });
}

#[test]
fn stored_coverage_follows_the_outline() {
    let disc = kurbo::Circle::new((0.3, 0.6), 30_000.0);
    let clip = Rect::new(-40_000, -40_000, 80_000, 80_000);
    for mode in MODES {
        let mut stored = None;
        let heap = measure(|| {
            stored = new_filler()
                .scanlines(&disc, Options::new().coverage(mode), clip)
                .ok()
        });
        println!("{mode:?}: {heap:?}");
        assert!(heap.bytes_current < 4_000_000, "{mode:?}: {heap:?}");
        assert_eq!(stored.unwrap().get(20_000, -20_000), 255);
    }
}

/// The heap that a mosaic of two halves and an island takes on a square canvas, in bytes.
fn heap_of_a_mosaic(side: u32, mode: Coverage) -> u64 {
    let far = f64::from(side);
    let island =
        (0..1000).map(|index| (f64::from(index) / 1000.0 * std::f64::consts::TAU).sin_cos());
    let island = island.map(|(sin, cos)| (far * (0.5 + 0.4 * cos), far * (0.5 + 0.4 * sin)));
    let pieces = [
        (vec![(0.0, 0.0), (far, 0.0), (far, far)], Color::WHITE),
        (vec![(0.0, 0.0), (0.0, far), (far, far)], Color::BLACK),
        (island.collect(), Color::BLACK),
    ];
    let (mut pixmap, options) = (
        Pixmap::new(side, side).unwrap(),
        Options::new().coverage(mode),
    );
    measure(|| new_filler().mosaic(pieces, options, &mut pixmap).unwrap()).bytes_max
}

#[test]
fn the_memory_of_a_mosaic_does_not_follow_the_canvas() {
    for mode in MODES {
        // Sixteen times the area has edges four times as long.
        let [small, large] = [600, 2400].map(|side| heap_of_a_mosaic(side, mode));
        assert!(
            large < 5 * small && large < 2400 * 2400 / 2,
            "{mode:?}: {small} {large}"
        );
    }
}
