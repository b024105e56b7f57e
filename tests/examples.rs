//! The examples, run as a user runs them.

#[path = "../examples/mesh/model.rs"]
mod model;

use crate::cargo::built;
use spanfill::fixture::{Picture, Snapshot};
use spanfill::{Coverage, Filler, Options, Rect};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use tempfile::TempDir;
use tiny_skia::Pixmap;

/// The program of an example. Cargo builds them all, once, and says where they are.
fn program(example: &str) -> PathBuf {
    static PROGRAMS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| built(&["build", "--examples"]));
    let is_it = |program: &&PathBuf| program.file_stem().is_some_and(|name| name == example);
    PROGRAMS.iter().find(is_it).unwrap().clone()
}

/// One run of an example, in a folder of its own.
struct Run {
    folder: TempDir,
    succeeded: bool,
    stdout: String,
    stderr: String,
}

impl Run {
    /// Runs `example`, with `input` saved as in.svg.
    fn new(example: &str, arguments: &str, input: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("in.svg"), input).unwrap();
        Self::within(folder, example, arguments)
    }

    fn within(folder: TempDir, example: &str, arguments: &str) -> Self {
        let output = Command::new(program(example))
            .args(arguments.split_whitespace())
            .current_dir(&folder)
            .output()
            .unwrap();
        Self {
            folder,
            succeeded: output.status.success(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn render(svg: impl AsRef<[u8]>) -> Self {
        Self::new("render", "in.svg", svg)
    }

    fn picture(&self, name: &str) -> Pixmap {
        assert!(self.succeeded, "{}", self.stderr);
        Pixmap::load_png(self.folder.path().join(name)).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        let last = self.stderr.lines().last().unwrap_or_default();
        assert!(!self.succeeded && last.starts_with("error: "), "{last}");
        assert!(last.contains(cause), "{last}");
        assert_eq!(fs::read_dir(&self.folder).unwrap().count(), 1);
    }
}

fn svg(body: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' width='3' height='1'>\n{body}\n</svg>\n")
}

fn rgba(picture: &Pixmap, x: u32, y: u32) -> [u8; 4] {
    let pixel = picture.pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]
}

/// Some pictures follow a sine, whose last bit is the platform's.
#[track_caller]
fn assert_is_in_the_manual(picture: &Pixmap, name: &str) {
    let picture = Picture::premultiplied_rgba(picture.data(), picture.width(), picture.height());
    let snapshot = Snapshot::new(format!("docs/images/{name}"));
    snapshot.max_difference(1).check(picture).unwrap();
}

/// One and a half red pixels, whose colour depends on a name outside ASCII.
const BAR: &str =
    "<style>[class='é'] { fill: red }</style>\n<path class='&#233;' d='M0 0\nH1.5V1H0'/>";
const BAR_PIXELS: [u8; 12] = [255, 0, 0, 255, 128, 0, 0, 128, 0, 0, 0, 0];

#[test]
fn render_draws_the_readmes_map_by_default() {
    let run = Run::new("render", "--width 900", "");
    let map = run.picture("render.png");
    assert_is_in_the_manual(&map, "map.png");
    assert!(run.stdout.contains("in the mosaic: 226"), "{}", run.stdout);
    let (space, pacific, antarctica) =
        (rgba(&map, 0, 0), rgba(&map, 90, 225), rgba(&map, 495, 439));
    assert_eq!(space, [0; 4]);
    assert_eq!(pacific, [0x1f, 0x4e, 0x6b, 255]);
    assert_eq!(antarctica, [0xee, 0xf3, 0xf5, 255]);
    assert!(run.stdout.contains("tiny-skia") && !run.stdout.contains("skipped"));
}

#[test]
fn render_reads_a_file_however_it_was_saved() {
    let clean = svg(BAR);
    let declared = |name| format!("<?xml version='1.0' encoding='{name}'?>\n{clean}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 8] = [
        clean.clone().into(),
        format!("\u{feff}{clean}").into(),
        clean.replace('\n', "\r\n").into(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{}", declared("UTF-8")), u16::to_be_bytes),
        utf16(&declared("UTF-16"), u16::to_le_bytes),
        declared("utf-16").into(),
        declared("ISO-8859-1").chars().map(|c| c as u8).collect(),
    ];
    for (number, file) in files.iter().enumerate() {
        let picture = Run::render(file).picture("render.png");
        assert_eq!(picture.data(), BAR_PIXELS, "file {number}");
    }
}

#[test]
fn render_fits_the_drawing_to_the_size_and_mode() {
    let run = Run::new(
        "render",
        "in.svg --width 5 --height 1 -m Aliased -o a.png",
        svg(BAR),
    );
    let picture = run.picture("a.png");
    assert_eq!(
        [0, 1, 2, 3, 4].map(|x| rgba(&picture, x, 0)[3]),
        [0, 255, 0, 0, 0]
    );
}

#[test]
fn render_names_all_that_it_skips() {
    let square = "<rect width='1' height='1'";
    let run = Run::render(svg(&format!(
        "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>
         <pattern id='p' width='1' height='1'>{square}/></pattern>
         <clipPath id='c'>{square}/></clipPath> <mask id='m'>{square}/></mask>
         {square} stroke='red' fill='url(#g)'/> {square} stroke='red' fill='url(#p)'/>
         {square} clip-path='url(#c)' mask='url(#m)' filter='blur(1)'/>
         {square} style='mix-blend-mode: screen'/> {square} opacity='.5' fill='nocolour'/>
         <g opacity='.5'>{square}/>{square}/></g> <text>a</text> <image href='a.png'/>"
    )));
    let skipped = run
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix("skipped "));
    let expected = [
        "blend modes (drawn source-over): 1",
        "clips (drawn unclipped): 1",
        "filters (drawn unfiltered): 1",
        "gradients: 1",
        "group opacity (each fill is faded by itself): 1",
        "images: 1",
        "masks (drawn unmasked): 1",
        "patterns: 1",
        "strokes: 2",
        "text: 1",
    ];
    assert_eq!(skipped.collect::<Vec<_>>(), expected);
    assert!(run.stderr.contains("nocolour"));
}

#[test]
fn render_draws_far_coordinates_without_tiny_skia() {
    let run = Run::render(svg("<path d='M-1e18-1e18H1e18V1e18H-1e18'/>"));
    assert_eq!(rgba(&run.picture("render.png"), 1, 0), [0, 0, 0, 255]);
    assert!(run.stdout.contains("tiny-skia is not timed"));
}

#[test]
fn render_gives_the_file_line_and_cause_of_a_fault() {
    let latin1: Vec<u8> = svg(BAR).chars().map(|c| c as u8).collect();
    Run::render(latin1).assert_refused("in.svg:2: not UTF-8 text");
    Run::render(svg("\r<path d='M0 0 L1 x'/>")).assert_refused("in.svg:3: bad path data");
    Run::render(svg("<g>")).assert_refused("in.svg:3: expected 'g' tag");
    Run::render("<svg>\n<g>\n").assert_refused("in.svg:2: the root node was opened but never");
    Run::render("<html/>").assert_refused("in.svg:1: the root is <html>");
    Run::render("<?xml version='1.0' encoding='x'?>").assert_refused("unknown encoding \"x\"");
    Run::render("").assert_refused("in.svg:1: ");
}

#[test]
fn render_refuses_bad_arguments() {
    for (arguments, cause) in [
        ("missing.svg", "cannot read missing.svg"),
        ("in.svg -o missing/out.png", "cannot write missing/out.png"),
        ("--width 0", "from 1 to 1048576"),
        ("--height -4", "from 1 to 1048576"),
        ("--height 1000000", "a side can be at most 1048576"),
        ("--width 1000000", "too large to allocate"),
        ("--mode fast", "exact, smooth, aliased, touched"),
        ("--mosaic 0", "zero"),
        ("in.svg --mosaic 2", "the last fill is 1"),
    ] {
        Run::new("render", arguments, svg(BAR)).assert_refused(cause);
    }
}

#[test]
fn render_and_poster_draw_crisp_edges_aliased() {
    let bar = |x: u32, more: &str| format!("<rect x='{x}' width='.75' height='1' {more}/>");
    let inherited = format!("<g style='shape-rendering: crispEdges'>{}</g>", bar(2, ""));
    let body = bar(0, "shape-rendering='crispEdges'") + &bar(1, "") + &inherited;
    let picture = Run::render(svg(&body)).picture("render.png");
    assert_eq!([0, 1, 2].map(|x| rgba(&picture, x, 0)[3]), [255, 191, 255]);
    let poster = Run::new("poster", "in.svg --width 3", svg(&body)).picture("poster.png");
    assert_eq!([0, 1, 2].map(|x| rgba(&poster, x, 0)[0]), [0, 64, 0]);
}

#[test]
fn render_leaves_no_seam_in_a_mosaic() {
    let halves = "<path d='M0 0H1.5V1H0' fill='red'/><path d='M1.5 0H3V1H1.5' fill='blue'/>";
    let drawing = svg(&format!("<rect width='3' height='1' fill='lime'/>{halves}"));
    let green_between = |arguments| {
        rgba(
            &Run::new("render", arguments, &drawing).picture("render.png"),
            1,
            0,
        )[1]
    };
    assert!((63..=64).contains(&green_between("in.svg")));
    assert_eq!(green_between("in.svg --mosaic 2"), 0);

    let mixed = svg(&halves.replace("fill='blue'", "fill-rule='evenodd'"));
    Run::new("render", "in.svg --mosaic 1", mixed).assert_refused("must have one transform");
}

#[test]
fn seams_shows_the_ocean_between_countries_only_on_the_left() {
    let picture = Run::new("seams", "", "").picture("seams.png");
    // This part of each view is all land, and the ocean has far less red than any country in it.
    let least_red = |left: u32| {
        let part = (left + 216..left + 432).flat_map(|x| (48..162).map(move |y| (x, y)));
        part.map(|(x, y)| rgba(&picture, x, y)[0]).min().unwrap()
    };
    assert!(least_red(0) + 20 < least_red(444));
}

#[test]
fn scene_draws_the_picture_in_the_manual() {
    let run = Run::new("scene", "", "");
    let picture = run.picture("scene.png");
    assert_eq!(
        [rgba(&picture, 0, 0), rgba(&picture, 240, 0)],
        [[0; 4], [36, 58, 120, 255]]
    );
    assert_is_in_the_manual(&picture, "scene.png");
}

#[test]
fn gamma_draws_the_picture_in_the_manual() {
    assert_is_in_the_manual(&Run::new("gamma", "", "").picture("gamma.png"), "gamma.png");
}

#[test]
fn scale_measures_a_fill_and_reports_a_refusal() {
    let said = |arguments| Run::new("scale", arguments, "").stdout;
    // 2,000 pixels times 1.25 rows, and half of the 100 rows of teeth.
    let comb = said("--case comb-100k --mode exact");
    let covered: f64 = comb.split_whitespace().nth(5).unwrap().parse().unwrap();
    assert!((covered / 102_500.0 - 1.0).abs() < 0.01, "{comb}");
    assert_eq!(
        said("--case picture")
            .matches("too large to allocate")
            .count(),
        4
    );
}

#[test]
fn no_example_writes_over_its_input() {
    for (example, arguments) in [
        ("render", "in.svg -o in.svg"),
        ("render", "in.svg -o ./in.svg"),
        ("render", "in.svg -o linked.png"),
        ("poster", "in.svg --width 9 -o linked.png"),
        ("compare", "in.svg -o in.svg"),
        ("compare", "linked.toml -o linked.png"),
        ("glyphs", "--font in.svg -o in.svg"),
    ] {
        let folder = TempDir::new().unwrap();
        let input = folder.path().join("in.svg");
        fs::write(&input, svg(BAR)).unwrap();
        fs::hard_link(&input, folder.path().join("linked.png")).unwrap();
        let run = Run::within(folder, example, arguments);
        assert!(
            !run.succeeded && run.stderr.contains("that is the input"),
            "{}",
            run.stderr
        );
        assert_eq!(fs::read_to_string(input).unwrap(), svg(BAR));
    }
}

#[test]
fn compare_magnifies_a_fixture() {
    let fixture = "version = 1\nsize = [2, 1]\npath = 'M0 0 h1 v1 H0'\nexpected = 'ff ..'";
    let [near, far] =
        [40, 20].map(|zoom| Run::new("compare", &format!("in.svg -z {zoom} -o a.png"), fixture));
    assert_eq!(
        near.picture("a.png").height() - far.picture("a.png").height(),
        20
    );
    assert!(near.stdout.contains("0 of 2 pixels differ"));
    assert!(near.stdout.contains("spanfill draws the expected picture"));
}

#[test]
fn compare_and_glyphs_refuse_bad_arguments() {
    Run::new("compare", "--zoom 0", "").assert_refused("1..=256");
    Run::new("compare", "in.svg", "version =").assert_refused("in.svg:1: bad TOML");
    Run::new("glyphs", "--index 1", "").assert_refused("--font");
    Run::new("glyphs", "--font in.svg", "").assert_refused("in.svg: ");
}

#[test]
fn poster_gives_the_pixels_of_one_whole_fill() {
    // Tall enough for two strips. On white, as the poster is.
    let drawing = "<svg width='4' height='4.2'><rect width='4' height='5' fill='white'/>
        <path d='M0 0 C9 1 -3 3 4 4.2 L1 4.1' fill='teal'/></svg>";
    let poster = Run::new("poster", "in.svg --width 4100", drawing).picture("poster.png");
    let whole = Run::new("render", "in.svg --width 4100", drawing).picture("render.png");
    assert_eq!(rgba(&poster, 1500, 4150), [0, 128, 128, 255]);
    assert!(poster == whole);
}

#[test]
fn walk_lists_each_row_beside_its_pixels() {
    // x = 0.5 + 3·y/4 is 0.875, 1.625, 2.375 and 3.125 on the centre lines.
    let run = Run::new("walk", "0.5 0 3.5 4", "");
    let last = run.stdout.lines().last().unwrap();
    // 3.125 is 3/8 of a pixel left of the centre, and a pixel is 4·1024².
    let expected = "3 3 -1572865 3.1250 . . . . # #";
    assert_eq!(
        last.split_whitespace().collect::<Vec<_>>().join(" "),
        expected
    );
    Run::new("walk", "0 0 nan 1", "").assert_refused("point 1");
}

#[test]
fn mesh_draws_a_lit_model_on_a_dark_ground() {
    let picture = Run::new("mesh", "--size 100", "").picture("mesh.png");
    assert_eq!(rgba(&picture, 0, 0), [24, 32, 44, 255]);
    // The top of the knot's upper loop faces the viewer.
    assert!(rgba(&picture, 50, 15)[0] > 150);
}

/// How many of `triangles` own each pixel of a square.
fn hits(triangles: impl IntoIterator<Item = [(f64, f64); 3]>, side: u32) -> Vec<u32> {
    let (mut filler, mut hits) = (Filler::new(), vec![0; (side * side) as usize]);
    let options = Options::new().coverage(Coverage::Aliased);
    for triangle in triangles {
        let spans = filler.spans(&triangle, options, Rect::new(0, 0, side, side), |span| {
            span.columns()
                .for_each(|x| hits[(span.y * side as i32 + x) as usize] += 1);
        });
        spans.unwrap();
    }
    hits
}

#[test]
fn a_mesh_hits_each_pixel_exactly_once() {
    // Corners move by up to 1.5 pixels, in halves, so many lie on centres and many edges tie.
    // That is too little to fold a cell of 8 pixels over.
    let at = |i: i32, j: i32| {
        let nudge = |seed: i32| f64::from((seed * seed + 3 * i * j).rem_euclid(7) - 3) / 2.0;
        (
            f64::from(8 * i) + nudge(i + 5 * j),
            f64::from(8 * j) + nudge(3 * i + j),
        )
    };
    let cells = (-1..26).flat_map(|i| (-1..26).map(move |j| (i, j)));
    let triangles = cells.flat_map(|(i, j)| {
        let [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
        if (i + j) % 2 == 0 {
            [[a, b, c], [c, d, a]]
        } else {
            [[a, b, d], [d, c, b]]
        }
    });
    assert!(hits(triangles, 200).iter().all(|&count| count == 1));
}

#[test]
fn every_ray_leaves_the_knot_as_often_as_it_enters() {
    let triangles = model::knot(500);
    let is_unit =
        |vertex: &model::Vertex| (model::dot(vertex.normal, vertex.normal) - 1.0).abs() < 1e-9;
    assert!(triangles.iter().flatten().all(is_unit));
    let flat = triangles
        .iter()
        .map(|corners| corners.map(|v| (v.position[0], v.position[1])));
    let hits = hits(flat, 500);
    assert!(hits.contains(&2) && hits.contains(&4));
    assert!(hits.iter().all(|count| count % 2 == 0));
}
