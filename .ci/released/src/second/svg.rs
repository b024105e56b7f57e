use crate::Owning;
use spanfill::{ParsePathError, Path};
use std::error::Error;
use std::str::FromStr;

implement!(Path => FromStr<Err = ParsePathError>);
implement!(ParsePathError => Owning + PartialEq + Error + 'static);

pub fn run() -> Result<(), ParsePathError> {
    let path: Path = "m1 2 h3 v4 z".parse()?;
    assert_eq!(path.to_string(), "M1 2 L4 2 L4 6 Z");
    let offset: Option<usize> = "M1 2 L?".parse::<Path>().unwrap_err().offset();
    assert_eq!(offset, Some(6));
    Ok(())
}
