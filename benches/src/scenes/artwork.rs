//! Real drawings, with their strokes turned into outlines as an SVG renderer does it.

use crate::scene::{Figure, Scene};
use kurbo::{BezPath, PathEl, Point};
use tiny_skia::{PathSegment, PathStroker, Transform};
use usvg::{FillRule, Group, Node, Opacity, Options, Paint, Resolvers, Tree};

/// Squares of solid paths. None has dashes, clips or masks, or strokes that go under their fills.
const DRAWINGS: [&str; 8] = [
    include_str!("../../data/streamline-emojis/birthday-cake-1.svg"),
    include_str!("../../data/streamline-emojis/bouquet.svg"),
    include_str!("../../data/streamline-emojis/bug.svg"),
    include_str!("../../data/streamline-emojis/chipmunk.svg"),
    include_str!("../../data/streamline-emojis/grapes.svg"),
    include_str!("../../data/streamline-emojis/guitar.svg"),
    include_str!("../../data/streamline-emojis/locomotive.svg"),
    include_str!("../../data/streamline-emojis/spaghetti.svg"),
];
const COLUMNS: usize = 4;

/// All the drawings, each in a cell of `side` × `side` pixels.
pub fn grid(name: &'static str, side: usize) -> Scene {
    let (options, resolvers) = (Options::default(), Resolvers::default());
    let mut figures = Vec::new();
    for (index, svg) in DRAWINGS.into_iter().enumerate() {
        let tree = Tree::from_str(svg, &options, &resolvers).expect("the drawing is SVG");
        let scale = side as f32 / tree.size().width();
        let [x, y] = [index % COLUMNS, index / COLUMNS].map(|cell| (cell * side) as f32);
        let view = Transform::from_scale(scale, scale).post_translate(x, y);
        add_group(tree.root(), view, Opacity::ONE, &mut figures);
    }
    let rows = DRAWINGS.len().div_ceil(COLUMNS);
    Scene::new(name, COLUMNS * side, rows * side, figures)
}

fn add_group(group: &Group, view: Transform, opacity: Opacity, figures: &mut Vec<Figure>) {
    // A translucent group here holds a single figure, so it needs no layer of its own.
    let opacity = opacity * group.opacity();
    for node in group.children() {
        match node {
            Node::Group(inner) => add_group(inner, view, opacity, figures),
            Node::Path(path) => add_path(path, view, opacity, figures),
            _ => panic!("the drawings hold only paths"),
        }
    }
}

fn add_path(path: &usvg::Path, view: Transform, opacity: Opacity, figures: &mut Vec<Figure>) {
    let transform = view.pre_concat(path.abs_transform());
    if let Some(fill) = path.fill() {
        figures.push(Figure {
            path: in_pixels(path.data(), transform),
            even_odd: fill.rule() == FillRule::EvenOdd,
            color: rgba(fill.paint(), opacity * fill.opacity()),
        });
    }
    if let Some(stroke) = path.stroke() {
        // The outline is made before the transform, so it must be told how fine a pixel is.
        let resolution = PathStroker::compute_resolution_scale(&transform);
        let outline = path.data().stroke(&stroke.to_tiny_skia(), resolution);
        figures.push(Figure::new(
            in_pixels(&outline.expect("the stroke has an outline"), transform),
            rgba(stroke.paint(), opacity * stroke.opacity()),
        ));
    }
}

fn rgba(paint: &Paint, opacity: Opacity) -> [u8; 4] {
    let Paint::Color(color) = paint else {
        panic!("the drawings have only solid colours");
    };
    [color.red, color.green, color.blue, opacity.to_u8()]
}

/// SVG fills open contours too, but a scene's paths are closed, so this closes each one.
fn in_pixels(path: &tiny_skia::Path, transform: Transform) -> BezPath {
    let at = |mut point: tiny_skia::Point| {
        transform.map_point(&mut point);
        Point::new(point.x.into(), point.y.into())
    };
    let mut closed = BezPath::new();
    let mut segments = path.segments().peekable();
    while let Some(segment) = segments.next() {
        closed.push(match segment {
            PathSegment::MoveTo(to) => PathEl::MoveTo(at(to)),
            PathSegment::LineTo(to) => PathEl::LineTo(at(to)),
            PathSegment::QuadTo(a, to) => PathEl::QuadTo(at(a), at(to)),
            PathSegment::CubicTo(a, b, to) => PathEl::CurveTo(at(a), at(b), at(to)),
            PathSegment::Close => PathEl::ClosePath,
        });
        let is_last = matches!(segments.peek(), None | Some(PathSegment::MoveTo(_)));
        if is_last && segment != PathSegment::Close {
            closed.close_path();
        }
    }
    closed
}
