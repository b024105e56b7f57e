use crate::{Key, Owning, Value, unwind_safe};
use spanfill::{Command, Error, Path, PathBuilder, Point, Rect, Shape, Transform, Trapezoid};

implement!(Point, Transform => Value + Default);
implement!(Command, Trapezoid => Value);
implement!(Rect => Key + Default);
implement!(Path => Owning + Default + PartialEq);
implement!(PathBuilder => Owning + Default);
implement!(Point => From<(f32, f32)> + From<(f64, f64)> + From<[f32; 2]> + From<[f64; 2]>);
implement!(Path, PathBuilder, Rect, Trapezoid, [Trapezoid], [Trapezoid; 2], Vec<Trapezoid> => Shape);
implement!([Point], [(f32, f32); 3], Vec<[f64; 2]>, [Corner], [&Corner], Dot => Shape);
implement!(&Path, &mut [Point], Box<dyn Shape>, &dyn Shape => Shape);

/// A user's own point.
#[derive(Clone, Copy)]
struct Corner(f64);

impl From<Corner> for Point {
    fn from(Corner(x): Corner) -> Self {
        Self { x, y: x }
    }
}

impl From<&Corner> for Point {
    fn from(corner: &Corner) -> Self {
        (*corner).into()
    }
}

/// A user's own shape.
struct Dot(Rect);

impl Shape for Dot {
    fn trace(&self, builder: &mut PathBuilder) {
        self.0.trace(builder);
    }
}

fn trace_any<P: Copy + Into<Point>>(points: &[P], builder: &mut PathBuilder) {
    Shape::trace(points, builder);
}

const POINT: Point = Point::new(1.0_f64, 2.0_f64);
const RECT: Rect = Rect::new(1_i32, 2_i32, 3_u32, 4_u32);
const SIDES: [i32; 4] = [RECT.x(), RECT.y(), RECT.right(), RECT.bottom()];
const SIZE: (u32, u32, bool) = (RECT.width(), RECT.height(), RECT.is_empty());
const SCALE: Transform = Transform::new(Transform::scale(2.0_f64, 3.0_f64).coefficients());
const SHIFT: [f64; 6] = Transform::translate(4.0_f64, 5.0_f64).coefficients();

fn paths() -> Result<(), Error> {
    let _: [fn(&mut PathBuilder, f64, f64); 2] = [PathBuilder::move_to, PathBuilder::line_to];
    let _: fn(&mut PathBuilder, f64, f64, f64, f64) = PathBuilder::quad_to;
    let _: fn(&mut PathBuilder, f64, f64, f64, f64, f64, f64) = PathBuilder::cubic_to;
    let _: [fn(&mut PathBuilder); 2] = [PathBuilder::close, PathBuilder::clear];

    let mut builder: PathBuilder = Path::builder();
    let () = builder.polygon([(0.5, 1.0), (2.0, 2.0)]);
    builder.polygon(vec![[0.5, 1.0]]);
    builder.polygon([Corner(1.0)].iter());
    builder.polygon((0..3).map(|index| (index as f32, 0.5)));
    trace_any(&[POINT], &mut builder);
    builder.clear();

    let commands = [
        Command::MoveTo(POINT),
        Command::LineTo(POINT),
        Command::QuadTo(POINT, POINT),
        Command::CubicTo(POINT, POINT, POINT),
        Command::Close,
    ];
    commands
        .into_iter()
        .for_each(|command| builder.command(command));
    let path: Path = builder.finish()?;
    assert!(unwind_safe(path.commands()).eq(commands));
    assert_eq!(path.bounds(), Some((POINT, POINT)));
    Ok(())
}

pub fn run() -> Result<(), Error> {
    let Point { x, y } = (0.1, 2.0).into();
    assert_eq!((x, y), (0.1_f64, 2.0_f64));
    assert_eq!((SIDES, SIZE), ([1, 2, 4, 6], (3, 4, false)));

    #[cfg(any(
        feature = "default",
        feature = "std",
        feature = "fixture",
        feature = "tiny-skia"
    ))]
    let _: fn(f64) -> Transform = Transform::rotate;
    assert_eq!(
        SCALE.then(Transform::new(SHIFT)).apply((1.0, 1.0)),
        Point::new(6.0, 8.0)
    );
    assert_eq!(Transform::default(), Transform::IDENTITY);

    let trapezoid = Trapezoid::new(0.0, 2.0, [(0.0, 0.0), (0.0, 1.0)], [(1.0, 0.0), (1.0, 1.0)])?;
    let (top, bottom): (f64, f64) = (trapezoid.top(), trapezoid.bottom());
    assert_eq!(
        Trapezoid::new::<Point>(top, bottom, trapezoid.left(), trapezoid.right())?,
        trapezoid
    );
    let _: Option<[Point; 4]> = Trapezoid::corners(&trapezoid);
    assert_eq!(Trapezoid::area(&trapezoid), 2.0_f64);
    paths()
}
