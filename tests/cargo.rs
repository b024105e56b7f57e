//! Finds the programs that some tests run.

use std::path::PathBuf;
use std::process::Command;

/// The programs that Cargo builds for these `arguments`, or has built.
pub fn built(arguments: &[&str]) -> Vec<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(arguments)
        .arg("--message-format=json")
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let messages = String::from_utf8(output.stdout).unwrap();
    (messages.split(r#""executable":""#).skip(1))
        .map(|rest| rest.split('"').next().unwrap().replace(r"\\", r"\").into())
        .collect()
}
