//! A command line whose every failure is one line on standard error.

use std::io;
use std::process::ExitCode;

/// The result of anything that an example does.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Parses the arguments and runs `job` on them.
pub fn run<A: clap::Parser>(job: impl FnOnce(A) -> Outcome) -> ExitCode {
    let message = match A::try_parse().map(job) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(error)) if error.downcast_ref().is_some_and(is_unread) => return ExitCode::SUCCESS,
        Ok(Err(error)) => format!("error: {error}"),
        Err(help) if !help.use_stderr() => help.exit(),
        // clap's first paragraph is the cause, and the rest is usage.
        Err(error) => {
            let text = error.to_string();
            let cause = text.lines().take_while(|line| !line.is_empty());
            cause.map(str::trim).collect::<Vec<_>>().join(" ")
        }
    };
    eprintln!("{}", message.replace('\n', "\\n").replace('\r', "\\r"));
    ExitCode::FAILURE
}

/// Whether the reader of standard output has left, as `head` does. That is no failure.
fn is_unread(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}
