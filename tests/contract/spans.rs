//! Spans to a closure, and shapes and targets of the user's own.

use super::same_pixels::any_path;
use crate::oracle::{self, assert_same, check, draw, draw_spans, new_filler, scenes};
use spanfill::{PathBuilder, Rect, Shape, Span, Target};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

fn any_scene(random: &mut oracle::Random) -> scenes::Scene {
    if random.one_in(50) {
        scenes::large_scene(random)
    } else {
        scenes::scene(random)
    }
}

#[test]
fn spans_come_in_order_and_are_as_long_as_they_can_be() {
    check(2000, |mut random| {
        let (path, options, window) = any_path(&mut random, any_scene);
        let mut spans = Vec::new();
        new_filler()
            .spans(&path, options, window, |span| spans.push(span))
            .unwrap();
        assert_same(
            &draw_spans(&spans, window),
            &draw(&path, options, window),
            window,
            (options, &path),
        );
        for pair in spans.windows(2) {
            let touch = (pair[0].y, pair[0].columns().end) == (pair[1].y, pair[1].x);
            assert!(!touch || pair[0].coverage != pair[1].coverage, "{pair:?}");
        }
    });
}

/// A target with only the methods that it must have.
struct Spans(Rect, Vec<Span>);

impl Target for Spans {
    fn clip(&self) -> Rect {
        self.0
    }

    fn span(&mut self, span: Span) {
        self.1.push(span);
    }
}

/// A target that takes rows of coverage too.
struct Rows(Spans);

impl Target for Rows {
    fn clip(&self) -> Rect {
        self.0.clip()
    }

    fn span(&mut self, span: Span) {
        self.0.span(span);
    }

    fn row(&mut self, x: i32, y: i32, coverage: &[u8]) {
        for (x, &coverage) in (x..).zip(coverage) {
            assert!(
                oracle::holds(self.clip(), (x, y)),
                "({x}, {y}) is outside the clip"
            );
            if coverage > 0 {
                self.span(Span::new(x, y, 1, coverage));
            }
        }
    }
}

#[test]
fn a_target_of_the_users_own_gets_each_pixel_once_and_in_order() {
    check(1000, |mut random| {
        let (path, options, window) = any_path(&mut random, any_scene);
        let (mut spans, mut rows) = (Spans(window, Vec::new()), Rows(Spans(window, Vec::new())));
        for target in [&mut spans as &mut dyn Target, &mut rows] {
            new_filler().fill(&path, options, target).unwrap();
        }
        for Spans(_, spans) in [spans, rows.0] {
            assert_same(
                &draw_spans(&spans, window),
                &draw(&path, options, window),
                window,
                (options, &path),
            );
        }
    });
}

/// A shape that the filler can only trace.
struct Traced<'a>(&'a dyn Fn(&mut PathBuilder));

impl Shape for Traced<'_> {
    fn trace(&self, builder: &mut PathBuilder) {
        self.0(builder);
    }
}

#[test]
fn a_shape_of_the_users_own_fills_like_its_path() {
    check(500, |mut random| {
        let (path, options, window) = any_path(&mut random, scenes::scene);
        let picture = draw(&Traced(&|builder| path.trace(builder)), options, window);
        assert_same(
            &picture,
            &draw(&path, options, window),
            window,
            (options, &path),
        );
    });
}

#[test]
fn a_filler_is_still_right_after_the_users_code_panicked() {
    check(1000, |mut random| {
        let (path, options, window) = any_path(&mut random, any_scene);
        let (mut filler, mut spans_left) = (new_filler(), random.pick(&[0, 1, 5, 40]));
        // Unlike `panic!`, this prints nothing.
        let give_up = || resume_unwind(Box::new(()));
        let _ = catch_unwind(AssertUnwindSafe(|| {
            filler.spans(&path, options, window, |_| match spans_left {
                0 => give_up(),
                _ => spans_left -= 1,
            })
        }));
        let half_traced = Traced(&|builder| {
            path.trace(builder);
            give_up();
        });
        assert!(
            catch_unwind(AssertUnwindSafe(|| filler.spans(
                &half_traced,
                options,
                window,
                drop
            )))
            .is_err()
        );

        let (path, options, window) = any_path(&mut random, any_scene);
        let picture = oracle::draw_with(
            &mut filler,
            &Traced(&|builder| path.trace(builder)),
            options,
            window,
        );
        assert_same(
            &picture,
            &draw(&path, options, window),
            window,
            (options, &path),
        );
    });
}

#[test]
fn boxed_shapes_and_targets_work_and_a_clip_can_change_between_fills() {
    let (mut filler, options) = (new_filler(), spanfill::Options::new());
    let shape: Box<dyn Shape> = Box::new(Rect::new(1, 0, 3, 1));
    let mut mask = spanfill::Mask::new(5, 1).unwrap();
    for (clip, expected) in [
        (Some(Rect::new(0, 0, 2, 1)), [0, 255, 0, 0, 0]),
        (None, [0, 255, 255, 255, 0]),
    ] {
        mask.set_clip(clip);
        let mut target: Box<dyn Target> = Box::new(&mut mask);
        filler.fill(&shape, options, &mut target).unwrap();
        drop(target);
        assert_eq!(mask.data(), expected);
    }
}
