use crate::Owning;
use spanfill::fixture::{self, Failure, Failures, Fixture, Suite, Summary};
use spanfill::{
    Coverage, FillRule, Filler, Mask, Options, Path, Rect, Shape, Transform, Trapezoid,
};
use std::error::Error;
use std::path::{Path as FilePath, PathBuf};

implement!(Fixture => Owning + Shape);
implement!(Suite => Owning);
implement!(Summary => Owning + Default);
implement!(Failure, Failures => Owning + Error + 'static);

fn read() -> Result<(), Failure> {
    Fixture::parse("a.toml", "text")?;
    Fixture::parse(PathBuf::new(), vec![0_u8])?;
    let fixture: Fixture = Fixture::open("a.toml")?;
    let _: (&FilePath, Rect, Options) = (fixture.file(), fixture.canvas(), fixture.options());
    let _: (FillRule, Coverage) = (fixture.rule(), fixture.coverage());
    let _: (Transform, Option<f64>) = (fixture.transform(), fixture.tolerance());
    let _: Option<&[Trapezoid]> = fixture.trapezoids();
    let _: [&Path; 2] = [fixture.path(), fixture.pixel_path()];
    let _: [Mask<'static>; 2] = [fixture.render()?, fixture.expected()?];
    Ok(())
}

fn check() -> Result<(), Failures> {
    let suite: Suite = Suite::new("fixtures")
        .skip("far")
        .max_difference(1_u8)
        .outliers(2_usize)
        .output(PathBuf::new())
        .accept(false);
    let _: Result<Vec<PathBuf>, Failure> = suite.files();
    // The closure changes what it borrows, and cannot be sent to another thread.
    let (mut filler, local) = (Filler::new(), std::rc::Rc::new(Options::new()));
    let summaries: [Summary; 3] = [
        fixture::check("fixtures")?,
        suite.check()?,
        suite.check_with(|fixture, mask| Ok(filler.fill(fixture, *local, mask)?))?,
    ];
    let _: (usize, &[PathBuf]) = (summaries[0].passed(), summaries[0].accepted());
    suite.check_with(
        |_: &Fixture, _: &mut Mask<'_>| -> Result<(), Box<dyn Error>> { Err("no".into()) },
    )?;
    Ok(())
}

fn explain(failures: &Failures) {
    let _: &[Failure] = failures.as_slice();
    let each: std::slice::Iter<'_, Failure> = failures.into_iter();
    for failure in each {
        let _: (&FilePath, Option<usize>) = (failure.file(), failure.line());
        let _: Option<&FilePath> = failure.picture();
    }
}
