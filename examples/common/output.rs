//! Keeps an example from writing over what it reads.

use std::path::Path;

/// Refuses an `output` that is one of the `inputs`, by any name or link.
pub fn spare<'a>(inputs: impl IntoIterator<Item = &'a Path>, output: &Path) -> Result<(), String> {
    // The comparison opens both files, which would wait for the other end of a pipe.
    let is_output = |input: &&Path| {
        input.is_file()
            && output.is_file()
            && same_file::is_same_file(input, output).unwrap_or(false)
    };
    match inputs.into_iter().find(is_output) {
        None => Ok(()),
        Some(input) => Err(format!(
            "cannot write {}: that is the input {}; give -o another name",
            output.display(),
            input.display(),
        )),
    }
}
