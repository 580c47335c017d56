//! The command line of the checker.

use mixcert_check::{Certificate, Defect, Error, Options, check, check_named_lemma};
use serde_json::{Value, json};
use std::io::{ErrorKind, Write, stdout};
use std::{env, ffi::OsString, path::PathBuf, process::ExitCode};

const VERSION: &str = concat!("mixcert-check ", env!("CARGO_PKG_VERSION"));
const HELP: &str = include_str!("text/help.txt");
/// Faults of the call, which say nothing against the certificate.
const SLIPS: [Defect; 2] = [Defect::NoSuchLemma, Defect::Unwritable];

#[derive(Default)]
struct Call {
    folders: Vec<PathBuf>,
    options: Options,
    audit: Option<PathBuf>,
    lemma: Option<String>,
}

fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Call, String> {
    let mut call = Call::default();
    while let Some(word) = words.next() {
        let Some(word) = word.to_str().filter(|word| word.starts_with('-')) else {
            call.folders.push(word.into());
            continue;
        };
        let (flag, given) = word.split_once('=').map_or((word, None), |(f, v)| (f, Some(v.into())));
        let value = || given.or_else(|| words.next()).ok_or(format!("{flag} needs a value"));
        let text = |value: OsString| value.to_string_lossy().into_owned();
        let number = |value| text(value).parse().map_err(|cause| format!("{flag}: {cause}"));
        let fraction = |value| text(value).try_into().map_err(|cause| format!("{flag}: {cause}"));
        match flag {
            "--lattice" => call.options.lattice = Some(text(value()?)),
            "--colours" | "--colors" => call.options.colours = Some(number(value()?)?),
            "--epsilon" => call.options.epsilon = Some(fraction(value()?)?),
            "--threads" => call.options.threads = number(value()?)?,
            "--audit" => call.audit = Some(value()?.into()),
            "--lemma" => call.lemma = Some(text(value()?)),
            _ if word == "--json" => {}
            _ => return Err(format!("unexpected option {word}")),
        }
    }
    match call {
        Call { audit: Some(_), lemma: Some(_), .. } => Err("--audit excludes --lemma".into()),
        _ if call.folders.len() != 1 => Err("name one certificate folder".into()),
        _ => Ok(call),
    }
}

/// The exit status, and what to print for people and for programs.
fn run(Call { folders, options, audit, lemma }: Call) -> Result<(u8, String, Value), Error> {
    let certificate = Certificate::read(&folders[0])?;
    if let Some(name) = lemma {
        let bound = &check_named_lemma(&certificate, &name, &options)?.bound;
        let text = format!("Lemma {name} holds, with bound {bound}. The theorem was not checked.");
        return Ok((3, text, json!({"lemma": name, "bound": bound, "holds": true})));
    }
    let theorem = check(&certificate, &options)?;
    audit.map_or(Ok(()), |path| theorem.write_audit(&path))?;
    Ok((0, theorem.to_string(), theorem.to_json()))
}

fn slip(reason: String) -> (u8, String, Value) {
    eprintln!("error: {reason}");
    (2, String::new(), json!({"error": reason}))
}

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).collect();
    // Help is given only when nothing else is asked, so that no check exits 0 unproved.
    let (status, text, value) = match &words[..] {
        [word] if word == "-h" || word == "--help" => (0, HELP.trim_end().into(), Value::Null),
        [word] if word == "-V" || word == "--version" => (0, VERSION.into(), Value::Null),
        _ => match parse(words.iter().cloned()).map(run) {
            Ok(Ok(output)) => output,
            Ok(Err(error)) if SLIPS.contains(&error.defect) => slip(error.to_string()),
            Ok(Err(error)) => (error.exit_status(), format!("REJECTED: {error}"), error.to_json()),
            Err(misuse) => slip(format!("{misuse}; see mixcert-check --help")),
        },
    };
    let text = if words.contains(&"--json".into()) { value.to_string() } else { text };
    match text.lines().try_for_each(|line| writeln!(stdout(), "{line}")) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => ExitCode::from(2),
        _ => ExitCode::from(status),
    }
}
