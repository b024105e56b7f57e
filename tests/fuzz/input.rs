//! Shapes and options made of arbitrary floats.

use crate::oracle::{Random, Xy, scenes};
use spanfill::limits::{GUARD, MAX_COORDINATE, MIN_TOLERANCE};
use spanfill::{Error, Options, Path, PathBuilder, Rect, Shape, Transform, Trapezoid};

/// Numbers at which something changes. Each also comes negated, and as its two neighbours.
const LANDMARKS: [f64; 12] = [
    0.0,
    f64::MIN_POSITIVE,
    MIN_TOLERANCE,
    1.0,
    GUARD as f64 - 0.5,
    GUARD as f64,
    2.0 * GUARD as f64,
    i32::MAX as f64,
    MAX_COORDINATE,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];

/// Mixes wild numbers with ones near a window. If all were wild, nearly every shape would be
/// refused or out of view.
pub struct Floats {
    random: Random,
    window: Rect,
    wild_one_in: u64,
    used: Vec<Xy>,
}

impl Floats {
    pub fn new(random: &mut Random, window: Rect) -> Self {
        Self {
            random: Random(random.bits()),
            window,
            wild_one_in: random.pick(&[1, 2, 5, 20, 200]),
            used: vec![(0.0, 0.0)],
        }
    }

    fn or_wild(&mut self, tame: f64) -> f64 {
        let random = &mut self.random;
        if !random.one_in(self.wild_one_in) {
            return tame;
        }
        let sign = random.pick(&[-1.0, 1.0]);
        match random.int(0..=15) {
            0 => f64::from_bits(random.bits()),
            1 => sign * f64::from_bits(random.bits() >> random.int(3..=63)),
            2..=3 => {
                let landmark = random.pick(&LANDMARKS);
                sign * random.pick(&[landmark.next_down(), landmark, landmark.next_up()])
            }
            4..=8 => f32::from_bits(random.bits() as u32).into(),
            9..=11 => tame + sign * random.real(-60.0..0.0).exp2(),
            _ => tame + sign * random.real(0.0..24.0).exp2(),
        }
    }

    pub fn point(&mut self) -> Xy {
        let (near, earlier) = (
            scenes::point(&mut self.random, self.window, 3.0),
            self.random.pick(&self.used),
        );
        let (x, y) = match self.random.int(0..=9) {
            0 => earlier,
            1 => (near.0, earlier.1),
            // The line from the earlier point passes through the window, however far out that is.
            2 | 3 => (2.0 * near.0 - earlier.0, 2.0 * near.1 - earlier.1),
            _ => (self.or_wild(near.0), self.or_wild(near.1)),
        };
        self.used.push((x, y));
        (x, y)
    }

    fn list<T>(&mut self, longest: &[i32], mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let longest = self.random.pick(longest);
        (0..self.random.int(0..=longest))
            .map(|_| item(self))
            .collect()
    }

    pub fn points(&mut self) -> Vec<Xy> {
        self.list(&[5, 20, 60], Self::point)
    }

    pub fn rings(&mut self) -> Vec<Vec<Xy>> {
        self.list(&[2, 5], |floats| floats.list(&[3, 8], Self::point))
    }

    pub fn steps(&mut self) -> Steps {
        Steps(
            self.list(&[4, 12, 30], |floats| match floats.random.int(0..=9) {
                0 => Step::Close,
                1 => Step::Move(floats.point()),
                2..=5 => Step::Line(floats.point()),
                6 | 7 => Step::Quad([(); 2].map(|()| floats.point())),
                _ => Step::Cubic([(); 3].map(|()| floats.point())),
            }),
        )
    }

    pub fn trapezoids(&mut self) -> Vec<Trapezoid> {
        let attempts = self.list(&[2, 6, 30], |floats| {
            let [top, bottom, a, b, c, d] = [(); 6].map(|()| floats.point());
            Trapezoid::new(top.1, bottom.1, [a, b], [c, d])
        });
        attempts.into_iter().flatten().collect()
    }

    pub fn options(&mut self) -> Options {
        let options = scenes::options(&mut self.random);
        let tame = match self.random.int(0..=7) {
            0 => [(); 6].map(|()| self.random.real(-2.0..2.0)),
            1 => [(); 6].map(|()| self.random.pick(&[-1.0, 0.0, 1.0])),
            2 => Transform::IDENTITY.coefficients(),
            3 => return options.tolerance(self.or_wild(MIN_TOLERANCE)),
            _ => return options,
        };
        options.transform(Transform::new(tame.map(|value| self.or_wild(value))))
    }
}

/// A rectangle anywhere in `i32`, which is often no valid clip.
pub fn any_rect(random: &mut Random) -> Rect {
    let [x, y, width, height] = [(); 4].map(|()| random.bits() as i32 >> random.int(0..=31));
    // Valid ones stay low, or filling them would take all the time.
    let height = if height.unsigned_abs() > 2 * GUARD as u32 {
        height
    } else {
        height & 63
    };
    Rect::new(x, y, width.unsigned_abs(), height as u32)
}

/// Calls of a builder, in any order.
#[derive(Debug)]
pub struct Steps(Vec<Step>);

#[derive(Clone, Copy, Debug)]
enum Step {
    Move(Xy),
    Line(Xy),
    Quad([Xy; 2]),
    Cubic([Xy; 3]),
    Close,
}

impl Steps {
    pub fn to_path(&self) -> Result<Path, Error> {
        let mut builder = Path::builder();
        self.trace(&mut builder);
        builder.finish()
    }
}

impl Shape for Steps {
    fn trace(&self, builder: &mut PathBuilder) {
        for &step in &self.0 {
            match step {
                Step::Move((x, y)) => builder.move_to(x, y),
                Step::Line((x, y)) => builder.line_to(x, y),
                Step::Quad([a, b]) => builder.quad_to(a.0, a.1, b.0, b.1),
                Step::Cubic([a, b, c]) => builder.cubic_to(a.0, a.1, b.0, b.1, c.0, c.1),
                Step::Close => builder.close(),
            }
        }
    }
}
