//! What a command prints, and with which exit status.

use crate::error::Result;
use serde_json::{Value, json};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// A command's result, for people and for programs.
pub(super) struct Output {
    text: String,
    json: Value,
    status: u8,
}

impl Output {
    pub(super) fn new(text: impl Into<String>, json: Value) -> Self {
        Self { text: text.into(), json, status: 0 }
    }

    /// The same output, as an answer other than "done".
    pub(super) fn with_status(self, status: u8) -> Self {
        Self { status, ..self }
    }
}

pub(super) fn print(result: Result<Output>, as_json: bool) -> ExitCode {
    let output = result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        Output::new("", json!({ "error": error.to_string() })).with_status(error.exit_status())
    });
    let text = if as_json { output.json.to_string() } else { output.text };
    if !text.is_empty()
        && let Err(cause) = writeln!(std::io::stdout(), "{text}")
        && cause.kind() != ErrorKind::BrokenPipe
    {
        eprintln!("error: standard output: {cause}");
        return ExitCode::from(2);
    }
    ExitCode::from(output.status)
}
