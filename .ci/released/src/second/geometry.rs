use crate::unwind_safe;
use spanfill::{
    Command, Error, Filler, Mask, Options, Path, PathBuilder, Point, Rect, Shape, Transform,
};
use std::fmt::Display;

implement!(Path => Display);
implement!([Vec<Point>], [&[(f32, f32)]], Vec<Vec<[i32; 2]>> => Shape);

pub fn run() -> Result<(), Error> {
    let point = Point::new(1.0, 2.0);
    let points: [Point; 9] = [
        (1_i32, 2_i32).into(),
        [1_i32, 2].into(),
        (&point).into(),
        (&(1_i32, 2_i32)).into(),
        (&(1_f32, 2_f32)).into(),
        (&(1_f64, 2_f64)).into(),
        (&[1_i32, 2]).into(),
        (&[1_f32, 2.0]).into(),
        (&[1_f64, 2.0]).into(),
    ];
    assert_eq!(points, [point; 9]);

    let shared: Rect = Rect::new(0, 0, 4, 4).intersect(Rect::new(3, -1, 5, 3));
    assert_eq!(shared, Rect::new(3, 0, 1, 2));
    let inverse: Option<Transform> = Transform::scale(2.0, 4.0).inverse();
    assert_eq!(inverse, Some(Transform::scale(0.5, 0.25)));
    assert_eq!(Transform::scale(1.0, 0.0).inverse(), None);

    let mut builder: PathBuilder = PathBuilder::new();
    assert_eq!(builder.bounds(), None);
    builder.move_to(1.0, 2.0);
    builder.line_to(3.0, 0.5);
    let bounds: Option<(Point, Point)> = builder.bounds();
    assert_eq!(bounds, Some((Point::new(1.0, 0.5), Point::new(3.0, 2.0))));
    let first: Option<Command> = unwind_safe(builder.commands()).next();
    assert_eq!(first, Some(Command::MoveTo(point)));
    let mut path = builder.finish()?;
    assert_eq!(path.to_string(), "M1 2 L3 0.5 Z");
    let () = path.reverse();
    assert_eq!(path.to_string(), "M3 0.5 L1 2 Z");

    let frame = vec![(0, 0), (3, 0), (3, 1), (0, 1)];
    let hole = vec![(1, 0), (1, 1), (2, 1), (2, 0)];
    let (borrowed, owned) = (
        &[&frame[..], &hole[..]][..],
        vec![frame.clone(), hole.clone()],
    );
    for rings in [&borrowed as &dyn Shape, &owned] {
        let mut mask = Mask::new(3, 1)?;
        Filler::new().fill(rings, Options::new(), &mut mask)?;
        assert_eq!(mask.data(), [255, 0, 255]);
    }
    Ok(())
}
