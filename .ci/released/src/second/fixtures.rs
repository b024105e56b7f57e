use crate::Owning;
use spanfill::fixture::{self, Failure, Fixture, Picture, Snapshot, Suite};
use spanfill::{Color, Filler, Mask, Options, Pixmap, Rect, Shape};
use std::error::Error;
use std::path::Path;
use std::process::{self, ExitCode};
use std::{env, fs};

implement!(Picture, Snapshot => Owning);

fn shortened<'a>(picture: Picture<'static>) -> Picture<'a> {
    picture
}

/// The picture of a pixmap outlives it.
fn kept(words: Pixmap<'_, u32>, halves: Pixmap<'_, u16>) -> [Picture<'static>; 2] {
    [(&words).into(), (&halves).into()]
}

pub fn run() -> Result<(), Box<dyn Error>> {
    let folder = env::temp_dir().join(format!("spanfill-released-{}", process::id()));
    fs::create_dir(&folder)?;
    saving(&folder.join("fixtures"))?;
    snapshots(&folder)?;
    Ok(fs::remove_dir_all(folder)?)
}

fn saving(folder: &Path) -> Result<(), Failure> {
    let wedge = [(0, 0), (2, 2), (0, 2)];
    let fixture = Fixture::new::<dyn Shape>(&wedge, Options::new(), Rect::new(0, 0, 2, 2))?;
    let () = fixture.save(folder.join("wedge.toml"))?;
    let opened = Fixture::open(folder.join("wedge.toml"))?;
    assert_eq!(opened.expected()?.data(), [128, 0, 255, 128]);

    let suite = Suite::new(folder).accept(false);
    let codes: [ExitCode; 2] = [
        suite.run_tests(),
        suite.run_tests_with(|fixture: &Fixture, mask: &mut Mask<'_>| {
            Ok(Filler::new().fill(fixture, fixture.options(), mask)?)
        }),
    ];
    assert_eq!(codes, [ExitCode::SUCCESS; 2]);
    Ok(())
}

fn snapshots(folder: &Path) -> Result<(), Box<dyn Error>> {
    let (file, mut pixmap) = (folder.join("red.png"), Pixmap::new(1, 1)?);
    pixmap.clear(Color::rgba(255, 0, 0, 51));
    let snapshot: Snapshot = Snapshot::new(&file).output(folder.join("failures"));
    let () = snapshot.clone().accept(true).check(&pixmap)?;
    let () = fixture::snapshot(&file, Picture::rgba(&[255, 0, 0, 51], 1_u32, 1_u32))?;

    let (strict, mask) = (snapshot.accept(false), Mask::new(1, 1)?);
    let passes = [
        strict.clone(),
        strict.clone().max_difference(2_u8),
        strict.outliers(1_usize),
    ]
    .map(|snapshot| snapshot.check(Picture::premultiplied_rgba(&[49, 0, 0, 51], 1_u32, 1_u32)))
    .map(|checked: Result<(), Failure>| checked.is_ok());
    assert_eq!(passes, [false, true, true]);

    let grey = folder.join("grey.png");
    Snapshot::new(&grey).accept(true).check(&mask)?;
    Ok(fixture::snapshot(
        grey,
        Picture::rgba(&[0, 0, 0, 255], 1, 1),
    )?)
}
