//! Runs a test program on both back ends.

use spanfill::Filler;
use std::env;
use std::process::Command;
use std::sync::LazyLock;

/// With this variable set, every test fills with the scalar back end.
const SCALAR: &str = "SPANFILL_TEST_SCALAR";

/// A filler of the back end under test.
pub fn new_filler() -> Filler {
    // Asked once, since asking allocates.
    static IS_SCALAR: LazyLock<bool> = LazyLock::new(|| env::var_os(SCALAR).is_some());
    if *IS_SCALAR {
        Filler::scalar()
    } else {
        Filler::new()
    }
}

/// Runs the tests of this program that pass the `filters` again, on the scalar back end. The test
/// that calls it has `scalar_back_end` in its name.
pub fn rerun_on_scalar(filters: &[&str]) {
    let mut program = Command::new(env::current_exe().unwrap());
    program
        .args(["--skip", "scalar_back_end"])
        .args(filters)
        .env(SCALAR, "1");
    let output = program.output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    let has_run = report.contains("test result: ok.") && !report.contains("ok. 0 passed");
    assert!(
        output.status.success() && has_run,
        "with {SCALAR}=1:\n{report}"
    );
}
